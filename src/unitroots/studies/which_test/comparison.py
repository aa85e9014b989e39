"""Size and size-adjusted power of every test, as users get it, on common designs."""

import warnings
from functools import cache, partial

import numpy as np

from unitroots.cells import Cell, key
from unitroots.inference.catalogue import TESTS
from unitroots.inference.null import Procedure
from unitroots.inference.result import internals
from unitroots.numerics.arrays import Floats
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import normals, random_walks
from unitroots.simulation.streams import stream
from unitroots.studies.which_test.designs import DESIGNS, LENGTH, LEVEL, ROOT

# Their order decides which draws each one gets.
COMPARED = ("iid", "far_start", "ma_positive", "ma_negative", "level_break", "slope_break")
VARIANTS: dict[str, tuple[str, dict[str, object]]] = {
    "adf": ("adf", {}),
    "dfgls": ("dfgls", {}),
    "dfgls_bic": ("dfgls", {"lags": "bic"}),
    "point_optimal": ("point_optimal", {}),
    "schmidt_phillips": ("schmidt_phillips", {}),
    "schmidt_phillips_z": ("schmidt_phillips", {"bandwidth": "auto"}),
    "yamamoto": ("yamamoto", {}),
    "forchini_marsh": ("forchini_marsh", {}),
    "perron": ("perron", {}),
    "perron_slope": ("perron", {"model": "slope"}),
    "zivot_andrews": ("zivot_andrews", {}),
}


def example() -> Floats:
    """A series from which to get the tests' procedures, which depend on its length alone."""
    series: Floats = random_walks(stream(0, "example", 0), 1, LENGTH)[0]
    return series


@cache
def procedures() -> dict[str, Procedure]:
    with warnings.catch_warnings(action="ignore"):
        return {
            name: internals(TESTS[test](example(), **options)).procedure
            for name, (test, options) in VARIANTS.items()
        }


def _draw(root: float, generator: np.random.Generator, count: int) -> Draws:
    for label in COMPARED:
        series = DESIGNS[label].series(root, normals(generator, count, LENGTH))
        for name, procedure in procedures().items():
            yield f"{label};{name}", procedure.statistics(series)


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
        for label in COMPARED:
            power = alternative[f"{label};{name}"].adjusted_power(null[f"{label};{name}"], LEVEL)
            yield Cell("1", row, key(measure="power", design=label), power)


ANALYSIS = Analysis("comparison", compute, [NULL, ALTERNATIVE])
