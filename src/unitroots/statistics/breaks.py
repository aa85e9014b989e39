"""The search over break dates and lag orders of Perron (1994, section 2).

A date Tb is the last period of the old regime, counted from 1. The lag order is chosen afresh at
each date, and dates are then compared at their own lag orders.
"""

import math
from collections.abc import Sequence
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, Integers, as_batch
from unitroots.numerics.kernels import kernel, routine
from unitroots.numerics.lag_rules import (
    FIELDS,
    FIXED,
    SLOPE,
    T_ALPHA,
    T_BREAK,
    LagRule,
    choose_lags,
    needs_common_sample,
    ten_percent_points,
)
from unitroots.numerics.lanes import (
    LANES,
    as_lanes,
    groups,
    if_at_most,
    in_lanes,
    least,
    workspaces,
)
from unitroots.numerics.least_squares import detrend
from unitroots.statistics.additive_break import fit_additive, prepare_additive
from unitroots.statistics.innovational_break import (
    KINK,
    PULSE,
    STEP,
    WORK_ROWS,
    fit_innovational,
)
from unitroots.statistics.innovational_updates import fit_own_samples


class BreakModel(IntEnum):
    """The break dummies of a regression, as a sum of bits."""

    PERRON_INTERCEPT = PULSE | STEP  # Model 1
    PERRON_BOTH = PULSE | STEP | KINK  # Model 2
    PERRON_SLOPE = 0  # Model 3, in two steps
    ZIVOT_INTERCEPT = STEP
    ZIVOT_BOTH = STEP | KINK
    ZIVOT_SLOPE = KINK  # regression (8)


# Least t ratio of alpha; least, greatest and largest absolute t ratio of the break.
DATE_RULES = ("min-t", "fall", "rise", "abs")
_TWO_STEPS = int(BreakModel.PERRON_SLOPE)
_OFFSETS = np.arange(float(LANES))


class Search(NamedTuple):
    """A lag rule and the first and last date to try."""

    rule: LagRule
    first: int
    last: int


class BreakSearch(NamedTuple):
    """The statistic and date that searches found, indexed [series, search, date rule].

    They are NaN where no date is usable.
    """

    statistic: Floats
    date: Floats


class BreakProfile(NamedTuple):
    """The fit at each date of a search, and the index of the date that each date rule picks."""

    dates: Integers
    lags: Integers
    alpha: Floats
    t_alpha: Floats
    t_break: Floats
    picked: dict[str, int | None]


def search_range(model: BreakModel, length: int, rule: LagRule, trim: float = 0.0) -> Search:
    """All dates at which the break can be estimated, less a share `trim` at each end."""
    margin = round(trim * length, 9)
    end_margin = 1 if model == BreakModel.PERRON_SLOPE else 2
    first = max(rule.max_lags + 2, math.ceil(margin))
    return Search(rule, first, length - max(end_margin, math.floor(margin)))


