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
from unitroots.numerics.lanes import (
    LANES,
    as_lanes,
    groups,
    if_above,
    load_rows,
    square_root,
    workspaces,
)
from unitroots.numerics.least_squares import (
    PIVOT_TOLERANCE,
    TREND_TERMS,
    detrend,
    eliminate,
    lagged_products,
    net_of,
    polynomial_basis,
    trend_sum_of_squares,
)
from unitroots.numerics.quadratic_forms import RatioTerms


class DickeyFuller(NamedTuple):
    """The fit of each series. `rho` is T (alpha - 1) / (1 - c_1 - .. - c_k)."""

    tau: Floats
    rho: Floats
    lags: Floats
    # The autoregressive estimate of Elliott, Rothenberg and Stock (1996), eq. (13).
    long_run_variance: Floats


# Sums over a sample. Y is y_(t-1), D is dy_t, 1 a constant and T the time, counted from the middle
# of the series. From _LAGS on come the products of dy_t with its lags.
_YY, _YD, _DD, _Y1, _YT, _D1, _DT, _LAGS = range(8)
_NO_MEANS = np.empty((0, 0))


@routine
def _add_rows(y: Floats, start: int, end: int, before: Floats, after: Floats) -> None:
    yy, yd, dd = before[_YY], before[_YD], before[_DD]
    y1, yt, d1, dt = before[_Y1], before[_YT], before[_D1], before[_DT]
    level, time = y[start - 1 :], start - (len(y) - 1) / 2.0
    for t in range(end - start):
        x, d = level[t], level[t + 1] - level[t]
        yy, yd, dd = yy + x * x, yd + x * d, dd + d * d
        y1, yt, d1, dt = y1 + x, yt + x * time, d1 + d, dt + d * time
        time += 1.0
    after[_YY], after[_YD], after[_DD] = yy, yd, dd
    after[_Y1], after[_YT], after[_D1], after[_DT] = y1, yt, d1, dt


@routine
def _fill_sums(y: Floats, dy: Floats, top: int, sums: Floats) -> None:
    """Fill sums[k] for the sample of k lags, which has one row more than that of k + 1."""
    for t in range(len(y) - 1 if top else 0):
        dy[t + 1] = y[t + 1] - y[t]
    lagged_products(dy, top + 1, top, sums[top, _LAGS:])
    for lags in range(top, -1, -1):
        # sums[top + 1] stays zero.
        _add_rows(y, lags + 1, len(y) if lags == top else lags + 2, sums[lags + 1], sums[lags])
        for j in range(lags if lags < top else 0):
            sums[lags, _LAGS + j] = sums[lags + 1, _LAGS + j] + dy[lags + 1] * dy[lags - j]


@routine
def _fill_moments(
    y: Floats, dy: Floats, sums: Floats, terms: int, lags: int, moments: Floats, lines: Floats
) -> None:
    """Moments of (dy_(t-1), .., dy_(t-k), y_(t-1), dy_t), net of the trend.

    `lines` receives their products with a constant and a trend, and their raw sums of squares.
    Products of two lags follow from those with dy_t by moving the window back one step.
    """
    last, level, change = len(y) - 1, lags, lags + 1
    rows, middle = last - lags, (lags + 1) / 2.0
    moments[level, level], moments[level, change] = sums[_YY], sums[_YD]
    moments[change, change] = sums[_DD]
    lines[0, level], lines[1, level] = sums[_Y1], sums[_YT] - middle * sums[_Y1]
    lines[0, change], lines[1, change] = sums[_D1], sums[_DT] - middle * sums[_D1]
    with_level, half = sums[_YD], (rows + 1) / 2.0
    for i in range(lags):
        before = i - 1 if i else change
        head, tail = dy[lags - i], dy[last - i]
        with_level = with_level + y[lags] * head - y[last] * tail + moments[before, change]
        moments[i, level], moments[i, change] = with_level, sums[_LAGS + i]
        lines[0, i] = lines[0, before] + head - tail
        lines[1, i] = lines[1, before] + lines[0, i] - half * head - (half - 1.0) * tail
        for j in range(i + 1):
            shifted = moments[j - 1, i - 1] if j else moments[before, change]
            moments[j, i] = shifted + head * dy[lags - j] - tail * dy[last - j]
    trend_weight = 1.0 / trend_sum_of_squares(rows) if terms > 1 else 0.0
    for i in range(change + 1):
        lines[2, i] = moments[i, i]
        on_level, on_trend = lines[0, i] * (1.0 / rows), lines[1, i] * trend_weight
        for j in range(i, change + 1 if terms else 0):
            moments[i, j] -= on_level * lines[0, j] + on_trend * lines[1, j]


