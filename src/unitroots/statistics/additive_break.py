"""Perron's (1994) two-step Model 3 at every date: eqs. (3.c.i) and (3.c.ii).

With u the series net of a straight line, the residual from the broken trend at a date is
r_t = u_t + offset + tilt (t - centre) - gamma DT*_t. Its difference is du_t plus a constant and a
step, so the moments of the second regression follow from those of u without forming r.

Time runs backwards, as in `innovational_break`: position j is the date Tb = T - 1 - j.
"""

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.kernels import routine
from unitroots.numerics.lag_rules import DF, SLOPE, SSR, T2_LAST, T_ALPHA, T_BREAK
from unitroots.numerics.least_squares import PIVOT_TOLERANCE, dot, trend_sum_of_squares

# Rows of the first step's results.
_GAMMA, _OFFSET, _TILT, _SSR, _T_GAMMA = range(5)
# Dates solved together. It bounds the workspace, which grows with the square of the lags.
TILE = 256


@routine
def fit_broken_trends(reversed_u: Floats, trends: Floats) -> None:
    """Eq. (3.c.i) at each date, in closed form."""
    length = reversed_u.size
    once = twice = 0.0
    for j in range(length - 2):
        once += reversed_u[j]
        twice += once
        trends[_GAMMA, j] = twice
    total, per_trend = dot(reversed_u, reversed_u), 1.0 / trend_sum_of_squares(length)
    for j in range(length - 2):
        after = np.int32(j) + 1.0
        before = length - after
        kink_sum = after * (after + 1.0) / 2.0
        own = kink_sum * before * (before - 1.0) * (2.0 * after * before + before - after + 1.0)
        own *= per_trend / 36.0
        gamma = trends[_GAMMA, j] / own
        ssr = total - gamma * trends[_GAMMA, j]
        ssr = ssr if ssr > PIVOT_TOLERANCE * total else np.nan
        trends[_GAMMA, j], trends[_SSR, j] = gamma, ssr
        trends[_OFFSET, j] = gamma * kink_sum * (1.0 / length)
        trends[_TILT, j] = gamma * kink_sum * (3.0 * before + after - 1.0) * (per_trend / 6.0)
        trends[_T_GAMMA, j] = gamma * np.sqrt(own * (length - 3.0) / ssr)


@routine
def _fill_moments(
    u: Floats,
    du: Floats,
    trends: Floats,
    lags: int,
    rows: int,
    first: int,
    width: int,
    moments: Floats,
    edges: Floats,
) -> None:
    """Moments of (dr_(t-1), .., dr_(t-k), r_(t-1), dr_t) for `width` dates from `first` on."""
    level, change, centre = lags, lags + 1, (u.size - 1) / 2.0
    gamma, offset, tilt = trends[_GAMMA, first:], trends[_OFFSET, first:], trends[_TILT, first:]
    for lag in range(lags + 1):
        target = moments[lag - 1 if lag else change, change]
        product = dot(du[:rows], du[lag:])
        total = u[0] - u[rows] + u[lag] - u[rows + lag]
        # u at Tb + lag, which stops at the end of the sample, and at Tb - lag.
        inside = min(max(lag - first - 1, 0), width)
        ahead, ahead_rest, behind = edges[0], edges[0, inside:], u[first + 1 + lag :]
        ahead[:inside] = u[0]
        source = u[max(first + inside + 1 - lag, 0) :]
        for j in range(width - inside):
            ahead_rest[j] = source[j]
        ends = u[0] + u[lag]
        for j in range(width):
            after = first + 1.0 + np.int32(j)
            overlap = max(after - lag, 0.0)
            on_step = ends - ahead[j] - behind[j] + tilt[j] * (after + overlap) - gamma[j] * overlap
            target[j] = product + tilt[j] * (total + tilt[j] * rows) - gamma[j] * on_step

    # Sums over the observations before the first lagged level, for its sum of squares.
    count, uu, u1, ut, t1, tt = u.size - rows - 1.0, 0.0, 0.0, 0.0, 0.0, 0.0
    for i in range(rows + 1, u.size):
        time = centre - i
        uu, u1, ut, t1, tt = uu + u[i] ** 2, u1 + u[i], ut + u[i] * time, t1 + time, tt + time**2
    final, initial, ssr = edges[0], edges[1], trends[_SSR, first:]
    u_final, u_initial = u[0], u[rows]
    for j in range(width):
        final[j] = u_final + offset[j] + tilt[j] * centre - gamma[j] * (first + 1.0 + np.int32(j))
        initial[j] = u_initial + offset[j] + tilt[j] * (centre - rows)
    squares, cross, changes = moments[level, level], moments[level, change], moments[change, change]
    for j in range(width):
        early = uu + offset[j] * (2.0 * u1 + offset[j] * count + 2.0 * tilt[j] * t1)
        squares[j] = ssr[j] - final[j] ** 2 - early - tilt[j] * (2.0 * ut + tilt[j] * tt)
        cross[j] = (final[j] ** 2 - initial[j] ** 2 - changes[j]) / 2.0

    # Moving the window back one step adds a term at its head and drops one at its tail.
    for i in range(lags):
        head, tail, du_head, du_tail = edges[2 + 2 * i], edges[3 + 2 * i], du[rows + i], du[i]
        for j in range(width):
            head[j] = du_head + tilt[j]
            tail[j] = du_tail + tilt[j] - (gamma[j] if first + j >= i else 0.0)
        shifted = moments[level, change] if i == 0 else moments[i - 1, level]
        target, with_change = moments[i, level], moments[i - 1 if i else change, change]
        for j in range(width):
            target[j] = shifted[j] + with_change[j] + initial[j] * head[j] - final[j] * tail[j]
        for m in range(i + 1):
            shifted = moments[m - 1, i - 1] if m else moments[i - 1 if i else change, change]
            target, other_head, other_tail = moments[m, i], edges[2 + 2 * m], edges[3 + 2 * m]
            for j in range(width):
                target[j] = shifted[j] + head[j] * other_head[j] - tail[j] * other_tail[j]


