"""The tables and the picture, for the series that this run has."""

from bisect import bisect_left
from collections.abc import Sequence

from unitroots.cells import Band, Cell, Estimate, Figure, HeatMap, Tile, key
from unitroots.errors import InputError
from unitroots.papers.paper import Analysis, Bootstrap, Inputs, Results
from unitroots.studies.revisited import design, labels
from unitroots.studies.revisited.battery import Tested, run_tests

_LEVELS = (0.01, 0.05, 0.10)
_BANDS = (
    Band("p ≤ 0.01", 3),
    Band("p ≤ 0.05", 2),
    Band("p ≤ 0.10", 1),
    Band("p > 0.10", 0),
)


def _tile(tested: Tested, column: design.PValueColumn) -> Tile:
    p_value = tested.results[column].pvalue
    if p_value < 0.01:
        text = "<.01"
    elif p_value > 0.99:
        text = ">.99"
    else:
        text = f"{p_value:.2f}".removeprefix("0")
    return Tile(p_value, text, bisect_left(_LEVELS, p_value), bool(tested.doubt(column)))


def _figure(every: Sequence[Tested], replications: int) -> Figure:
    """The heat map of all p-values, with a row for each series."""
    heat_map = HeatMap(
        [labels.marked_title(each.row) for each in every],
        [labels.TESTS[column.test] for column in design.COLUMNS],
        [labels.KINDS[column.kind] for column in design.COLUMNS],
        [[_tile(each, column) for column in design.COLUMNS] for each in every],
        _BANDS,
        "the series fails an assumption",
    )
    note = (
        f"The darker, the stronger the evidence against a unit root. {labels.ABBREVIATIONS} Table 1"
        f" defines the columns. A simulated p-value has {replications:,} draws, so a tile near a"
        " level may change colour with the seed."
    )
    return Figure(
        "1", "P-values of a unit root, by series and test", "", "", (), note, (), heat_map
    )


def compute(inputs: Inputs) -> Results:
    """The p-values and details of each series that can be tested, and why any other cannot."""
    assert inputs.resampling
    every = []
    for series in inputs.series.values():
        try:
            if not series.values:
                raise InputError("this run has no data")
            every.append(run_tests(series, inputs.resampling))
        except InputError as error:
            # A user's replacement may suit Perron's tables and still be refused by a test here.
            yield Cell(design.ABSENT, key(series=series.name), "why", None, note=str(error))
    for tested in every:
        yield from (*tested.p_values(), *tested.details(), *tested.half_lives())
    yield Cell(*design.REPLICATIONS, Estimate(inputs.resampling.replications))
    yield _figure(every, inputs.resampling.replications)


ANALYSIS = Analysis(
    "tests",
    compute,
    collections=["nelson_plosser", "unemployment", "international"],
    figures=["1"],
    bootstrap=Bootstrap(150, 2500),
)
