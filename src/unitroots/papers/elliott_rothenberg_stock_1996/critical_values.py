"""Table I. Only DF-GLS in finite samples needs simulation."""

from collections.abc import Iterator

import numpy as np

from unitroots.cells import Cell, key, level_key
from unitroots.numerics.lag_rules import fixed
from unitroots.numerics.quadratic_forms import Distribution, impulse_responses
from unitroots.papers.elliott_rothenberg_stock_1996.design import LIMIT_LENGTH
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.estimates import Sample, exact_quantiles
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import random_walks
from unitroots.statistics.dickey_fuller import dickey_fuller
from unitroots.statistics.gls import LOCAL_ALTERNATIVE, gls_fit, white_noise_point_optimal_terms
from unitroots.statistics.local_limits import dfgls_limit, point_optimal_limit

REPLICATIONS = 20_000
LENGTHS = (50, 100, 200)
LEVELS = (0.01, 0.025, 0.05, 0.10)


def _draw(generator: np.random.Generator, count: int) -> Draws:
    for length in (*LENGTHS, LIMIT_LENGTH):
        detrended = gls_fit(random_walks(generator, count, length), "ct").detrended
        yield str(length), dickey_fuller(detrended, "n", fixed(0)).tau


EXPERIMENT = Experiment(
    "null_dfgls", _draw, paper_replications=REPLICATIONS, microseconds=5, block_size=200
)


def _row(table: str, name: str, length: int | str, law: Distribution | Sample) -> Iterator[Cell]:
    if isinstance(law, Sample):
        points = {level: law.quantile(level) for level in LEVELS}
    else:
        points = exact_quantiles(law, LEVELS, REPLICATIONS)
    for level, point in points.items():
        yield Cell(table, key(stat=name, T=length), key(q=level_key(level)), point)


def compute(inputs: Inputs) -> Results:
    """The points of P_T and DF-GLS at each length and in the limit, and DF-GLS's at T = 500."""
    for name, trend in (("PT_mu", "c"), ("PT_tau", "ct")):
        for length in LENGTHS:
            terms = white_noise_point_optimal_terms(impulse_responses(length), trend)
            yield from _row("i", name, length, terms.distribution())
        yield from _row("i", name, "inf", point_optimal_limit(trend, LOCAL_ALTERNATIVE[trend], 0.0))
    samples = inputs.samples[EXPERIMENT.name]
    for length in LENGTHS:
        yield from _row("i", "DFGLS_tau", length, samples[str(length)])
    yield from _row("i", "DFGLS_tau", "inf", dfgls_limit("ct", LOCAL_ALTERNATIVE["ct"], 0.0))
    yield from _row("i_at_500", "DFGLS_tau", LIMIT_LENGTH, samples[str(LIMIT_LENGTH)])


ANALYSIS = Analysis("critical_values", compute, [EXPERIMENT])
