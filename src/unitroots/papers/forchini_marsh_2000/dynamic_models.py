"""Tables 3 and 4: dynamic regressions, with the tests of Section 4.2.

The closest reading takes LM at c = 0. For the other tests it has no drift, a root in Table 3 that
is one row above its label, and in BE and DF the lead of y in place of its lag.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from itertools import product

import numpy as np

from unitroots.cells import Cell, Estimate, key
from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import orthonormal
from unitroots.numerics.quadratic_forms import RatioTerms, impulse_responses
from unitroots.papers.forchini_marsh_2000.design import (
    LENGTHS,
    LEVEL,
    REPLICATIONS,
    ROOTS,
    drift,
    regressors,
)
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.estimates import exact_share
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import autoregression, normals, random_walks
from unitroots.statistics.forchini_marsh import SimilarTest, StepMoments, lagged

SHAPES = {"3": "linear", "4": "wave"}
COLUMNS = ("LM", "BN;c=1", "BE;c=1", "BN;c=0.01", "BE;c=0.01", "DF")
_ROOT_SHIFT = {"linear": 0.02, "wave": 0.0}
_DEPARTURES = {
    "LM": ("tables_3_4_lm",),
    "BN": ("tables_3_4_shifted",),
    "BE": ("tables_3_4_shifted", "tables_3_4_leads"),
    "DF": ("tables_3_4_shifted", "tables_3_4_leads"),
}
# Power is differenced over sizes this far to either side of the level.
_SIZE_STEP = 0.01


def _closest_root(shape: str, label: float) -> float:
    return round(label + _ROOT_SHIFT[shape], 2)


def _lead(series: Floats) -> Floats:
    return lagged(series[:, ::-1])[:, ::-1]


def _draw(shape: str, generator: np.random.Generator, count: int) -> Draws:
    """The statistics that are no ratios of quadratic forms: DF, and LM as stated."""
    for length in LENGTHS:
        basis = orthonormal(regressors(shape, length))
        shocks = normals(generator, count, length)
        pushed = shocks + drift(shape, length)
        for root in (1.0, *ROOTS):
            if root == 1:
                stated = closest = random_walks(generator, count, length)
            else:
                stated = autoregression(pushed, [root])
                closest = autoregression(shocks, [_closest_root(shape, root)])
            name, moments = f"{length};{root}", StepMoments(stated, basis)
            yield f"{name};LM;stated", moments.locally_best()
            yield f"{name};DF;stated", moments.t_ratio()
            # The lead of a series is the lag of the series reversed.
            yield f"{name};DF;closest", StepMoments(closest[:, ::-1], basis[:, :0]).t_ratio()


EXPERIMENTS = {
    shape: Experiment(
        f"dynamic_{shape}",
        partial(_draw, shape),
        paper_replications=REPLICATIONS,
        microseconds=5,
        block_size=2000,
    )
    for shape in SHAPES.values()
}


def _terms(column: str, shape: str, reading: str, series: Floats) -> RatioTerms:
    """The statistic of one column as a ratio of quadratic forms, for its exact law."""
    columns = regressors(shape, series.shape[1])
    if column == "LM":
        # At c = 0 the statistic is that of Section 4.3(ii), which has no regressors.
        return SimilarTest("dynamic", "lmp", columns[:, :0]).terms(series)
    name, weight = column.split(";c=")
    test = SimilarTest(
        "restricted", "bnm" if name == "BN" else "bepo", columns, weight=float(weight)
    )
    if (name, reading) == ("BE", "closest"):
        shrunk = test.shrink(_lead(series))
        return RatioTerms(shrunk, series, shrunk, _lead(series))
    return test.terms(series)


@cache
def _critical_values(column: str, shape: str, reading: str, length: int) -> dict[float, float]:
    law = _terms(column, shape, reading, impulse_responses(length)).distribution()
    levels = LEVEL, LEVEL - _SIZE_STEP, LEVEL + _SIZE_STEP
    return dict(zip(levels, law.quantiles(levels), strict=True))


def _power_by_size(
    inputs: Inputs, column: str, shape: str, length: int, root: float, reading: str
) -> Callable[[float], Estimate]:
    """The power of one cell under one reading, as a function of the test's size."""
    if column == "DF" or (column, reading) == ("LM", "stated"):
        samples = inputs.samples[EXPERIMENTS[shape].name]
        null, sample = (samples[f"{length};{each};{column};{reading}"] for each in (1.0, root))
        return partial(sample.adjusted_power, null)
    shifted = reading == "closest" and column != "LM"
    responses = impulse_responses(length, _closest_root(shape, root) if shifted else root)
    mean = None if shifted else drift(shape, length)
    law = _terms(column, shape, reading, responses).distribution(mean)
    points = _critical_values(column, shape, reading, length)
    return cache(lambda level: Estimate(law.cdf(points[level])))


def _as_printed(power: Estimate) -> Estimate:
    """A power with the paper's error for its draws alone.

    The paper does not say that it simulated its critical values, so they get no allowance.
    """
    return replace(power, paper_se=exact_share(power.number, REPLICATIONS).paper_se)


def compute(inputs: Inputs) -> Results:
    """Each power as stated and under the closest reading, and its slope in the test's size."""
    for (table, shape), root, length, column in product(SHAPES.items(), ROOTS, LENGTHS, COLUMNS):
        stated, closest = (
            _power_by_size(inputs, column, shape, length, root, reading)
            for reading in ("stated", "closest")
        )
        row, name = key(rho=f"{root:.2f}"), key(N=length, test=column)
        powers = _as_printed(stated(LEVEL)), _as_printed(closest(LEVEL))
        yield Cell(table, row, name, *powers, _DEPARTURES[column[:2]])
        rise = closest(LEVEL + _SIZE_STEP).number - closest(LEVEL - _SIZE_STEP).number
        yield Cell(f"slopes_{table}", row, name, Estimate(rise / (2 * _SIZE_STEP)))


ANALYSIS = Analysis("dynamic_models", compute, list(EXPERIMENTS.values()))
