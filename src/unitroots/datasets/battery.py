"""Tests and verdicts for every series of a panel, for the workflow and the command line alike."""

import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import PurePath
from typing import cast

from numpy.typing import ArrayLike

from unitroots.datasets.choice import ChosenTest, left_out
from unitroots.datasets.conclusion import conclusion
from unitroots.datasets.diagnostics import diagnostic
from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import Drawing, Outcome, SeriesOutcome
from unitroots.datasets.panel import Panel
from unitroots.datasets.rows import break_row, break_search, result_row
from unitroots.datasets.summary import Remark, summarised
from unitroots.datasets.verdict import order_row, qvalues
from unitroots.errors import InputError
from unitroots.inference.checks import Observations, observations
from unitroots.inference.diagnostics import series_warnings
from unitroots.inference.order import ORDER_REPLICATIONS, integration_order
from unitroots.inference.order_result import OrderResult
from unitroots.inference.result import DATE_CONVENTION, UnitRootResult, break_fit, compute_nulls
from unitroots.inference.robust import SHORTEST
from unitroots.reading.reader import UserSeries, how_read_together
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


@dataclass(frozen=True)
class _Judged:
    """A series on its way: it lacks `data` if refused, and `problem` says what it lacks and why."""

    series: UserSeries
    data: Observations | None = None
    order: OrderResult | None = None
    problem: str = ""


def _trend(dataset: Dataset) -> str:
    """That of the verdict, which always allows a constant."""
    return "c" if dataset.options.get("trend") in ("n", "c") else "ct"


def _judge(work: Work, trend: str, series: UserSeries) -> _Judged:
    data, size, timeline = None, series.values.size, series.timeline
    try:
        if work.tests or size >= SHORTEST:
            data = replace(observations(series.values), labels=timeline.labels()).on(timeline)
        if not work.verdict:
            return _Judged(series, data)
        if data is None or size < SHORTEST:
            raise InputError(f"too few observations: {size}, and a verdict needs {SHORTEST}")
        options = {"replications": work.verdict_replications, "seed": work.seed}
        # Checked observations pass for a series, which the public signature does not advertise.
        order = integration_order(cast(ArrayLike, data), trend=trend, **options)
    except InputError as error:
        return _Judged(series, data, problem=str(error))
    compute_nulls(order.tests.values(), threads=1)
    return _Judged(series, data, order)


def _judge_all(panel: Panel, work: Work, progress: Progress) -> list[_Judged]:
    """A verdict has few draws, so the threads share out series. A test's null is shared out."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool, judged = ThreadPoolExecutor(work.threads or cores), []
    try:
        # Warnings are part of the result, and are reported with it.
        with warnings.catch_warnings(action="ignore"):
            for each in pool.map(partial(_judge, work, _trend(panel.dataset)), panel.series):
                judged.append(each)
                if work.verdict:
                    progress("Verdicts", len(judged), len(panel.series))
    finally:
        pool.shutdown(cancel_futures=True)
    return judged


def _run_tests(
    work: Work, name: str, data: Observations
) -> tuple[list[UnitRootResult], list[Remark]]:
    results, causes = [], dict[str, list[str]]()
    for test in work.tests:
        try:
            results.append(test.run(data))
        except InputError as error:
            causes.setdefault(str(error), []).append(test.name)
    compute_nulls(results, work.threads)
    return results, [Remark(name, f"{', '.join(each)}: {why}") for why, each in causes.items()]


def _series_outcome(
    dataset: Dataset, work: Work, judged: _Judged, results: Sequence[UnitRootResult]
) -> SeriesOutcome:
    series, order = judged.series, judged.order
    found = order.diagnostics if order else ()
    if judged.data and not work.verdict:
        found = series_warnings(judged.data, _trend(dataset))
    rows = tuple(result_row(series, result, found) for result in results)
    fits = [(row, fit) for row, each in zip(rows, results, strict=True) if (fit := break_fit(each))]
    transformed = dataset.transform == "log" or dataset.diff > 0
    drawing = None
    if work.drawings:
        drawing = Drawing(
            series.timeline.axis().tolist(),
            series.values.tolist(),
            [break_search(series, row, fit) for row, fit in fits],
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
        order=order_row(order, dataset.transform, dataset.diff) if order else None,
        no_verdict=judged.problem,
        drawing=drawing,
    )


def _with_qvalues(outcomes: Sequence[SeriesOutcome]) -> Iterator[SeriesOutcome]:
    pvalues = [each.order.pvalue for each in outcomes if each.order]
    found = iter(qvalues(pvalues))
    for each in outcomes:
        if each.order and len(pvalues) > 1:
            each = replace(each, order=replace(each.order, qvalue=next(found)))
        yield each


def run_battery(panel: Panel, work: Work, progress: Progress = lambda *_: None) -> Outcome:
    """A series that cannot be tested is listed, and the others go on."""
    dataset, outcomes, refusals = panel.dataset, [], list(panel.refusals)
    for done, judged in enumerate(_judge_all(panel, work, progress), 1):
        series, results = judged.series, list[UnitRootResult]()
        if judged.data and work.tests:
            progress("Tests", done - 1, len(panel.series))
            results, failures = _run_tests(work, series.name, judged.data)
            refusals += failures
        # Too short a series has a line that says so, and is no error.
        is_short = not work.tests and 0 < series.values.size < SHORTEST
        if results or judged.order or is_short:
            outcomes.append(_series_outcome(dataset, work, judged, results))
        elif not (judged.data and work.tests):
            refusals.append(Remark(series.name, judged.problem))
    notes = panel.notes
    if lacking := left_out(dataset):
        why = "robust p-values have not been measured for them"
        notes += (f"{', '.join(lacking)} are left out: {why}",)
    shown = {each.name for each in outcomes}
    return Outcome(
        FORMAT_VERSION,
        dataset.name,
        PurePath(panel.source).name,
        notes,
        DATE_CONVENTION,
        tuple(_with_qvalues(outcomes)),
        tuple(f"{panel.source}: series {each.series!r}: {each.text}" for each in refusals),
        how_read=how_read_together([each for each in panel.series if each.name in shown]),
        refused_summary=tuple(f"{panel.source}: {line}" for line in summarised(refusals)),
    )
