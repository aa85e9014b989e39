"""Running tests on every series of a user's file, for the workflow and the command line alike."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from unitroots.datasets.choice import chosen_tests as chosen_tests
from unitroots.datasets.conclusion import conclusion
from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import Drawing, Outcome, SeriesOutcome
from unitroots.datasets.rows import break_row, break_search, result_row
from unitroots.errors import InputError
from unitroots.inference.checks import observations
from unitroots.inference.result import DATE_CONVENTION, UnitRootResult, break_fit
from unitroots.reading.reader import UserSeries, read_file
from unitroots.records import FORMAT_VERSION


def _series_outcome(
    series: UserSeries, transform: str, results: list[UnitRootResult]
) -> SeriesOutcome:
    rows = tuple(result_row(series, result) for result in results)
    fits = [(row, fit) for row, each in zip(rows, results, strict=True) if (fit := break_fit(each))]
    searches = [break_search(series, row, fit) for row, fit in fits]
    return SeriesOutcome(
        name=series.name,
        frequency=series.timeline.frequency,
        transform=transform,
        start=series.timeline.label(0),
        end=series.timeline.label(-1),
        length=series.values.size,
        notes=series.notes,
        conclusion=conclusion(rows),
        tests=rows,
        breaks=tuple(break_row(series, row, fit) for row, fit in fits),
        drawing=Drawing(series.timeline.axis().tolist(), series.values.tolist(), searches),
    )


def run_battery(
    dataset: Dataset, path: Path, seed: int, starting: Callable[[int, int], None] = lambda *_: None
) -> Outcome:
    """A problem with the file is raised. One with a series is listed, and the others go on."""
    tests = chosen_tests(dataset, seed)
    try:
        data = read_file(path, dataset.hints)
        names = data.select(dataset.columns)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    outcomes, refused = [], []
    for done, name in enumerate(names):
        starting(done, len(names))
        where = f"{path}: series {name!r}"
        try:
            series = data.series(name, dataset.start, dataset.end, dataset.transform == "log")
            checked = replace(observations(series.values), labels=series.timeline.labels())
        except InputError as error:
            refused.append(f"{where}: {error}")
            continue
        results, causes = [], dict[str, list[str]]()
        for test in tests:
            try:
                results.append(test.run(checked))
            except InputError as error:
                causes.setdefault(str(error), []).append(test.name)
        refused += [f"{where}: {', '.join(failed)}: {cause}" for cause, failed in causes.items()]
        if results:
            outcomes.append(_series_outcome(series, dataset.transform, results))
    return Outcome(
        FORMAT_VERSION,
        dataset.name,
        path.name,
        tuple(data.notes),
        DATE_CONVENTION,
        tuple(outcomes),
        tuple(refused),
    )
