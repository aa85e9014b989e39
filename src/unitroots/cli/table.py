"""`unitroots table`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from unitroots.cli.battery_options import (
    Cores,
    Cycles,
    Seeds,
    prepare_process,
    single_value,
    value_option,
)
from unitroots.cli.choice_options import Lags, MaxLags, Methods, Tests, Trends, choice_keys
from unitroots.cli.file_options import FileOptions, with_file_options
from unitroots.cli.options import TableFormat
from unitroots.errors import InputError

_BY_ENDING = {
    ".txt": TableFormat.table,
    ".csv": TableFormat.csv,
    ".tex": TableFormat.latex,
    ".docx": TableFormat.docx,
}
_NAME = "summary, or one of Perron's layouts: perron_6, _7, _8a, _8b, _9 or _10."
_FORMAT = "table (the default), csv, latex or docx; by default as --output ends."
_OUTPUT = "Write to this .csv, .tex, .docx or .txt file. May be repeated."
_TRIM = "For Perron's layouts, the share of dates to leave out at each end."


def _targets(asked: TableFormat | None, paths: list[Path]) -> dict[Path | None, TableFormat]:
    """The format of each file to write. None stands for standard output."""
    if not paths:
        return {None: asked or TableFormat.table}
    targets: dict[Path | None, TableFormat] = {}
    for path in paths:
        by_ending = _BY_ENDING.get(path.suffix.lower())
        if asked and by_ending not in (None, asked):
            raise InputError(f"{path}: its ending does not go with --format {asked}")
        if not (chosen := asked or by_ending):
            raise InputError(f"{path}: end it in {', '.join(_BY_ENDING)}, or give --format")
        if path.is_dir() or not path.parent.is_dir():
            cause = "it is a folder" if path.is_dir() else "its folder does not exist"
            raise InputError(f"{path}: cannot be written: {cause}")
        targets[path] = chosen
    return targets


@with_file_options
def table(
    source: FileOptions,
    name: Annotated[str, Argument(metavar="NAME", help=_NAME, show_default=False)],
    tests: Tests = None,
    trend: Trends = None,
    lags: Lags = None,
    max_lags: MaxLags = None,
    method: Methods = None,
    trim: Annotated[list[float] | None, value_option(_TRIM, "SHARE")] = None,
    period: Cycles = None,
    seed: Seeds = None,
    formats: Annotated[list[TableFormat] | None, value_option(_FORMAT, "KIND", "--format")] = None,
    output: Annotated[list[Path] | None, value_option(_OUTPUT, "FILE", "--output", "-o")] = None,
    cores: Cores = None,
) -> None:
    """Make a table for a paper from a file: the summary, or one of Perron's."""
    targets = _targets(single_value("format", formats), output or [])
    keys = choice_keys(tests, trend, lags, max_lags, method)
    if trim:
        keys["options"]["trim"] = single_value("trim", trim)
    dataset = {**source.dataset, **keys, "tables": [name], "period": single_value("period", period)}
    if source.dataset["path"] not in (None, "-"):
        # The name goes into the caption and the label, where a file's ending has no place.
        dataset["name"] = Path(str(dataset["name"])).stem
    chosen_seed = single_value("seed", seed)
    prepare_process()
    if source.list_only:
        from unitroots.cli.battery_options import Format
        from unitroots.cli.listing import print_listing

        print_listing(dataset, Format.table)
        return
    from unitroots.cli.table_output import write_table

    write_table(
        dataset, targets, 1 if chosen_seed is None else chosen_seed, single_value("cores", cores)
    )
