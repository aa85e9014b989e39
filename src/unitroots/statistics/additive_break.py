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
from unitroots.numerics.lanes import LANES, if_above, in_lanes, square_root
from unitroots.numerics.least_squares import PIVOT_TOLERANCE, dot, eliminate, trend_sum_of_squares

# Rows of the first step's results. _FINAL is the last residual.
_GAMMA, _OFFSET, _TILT, _SSR, _T_GAMMA, _FINAL = range(6)


@routine
def _fit_trends(reversed_u: Floats, trends: Floats) -> None:
    """Fit the broken trend of eq. (3.c.i) at each date, in closed form."""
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
        trend = trends[_TILT, j] * (length - 1) / 2.0 - gamma * after
        trends[_FINAL, j] = reversed_u[0] + trends[_OFFSET, j] + trend


@routine
def prepare_additive(u: Floats, du: Floats, top: int, trends: Floats, by_lag: Floats) -> None:
    """What all lag orders share at each date.

    by_lag[2 i] is the step's part in the product of dr_t and dr_(t-i), and by_lag[2 i + 1] is the
    difference i periods before the end.
    """
    length = u.size
    for j in range(length - 1):
        du[j] = u[j] - u[j + 1]
    _fit_trends(u, trends)
    gamma, tilt = trends[_GAMMA], trends[_TILT]
    for lag in range(top + 1):
        on_step, tail, behind = by_lag[2 * lag], by_lag[2 * lag + 1], u[lag + 1 :]
        # First u at Tb + lag, which stops at the end of the sample. `behind` is u at Tb - lag.
        for j in range(lag):
            on_step[j] = u[0]
        ahead, ends, last = on_step[lag:], u[0] + u[lag], du[lag]
        for j in range(length - 2 - lag):
            ahead[j] = u[j + 1]
        for j in range(length - 2 - lag):
            after = np.int32(j) + 1.0
            overlap = max(after - lag, 0.0)
            moved = tilt[j] * (after + overlap) - gamma[j] * overlap
            on_step[j] = gamma[j] * (ends - on_step[j] - behind[j] + moved)
            tail[j] = last + tilt[j] - (gamma[j] if overlap > 0.0 else 0.0)


@routine
def _fill_lags(
    du: Floats,
    tilt: Floats,
    initial: Floats,
    final: Floats,
    tails: Floats,
    lags: int,
    moments: Floats,
) -> None:
    """Fill in the moments of the lagged differences.

    Moving the window back one step adds a term at its head and drops one at its tail.
    """
    level, change, rows = lags, lags + 1, len(du) - 1 - lags
    with_level = moments[level, change]
    for i in range(lags):
        before, head, tail = i - 1 if i else change, du[rows + i] + tilt, tails[i]
        with_level = with_level + moments[before, change] + initial * head - final * tail
        moments[i, level] = with_level
        moments[0, i] = moments[before, change] + head * (du[rows] + tilt) - tail * tails[0]
        for j in range(1, i + 1):
            moments[j, i] = moments[j - 1, i - 1] + head * (du[rows + j] + tilt) - tail * tails[j]


@routine
def _solve(
    moments: Floats, lags: int, rows: int, nested: bool, group: int, own: Floats, common: Floats
) -> None:
    """Solve for this lag order into `own` and, if `nested`, for shorter ones into `common`."""
    level, change, ssr = lags, lags + 1, moments[0, 0]
    for order in range(lags + 1):
        raw, shorter = moments[change, change], ssr
        if order > 0:
            eliminate(moments, order - 1, change + 1, raw)
        if order < lags - 1 and not nested:
            continue
        own_level, cross = moments[level, level], moments[level, change]
        slope, freedom = cross / own_level, rows - order - 1.0
        ssr = if_above(moments[change, change] - slope * cross, PIVOT_TOLERANCE * raw)
        if nested:
            common[SSR, order, group], common[SLOPE, order, group] = ssr, slope
            common[DF, order, group] = freedom
            if order == 0:
                common[T_ALPHA, 0, group] = slope * square_root(own_level * freedom / ssr)
        if order == lags:
            precision = freedom / ssr
            own[SSR, lags, group], own[SLOPE, lags, group], own[DF, lags, group] = (
                ssr,
                slope,
                freedom,
            )
            own[T_ALPHA, lags, group] = slope * square_root(own_level * precision)
            own[T2_LAST, lags, group] = (shorter - ssr) * precision


@routine
def fit_additive(
    u: Floats,
    du: Floats,
    lags: int,
    nested: bool,
    trends: Floats,
    by_lag: Floats,
    moments: Floats,
    products: Floats,
    own: Floats,
    common: Floats,
) -> None:
    """Fill own[:, lags] and, if `nested`, `common` for all orders up to this one, on its sample.

    The moments are those of (dr_(t-1), .., dr_(t-k), r_(t-1), dr_t), for LANES dates at a time.
    """
    rows, centre, level, change = u.size - 1 - lags, (u.size - 1) / 2.0, lags, lags + 1
    for lag in range(lags + 1):
        products[lag] = dot(du[:rows], du[lag:])
    # Sums over the observations before the first lagged level, for its sum of squares.
    uu = u1 = ut = t1 = tt = 0.0
    for i in range(rows + 1, u.size):
        x, time = u[i], centre - i
        uu, u1, ut, t1, tt = uu + x * x, u1 + x, ut + x * time, t1 + time, tt + time * time
    first_step, shared, fits = in_lanes(trends), in_lanes(by_lag), in_lanes(own)
    for group in range((rows + LANES - 2) // LANES):
        offset, tilt = first_step[_OFFSET, group], first_step[_TILT, group]
        for lag in range(lags + 1):
            total = u[0] - u[rows] + u[lag] - u[rows + lag]
            moment = products[lag] + tilt * (total + tilt * rows) - shared[2 * lag, group]
            moments[lag - 1 if lag else change, change] = moment
        final, initial = first_step[_FINAL, group], u[rows] + offset + tilt * (centre - rows)
        early = offset * (2.0 * (u1 + tilt * t1) + offset * lags) + tilt * (2.0 * ut + tilt * tt)
        moments[level, level] = first_step[_SSR, group] - final * final - early - uu
        moments[level, change] = 0.5 * (final * final - initial * initial - moments[change, change])
        _fill_lags(du, tilt, initial, final, shared[1::2, group], lags, moments)
        _solve(moments, lags, rows, nested, group, fits, in_lanes(common))
        fits[T_BREAK, lags, group] = first_step[_T_GAMMA, group]
