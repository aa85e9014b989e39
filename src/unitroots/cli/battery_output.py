"""Run tests or verdicts on one file, and print the outcome."""

import json
import sys
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from unitroots.cli.battery_options import Format, RunOptions
from unitroots.cli.source import checked_dataset, data_file, print_messages
from unitroots.datasets.battery import Work, run_battery
from unitroots.datasets.choice import chosen_tests
from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import DatasetOutcome, as_json
from unitroots.datasets.panel import Panel, read_panel
from unitroots.datasets.summary import Remark, summarised
from unitroots.errors import InputError
from unitroots.inference.null import reporting_progress
from unitroots.inference.order import ORDER_REPLICATIONS
from unitroots.report import dataset_notes as notes
from unitroots.report.terminal import outcome_text

_MOST_SERIES_IN_AN_IMAGE = 20


def _with_progress(panel: Panel, work: Work) -> DatasetOutcome:
    """Run the battery, with progress bars if standard error is a terminal."""
    if not sys.stderr.isatty():
        return run_battery(panel, work)
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bars:
        series = bars.add_task("Starting (the first run compiles)", total=None)
        draws = bars.add_task("", visible=False)

        def advancing(stage: str, done: int, total: int) -> None:
            bars.update(series, description=stage, completed=done, total=total)

        def simulating(test: str, done: int, total: int) -> None:
            label = f"Null distribution of {test}"
            bars.update(draws, description=label, completed=done, total=total, visible=done < total)

        with reporting_progress(simulating):
            return run_battery(panel, work, advancing)


def _plot(outcome: DatasetOutcome, path: Path) -> None:
    from unitroots.report.dataset_figures import series_figures
    from unitroots.report.plots import save

    rows = [row for series in outcome.series for row in series_figures(series)]
    try:
        save(rows, [path], users_text=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def _text(outcome: DatasetOutcome, run: RunOptions, of_tests: bool) -> str:
    """The outcome in the format that was asked for. CSV and LaTeX hold tests or verdicts."""
    if run.format is Format.table:
        return outcome_text(outcome, run.verbose)
    if run.format is Format.json:
        return json.dumps(as_json(outcome), indent=1) + "\n"
    from unitroots.report import dataset_files as files

    if run.format is Format.csv:
        return files.tests_csv(outcome) if of_tests else files.order_csv(outcome)
    return files.tests_latex(outcome) if of_tests else files.order_latex(outcome)


def _beside_output(outcome: DatasetOutcome, source: str, verbose: bool) -> None:
    """Print to standard error the notes that CSV lacks, and that JSON or LaTeX would hide."""
    warnings = [*notes.reading_warnings(outcome, verbose), *notes.series_warnings(outcome, verbose)]
    print_messages("warning", warnings, source)
    remarks = [*notes.missing_verdicts(outcome, verbose), *notes.cautions(outcome)]
    if outcome.trend_note:
        remarks.insert(0, outcome.trend_note)
    print_messages("note", [*notes.reading_notes(outcome, verbose), *remarks], source)


def _run(dataset: Dataset, work: Work, run: RunOptions) -> int:
    """Read the file, do the work, print the results, and return the exit status."""
    path, fetched = data_file(dataset)
    panel = read_panel(dataset, path)
    panel, plot = replace(panel, notes=(*fetched, *panel.notes)), run.plot
    if plot and plot.suffix.lower() != ".pdf" and len(panel.series) > _MOST_SERIES_IN_AN_IMAGE:
        raise InputError(
            f"{plot}: {len(panel.series)} series are too many for one image; use a .pdf"
        )
    outcome = _with_progress(panel, replace(work, drawings=bool(plot), threads=run.cores))
    refused = list(outcome.refused if run.verbose else outcome.refused_summary)
    if any(series.tests or series.order for series in outcome.series):
        if plot:
            _plot(outcome, plot)
        print(_text(outcome, run, of_tests=bool(work.tests)), end="")
        if run.format is not Format.table:
            _beside_output(outcome, panel.source, run.verbose)
    else:
        short = (Remark(each.name, each.no_verdict) for each in outcome.series)
        refused += [f"{panel.source}: {line}" for line in summarised(short, run.verbose)]
    print_messages("error", refused)
    return 1 if refused else 0


def run_tests(given: Mapping[str, object], run: RunOptions) -> int:
    """Do `unitroots test`, and return its exit status."""
    dataset = checked_dataset(given)
    # The default battery comes with a verdict, if the output can show one.
    shows_verdict = run.format in (Format.table, Format.json) or bool(run.plot)
    work = Work(chosen_tests(dataset, run.seed), shows_verdict and not dataset.tests, run.seed)
    return _run(dataset, work, run)


def run_order(given: Mapping[str, object], run: RunOptions, replications: int | None) -> int:
    """Do `unitroots order`, and return its exit status."""
    work = Work((), True, run.seed, replications or ORDER_REPLICATIONS)
    return _run(checked_dataset(given), work, run)