@routine
def _last_least(values: Floats, sign: float, first: int, last: int) -> tuple[float, int]:
    """The least of sign * values in this range, and its last position, or -1 if all are NaN."""
    packed, offsets = in_lanes(values), in_lanes(_OFFSETS)[0]
    lowest: Any = np.inf
    place: Any = -1.0
    for group in range(first // LANES, last // LANES + 1):
        position = offsets + group * LANES
        value = if_at_most(first, position, sign * packed[group], np.nan)
        value = if_at_most(position, last, value, np.nan)
        place = if_at_most(value, lowest, position, place)
        lowest = if_at_most(value, lowest, value, lowest)
    found = least(lowest)
    return found, -int(least(if_at_most(lowest, found, 0.0 - place, 1.0)))


@routine
def _pick_dates(
    t_alpha: Floats, t_break: Floats, first: int, last: int
) -> tuple[int, int, int, int]:
    """The position that each of the DATE_RULES picks, or -1 if there is none."""
    fall, at_fall = _last_least(t_break, 1.0, first, last)
    rise, at_rise = _last_least(t_break, -1.0, first, last)
    at_either = at_fall if fall <= rise else at_rise
    return _last_least(t_alpha, 1.0, first, last)[1], at_fall, at_rise, at_either


class _Memory(NamedTuple):
    """What a search works in. `own`, `common` and `chosen` are as `choose_lags` takes them."""

    own: Floats
    common: Floats
    chosen: Integers
    lines: Floats
    columns: Floats
    works: Floats
    squares: Floats
    moments: Floats


def _allocate(length: int, top: int, additive: bool) -> _Memory:
    fits, columns = (FIELDS, top + 1), 2 * top + 2 if additive else top + 6
    shapes = [(*rows, groups(length)) for rows in (fits, fits, (6,), (columns,), (2, WORK_ROWS))]
    *by_date, moments = workspaces(*shapes, (top + 2, top + 2))
    own, common, lines, by_column, works = (each.reshape(*each.shape[:-2], -1) for each in by_date)
    chosen, squares = np.zeros(length, np.int64), np.zeros((2, top + 6, top + 6))
    return _Memory(own, common, chosen, lines, by_column, works, squares, moments)


@kernel
def _search(
    series: Floats, model: int, searches: Integers, points: Floats, memory: _Memory, out: Floats
) -> None:
    """Fill `out` with the statistic and date of each series, search and date rule.

    A row of `searches` is (kind of lag rule, most lags, fewest lags, first date, last date). The
    series is reversed, so position j is the date T - 1 - j, and a search's last date has its first
    position. `top` and `bottom` are lag orders, and `dates` is how many positions are fitted.
    """
    own, common, chosen, lines, columns, works, squares, moments = memory
    count, length = series.shape
    top, dates, any_common, additive = own.shape[1] - 1, 0, False, model == _TWO_STEPS
    # The orders that a rule compares on their own samples. Others are fitted only if chosen.
    bottom = length
    for index in range(len(searches)):
        kind, dates = searches[index, 0], max(dates, length - searches[index, 3])
        any_common |= needs_common_sample(kind)
        if additive or not needs_common_sample(kind):
            bottom = min(bottom, searches[index, 1] if kind == FIXED else 0)
    # Updates gain nothing on a few lags, and serve only the dates that the longest order allows.
    by_updates = not additive and bottom == 0 and top > 5 and dates <= length - top - 2
    u, du, scratch, last_fitted = lines[0, :length], lines[1, :length], lines[2], lines[3]
    triangle, inverse = squares[0], squares[1]
    for row in range(count):
        # Every regression has a constant and a trend, so removing them first only gains precision.
        detrend(series[row], 2, scratch)
        for j in range(length):
            u[j] = scratch[length - 1 - j]
        if additive:
            prepare_additive(u, du, top, works[0], columns)
        elif any_common:
            fit_innovational(u, model, top, True, dates, columns, triangle, works, common)
        reached = top + 1
        if by_updates:
            reached = fit_own_samples(u, model, top, dates, columns, triangle, works, inverse, own)
        for lags in range(bottom, top + 1):
            last_fitted[lags] = row + 1
            if additive:
                nested, lanes = any_common and lags == top, as_lanes(moments)
                fit_additive(u, du, lags, nested, works[0], columns, lanes, scratch, own, common)
            elif lags < reached:
                fit_innovational(u, model, lags, False, dates, columns, triangle, works, own)
        for index in range(len(searches)):
            search = searches[index]
            first, last = length - 1 - search[4], length - 1 - search[3]
            choose_lags(search, own, common, length, points, scratch, chosen[: last + 1])
            t_alpha, t_break = own[T_ALPHA, search[1]], own[T_BREAK, search[1]]
            if search[0] != FIXED:
                t_alpha, t_break = lines[4], lines[5]
                for j in range(first, last + 1):
                    lags = chosen[j]
                    if last_fitted[lags] <= row:
                        last_fitted[lags] = row + 1
                        fit_innovational(
                            u, model, lags, False, dates, columns, triangle, works, own
                        )
                    t_alpha[j], t_break[j] = own[T_ALPHA, lags, j], own[T_BREAK, lags, j]
            for rule, j in enumerate(_pick_dates(t_alpha, t_break, first, last)):
                out[0, row, index, rule] = t_alpha[j] if j >= 0 else np.nan
                out[1, row, index, rule] = length - 1.0 - j if j >= 0 else np.nan


def _run(series: Floats, model: BreakModel, searches: Sequence[Search]) -> tuple[Floats, _Memory]:
    """Return the picks, and the memory with the fits and choices of the last series and search."""
    batch = as_batch(series)
    top = max(search.rule.max_lags for search in searches)
    for rule, first, last in searches:
        # The kernel checks no bounds.
        if not rule.max_lags + 2 <= first <= last < batch.shape[1]:
            raise ValueError(f"dates {first} to {last} do not fit {rule} and T = {batch.shape[1]}")
        if rule.kind != FIXED and rule.max_lags != top:
            raise ValueError("lag rules that are searched together must share max_lags")
    encoded = np.array([(*rule, first, last) for rule, first, last in searches], dtype=np.int64)
    points = ten_percent_points([each.rule for each in searches])
    memory = _allocate(batch.shape[1], top, model == BreakModel.PERRON_SLOPE)
    out = np.empty((2, len(batch), len(searches), len(DATE_RULES)))
    _search(batch, int(model), encoded, points, memory, out)
    return out, memory


def search_breaks(series: Floats, model: BreakModel, searches: Sequence[Search]) -> BreakSearch:
    """Run several searches on each series; they share the regressions."""
    return BreakSearch(*_run(series, model, searches)[0])


def break_profile(series: Floats, model: BreakModel, search: Search) -> BreakProfile:
    """One search on one series, with the fit at every date."""
    picks, memory = _run(series, model, [search])
    dates = np.arange(search.first, search.last + 1)
    positions = series.size - 1 - dates
    lags = memory.chosen[positions]
    places = lags * memory.own.shape[2] + positions
    slope, t_alpha, t_break = (
        memory.own[field].take(places) for field in (SLOPE, T_ALPHA, T_BREAK)
    )
    picked = {
        rule: None if math.isnan(date) else int(date) - search.first
        for rule, date in zip(DATE_RULES, picks[1, 0, 0], strict=True)
    }
    return BreakProfile(dates, lags, slope + 1, t_alpha, t_break, picked)
