"""The simulations of Sections 3.2 and 4.2. A series starts at x_1 = eta_1."""

from functools import cache, partial

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import fixed
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import autoregression, normals, random_walks
from unitroots.statistics.dickey_fuller import dickey_fuller_grid
from unitroots.statistics.yamamoto import normal_tests_by_lag

REPLICATIONS = 40_000
LENGTHS = (25, 50, 100, 250, 500, 1000)
ROOTS = (0.95, 0.90, 0.80)
# By the suffixes of the paper's names.
TRENDS = {"": "n", "_mu": "c", "_tau": "ct"}
EXTRA_LAGS = {"_N": 2, "_Nm": 10}


def _normal_tests(series: Floats, prefix: str, trends: dict[str, str]) -> Draws:
    by_lag = normal_tests_by_lag(series, 1, list(EXTRA_LAGS.values()))
    for kind, tests in zip(EXTRA_LAGS, by_lag, strict=True):
        for suffix, trend in trends.items():
            yield f"{prefix}rho{suffix}{kind}", tests.rho[TREND_TERMS[trend]]
            yield f"{prefix}tau{suffix}{kind}", tests.tau[TREND_TERMS[trend]]


def draw_null(lengths: tuple[int, ...], generator: np.random.Generator, count: int) -> Draws:
    """Every normal test on random walks of these lengths.

    The trend regressions are invariant to the drift of eq. (3.2), so one walk serves all.
    """
    for length in lengths:
        yield from _normal_tests(random_walks(generator, count, length), f"{length};", TRENDS)


@cache
def inferred_mean(length: int, root: float) -> Floats:
    """The mean of x_t = 1 + root x_(t-1) + eta_t, which the trend columns have for eq. (4.5)."""
    return (1 - root ** np.arange(float(length))) / (1 - root)


def _draw_power(lengths: tuple[int, ...], generator: np.random.Generator, count: int) -> Draws:
    """The normal tests and the Dickey-Fuller t ratios under each root, for both readings."""
    for length in lengths:
        shocks = normals(generator, count, length)
        for root in ROOTS:
            # Eq. (4.5) adds a linear trend to eq. (4.4), which its regressions do not see.
            stated = autoregression(shocks, [root])
            inferred = stated + inferred_mean(length, root)
            for series, name, trends in (
                (stated, "stated", TRENDS),
                (inferred, "inferred", {"_tau": "ct"}),
            ):
                prefix = f"{length};{name};{root};"
                yield from _normal_tests(series, prefix, trends)
                fits = dickey_fuller_grid(series, list(trends.values()), [fixed(0)])
                for suffix, [fit] in zip(trends, fits, strict=True):
                    yield f"{prefix}tau{suffix}", fit.tau


def _experiment(kind: str, lengths: tuple[int, ...]) -> Experiment:
    draw, per_point = (draw_null, 0.004) if kind == "null" else (_draw_power, 0.025)
    name = f"{kind}_{lengths[-1]}"
    block_size = 200_000 // lengths[-1]
    return Experiment(
        name, partial(draw, lengths), REPLICATIONS, per_point * sum(lengths), block_size
    )


_GROUPS = ((25, 50, 100), (250,), (500,), (1000,))
NULL = {length: _experiment("null", group) for group in _GROUPS for length in group}
POWER = {length: _experiment("power", group) for group in _GROUPS for length in group}
