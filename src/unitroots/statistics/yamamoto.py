"""The extra-lag statistics of Yamamoto (1993)."""

import math
from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, Integers, as_batch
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
def _fit_all(
    series: Floats, order: int, rows: int, both: Floats, starts: Integers, work: Floats, out: Floats
) -> None:
    count, length = series.shape
    size, raw, moments, sums = order + 2, work[0], work[1], work[2]
    weights = (0.0, 1.0 / rows, 1.0 / trend_sum_of_squares(rows))
    for row in range(count):
        y, dy = series[row], both[length:]
        both[0] = y[0]
        for t in range(length - 1):
            both[t + 1], dy[t + 1] = y[t + 1], y[t + 1] - y[t]
        for i in range(size):
            column = both[starts[i] : starts[i] + rows]
            sums[0, i], sums[1, i] = level_and_trend_sums(column)
            for j in range(i, size):
                raw[i, j] = dot(column, both[starts[j] :])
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
    size, rows = order + 2, length - extra_lag
    # The series and its differences end to end, and where each column starts among them:
    # dy_(t-1), .., dy_(t-p+1), y_(t-L), y_(t-1), dy_t, for t > L.
    both, starts = np.zeros(2 * length), length + extra_lag - 1 - np.arange(size)
    starts[-3], starts[-2], starts[-1] = 0, extra_lag - 1, length + extra_lag
    out = np.empty((2, 3, count))
    _fit_all(series, order, rows, both, starts, np.empty((3, size, size)), out)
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
    squares = np.linalg.qr(columns, mode="r") ** 2
    own_share = np.einsum("rii->ri", squares) / np.maximum(squares.sum(axis=1), 1e-300)
    variance = np.where(own_share.min(axis=1) > 1e-24, squares[:, -1, -1], np.nan)
    return np.asarray(squares[:, -3:-1, -1].sum(axis=1) / variance * (length - 2 * order - 4))
