"""Tables 1A-1D, computed exactly, and by the paper's own simulation as a cross-check."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from unitroots.cells import Cell, Estimate, key, level_key
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.estimates import exact_quantiles
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import random_walks
from unitroots.statistics.schmidt_phillips import NullDistribution, rho_statistics, tau_from_rho

DEGREES = {"1a": 1, "1b": 2, "1c": 3, "1d": 4}
LENGTHS = (25, 50, 100, 200, 500, 1000, 2000)
LEVELS = (0.01, 0.025, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975, 0.99)
REPLICATIONS = 50_000


def _draw(generator: np.random.Generator, count: int) -> Draws:
    # The shorter samples are the beginnings of the longest, which halves the cost of the check.
    series = random_walks(generator, count, max(LENGTHS))
    for length in LENGTHS:
        for degree, rho in enumerate(rho_statistics(series, len(DEGREES), length), 1):
            yield key(p=degree, T=length), rho


# No verdict rests on it. At the default factor it has as many replications as the paper.
EXPERIMENT = Experiment(
    "extra_null", _draw, paper_replications=REPLICATIONS // 10, microseconds=15, block_size=200
)


def _as_tau(rho: Estimate, length: int, degree: int) -> Estimate:
    tau = float(tau_from_rho(rho.number, length, degree))
    slope = tau * length / (rho.number * (2 * length + rho.number))
    return Estimate(tau, rho.se * slope, rho.paper_se * slope)


def quantile_cells(
    table: str, degree: int, rho: dict[tuple[int, float], Estimate]
) -> Iterator[Cell]:
    for form, ((length, level), estimate) in product(("tau", "rho"), rho.items()):
        value = _as_tau(estimate, length, degree) if form == "tau" else estimate
        yield Cell(table, key(stat=form, T=length), key(q=level_key(level)), value)


def exact(_: Inputs) -> Results:
    """The printed tables, from the exact law of rho and its one-to-one map to tau."""
    for table, degree in DEGREES.items():
        rho = {
            (length, level): point
            for length in LENGTHS
            for level, point in exact_quantiles(
                NullDistribution(length, degree, "rho"), LEVELS, REPLICATIONS
            ).items()
        }
        yield from quantile_cells(table, degree, rho)


def simulated(inputs: Inputs) -> Results:
    """The same quantiles from simulated random walks, as extra tables."""
    samples = inputs.samples[EXPERIMENT.name]
    for table, degree in DEGREES.items():
        rho = {
            (length, level): samples[key(p=degree, T=length)].quantile(level)
            for length, level in product(LENGTHS, LEVELS)
        }
        yield from quantile_cells(f"simulated_{table}", degree, rho)


ANALYSES = [
    Analysis("critical_values", exact),
    Analysis("simulated_critical_values", simulated, [EXPERIMENT]),
]
