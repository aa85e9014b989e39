"""`unitroots verify`."""

from typing import Annotated

import typer
from typer import Option

from unitroots.cli.options import Results, results_folder
from unitroots.errors import InputError, escape_controls


def verify(
    recompute: Annotated[
        bool, Option("--recompute", help="Also rebuild everything, and compare.")
    ] = False,
    reference: Annotated[
        bool, Option("--reference", help="Also require our own run's numbers.")
    ] = False,
    results: Results = None,
) -> None:
    """Name every result that is edited, missing, stale or unaccounted for."""
    from unitroots.pipeline.verify import verify as verify_folder

    outcome = verify_folder(results_folder(results), recompute, reference)
    for line in (*outcome.problems, *(f"note: {note}" for note in outcome.notes)):
        print(escape_controls(str(line)))
    if not outcome.files:
        raise InputError(f"no result in {results_folder(results)} could be checked")
    print(f"{outcome.files} files checked; problems: {len(outcome.problems) or 'none'}")
    raise typer.Exit(1 if outcome.problems else 0)