@routine
def _fit(moments: Floats, raw: Floats, lags: int, least: int, rows: int, fits: Floats) -> None:
    """Fit the orders from `least` to `lags` on one sample, with `rows` net of the trend's terms."""
    level, change = lags, lags + 1
    for order in range(lags + 1):
        if order > 0:
            eliminate(moments, order - 1, change + 1, raw[order - 1])
        if order >= least:
            own_level = if_above(moments[level, level], PIVOT_TOLERANCE * raw[level])
            slope = moments[level, change] / own_level
            ssr = moments[change, change] - moments[level, change] * slope
            ssr, freedom = if_above(ssr, PIVOT_TOLERANCE * raw[change]), rows - 1.0 - order
            fits[SSR, order], fits[DF, order], fits[SLOPE, order] = ssr, freedom, slope
            fits[T_ALPHA, order] = slope * square_root(own_level * freedom / ssr)


@routine
def _fill_results(moments: Floats, lags: int, length: int, fits: Floats, out: Floats) -> None:
    """Back-substitution in what `_fit` leaves. The coefficients replace the last column."""
    level, change = lags, lags + 1
    slope, variance = fits[SLOPE, lags], fits[SSR, lags] / fits[DF, lags]
    persistence, moments[level, change] = 1.0, slope
    for i in range(lags - 1, -1, -1):
        rest = moments[i, change]
        for j in range(i + 1, change):
            rest = rest - moments[i, j] * moments[j, change]
        moments[i, change] = rest / moments[i, i]
        persistence = persistence - moments[i, change]
    if lags > 0:
        last = lags - 1
        ratio, coefficient = moments[last, level] / moments[last, last], moments[last, change]
        spread = 1.0 / moments[last, last] + ratio * ratio / moments[level, level]
        fits[T2_LAST, lags] = coefficient * coefficient / (spread * variance)
    inverse = 1.0 / persistence
    out[0], out[1] = fits[T_ALPHA, lags], length * slope * inverse
    out[2], out[3] = lags, variance * inverse * inverse


class _Memory(NamedTuple):
    """What a search works in, with a last axis of lanes."""

    paths: Floats  # y, dy and, if there are means to add, the series without them
    sums: Floats
    moments: Floats
    lines: Floats
    fits: Floats
    results: Floats  # by lag order, the fields of DickeyFuller


