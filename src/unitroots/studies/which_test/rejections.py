"""Whether a test rejects, for many simulated series at once.

Each series has its own robust null, as a user's has. Pooling the draws of all series, as the
warp-speed method does, would be cheaper but wrong here: see docs/studies.md.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from unitroots.cells import Estimate
from unitroots.numerics.arrays import Floats
from unitroots.simulation.estimates import Sample
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.wild_sieve import level_model
from unitroots.statistics.outliers import without_outliers
from unitroots.studies.which_test.designs import LENGTH, LEVEL
from unitroots.studies.which_test.variants import Statistic, statistics

# LEVEL times (DRAWS + 1) is a whole number, so that so few draws still give a test at LEVEL.
DRAWS = 39
# The draws are tried in stages. Two can already show that a test does not reject.
_STAGES = (0, 2, 3, 4, 6, 8, 12, 18, 26, DRAWS)
_FEWEST_SERIES = 20


class RobustExperiment(Experiment):
    """A replication is so dear that a trial run has fewer than other experiments allow."""

    def replications(self, factor: float) -> int:
        return max(round(self.paper_replications * factor), _FEWEST_SERIES)


def rejects(statistic: Statistic, series: Floats, draws: Floats) -> Floats:
    """One or zero for each series. `draws` is indexed [series, draw, date].

    The p-value only grows with more draws, so a series is dropped once it has passed the level.
    """
    observed, ranks = statistic(series), np.ones(len(series))
    highest = round(LEVEL * (DRAWS + 1))
    for first, last in pairwise(_STAGES):
        if (undecided := np.flatnonzero(ranks <= highest)).size:
            drawn = statistic(draws[undecided, first:last].reshape(-1, LENGTH))
            above = drawn.reshape(undecided.size, -1) > observed[undecided, None]
            ranks[undecided] += np.sum(~above, axis=1)
    return (ranks <= highest).astype(np.float64)


def robust_rejections(
    name: str, series: Floats, tests: Sequence[str], generator: np.random.Generator
) -> Draws:
    """Whether each robust test rejects each series. They share its cleaning and its draws."""
    cleaned = np.array([without_outliers(y).values for y in series])
    draws = np.array([level_model(y, "ct").draw(generator, DRAWS, LENGTH) for y in cleaned])
    for test in tests:
        yield f"{name};{test}", rejects(statistics()[test], cleaned, draws)


def robust_rate(rejections: Sample) -> Estimate:
    """The share of rejections. Its error counts one more case of each kind, so is never zero."""
    count, rate = rejections.tally.size, rejections.share(above=0.5).number
    inside = (rate * count + 1) / (count + 2)
    return Estimate(rate, math.sqrt(inside * (1 - inside) / count))


def gaussian_rate(found: Sample, test: str, null: Mapping[str, Sample]) -> Estimate:
    """The share of rejections at the test's simulated 5% point for Gaussian random walks."""
    return found.adjusted_power(null[f"iid;{test}"], LEVEL)
