"""Tables 3 and 4: dynamic regressions, with the tests of Section 4.2.

The closest reading halves the drift for all but LM, takes LM at c = 0, and puts the lead of y in
place of its lag in BE and DF.
"""

from functools import cache, partial
from itertools import product

import numpy as np

from unitroots.cells import Cell, Estimate, key
from unitroots.numerics.arrays import Floats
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
from unitroots.statistics.forchini_marsh import SimilarTest, lagged, regression_t_ratio

SHAPES = {"3": "linear", "4": "wave"}
COLUMNS = ("LM", "BN;c=1", "BE;c=1", "BN;c=0.01", "BE;c=0.01", "DF")
_CLOSEST_DRIFT = 0.05


def _lead(series: Floats) -> Floats:
    return lagged(series[:, ::-1])[:, ::-1]


def _draw(shape: str, generator: np.random.Generator, count: int) -> Draws:
    for length in LENGTHS:
        columns = regressors(shape, length)
        locally_best = SimilarTest("restricted", "lmp", columns)
        shocks = normals(generator, count, length)
        pushed = [shocks + drift(shape, length), shocks + drift(shape, length, _CLOSEST_DRIFT)]
        for root in (1.0, *ROOTS):
            if root == 1:
                stated = closest = random_walks(generator, count, length)
            else:
                stated, closest = (autoregression(each, [root]) for each in pushed)
            name = f"{length};{root}"
            yield f"{name};LM;stated", locally_best.statistics(stated)
            yield f"{name};DF;stated", regression_t_ratio(stated, columns)
            # The lead of a series is the lag of the series reversed.
            yield f"{name};DF;closest", regression_t_ratio(closest[:, ::-1], columns[:, :0])


EXPERIMENTS = {
    shape: Experiment(f"dynamic_{shape}", partial(_draw, shape), REPLICATIONS, 12, block_size=2000)
    for shape in SHAPES.values()
}


def _terms(column: str, shape: str, reading: str, series: Floats) -> RatioTerms:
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
def _critical_value(column: str, shape: str, reading: str, length: int) -> float:
    return _terms(column, shape, reading, impulse_responses(length)).distribution().quantile(LEVEL)


def _power(
    inputs: Inputs, column: str, shape: str, length: int, root: float, reading: str
) -> Estimate:
    if column == "DF" or (column, reading) == ("LM", "stated"):
        samples = inputs.samples[EXPERIMENTS[shape].name]
        null = samples[f"{length};1.0;{column};{reading}"]
        power = samples[f"{length};{root};{column};{reading}"].adjusted_power(null, LEVEL)
        # The paper does not say that it simulated its critical values, so it gets no allowance.
        return Estimate(power.value, power.se, exact_share(power.number, REPLICATIONS).paper_se)
    halved = reading == "closest" and column != "LM"
    mean = drift(shape, length, _CLOSEST_DRIFT) if halved else drift(shape, length)
    law = _terms(column, shape, reading, impulse_responses(length, root)).distribution(mean)
    return exact_share(law.cdf(_critical_value(column, shape, reading, length)), REPLICATIONS)


def compute(inputs: Inputs) -> Results:
    for (table, shape), root, length, column in product(SHAPES.items(), ROOTS, LENGTHS, COLUMNS):
        power = partial(_power, inputs, column, shape, length, root)
        row, name = key(rho=f"{root:.2f}"), key(N=length, test=column)
        yield Cell(table, row, name, power("stated"), power("closest"), ("tables_3_4_closest",))


ANALYSIS = Analysis("dynamic_models", compute, list(EXPERIMENTS.values()))
