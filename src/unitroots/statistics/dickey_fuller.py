"""The augmented Dickey-Fuller regression, with its lag search.

dy_t = deterministic terms + (alpha - 1) y_(t-1) + c_1 dy_(t-1) + .. + c_k dy_(t-k) + e_t,
for t = k + 2, .., T.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, Integers, as_batch
from unitroots.numerics.kernels import kernel, routine
from unitroots.numerics.lag_rules import (
    DF,
    F_COMMON,
    FIELDS,
    FIXED,
    SLOPE,
    SSR,
    T2_LAST,
    T_ALPHA,
    LagRule,
    choose_lags,
    encode,
    fixed,
    needs_common_sample,
    ten_percent_points,
)
from unitroots.numerics.least_squares import (
    PIVOT_TOLERANCE,
    TREND_TERMS,
    detrend,
    dot,
    eliminate,
    net_of,
    polynomial_basis,
    trend_sum_of_squares,
)
from unitroots.numerics.quadratic_forms import RatioTerms


class DickeyFuller(NamedTuple):
    """One value per series. `rho` is T (alpha - 1) / (1 - c_1 - .. - c_k)."""

    tau: Floats
    rho: Floats
    lags: Floats
    # The autoregressive estimate of Elliott, Rothenberg and Stock (1996), eq. (13).
    long_run_variance: Floats


@routine
def _fill_moments(
    y: Floats, dy: Floats, terms: int, lags: int, start: int, moments: Floats, sums: Floats
) -> None:
    """Moments of (dy_(t-1), .., dy_(t-k), y_(t-1), dy_t) over t >= start, net of the trend.

    sums[2] receives the raw sums of squares. Products of two lags follow from those with dy_t by
    moving the window back one step, so the cost is O(Tk).
    """
    end, level, change = y.size, lags, lags + 1
    current, lagged_level = dy[start:], y[start - 1 : end - 1]
    centre = (end - start - 1) / 2.0
    yy = yd = dd = y1 = yt = d1 = dt = 0.0
    for t in range(end - start):
        x, d, time = lagged_level[t], current[t], np.int32(t) - centre
        yy, yd, dd = yy + x * x, yd + x * d, dd + d * d
        y1, yt, d1, dt = y1 + x, yt + x * time, d1 + d, dt + d * time
    moments[level, level], moments[level, change], moments[change, change] = yy, yd, dd
    sums[0, level], sums[1, level], sums[0, change], sums[1, change] = y1, yt, d1, dt
    half = (end - start + 1) / 2.0
    for i in range(lags):
        before = change if i == 0 else i - 1
        head, tail = dy[start - 1 - i], dy[end - 1 - i]
        moments[i, change] = dot(current, dy[start - 1 - i :])
        with_level = moments[level, change] if i == 0 else moments[i - 1, level]
        with_level += y[start - 1] * head - y[end - 1] * tail
        moments[i, level] = with_level + moments[before, change]
        sums[0, i] = sums[0, before] + head - tail
        sums[1, i] = sums[1, before] + sums[0, i] - half * head - (half - 1.0) * tail
    for i in range(lags):
        head, tail = dy[start - 1 - i], dy[end - 1 - i]
        for j in range(i, lags):
            if i > 0:
                shifted = moments[i - 1, j - 1]
            else:
                shifted = moments[change if j == 0 else j - 1, change]
            moments[i, j] = shifted + head * dy[start - 1 - j] - tail * dy[end - 1 - j]
    level_weight = 1.0 / (end - start) if terms > 0 else 0.0
    trend_weight = 1.0 / trend_sum_of_squares(end - start) if terms > 1 else 0.0
    for i in range(change + 1):
        sums[2, i] = moments[i, i]
        if terms > 0:
            on_level, on_trend = sums[0, i] * level_weight, sums[1, i] * trend_weight
            for j in range(i, change + 1):
                moments[i, j] -= on_level * sums[0, j] + on_trend * sums[1, j]


@routine
def _fit(
    y: Floats,
    dy: Floats,
    terms: int,
    lags: int,
    nested: bool,
    moments: Floats,
    sums: Floats,
    fits: Floats,
) -> None:
    """Fit this lag order and, if `nested`, all shorter ones on its sample."""
    level, change = lags, lags + 1
    _fill_moments(y, dy, terms, lags, lags + 1, moments, sums)
    for order in range(lags + 1):
        if order > 0:
            eliminate(moments, order - 1, change + 1, sums[2, order - 1])
        if nested or order == lags:
            own_level = moments[level, level]
            slope = moments[level, change] / own_level
            ssr = moments[change, change] - slope * moments[level, change]
            sound = own_level > PIVOT_TOLERANCE * sums[2, level]
            ssr = ssr if sound and ssr > PIVOT_TOLERANCE * sums[2, change] else np.nan
            freedom = y.size - lags - 2.0 - terms - order
            fits[SSR, order, 0], fits[DF, order, 0], fits[SLOPE, order, 0] = ssr, freedom, slope
            fits[T_ALPHA, order, 0] = slope * np.sqrt(own_level * freedom / ssr)
    if lags > 0:
        last = lags - 1
        ratio = moments[last, level] / moments[last, last]
        coefficient = moments[last, change] / moments[last, last] - ratio * fits[SLOPE, lags, 0]
        spread = 1.0 / moments[last, last] + ratio**2 / moments[level, level]
        fits[T2_LAST, lags, 0] = coefficient**2 * fits[DF, lags, 0] / (spread * fits[SSR, lags, 0])


@routine
def _lag_coefficient_sum(moments: Floats, lags: int, slope: float, coefficients: Floats) -> float:
    """Back-substitution in the moments that `_fit` leaves."""
    total, coefficients[lags] = 0.0, slope
    for i in range(lags - 1, -1, -1):
        rest = moments[i, lags + 1]
        for j in range(i + 1, lags + 1):
            rest -= moments[i, j] * coefficients[j]
        coefficients[i] = rest / moments[i, i]
        total += coefficients[i]
    return total


@routine
def _search(
    series: Floats,
    terms: int,
    rules: Integers,
    points: Floats,
    given: Integers,
    lines: Floats,
    moments: Floats,
    sums: Floats,
    fits: Floats,
    chosen: Integers,
    out: Floats,
) -> None:
    count, length = series.shape
    kind, top = FIXED, fits.shape[1] - 1
    for index in range(rules.shape[0]):
        kind = max(kind, rules[index, 0])
    y, dy, scratch, common = lines[0], lines[1], lines[2], needs_common_sample(kind)
    for row in range(count):
        detrend(series[row], terms, y)
        for t in range(length - 1):
            dy[t + 1] = y[t + 1] - y[t]
        if given.size:
            chosen[0], fitted = given[row], -1
        else:
            for lags in range(top if common or kind == FIXED else 0, top + 1):
                _fit(y, dy, terms, lags, common, moments, sums, fits)
            for index in range(rules.shape[0]):
                choose_lags(
                    rules[index], fits, fits, length, points, scratch, chosen[index : index + 1]
                )
            fitted = top
        for index in range(rules.shape[0]):
            lags = chosen[index]
            if lags != fitted:
                _fit(y, dy, terms, lags, False, moments, sums, fits)
                fitted = lags
            persistence = 1.0 - _lag_coefficient_sum(moments, lags, fits[SLOPE, lags, 0], sums[0])
            out[index, 0, row] = fits[T_ALPHA, lags, 0]
            out[index, 1, row] = length * fits[SLOPE, lags, 0] / persistence
            out[index, 2, row] = lags
            out[index, 3, row] = fits[SSR, lags, 0] / (fits[DF, lags, 0] * persistence**2)


@kernel
def _dickey_fuller(
    series: Floats, terms: int, rules: Integers, points: Floats, given: Integers
) -> Floats:
    """`given` is empty, or holds the lag order of each series, in place of a search."""
    count, length = series.shape
    top, out = rules[0, 1], np.empty((len(rules), 4, count))
    lines, chosen = np.zeros((3, length)), np.empty(len(rules), np.int64)
    moments, sums = np.empty((top + 2, top + 2)), np.empty((3, top + 2))
    fits = np.empty((FIELDS, top + 1, 1))
    _search(series, terms, rules, points, given, lines, moments, sums, fits, chosen, out)
    return out


def dickey_fuller_by_rule(
    series: Floats, trend: str, rules: Sequence[LagRule]
) -> list[DickeyFuller]:
    """Several rules on the same fits. They must agree in `max_lags` and in the sample compared."""
    samples = {rule.kind >= F_COMMON for rule in rules if rule.kind != FIXED}
    if len({rule.max_lags for rule in rules}) > 1 or len(samples) > 1:
        raise ValueError(f"these rules cannot share their fits: {rules}")
    points, none_given = ten_percent_points(rules), np.empty(0, np.int64)
    found = _dickey_fuller(as_batch(series), TREND_TERMS[trend], encode(rules), points, none_given)
    return [DickeyFuller(*each) for each in found]


def dickey_fuller(series: Floats, trend: str, rule: LagRule) -> DickeyFuller:
    """Choose the lags by `rule`, then fit that order on all the observations that it can use."""
    return dickey_fuller_by_rule(series, trend, [rule])[0]


def dickey_fuller_at(series: Floats, trend: str, lags: Integers) -> DickeyFuller:
    """Fit each series with its own number of lags."""
    batch, limit = as_batch(series), encode([fixed(int(lags.max()))])
    if lags.shape != (len(batch),):  # the kernel checks no bounds
        raise ValueError(f"{lags.size} lag orders for {len(batch)} series")
    return DickeyFuller(*_dickey_fuller(batch, TREND_TERMS[trend], limit, np.empty(0), lags)[0])


def rho_terms(series: Floats, trend: str) -> RatioTerms:
    """Rho without lags as a ratio of quadratic forms, for its exact distribution."""
    length = series.shape[1]
    level = net_of(polynomial_basis(length - 1, TREND_TERMS[trend]), series[:, :-1])
    return RatioTerms(length * level, np.diff(series), level, level)