@kernel
def _search(
    series: Floats,
    means: Floats,
    trends: Integers,
    rules: Integers,
    points: Floats,
    chosen: Integers,
    memory: _Memory,
    out: Floats,
) -> None:
    """Fill `out` with the fit of each series at its chosen lags, by mean, trend and rule."""
    count, length = series.shape
    y, dy, fits = as_lanes(memory.paths[0]), as_lanes(memory.paths[1]), memory.fits
    sums, moments, lines = as_lanes(memory.sums), as_lanes(memory.moments), as_lanes(memory.lines)
    noise, results, scratch = (
        as_lanes(memory.paths[-1]),
        as_lanes(memory.results),
        memory.lines[0, 0],
    )
    kind, top, least_terms = FIXED, rules[0, 1], trends[0]
    for index in range(len(rules)):
        kind = max(kind, rules[index, 0])
    for turn in range((count + LANES - 1) // LANES * len(out)):
        first, mean = turn // len(out) * LANES, turn % len(out)
        if mean == 0:
            load_rows(series, first, noise if len(means) else y)
        for t in range(length if len(means) else 0):
            y[t] = noise[t] + means[mean, t]
        if least_terms:
            detrend(y, least_terms, y)  # this only gains precision
        _fill_sums(y, dy, top, sums)
        for trend in range(len(trends)):
            terms = trends[trend]
            for lags in range(top, -1, -1):
                # A rule needs the longest order, with those nested in it or else with all others.
                needed = kind != FIXED and (lags == top or not needs_common_sample(kind))
                for index in range(len(rules)):
                    for lane in range(LANES):
                        needed |= chosen[index, first + lane] == lags
                if not needed:
                    continue
                nested = lags == top and needs_common_sample(kind)
                _fill_moments(y, dy, sums[lags], terms, lags, moments, lines)
                rows = length - 1 - lags - terms
                _fit(moments, lines[2], lags, 0 if nested else lags, rows, as_lanes(fits))
                _fill_results(moments, lags, length, as_lanes(fits), results[lags])
                if kind != FIXED and (nested or (lags == 0 and not needs_common_sample(kind))):
                    for index in range(len(rules)):
                        picks = chosen[index, first : first + LANES]
                        choose_lags(rules[index], fits, fits, length, points, scratch, picks)
            for index in range(len(rules)):
                for lane in range(min(LANES, count - first)):
                    result = memory.results[chosen[index, first + lane]]
                    for field in range(4):
                        out[mean, trend, index, field, first + lane] = result[field, lane]


def _run(
    batch: Floats,
    trends: Sequence[str],
    rules: Sequence[LagRule],
    given: Integers | None = None,
    means: Floats = _NO_MEANS,
) -> Floats:
    """Results indexed [mean, trend, rule, field, series]. `given` lags replace a fixed rule's."""
    terms = np.array([TREND_TERMS[trend] for trend in trends])
    top, (count, length) = rules[0].max_lags, batch.shape
    chosen = np.full((len(rules), groups(count) * LANES), top)
    if given is not None:
        chosen[0, :count], chosen[0, count:] = given, given[-1]
    out = np.empty((max(len(means), 1), len(trends), len(rules), 4, count))
    paths = 3 if len(means) else 2, length
    shapes = paths, (top + 2, top + _LAGS + 3), (top + 2, top + 2), (3, top + 2)
    memory = _Memory(*workspaces(*shapes, (FIELDS, top + 1), (top + 1, 4)))
    _search(batch, means, terms, encode(rules), ten_percent_points(rules), chosen, memory, out)
    return out


def dickey_fuller_grid(
    series: Floats, trends: Sequence[str], rules: Sequence[LagRule]
) -> list[list[DickeyFuller]]:
    """The fits for several trends, from the simplest up, and for several rules under each.

    They share their sums, so the rules must agree in `max_lags` and in the sample compared.
    """
    samples = {rule.kind >= F_COMMON for rule in rules if rule.kind != FIXED}
    if len({rule.max_lags for rule in rules}) > 1 or len(samples) > 1:
        raise ValueError(f"these rules cannot share their fits: {rules}")
    if list(trends) != sorted(trends, key=TREND_TERMS.__getitem__):
        raise ValueError(f"these trends are not in order: {trends}")
    found = _run(as_batch(series), trends, rules)[0]
    return [[DickeyFuller(*each) for each in by_rule] for by_rule in found]


def dickey_fuller_by_rule(
    series: Floats, trend: str, rules: Sequence[LagRule]
) -> list[DickeyFuller]:
    return dickey_fuller_grid(series, [trend], rules)[0]


def dickey_fuller(series: Floats, trend: str, rule: LagRule) -> DickeyFuller:
    """Choose the lags by `rule`, then fit that order on all the observations that it can use."""
    return dickey_fuller_by_rule(series, trend, [rule])[0]


def dickey_fuller_at(series: Floats, trend: str, lags: Integers) -> DickeyFuller:
    """Fit each series with its own number of lags."""
    batch = as_batch(series)
    if lags.shape != (len(batch),):  # the kernel checks no bounds
        raise ValueError(f"{lags.size} lag orders for {len(batch)} series")
    return DickeyFuller(*_run(batch, [trend], [fixed(int(lags.max()))], lags)[0, 0, 0])


def dickey_fuller_by_mean(
    noise: Floats, means: Floats, trend: str, rule: LagRule
) -> list[DickeyFuller]:
    """The fits of the noise plus each row of `means`, without forming those series."""
    batch, paths = as_batch(noise), as_batch(means)
    if paths.shape[1] != batch.shape[1]:  # the kernel checks no bounds
        raise ValueError(f"means of length {paths.shape[1]} for series of {batch.shape[1]}")
    return [DickeyFuller(*each) for each in _run(batch, [trend], [rule], means=paths)[:, 0, 0]]


def rho_terms(series: Floats, trend: str) -> RatioTerms:
    """Rho without lags as a ratio of quadratic forms, for its exact distribution."""
    length = series.shape[1]
    level = net_of(polynomial_basis(length - 1, TREND_TERMS[trend]), series[:, :-1])
    return RatioTerms(length * level, np.diff(series), level, level)
