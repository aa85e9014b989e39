"""One-step break regressions at every date: Perron (1994), eqs. (1.c), (2.c) and (8).

The regression without a break is orthogonalised once. Only the break columns depend on the date,
and their products with the orthonormal columns are running sums, so a date costs O(k).

Time runs backwards here: row j is t = T - j, and position j is the date Tb = T - 1 - j, whose
first period after the break is row j.
"""

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.kernels import routine
from unitroots.numerics.lag_rules import DF, SLOPE, SSR, T2_LAST, T_ALPHA, T_BREAK
from unitroots.numerics.lanes import LANES, in_lanes, total
from unitroots.numerics.least_squares import PIVOT_TOLERANCE

# The break columns D(Tb), DU and DT*, as bits of a model.
PULSE, STEP, KINK = 1, 2, 4

# Rows of the workspace: products of the break columns with each other, net of the other
# regressors; two raw sums of squares; then (step, kink) products with the last three columns.
_PP, _PS, _PK, _SS, _SK, _KK, _RAW_STEP, _RAW_KINK, LAST, _LEVEL, _ERROR = *range(8), 8, 10, 12
WORK_ROWS = 14
_SINGULAR = 1e-9


@routine
def fill_columns(reversed_y: Floats, lags: int, rows: int, columns: Floats) -> None:
    """Fill the columns (1, t, the lags, y_(t-1), dy_t), then zeros up to whole lanes."""
    packed = in_lanes(columns)
    for i in range(lags + 4):
        for group in range(rows // LANES, packed.shape[1]):
            packed[i, group] = 0.0
    for j in range(rows):
        columns[0, j] = 1.0
        columns[1, j] = np.int32(j) - (rows - 1) / 2.0
        columns[lags + 2, j] = reversed_y[j + 1]
    for lag in range(lags + 1):
        column, shifted = columns[lag + 1 if lag else lags + 3], reversed_y[lag:]
        for j in range(rows):
            column[j] = shifted[j] - shifted[j + 1]


@routine
def break_moments(rows: int, work: Floats) -> None:
    """Products of the break columns with each other.

    For dates in the first half of the sample DU and DT* are nearly the constant and the trend, so
    DU - 1 and DT* - (t - Tb) stand in for them. The fit is the same, without the cancellation.
    """
    for j in range(rows - 1):
        late = j < rows // 2
        span = np.int32(j) + 1.0 if late else rows - 1.0 - np.int32(j)
        ramp = span if late else span - 1.0
        work[_PP, j] = 1.0
        work[_PS, j] = work[_PK, j] = 1.0 if late else 0.0
        work[_SS, j] = work[_RAW_STEP, j] = span
        work[_SK, j] = ramp * (ramp + 1.0) * (0.5 if late else -0.5)
        work[_KK, j] = work[_RAW_KINK, j] = ramp * (ramp + 1.0) * (2.0 * ramp + 1.0) * (1 / 6)


@routine
def running_sums(column: Floats, step: Floats, kink: Floats) -> None:
    """Products of one column with the step and kink of `break_moments` at each date."""
    rows = column.size
    after = after_twice = before = before_twice = 0.0
    for j in range(rows // 2):
        after += column[j]
        after_twice += after
        step[j], kink[j] = after, after_twice
        mirror = np.uint64(rows - 2 - j)
        if rows - 2 - j >= rows // 2:
            before_twice += before
            before += column[mirror + np.uint64(1)]
            step[mirror], kink[mirror] = -before, before_twice


@routine
def add_products(
    model: int, sign: float, unit: Floats, place: int, dates: int, work: Floats
) -> None:
    """Take a unit column out of the break columns, or with a positive `sign` put it back.

    Its running sums are in the two rows of `work` from `place` on.
    """
    column, sums = in_lanes(unit), in_lanes(work)
    for j in range((dates + LANES - 1) // LANES):
        pulse, step, kink = column[j], sums[place, j], sums[place + 1, j]
        if model & PULSE:
            sums[_PP, j] += sign * pulse * pulse
            sums[_PS, j] += sign * pulse * step
        if model & STEP:
            sums[_SS, j] += sign * step * step
        if model & KINK:
            sums[_PK, j] += sign * pulse * kink
            sums[_SK, j] += sign * step * kink
            sums[_KK, j] += sign * kink * kink


@routine
def _solve_dates(
    model: int,
    lags: int,
    level: int,
    rows: int,
    dates: int,
    columns: Floats,
    triangle: Floats,
    work: Floats,
    fits: Floats,
) -> None:
    """Add the break columns at each date by an LDL' step, dropping any that is redundant."""
    last, error = lags + 1, level + 1
    ratio = triangle[last, level] / triangle[level, level]
    scale = triangle[error, error]
    on_level = triangle[level, error] / scale
    on_last = triangle[last, error] / scale - ratio * on_level
    slope_scale, ssr_scale = scale / triangle[level, level], scale * scale
    has_pulse, has_step, has_kink = model & PULSE > 0, model & STEP > 0, model & KINK > 0
    # Whole lanes leave the compiler no remainder to do one date at a time.
    for j in range((dates + LANES - 1) // LANES * LANES):
        use_pulse = has_pulse & (work[_PP, j] > _SINGULAR)
        pulse_weight = 1.0 / work[_PP, j] if use_pulse else 0.0
        step_on_pulse, kink_on_pulse = work[_PS, j] * pulse_weight, work[_PK, j] * pulse_weight
        own_step = work[_SS, j] - step_on_pulse * work[_PS, j]
        use_step = has_step & (own_step > _SINGULAR * work[_RAW_STEP, j])
        step_weight = 1.0 / own_step if use_step else 0.0
        step_kink = work[_SK, j] - step_on_pulse * work[_PK, j]
        kink_on_step = step_kink * step_weight
        own_kink = work[_KK, j] - kink_on_pulse * work[_PK, j] - kink_on_step * step_kink
        use_kink = has_kink & (own_kink > _SINGULAR * (work[_RAW_KINK, j] + 1.0))
        kink_weight = 1.0 / own_kink if use_kink else 0.0

        # e: the residual; y: the lagged level; c: the direction of the last lag's coefficient.
        e1, y1 = columns[error, j], columns[level, j]
        c1 = columns[last, j] - ratio * y1
        e2 = work[_ERROR, j] - step_on_pulse * e1
        y2 = work[_LEVEL, j] - step_on_pulse * y1
        c2 = work[LAST, j] - ratio * work[_LEVEL, j] - step_on_pulse * c1
        e3 = work[_ERROR + 1, j] - kink_on_pulse * e1 - kink_on_step * e2
        y3 = work[_LEVEL + 1, j] - kink_on_pulse * y1 - kink_on_step * y2
        c3 = work[LAST + 1, j] - ratio * work[_LEVEL + 1, j]
        c3 -= kink_on_pulse * c1 + kink_on_step * c2
        d1, d2, d3 = e1 * pulse_weight, e2 * step_weight, e3 * kink_weight

        ssr = 1.0 - d1 * e1 - d2 * e2 - d3 * e3
        ssr = ssr if ssr > PIVOT_TOLERANCE else np.nan
        used = (1.0 if use_pulse else 0.0) + (1.0 if use_step else 0.0) + (1.0 if use_kink else 0.0)
        freedom = rows - lags - 3.0 - used
        precision = freedom / ssr
        slope = on_level - d1 * y1 - d2 * y2 - d3 * y3
        slope_spread = 1.0 + y1 * y1 * pulse_weight + y2 * y2 * step_weight + y3 * y3 * kink_weight
        lag = on_last - d1 * c1 - d2 * c2 - d3 * c3
        lag_spread = c1 * c1 * pulse_weight + c2 * c2 * step_weight + c3 * c3 * kink_weight
        shift, shift_weight = (e3, kink_weight) if has_kink else (e2, step_weight)
        shift_weight = shift_weight if shift_weight > 0.0 else np.nan
        fits[SSR, lags, j] = ssr * ssr_scale
        fits[DF, lags, j] = freedom
        fits[SLOPE, lags, j] = slope * slope_scale
        fits[T_ALPHA, lags, j] = slope * np.sqrt(precision / slope_spread)
        fits[T2_LAST, lags, j] = lag * lag * precision / (1.0 + ratio * ratio + lag_spread)
        fits[T_BREAK, lags, j] = shift * np.sqrt(precision * shift_weight)


@routine
def _product(packed: Floats, first: int, second: int) -> float:
    """The product of two columns. Each addition waits for the last, so two sums run abreast."""
    count = packed.shape[1]
    even, odd = 0.0, packed[first, count - 1] * packed[second, count - 1] * (count % 2)
    for j in range(count // 2):
        even += packed[first, 2 * j] * packed[second, 2 * j]
        odd = odd + packed[first, 2 * j + 1] * packed[second, 2 * j + 1]
    return total(even + odd)


@routine
def take_out(
    model: int,
    first: int,
    stop: int,
    level: int,
    rows: int,
    dates: int,
    columns: Floats,
    triangle: Floats,
    work: Floats,
) -> None:
    """Modified Gram-Schmidt for the columns from `first` to before `stop`.

    Each is scaled, then taken out of the later ones, up to the two at `level`, and out of the break
    columns. The products with those of the last lag, the level and the error stay in `work`.
    """
    packed = in_lanes(columns)
    for i in range(first, stop):
        own = raw = _product(packed, i, i)
        for earlier in range(i):
            raw += triangle[earlier, i] * triangle[earlier, i]
        triangle[i, i] = np.sqrt(own) if own > PIVOT_TOLERANCE * raw else np.nan
        scale = 1.0 / triangle[i, i]
        for later in range(max(i + 1, 2), level + 2):
            triangle[i, later] = _product(packed, i, later) * scale
        for j in range(packed.shape[1]):
            packed[i, j] *= scale
        for later in range(max(i + 1, 2), level + 2):
            weight = triangle[i, later]
            for j in range(packed.shape[1]):
                packed[later, j] -= weight * packed[i, j]
    for i in range(first, stop):
        place = LAST + 2 * max(i - level + 1, 0)
        running_sums(columns[i, :rows], work[place], work[place + 1])
        if i <= level:
            add_products(model, -1.0, columns[i], place, dates, work)


@routine
def _copy(source: Floats, first: int, count: int, target: Floats, place: int) -> None:
    """Copy `count` whole rows, from row `first` of the source to row `place` of the target."""
    old, new = in_lanes(source), in_lanes(target)
    for i in range(count):
        for j in range(old.shape[1]):
            new[place + i, j] = old[first + i, j]


@routine
def finish_on_copies(
    model: int,
    order: int,
    level: int,
    rows: int,
    dates: int,
    columns: Floats,
    triangle: Floats,
    works: Floats,
    fits: Floats,
) -> None:
    """Fit one order, and leave the level, the error and the moments as they are for the next."""
    copy = level + 2
    _copy(works[0], 0, _LEVEL, works[1], 0)
    _copy(columns, level, 2, columns, copy)
    take_out(model, copy, copy + 2, copy, rows, dates, columns, triangle, works[1])
    _solve_dates(model, order, copy, rows, dates, columns, triangle, works[1], fits)


@routine
def fit_innovational(
    reversed_y: Floats,
    model: int,
    lags: int,
    nested: bool,
    dates: int,
    columns: Floats,
    triangle: Floats,
    works: Floats,
    fits: Floats,
) -> None:
    """Fill fits[:, lags, :dates] and, if `nested`, all shorter orders on the same sample."""
    rows, work = reversed_y.size - 1 - lags, works[0]
    dates, level, copy = min(dates, rows - 1), lags + 2, lags + 4
    done = 0
    fill_columns(reversed_y, lags, rows, columns)
    break_moments(rows, work)
    for order in range(lags if nested else 0):
        take_out(model, done, order + 2, level, rows, dates, columns, triangle, work)
        done = order + 2
        for i in range(2):
            for earlier in range(copy):
                triangle[earlier, copy + i] = (
                    triangle[earlier, level + i] if earlier < done else 0.0
                )
        finish_on_copies(model, order, level, rows, dates, columns, triangle, works, fits)
    take_out(model, done, level + 2, level, rows, dates, columns, triangle, work)
    _solve_dates(model, lags, level, rows, dates, columns, triangle, work, fits)
