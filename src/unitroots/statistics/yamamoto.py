"""The extra-lag statistics of Yamamoto (1993)."""

import math
from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel, routine
from unitroots.numerics.least_squares import (
    PIVOT_TOLERANCE,
    dot,
    eliminate,
    level_and_trend_sums,
    trend_sum_of_squares,
)


class NormalTests(NamedTuple):
    """Arrays indexed [number of trend terms, series]."""

    rho: Floats
    tau: Floats


@routine
def _level_moments(y: Floats, extra_lag: int, moments: Floats, sums: Floats) -> None:
    """Products of (y_(t-L), y_(t-1), dy_t) with each other, a constant and a trend, in one pass."""
    rows = y.size - extra_lag
    previous, current, centre = y[extra_lag - 1 :], y[extra_lag:], (rows - 1) / 2.0
    aa = ab = ad = bb = bd = dd = a1 = b1 = d1 = at = bt = dt = 0.0
    for t in range(rows):
        a, b, d, time = y[t], previous[t], current[t] - previous[t], np.int32(t) - centre
        aa, ab, ad, bb, bd, dd = (
            aa + a * a,
            ab + a * b,
            ad + a * d,
            bb + b * b,
            bd + b * d,
            dd + d * d,
        )
        a1, b1, d1, at, bt, dt = a1 + a, b1 + b, d1 + d, at + a * time, bt + b * time, dt + d * time
    moments[-3, -3], moments[-3, -2], moments[-3, -1] = aa, ab, ad
    moments[-2, -2], moments[-2, -1], moments[-1, -1] = bb, bd, dd
    sums[0, -3], sums[0, -2], sums[0, -1] = a1, b1, d1
    sums[1, -3], sums[1, -2], sums[1, -1] = at, bt, dt


@routine
def _fit_all(
    series: Floats, order: int, extra_lag: int, dy: Floats, work: Floats, out: Floats
) -> None:
    """The columns are dy_(t-1), .., dy_(t-p+1), y_(t-L), y_(t-1) and dy_t, for t > L."""
    count, length = series.shape
    size, rows, raw, moments, sums = order + 2, length - extra_lag, work[0], work[1], work[2]
    weights = (0.0, 1.0 / rows, 1.0 / trend_sum_of_squares(rows))
    for row in range(count):
        y = series[row]
        _level_moments(y, extra_lag, raw, sums)
        for t in range(length - 1 if order > 1 else 0):
            dy[t + 1] = y[t + 1] - y[t]
        for i in range(order - 1):
            column = dy[extra_lag - 1 - i : length - 1 - i]
            sums[0, i], sums[1, i] = level_and_trend_sums(column)
            for j in range(i, order - 1):
                raw[i, j] = dot(column, dy[extra_lag - 1 - j :])
            raw[i, -3], raw[i, -2] = dot(column, y), dot(column, y[extra_lag - 1 :])
            raw[i, -1] = dot(column, dy[extra_lag:])
        for terms in range(3):
            for i in range(size):
                for j in range(i, size):
                    raw[i, j] -= weights[terms] * sums[terms // 2, i] * sums[terms // 2, j]
                    moments[i, j] = raw[i, j]
            for pivot in range(order):
                eliminate(moments, pivot, size, raw[pivot, pivot])
            own, cross = moments[order, order], moments[order, order + 1]
            slope = cross / own if own > PIVOT_TOLERANCE * raw[order, order] else np.nan
            ssr = moments[order + 1, order + 1] - slope * cross
            ssr = ssr if ssr > PIVOT_TOLERANCE * raw[order + 1, order + 1] else np.nan
            out[0, terms, row] = slope
            out[1, terms, row] = slope * np.sqrt(own * (rows - order - 1 - terms) / ssr)


@kernel
def _extra_lag_fits(series: Floats, order: int, extra_lag: int) -> Floats:
    count, length = series.shape
    out = np.empty((2, 3, count))
    _fit_all(series, order, extra_lag, np.zeros(length), np.empty((3, order + 2, order + 2)), out)
    return out


def normalising_factor(order: int, extra_lag: int) -> float:
    """The root of V_11 / sigma^2 in eq. (B.2): the extra lag adds this many summed shocks."""
    return math.sqrt(extra_lag - order)


def normal_tests(series: Floats, order: int, extra_lag: int) -> NormalTests:
    """Test that the first `order` coefficients sum to one, in eq. (2.1) with lag `extra_lag`.

    The three trend cases share their sums, so all are returned.
    """
    batch = as_batch(series)
    slope, tau = _extra_lag_fits(batch, order, extra_lag)
    return NormalTests(
        normalising_factor(order, extra_lag) * math.sqrt(batch.shape[1]) * slope, tau
    )


def double_root_wald(series: Floats, order: int) -> Floats:
    """The Wald statistic of Remark 3, eqs. (2.6) and (2.8).

    In the regression of second differences the restriction R beta = r says that the lagged level
    and the lagged difference drop out, so the statistic is their gain in fit.
    """
    level = as_batch(series)
    first = np.diff(level, prepend=0.0)
    second = np.diff(first, prepend=0.0)
    lagged = [(second, lag) for lag in range(1, order - 1)]
    lagged += [(first, order + 1), (level, order + 1), (first, 1), (level, 1), (second, 0)]
    length = level.shape[1]
    columns = np.stack(
        [values[:, order + 2 - lag : length - lag] for values, lag in lagged], axis=2
    )
    squares = np.square(np.linalg.qr(columns, mode="r"))
    own_share = np.einsum("rii->ri", squares) / np.maximum(squares.sum(axis=1), 1e-300)
    variance = np.where(own_share.min(axis=1) > 1e-24, squares[:, -1, -1], np.nan)
    return np.asarray(squares[:, -3:-1, -1].sum(axis=1) / variance * (length - 2 * order - 4))
