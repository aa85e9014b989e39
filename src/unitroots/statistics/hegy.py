"""The regression of Hylleberg, Engle, Granger and Yoo (1990), for any seasonal cycle s.

w_t = y_t - y_(t-s) is regressed on s seasonal dummies, perhaps a trend, k lags of w, and s levels:
the sums over i = 1..s of cos(2 pi j i / s) y_(t-i) for 0 <= j <= s/2, and of sin(..) y_(t-i) for
0 < j < s/2. That is the form of Smith, Taylor and del Barrio Castro (2009).
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, Integers, as_batch
from unitroots.numerics.lag_rules import BIC, FIXED, MAIC, LagRule
from unitroots.statistics.lag_moments import lag_moments, nested_fits

ZERO, SEASONAL, ALL = "zero", "seasonal", "all"


class Hegy(NamedTuple):
    # Indexed [series, hypothesis], in the order of `hypotheses`.
    statistics: Floats
    lags: Integers


def hypotheses(period: int) -> dict[str, slice]:
    """The levels that each hypothesis sets to zero. One level has a t ratio, and more have an F."""
    found = {ZERO: slice(0, 1)}
    for j in range(1, period // 2 + 1):
        found[f"{j}/{period}"] = slice(2 * j - 1, min(2 * j + 1, period))
    return found | {SEASONAL: slice(1, period), ALL: slice(0, period)}


def is_t_ratio(name: str, period: int) -> bool:
    """Whether small values reject. The joint hypotheses always have an F ratio."""
    levels = hypotheses(period)[name]
    return name != SEASONAL and levels.stop - levels.start == 1


@lru_cache(maxsize=128)
def _columns(period: int, lags: int) -> Floats:
    """The levels, the lags of w and w_t, as weights on the columns of `lag_moments`."""
    span = period + lags
    # Row i is y_(t-i): y_(t-1), plus dy_t or less the changes in between.
    past = np.zeros((span + 1, span + 1))
    past[:, -1], past[0, 0] = 1.0, 1.0
    past[1:, 1:-1] = -np.tri(span, span - 1, -1)
    angles = 2 * np.pi * np.arange(1, period + 1) / period
    waves = [np.ones(period)]
    for j in range(1, period // 2 + 1):
        waves += [np.cos(j * angles), np.sin(j * angles)]
    # With an even cycle the last sine is zero.
    levels = np.array(waves[:period]) @ past[1 : period + 1]
    differences = past[: lags + 1] - past[period:]
    return np.vstack([levels, differences[1:], differences[0]])


def _chosen_lags(batch: Floats, period: int, trend: str, rule: LagRule) -> Integers:
    """The lags with the least criterion, on the rows that the longest lag leaves."""
    if rule.kind == FIXED:
        return np.full(len(batch), rule.max_lags)
    moments = lag_moments(batch, period + rule.max_lags - 1, trend, period)
    columns = _columns(period, rule.max_lags)
    fits = nested_fits(moments, columns, period if rule.kind == MAIC else 0)
    rows, ssr = batch.shape[1] - period - rule.max_lags, fits.ssr[:, period:]
    penalty = np.log(rows) if rule.kind == BIC else 2.0
    criterion = rows * np.log(ssr) + penalty * np.arange(rule.max_lags + 1)
    if rule.kind == MAIC:
        # The seasonal form of del Barrio Castro, Osborn and Taylor (2016).
        squares = np.sum((columns[:period] @ moments) * columns[:period], axis=2)
        bias = np.sum(fits.coefficients[:, period:] ** 2 * squares[:, None], axis=2)
        criterion += 2 * rows * bias / ssr
    return np.argmin(np.nan_to_num(criterion, nan=np.inf), axis=1)


def _ratios(batch: Floats, period: int, trend: str, lags: int) -> Floats:
    moments = lag_moments(batch, period + lags - 1, trend, period)
    fits = nested_fits(moments, _columns(period, lags), period)
    regressors = 2 * period + lags + (1 if trend == "ct" else 0)
    variance = fits.ssr[:, -1] / (batch.shape[1] - period - lags - regressors)
    ratios = []
    for name, levels in hypotheses(period).items():
        slopes, inverse = fits.coefficients[:, -1, levels], fits.inverse[:, levels, levels]
        if is_t_ratio(name, period):
            ratios.append(slopes[:, 0] / np.sqrt(variance * inverse[:, 0, 0]))
        else:
            wald = np.sum(slopes * np.linalg.solve(inverse, slopes[..., None])[..., 0], axis=1)
            ratios.append(wald / slopes.shape[1] / variance)
    return np.column_stack(ratios)


def hegy_statistics(series: Floats, period: int, trend: str, rule: LagRule) -> Hegy:
    """Choose each series' lags by `rule`, then fit them on all the rows that they leave."""
    batch = as_batch(series)
    lags = _chosen_lags(batch, period, trend, rule)
    statistics = np.empty((len(batch), len(hypotheses(period))))
    for count in np.unique(lags).tolist():
        statistics[lags == count] = _ratios(batch[lags == count], period, trend, count)
    return Hegy(statistics, lags)
