"""Lags chosen on a series whose changes are rescaled to a constant variance.

The rescaling is that of Cavaliere, Phillips, Smeekes and Taylor (2015), and the choice is made on
OLS-detrended data as in Perron and Qu (2007). The floor under MAIC and its cap are our own.
"""

from functools import lru_cache

import numpy as np

from unitroots.numerics.arrays import Floats, Integers, as_batch
from unitroots.numerics.kernels import kernel
from unitroots.numerics.lag_rules import BIC, MAIC, MAIC_BIC, MAIC_CAPPED, LagRule
from unitroots.numerics.least_squares import TREND_TERMS, detrend
from unitroots.statistics.dickey_fuller import (
    DickeyFuller,
    dickey_fuller,
    dickey_fuller_at,
    dickey_fuller_by_rule,
)

# The longest choice of these criteria is taken. BIC is a floor: alone, MAIC drops lags that a
# stationary series needs.
CAPPED, UNCAPPED, BIC_ALONE = (BIC, MAIC_CAPPED), (BIC, MAIC), (BIC,)
Criteria = tuple[int, ...]

# The weights of the local variance fall by the factor e over this share of the sample.
_BANDWIDTH = 0.07


def default_limit(length: int) -> int:
    return int(8 * (length / 100) ** 0.25)


@lru_cache(maxsize=16)
def _weights(count: int) -> tuple[float, Floats]:
    """The ratio of neighbouring weights, and their sum around each of `count` dates."""
    decay = float(np.exp(-1 / (_BANDWIDTH * count)))
    one_side = np.cumsum(decay ** np.arange(count))
    return decay, one_side + one_side[::-1] - 1


@kernel
def _rescale(
    series: Floats, terms: int, decay: float, weight_sums: Floats, work: Floats, out: Floats
) -> None:
    """Detrend, divide each change by the local standard deviation, cumulate, detrend again."""
    count, length = series.shape
    steps = length - 1
    x, scaled, squares, later = work[0], work[1], work[2], work[3]
    for row in range(count):
        detrend(series[row], terms, x)
        cross = level = 0.0
        for t in range(steps):
            cross += x[t] * x[t + 1]
            level += x[t] * x[t]
        root = cross / level
        for t in range(steps):
            squares[t] = (x[t + 1] - root * x[t]) ** 2
        # Exponential weights make the smoother two recursions, one in each direction.
        forwards = backwards = 0.0
        for t in range(steps):
            forwards = decay * forwards + squares[t]
            scaled[t + 1], later[steps - 1 - t] = forwards, backwards
            backwards = decay * (backwards + squares[steps - 1 - t])
        for t in range(steps):
            later[t] = (x[t + 1] - x[t]) * np.sqrt(weight_sums[t] / (scaled[t + 1] + later[t]))
        scaled[0] = total = 0.0
        for t in range(steps):
            total += later[t]
            scaled[t + 1] = total
        detrend(scaled, terms, out[row])


def rescaled_lags(series: Floats, trend: str, max_lags: int, criteria: Criteria) -> Integers:
    """The lag order of each row."""
    batch = as_batch(series)
    length, even = batch.shape[1], np.empty_like(batch)
    _rescale(batch, TREND_TERMS[trend], *_weights(length - 1), np.empty((4, length)), even)
    fits = dickey_fuller_by_rule(even, "n", [LagRule(kind, max_lags) for kind in criteria])
    return np.max([fit.lags for fit in fits], axis=0).astype(np.int64)


def dickey_fuller_any_rule(
    series: Floats, trend: str, rule: LagRule, removed_trend: str | None = None
) -> DickeyFuller:
    """`dickey_fuller`, with MAIC_BIC too. `removed_trend` is what a detrended series once had."""
    if rule.kind != MAIC_BIC:
        return dickey_fuller(series, trend, rule)
    lags = rescaled_lags(series, removed_trend or trend, rule.max_lags, CAPPED)
    return dickey_fuller_at(series, trend, lags)
