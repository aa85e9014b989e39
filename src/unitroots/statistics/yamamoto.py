"""The extra-lag statistics of Yamamoto (1993)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, Integers, as_batch
from unitroots.numerics.kernels import kernel, routine
from unitroots.numerics.lanes import (
    LANES,
    as_lanes,
    if_above,
    in_lanes,
    rows_of,
    square_root,
    workspace,
)
from unitroots.numerics.least_squares import (
    PIVOT_TOLERANCE,
    dot,
    eliminate,
    level_and_trend_sums,
    trend_sum_of_squares,
)


class NormalTests(NamedTuple):
    """Both statistics, each indexed [number of trend terms, series]."""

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
def _fill_moments(y: Floats, dy: Floats, order: int, extra_lag: int, moments: Floats) -> None:
    """The columns are dy_(t-1), .., dy_(t-p+1), y_(t-L), y_(t-1) and dy_t, for t > L.

    Two further rows receive their products with a constant and a trend.
    """
    length, raw, sums = y.size, moments[:-2], moments[-2:]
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


@routine
def _solve(raw: Floats, rows: int, moments: Floats, out: Floats, group: int) -> None:
    size = len(moments)
    order, weights = size - 2, (0.0, 1.0 / rows, 1.0 / trend_sum_of_squares(rows))
    for terms in range(3):
        line = size + terms // 2
        for i in range(size):
            for j in range(i, size):
                raw[i, j] -= weights[terms] * raw[line, i] * raw[line, j]
                moments[i, j] = raw[i, j]
        for pivot in range(order):
            eliminate(moments, pivot, size, raw[pivot, pivot])
        own = if_above(moments[order, order], PIVOT_TOLERANCE * raw[order, order])
        slope = moments[order, order + 1] / own
        ssr = moments[order + 1, order + 1] - slope * moments[order, order + 1]
        ssr = if_above(ssr, PIVOT_TOLERANCE * raw[order + 1, order + 1])
        out[0, terms, group] = slope
        out[1, terms, group] = slope * square_root(own * (rows - order - 1 - terms) / ssr)


@kernel
def _extra_lag_fits(
    series: Floats, extra_lags: Integers, dy: Floats, each: Floats, work: Floats, out: Floats
) -> None:
    """Fill `out` with the slope and t ratio of each series, by extra lag and trend.

    The sums are taken series by series, and the small systems are solved in lanes.
    """
    count, length = series.shape
    size, lanes, fits = each.shape[1], as_lanes(work), in_lanes(out)
    for first in range(0, count, LANES):
        for lane in range(min(LANES, count - first)):
            for index in range(len(extra_lags)):
                _fill_moments(series[first + lane], dy, size - 2, extra_lags[index], each)
                for i in range(size + 2):
                    for j in range(i if i < size else 0, size):
                        work[index, i, j, lane] = each[i, j]
        for index in range(len(extra_lags)):
            rows = length - extra_lags[index]
            _solve(lanes[index], rows, lanes[-1, :size], fits[index], first // LANES)


def normalising_factor(order: int, extra_lag: int) -> float:
    """The root of V_11 / sigma^2 in eq. (B.2): the extra lag adds this many summed shocks."""
    return math.sqrt(extra_lag - order)


def normal_tests_by_lag(series: Floats, order: int, extra_lags: Sequence[int]) -> list[NormalTests]:
    """Test that the first `order` coefficients sum to one, in eq. (2.1) with each extra lag.

    The three trend cases share their sums, so all are returned.
    """
    batch = as_batch(series)
    (count, length), shape = batch.shape, (order + 4, order + 2)
    work, out = workspace(len(extra_lags) + 1, *shape), rows_of(len(extra_lags), 2, 3, count)
    _extra_lag_fits(batch, np.array(extra_lags), np.zeros(length), np.zeros(shape), work, out)
    return [
        NormalTests(normalising_factor(order, lag) * math.sqrt(length) * slope, tau)
        for lag, (slope, tau) in zip(extra_lags, out[..., :count], strict=True)
    ]


def normal_tests(series: Floats, order: int, extra_lag: int) -> NormalTests:
    return normal_tests_by_lag(series, order, [extra_lag])[0]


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
