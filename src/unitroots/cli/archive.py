"""`unitroots archive`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from unitroots.cli.options import Results, results_folder
from unitroots.errors import escape_controls


def archive(
    file: Annotated[Path, Argument(help="The zip file to write.", readable=False)],
    with_downloads: Annotated[
        bool, Option("--with-downloads", help="Include third parties' files too.")
    ] = False,
    overwrite: Annotated[bool, Option("--overwrite", help="Replace FILE if it exists.")] = False,
    results: Results = None,
) -> None:
    """Pack a run for a journal: its code, config, data and results, with a README."""
    from unitroots.pipeline.archive.packing import write_archive

    summary = write_archive(results_folder(results), file, with_downloads, overwrite)
    print(escape_controls(summary))