@routine
def _eliminate(moments: Floats, pivot: int, size: int, width: int, edges: Floats) -> None:
    inverse, factor = edges[0], edges[1]
    diagonal, raw = moments[pivot, pivot], moments[size - 1, size - 1]
    for j in range(width):
        inverse[j] = 1.0 / diagonal[j] if diagonal[j] > PIVOT_TOLERANCE * raw[j] else np.nan
    for row in range(pivot + 1, size):
        source = moments[pivot, row]
        for j in range(width):
            factor[j] = source[j] * inverse[j]
        for column in range(row, size):
            target, source = moments[row, column], moments[pivot, column]
            for j in range(width):
                target[j] -= factor[j] * source[j]


@routine
def _solve(
    moments: Floats, lags: int, level: int, freedom: float, first: int, width: int, fits: Floats
) -> None:
    """The fit with this many lags, once all but the last of them are eliminated."""
    last, change = max(lags - 1, 0), level + 1
    # c: the last lag; y: the lagged level; e: the difference to be explained.
    cc, cy, ce = moments[last, last], moments[last, level], moments[last, change]
    yy, ye, ee = moments[level, level], moments[level, change], moments[change, change]
    ssr_out, slope_out = fits[SSR, lags, first:], fits[SLOPE, lags, first:]
    t_alpha, t2_last = fits[T_ALPHA, lags, first:], fits[T2_LAST, lags, first:]
    for j in range(width):
        weight = 1.0 / cc[j] if lags > 0 else 0.0
        own_level = yy[j] - cy[j] * cy[j] * weight
        cross = ye[j] - cy[j] * ce[j] * weight
        slope = cross / own_level
        ssr = ee[j] - ce[j] * ce[j] * weight - slope * cross
        ssr = ssr if ssr > PIVOT_TOLERANCE * ee[j] else np.nan
        precision = freedom / ssr
        ssr_out[j], slope_out[j] = ssr, slope
        t_alpha[j] = slope * np.sqrt(own_level * precision)
        t2_last[j] = (ee[j] - ye[j] * ye[j] / yy[j] - ssr) * precision
    fits[DF, lags, first : first + width] = freedom


@routine
def fit_additive(
    reversed_u: Floats,
    reversed_du: Floats,
    trends: Floats,
    lags: int,
    moments: Floats,
    edges: Floats,
    own: Floats,
    common: Floats,
    nested: bool,
) -> None:
    """Fill own[:, lags] and, if `nested`, `common` for all orders up to this one, on its sample."""
    rows = reversed_u.size - 1 - lags
    for first in range(0, rows - 1, TILE):
        width = min(TILE, rows - 1 - first)
        _fill_moments(reversed_u, reversed_du, trends, lags, rows, first, width, moments, edges)
        for order in range(lags + 1):
            if order > 1:
                _eliminate(moments, order - 2, lags + 2, width, edges)
            if nested:
                _solve(moments, order, lags, rows - order - 1.0, first, width, common)
        _solve(moments, lags, lags, rows - lags - 1.0, first, width, own)
    for j in range(rows - 1):
        own[T_BREAK, lags, j] = trends[_T_GAMMA, j]
