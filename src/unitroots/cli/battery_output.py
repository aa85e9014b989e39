"""Run the battery on one file and print the outcome."""

import json
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from rich.console import Console
from rich.progress import Progress

from unitroots.datasets.battery import run_battery
from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import Outcome, as_json
from unitroots.errors import InputError
from unitroots.inference.null import reporting_progress
from unitroots.report import datasets, terminal
from unitroots.report.text import printable
from unitroots.sections import first_problem
from unitroots.sources.fred import fetch_fred

_MOST_ROWS_IN_AN_IMAGE = 20


def _with_progress(dataset: Dataset, path: Path, seed: int) -> Outcome:
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
        series, draws = progress.add_task("Series"), progress.add_task("", visible=False)

        def starting(done: int, total: int) -> None:
            progress.update(series, completed=done, total=total)

        def simulating(test: str, done: int, total: int) -> None:
            label = f"Null distribution of {test}"
            progress.update(
                draws, description=label, completed=done, total=total, visible=done < total
            )

        with reporting_progress(simulating):
            return run_battery(dataset, path, seed, starting)


def _plot(outcome: Outcome, path: Path) -> None:
    from unitroots.report.plots import save

    rows = [row for series in outcome.series for row in datasets.series_figures(series)]
    if len(rows) > _MOST_ROWS_IN_AN_IMAGE and path.suffix.lower() != ".pdf":
        raise InputError(f"{path}: {len(rows)} plots are too many for one image; use a .pdf")
    try:
        save(rows, [path], users_text=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def run_test_command(
    given: Mapping[str, Any], seed: int, output_format: str, plot: Path | None
) -> int:
    try:
        dataset = Dataset.model_validate(given)
    except ValidationError as error:
        raise first_problem(error, given) from None
    if plot and plot.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise InputError(f"{plot}: a plot must end in .png, .pdf or .svg")
    path = Path(dataset.path or f"downloads/fred/{str(dataset.fred).upper()}.csv")
    notes = []
    if dataset.fred:
        retrieved = fetch_fred(dataset.fred.upper(), path)["retrieved"]
        notes.append(f"retrieved {retrieved}; delete this file to fetch it again")
    outcome = _with_progress(dataset, path, seed)
    if outcome.series:
        if plot:
            _plot(outcome, plot)
        if output_format == "table":
            terminal.show(outcome)
        elif output_format == "json":
            print(json.dumps(as_json(outcome), indent=1))
        else:
            print(
                (datasets.tests_csv if output_format == "csv" else datasets.tests_latex)(outcome),
                end="",
            )
    notes += outcome.notes
    if output_format in ("csv", "latex"):
        notes += [f"series {each.name!r}: {note}" for each in outcome.series for note in each.notes]
    messages = [f"note: {path}: {note}" for note in notes] + [
        f"error: {each}" for each in outcome.refused
    ]
    for message in messages:
        print(printable(message), file=sys.stderr)
    return 1 if outcome.refused else 0
