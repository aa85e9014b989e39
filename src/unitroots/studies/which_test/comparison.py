"""Size and size-adjusted power of every test, as users get it, on common designs."""

from functools import partial

import numpy as np

from unitroots.cells import Cell, key
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.drawing import draw_series
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.studies.which_test.designs import DESIGNS, LENGTH, LEVEL, ROOT, SITUATIONS
from unitroots.studies.which_test.variants import VARIANTS, statistics


def _draw(root: float, generator: np.random.Generator, count: int) -> Draws:
    for design in SITUATIONS:
        series = draw_series(DESIGNS[design], root, generator, count, LENGTH)
        for test in VARIANTS:
            yield f"{design};{test}", statistics()[test](series)


NULL = Experiment("null", partial(_draw, 1.0), 400, 750)
ALTERNATIVE = Experiment("alternative", partial(_draw, ROOT), 400, 750)


def compute(inputs: Inputs) -> Results:
    """Table 1: each test's size where the errors or a break could distort it, and its power."""
    null, alternative = inputs.samples[NULL.name], inputs.samples[ALTERNATIVE.name]
    for name in VARIANTS:
        row = key(test=name)
        # With a unit root the start is a constant, so the far start has the size of "iid".
        for label in ("ma_positive", "ma_negative", "level_break", "slope_break"):
            size = null[f"{label};{name}"].adjusted_power(null[f"iid;{name}"], LEVEL)
            yield Cell("1", row, key(measure="size", design=label), size)
        for label in SITUATIONS:
            power = alternative[f"{label};{name}"].adjusted_power(null[f"{label};{name}"], LEVEL)
            yield Cell("1", row, key(measure="power", design=label), power)


ANALYSIS = Analysis("comparison", compute, [NULL, ALTERNATIVE])
