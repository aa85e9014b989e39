"""How often each test rejects a true unit root, under errors such as real series have."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import product

import numpy as np

from unitroots.cells import Band, Cell, Computed, Estimate, Figure, HeatMap, Tile, key
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.drawing import series_from
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import normals
from unitroots.studies.which_test import labels
from unitroots.studies.which_test.comparison import NULL
from unitroots.studies.which_test.designs import DESIGNS, LENGTH, LEVEL, SITUATIONS
from unitroots.studies.which_test.rejections import (
    RobustExperiment,
    gaussian_rate,
    robust_rate,
    robust_rejections,
)
from unitroots.studies.which_test.variants import ROBUST, VARIANTS, statistics
from unitroots.studies.wording import precision

TABLE = "2"
# The designs, under their headings.
GROUPS = {
    "iid": "Ideal",
    **dict.fromkeys(("ma_positive", "ma_negative", "ma_strong"), "Serial correlation"),
    **dict.fromkeys(("garch", "variance_fall", "outlier"), "Uneven shocks"),
    **dict.fromkeys(("level_break", "slope_break"), "A break under the null"),
}
_BOUNDS = (1, 10, 20, 40)
_BANDS = (
    Band("under 2%", -1),
    Band("2% to 10%", 0),
    Band("11% to 20%", 1),
    Band("21% to 40%", 2),
    Band("over 40%", 3),
)


def _draw_gaussian(generator: np.random.Generator, count: int) -> Draws:
    """Every test under the null, in the designs that Table 1 has not drawn already."""
    shocks = normals(generator, count, LENGTH)
    for design in (each for each in GROUPS if each not in SITUATIONS):
        series = series_from(DESIGNS[design], 1.0, shocks)
        yield from ((f"{design};{test}", statistics()[test](series)) for test in VARIANTS)


def _draw_robust(generator: np.random.Generator, count: int) -> Draws:
    shocks = normals(generator, count, LENGTH)
    for design in GROUPS:
        yield from robust_rejections(
            design, series_from(DESIGNS[design], 1.0, shocks), ROBUST, generator
        )


GAUSSIAN_SIZE = Experiment("size", _draw_gaussian, 150, 500)
ROBUST_SIZE = RobustExperiment("robust_size", _draw_robust, 40, 18_000, block_size=100)


def _cells(inputs: Inputs) -> Iterator[Cell]:
    null = inputs.samples[NULL.name]
    gaussian = {**null, **inputs.samples[GAUSSIAN_SIZE.name]}
    for test, design in product(VARIANTS, GROUPS):
        size = gaussian_rate(gaussian[f"{design};{test}"], test, null)
        # These very draws give the 5% point.
        size = Estimate(LEVEL) if design == "iid" else size
        yield Cell(TABLE, labels.gaussian(test), key(design=design), size)
    for test, design in product(ROBUST, GROUPS):
        size = robust_rate(inputs.samples[ROBUST_SIZE.name][f"{design};{test}"])
        yield Cell(TABLE, labels.robust(test), key(design=design), size)


def _tile(size: float) -> Tile:
    """The tile of one size. Its colour follows the number as it is shown."""
    # Rounded first as in the tables and the advice.
    percent = round(100 * round(size, 2))
    return Tile(size, str(percent), bisect_left(_BOUNDS, percent))


def _figure(found: Computed) -> Figure:
    """The heat map of sizes, with a row for each test and a column for each design."""
    rows = found.rows(TABLE)
    heat_map = HeatMap(
        [labels.name_of(row) for row in rows],
        [labels.DESIGNS[design] for design in GROUPS],
        list(GROUPS.values()),
        [[_tile(found.stated(TABLE, row, key(design=each))) for each in GROUPS] for row in rows],
        _BANDS,
    )
    note = (
        "Per cent of series with a unit root that are rejected at 5%, so 5 is right. Table 2"
        f" defines the designs. {precision(found.cells.values())}"
    )
    return Figure("5", "Size under realistic errors", "", "", (), note, (), heat_map)


def compute(inputs: Inputs) -> Results:
    cells = list(_cells(inputs))
    return [*cells, _figure(Computed(cells))]


ANALYSIS = Analysis("size", compute, [NULL, GAUSSIAN_SIZE, ROBUST_SIZE], figures=["5"])
