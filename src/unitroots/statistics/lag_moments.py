"""Autoregressions of many series at once, from their moment matrices.

The regressions of `hegy` and of the half-life are linear recombinations of the Dickey-Fuller
regression's columns. So each is a matrix of weights, applied to the moments of those columns.
"""

from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel, routine
from unitroots.numerics.lanes import if_above
from unitroots.numerics.least_squares import PIVOT_TOLERANCE, dot, eliminate
from unitroots.statistics.seasons import within_seasons


class NestedFits(NamedTuple):
    """Fits on the first 0, 1, 2, .. regressors. A singular or exact fit is NaN."""

    # Indexed [series, number of regressors].
    ssr: Floats
    # Those of the leading regressors, indexed [series, number of regressors, regressor].
    coefficients: Floats
    # The leading block of the inverse of X'X, in the fit on all regressors.
    inverse: Floats


@routine
def _fill_products(y: Floats, dy: Floats, lags: int, out: Floats) -> None:
    """Products of two lags follow from those with dy_t, by moving the window back one step."""
    first, end, level = lags + 1, len(y), lags + 1
    earlier = y[first - 1 : end - 1]
    out[level, level] = dot(earlier, earlier)
    for j in range(lags + 1):
        lagged = dy[first - j : end - j]
        out[0, j] = out[j, 0] = dot(dy[first:], lagged)
        out[level, j] = out[j, level] = dot(earlier, lagged)
        for i in range(1, j + 1):
            gained, lost = dy[first - i] * dy[first - j], dy[end - i] * dy[end - j]
            out[i, j] = out[j, i] = out[i - 1, j - 1] + gained - lost


@routine
def _fill_sums(y: Floats, dy: Floats, lags: int, time: Floats, out: Floats) -> None:
    """Each column's sum in each season, and last its product with `time`."""
    first, end, level, period = lags + 1, len(y), lags + 1, out.shape[1] - 1
    for season in range(period):
        of_steps = of_levels = 0.0
        for t in range(first + season, end, period):
            of_steps += dy[t]
            of_levels += y[t - 1]
        out[0, season], out[level, season] = of_steps, of_levels
    for j in range(1, lags + 1):
        for season in range(period):
            out[j, (season + 1) % period] = out[j - 1, season]
        out[j, 0] += dy[first - j]
        out[j, (end - first) % period] -= dy[end - j]
    for j in range(lags + 1):
        out[j, period] = dot(dy[first - j : end - j], time)
    out[level, period] = dot(y[first - 1 : end - 1], time)


@kernel
def _accumulate(
    series: Floats, lags: int, time: Floats, dy: Floats, products: Floats, sums: Floats
) -> None:
    for row in range(len(series)):
        y = series[row]
        for t in range(len(y) - 1):
            dy[t + 1] = y[t + 1] - y[t]
        _fill_products(y, dy, lags, products[row])
        _fill_sums(y, dy, lags, time, sums[row])


def lag_moments(series: Floats, lags: int, trend: str, period: int = 1) -> Floats:
    """For each series, the moments of (dy_t, dy_(t-1), .., dy_(t-lags), y_(t-1)).

    They are net of a constant for each of `period` seasons, and for "ct" of one linear trend.
    """
    batch = as_batch(series)
    count, length = batch.shape
    rows = length - 1 - lags
    if rows <= period:  # the kernel checks no bounds
        raise ValueError(f"{length} values are too few for {lags} lags and {period} seasons")
    time = within_seasons(np.arange(float(rows)), period)
    products, sums = np.empty((count, lags + 2, lags + 2)), np.empty((count, lags + 2, period + 1))
    _accumulate(batch, lags, time, np.zeros(length), products, sums)
    trend_weight = 1 / (time @ time) if trend == "ct" else 0.0
    weights = np.r_[1 / np.bincount(np.arange(rows) % period), trend_weight]
    return products - (sums * weights) @ sums.transpose(0, 2, 1)


@kernel
def _eliminate_in_turn(moments: Floats, work: Floats, out: NestedFits) -> None:
    """Gaussian elimination, with a unit column added for each leading regressor.

    Those columns end up holding minus the coefficients, and minus the inverse.
    """
    size, leading = moments.shape[1], out.inverse.shape[1]
    target = size - 1
    for case in range(len(moments)):
        for i in range(size + leading):
            for j in range(i, size + leading):
                work[i, j] = moments[case, i, j] if j < size else 0.0
        for i in range(leading):
            work[i, size + i] = 1.0
        least = PIVOT_TOLERANCE * work[target, target]
        for used in range(size):
            if used > 0:
                eliminate(work, used - 1, size + leading, moments[case, used - 1, used - 1])
            out.ssr[case, used] = if_above(work[target, target], least)
            for i in range(leading):
                out.coefficients[case, used, i] = -work[target, size + i]
        for i in range(leading):
            for j in range(i, leading):
                out.inverse[case, i, j] = out.inverse[case, j, i] = -work[size + i, size + j]


def nested_fits(moments: Floats, columns: Floats, leading: int) -> NestedFits:
    """Regress the last of `columns` on the others, each a row of weights on those of `moments`.

    Coefficients are kept for the first `leading` regressors.
    """
    count, size = len(moments), len(columns)
    if leading >= size:  # the kernel checks no bounds
        raise ValueError(f"{leading} leading regressors of {size - 1}")
    out = NestedFits(
        np.empty((count, size)),
        np.empty((count, size, leading)),
        np.empty((count, leading, leading)),
    )
    work = np.empty((size + leading, size + leading))
    _eliminate_in_turn(np.ascontiguousarray(columns @ moments @ columns.T), work, out)
    return out
