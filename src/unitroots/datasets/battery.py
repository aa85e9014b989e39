"""Tests and verdicts for every series of a panel, for the workflow and the command line alike."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, replace
from functools import partial
from pathlib import PurePath

from unitroots.cores import available_cores
from unitroots.datasets.choice import ChosenTest, notes_on_choice, trend_note
from unitroots.datasets.conclusion import conclusion
from unitroots.datasets.entry import Dataset
from unitroots.datasets.observed import observed, verdict_trend
from unitroots.datasets.outcome import DatasetOutcome, Drawing, SeriesOutcome
from unitroots.datasets.panel import Panel
from unitroots.datasets.rows import break_curves, break_row, result_row
from unitroots.datasets.summary import Remark, summarised
from unitroots.datasets.verdict import order_row, qvalues
from unitroots.datasets.warning_text import diagnostic
from unitroots.errors import InputError
from unitroots.inference.diagnostics import seasonal_warning, series_warnings
from unitroots.inference.order import ORDER_REPLICATIONS, order_of
from unitroots.inference.order_result import OrderResult
from unitroots.inference.result import DATE_CONVENTION, UnitRootResult, compute_nulls, internals
from unitroots.inference.robust import SHORTEST
from unitroots.reading.account import in_one_line
from unitroots.reading.series import UserSeries
from unitroots.records import FORMAT_VERSION

# Called with what is being done, and how much of it.
Progress = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Work:
    """What is wanted for each series. No number depends on `threads`, by default one a core."""

    tests: Sequence[ChosenTest]
    verdict: bool
    seed: int
    verdict_replications: int = ORDER_REPLICATIONS
    drawings: bool = False
    threads: int | None = None


def _verdict(dataset: Dataset, work: Work, series: UserSeries) -> OrderResult | str:
    """The order of integration of a series, or the reason why it has none."""
    if series.values.size < SHORTEST:
        return f"too few observations: {series.values.size}, and a verdict needs {SHORTEST}"
    try:
        data = observed(dataset, series)
        order = order_of(data, verdict_trend(dataset), work.verdict_replications, work.seed)
    except InputError as error:
        return str(error)
    compute_nulls(order.tests.values(), threads=1)
    if order.persistence:
        order.persistence.to_dict()  # so that its draws too are made in this thread
    return order


def _run_tests(
    dataset: Dataset, work: Work, series: UserSeries
) -> tuple[list[UnitRootResult], list[Remark]]:
    """The results of the chosen tests on a series, and why any of them refused it."""
    name, results = series.name, []
    # By message, the tests that refused with it.
    causes: dict[str, list[str]] = {}
    try:
        data = observed(dataset, series)
    except InputError as error:
        return [], [Remark(name, str(error))]
    for test in work.tests:
        try:
            results += test.run(data)
        except InputError as error:
            causes.setdefault(str(error), []).append(test.name)
    compute_nulls(results, work.threads)
    return results, [Remark(name, f"{', '.join(each)}: {why}") for why, each in causes.items()]


def _series_outcome(
    dataset: Dataset,
    work: Work,
    series: UserSeries,
    verdict: OrderResult | str,
    results: Sequence[UnitRootResult],
) -> SeriesOutcome:
    """All that is stored and shown of one series. `verdict` may be the reason for none."""
    order, no_verdict = (None, verdict) if isinstance(verdict, str) else (verdict, "")
    found = order.diagnostics if order else ()
    if not work.verdict:
        found = series_warnings(observed(dataset, series), verdict_trend(dataset))
    elif results and (seasonal := seasonal_warning(observed(dataset, series))):
        found += (seasonal,)
    rows = tuple(result_row(series, result, found) for result in results)
    all_fits = (internals(result).break_fit for result in results)
    fits = [(row, fit) for row, fit in zip(rows, all_fits, strict=True) if fit]
    transformed = dataset.applies("log", series.name) or dataset.applies("diff", series.name)
    drawing = None
    if work.drawings:
        drawing = Drawing(
            series.timeline.axis().tolist(),
            series.values.tolist(),
            [break_curves(series, row, fit) for row, fit in fits],
            order.outlier_positions if order else (),
            order.break_position if order else None,
            order.broken_trend if order else None,
        )
    return SeriesOutcome(
        name=series.name,
        frequency=series.timeline.frequency,
        transform=dataset.transform,
        start=series.timeline.label(0),
        end=series.timeline.label(-1),
        length=series.values.size,
        notes=series.notes,
        conclusion=conclusion(rows),
        tests=rows,
        breaks=tuple(break_row(series, row, fit) for row, fit in fits),
        diff=dataset.diff,
        how_read=series.how_read,
        warnings=series.warnings,
        diagnostics=tuple(diagnostic(each, results, bool(order), transformed) for each in found),
        order=order_row(order, dataset, work.verdict_replications) if order else None,
        no_verdict=no_verdict,
        drawing=drawing,
        formula=(dataset.series or {}).get(series.name),
    )


def _with_qvalues(outcomes: Sequence[SeriesOutcome]) -> Iterator[SeriesOutcome]:
    """The outcomes with a q-value for each verdict, if there are several verdicts."""
    pvalues = [each.order.pvalue for each in outcomes if each.order]
    found = iter(qvalues(pvalues))
    for each in outcomes:
        if each.order and len(pvalues) > 1:
            each = replace(each, order=replace(each.order, qvalue=next(found)))
        yield each


def _each_series(
    panel: Panel, work: Work, pool: ThreadPoolExecutor, progress: Progress
) -> Iterator[SeriesOutcome | Remark]:
    """The outcome of each series in turn, or the remark that refuses it.

    A verdict has few draws, so the threads share out the series. A test shares out its draws.
    """
    total, judge = len(panel.series), partial(_verdict, panel.dataset, work)
    verdicts = [pool.submit(judge, series) for series in panel.series if work.verdict]
    if work.threads or not work.tests:
        # Otherwise the tests run meanwhile, which would exceed a given number of threads.
        for done, _ in enumerate(as_completed(verdicts), 1):
            progress("Verdicts", done, total)
    for done, series in enumerate(panel.series):
        results = list[UnitRootResult]()
        if work.tests:
            progress("Series", done, total)
            results, refusals = _run_tests(panel.dataset, work, series)
            yield from refusals
        verdict = verdicts[done].result() if verdicts else ""
        # Too short a series gets a line that says so, and is no error.
        is_short = not work.tests and series.values.size < SHORTEST
        if results or is_short or isinstance(verdict, OrderResult):
            yield _series_outcome(panel.dataset, work, series, verdict, results)
        elif not work.tests:
            yield Remark(series.name, verdict)


def run_battery(panel: Panel, work: Work, progress: Progress = lambda *_: None) -> DatasetOutcome:
    """The tests and verdicts for a whole panel. A refused series is listed, and the rest go on."""
    dataset, pool = panel.dataset, ThreadPoolExecutor(work.threads or available_cores())
    # Warnings are part of the results, and are reported with them.
    with warnings.catch_warnings(action="ignore"):
        try:
            found = list(_each_series(panel, work, pool, progress))
        finally:
            pool.shutdown(cancel_futures=True)
    outcomes = [each for each in found if isinstance(each, SeriesOutcome)]
    refusals = [*panel.refusals, *(each for each in found if isinstance(each, Remark))]
    notes = (*panel.notes, *notes_on_choice(dataset))
    shown = {each.name for each in outcomes}
    accounts = [each.account for each in panel.series if each.account and each.name in shown]
    return DatasetOutcome(
        FORMAT_VERSION,
        dataset.name,
        PurePath(panel.source).name,
        notes,
        DATE_CONVENTION,
        tuple(_with_qvalues(outcomes)),
        tuple(f"{panel.source}: series {each.series!r}: {each.text}" for each in refusals),
        how_read=in_one_line(accounts),
        refused_summary=tuple(f"{panel.source}: {line}" for line in summarised(refusals)),
        trend_note=trend_note(dataset, work.tests),
    )
