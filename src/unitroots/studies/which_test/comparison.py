"""Size and size-adjusted power of every test, as users get it, on common designs."""

import warnings
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from unitroots.cells import Cell, key
from unitroots.inference.catalogue import TESTS
from unitroots.inference.null import Procedure
from unitroots.inference.result import procedure_of
from unitroots.numerics.arrays import Floats
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import autoregression, moving_average, normals, random_walks
from unitroots.simulation.streams import stream

LENGTH, ROOT, LEVEL = 100, 0.8, 0.05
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


class Design(NamedTuple):
    """Sizes are in standard deviations of the shock; breaks come after observation 50."""

    ma: float = 0.0
    start: float = 0.0
    shift: float = 0.0
    slope: float = 0.0


DESIGNS = {
    "iid": Design(),
    "far_start": Design(start=6.0),
    "ma_positive": Design(ma=0.5),
    "ma_negative": Design(ma=-0.5),
    "level_break": Design(shift=8.0),
    "slope_break": Design(slope=0.5),
}


@cache
def _procedures() -> dict[str, Procedure]:
    # A procedure depends on the length of the series alone, so any series will do to get it.
    example = random_walks(stream(0, "example", 0), 1, LENGTH)[0]
    with warnings.catch_warnings(action="ignore"):
        return {
            name: procedure_of(TESTS[test](example, **options))
            for name, (test, options) in VARIANTS.items()
        }


def _series(design: Design, root: float, shocks: Floats) -> Floats:
    time = np.arange(1, LENGTH + 1)
    since = np.maximum(time - LENGTH // 2, 0)
    mean = design.start * root**time + design.shift * (since > 0) + design.slope * since
    return autoregression(moving_average(shocks, design.ma), [root]) + mean


def _draw(root: float, generator: np.random.Generator, count: int) -> Draws:
    for label, design in DESIGNS.items():
        series = _series(design, root, normals(generator, count, LENGTH))
        for name, procedure in _procedures().items():
            yield f"{label};{name}", procedure.statistics(series)


NULL = Experiment("null", partial(_draw, 1.0), 400, 1500)
ALTERNATIVE = Experiment("alternative", partial(_draw, ROOT), 400, 1500)


def compute(inputs: Inputs) -> Results:
    null, alternative = inputs.samples[NULL.name], inputs.samples[ALTERNATIVE.name]
    for name in VARIANTS:
        row = key(test=name)
        # With a unit root the start is a constant, so the far start has the size of "iid".
        for label in ("ma_positive", "ma_negative", "level_break", "slope_break"):
            size = null[f"{label};{name}"].adjusted_power(null[f"iid;{name}"], LEVEL)
            yield Cell("1", row, key(measure="size", design=label), size)
        for label in DESIGNS:
            power = alternative[f"{label};{name}"].adjusted_power(null[f"{label};{name}"], LEVEL)
            yield Cell("1", row, key(measure="power", design=label), power)


ANALYSIS = Analysis("comparison", compute, [NULL, ALTERNATIVE])
