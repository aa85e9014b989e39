"""The order in time of a series that a Python caller passes with an index."""

from datetime import date, time
from numbers import Real
from typing import Any

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.calendars import Calendar
from unitroots.reading.cells import parts, words
from unitroots.reading.cells.entries import Positions, as_entry, as_text
from unitroots.reading.cells.periods import UNNAMED, USUAL, Periods, at_grain, read_periods
from unitroots.reading.cells.stamps import DateReading, Grain
from unitroots.reading.timeline import Timeline, check_regular, from_periods, from_texts, usual_step


def _texts(index: Any) -> list[str]:
    return [as_text(as_entry(label)) for label in index.tolist()]


def _counted(numbers: Positions) -> Timeline:
    return Timeline(Calendar(), numbers, usual_step(numbers))


def _of_moments(index: Any) -> Timeline:
    local = index.tz_localize(None).to_numpy()
    universal = local if index.tz is None else index.tz_convert(None).to_numpy()
    seconds = local.astype("datetime64[s]").astype(np.int64)
    has_fractions = np.any(local != local.astype("datetime64[s]"))
    if index.is_unique and has_fractions and usual_step(seconds) < 2:
        return _counted(universal.astype(np.int64))
    zones = seconds - universal.astype("datetime64[s]").astype(np.int64)
    return from_periods(Periods(seconds, np.full(len(index), int(Grain.DAY)), zones))


def _of_numbers(index: Any) -> Timeline | None:
    """The timeline of plain numbers, if their name says time or all are dates of our centuries."""
    name, numbers = str(index.name or ""), np.asarray(index, dtype=float)
    whole = bool(np.all(numbers % 1 == 0) and np.abs(numbers).max() < 2**53)
    if whole and words.is_named(words.YEAR, name) and 0 <= numbers.min() <= numbers.max() < 10**4:
        years = (numbers.astype(np.int64) - 1970).astype("datetime64[Y]")
        return from_periods(at_grain(years.astype("datetime64[s]").astype(np.int64), Grain.YEAR))
    dated = words.is_named(words.CALENDAR, name) and not words.is_named(words.ROW_NUMBER, name)
    if dated or numbers.min() >= 1500:
        # An index is seldom a series, so seven digits need no name to be Julian days.
        readings = USUAL if dated else UNNAMED | {DateReading.JULIAN}
        column = read_periods(_texts(index), readings=readings)
        years = column.periods.years()
        if column.readable.all() and years.min() >= 1500 and years.max() <= 2200:
            return from_periods(column.periods)
    decimal_years = not whole and numbers.min() >= 1500 and numbers.max() <= 2200
    if not (decimal_years or words.is_named(f"t|{words.PERIOD}", name)):
        return None
    # Steps such as 1/52 are rounded in print, so only the order of fractions can be checked.
    ranks = np.unique(numbers, return_inverse=True)[1]
    return _counted(numbers.astype(np.int64) if whole else ranks)


def _of_texts(texts: list[str]) -> Timeline | None:
    column = read_periods(texts, readings=UNNAMED)
    if column.readable.all():
        return from_periods(column.settled())
    if column.readable.mean() > 0.8 and not all(map(str.isdecimal, texts)):
        raise InputError(f"cannot read the period {texts[column.readable.argmin()]!r} in the index")
    return None


def _of_level(index: Any) -> Timeline | None:
    import pandas as pd

    if index.hasnans:
        raise InputError("the index has a missing date")
    if isinstance(index, pd.CategoricalIndex):
        index = index.astype(index.categories.dtype)
    if index.dtype == object:
        labels: list[Any] = [x.decode("latin-1") if isinstance(x, bytes) else x for x in index]
        if all(isinstance(label, time) for label in labels):
            labels = [pd.Timedelta(label.replace(tzinfo=None).isoformat()) for label in labels]
        tuples = all(isinstance(label, tuple) for label in labels)
        if tuples and len(set(map(len, labels))) == 1:
            return _of_levels(pd.MultiIndex.from_tuples(labels))
        index = pd.Index(labels, name=index.name, tupleize_cols=False)
    if isinstance(index, pd.IntervalIndex):
        index = index.left
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    if isinstance(index, pd.DatetimeIndex):
        return _of_moments(index)
    if isinstance(index, pd.TimedeltaIndex):
        return _counted(index.to_numpy().astype(np.int64))
    if index.dtype.kind in "iuf" or all(isinstance(label, Real) for label in index):
        return _of_numbers(index)
    return _of_texts(_texts(index)) if isinstance(index[0], str | date | pd.Period) else None


def _composed(whole: Any, others: list[Any]) -> Timeline | None:
    """A year with its quarter, or month and day; or a date with its hour."""
    texts, name = _texts(others[0]), str(others[0].name or "")
    grain = parts.grain_of_heading(name)
    if not name or name == whole.name or words.is_named("period", name):
        grain = Grain.MONTH if others[1:] else parts.grain_of_cycle(texts)
    found = parts.parts_of(texts, grain)
    if not grain and any(map(parts.is_mistakable, set(texts))):
        return None
    if all(found) and len(others) == 1:
        return from_texts(parts.with_years(_texts(whole), texts, grain))
    daily = len(others) == 2 and others[1].name in (None, whole.name)
    if all(found) and daily:
        return from_texts(parts.with_days(_texts(whole), found, _texts(others[1])))
    clock = isinstance(others[0][0], time) or words.is_named(f"time|{words.HOUR}", name)
    if len(others) == 1 and clock:
        return from_texts(parts.with_times(_texts(whole), texts))
    return None


def _of_named_days(levels: list[Any]) -> Timeline | None:
    """Levels named year, month or ISO week, and day; perhaps also hour and minute."""
    units = words.YEAR, words.MONTH, words.WEEK, words.DAY, words.HOUR, words.MINUTE
    year, month, week, day, hour, minute = (
        next((_texts(each) for each in levels if words.is_named(unit, str(each.name))), [])
        for unit in units
    )
    if not (year and day and (month or week)):
        return None
    if month:
        days = parts.with_days(year, parts.parts_of(month, Grain.MONTH), day)
    else:
        try:
            triples = zip(year, week, day, strict=True)
            days = [date.fromisocalendar(*map(int, each)).isoformat() for each in triples]
        except (ValueError, OverflowError):
            return None
    texts = parts.with_times(days, hour, minute) if hour else days
    varying = [str(each.name) for each in levels if each.nunique() > 1]
    keyed = not all(words.is_named("|".join(units), name) for name in varying)
    return None if keyed else from_texts(texts)


def _of_levels(index: Any) -> Timeline | None:
    levels = [index.get_level_values(number) for number in range(index.nlevels)]
    if days := _of_named_days(levels):
        return days
    varying = [level for level in levels if level.nunique(dropna=False) > 1] or levels[-1:]
    for level in levels:
        others = [other for other in varying if other is not level]
        if others and _of_level(level) and (composed := _composed(level, others)):
            return composed
    levels, timelines = varying, [_of_level(level) for level in varying]
    if len(levels) == 1:
        return timelines[0]
    pairs = list(zip(levels, timelines, strict=True))
    keys = [level for level, timeline in pairs if not timeline and not level.is_unique]
    unique = [timeline for level, timeline in pairs if level.is_unique]
    if unique and not keys:
        return next(filter(None, unique), None)
    key = (keys or levels)[0]
    raise InputError(
        f"the index stacks {key.nunique()} series, one for each {key.name or 'label of a level'};"
        f" test one at a time, as in series.xs({key.tolist()[0]!r}, level=...)"
    )


def timeline_of(index: Any) -> Timeline | None:
    """The timeline of a pandas index, if its labels are time."""
    return _of_levels(index) if index.nlevels > 1 else _of_level(index)


def oldest_first(index: Any, first: int, last: int) -> slice:
    """The rows from `first` to `last` of a pandas index, in the order of time."""
    rows = slice(first, last + 1)
    if timeline := timeline_of(index[rows]):
        if timeline.ordinals[0] > timeline.ordinals[-1]:
            rows = slice(last, first - 1 if first else None, -1)
            timeline = timeline.take(np.arange(len(timeline))[::-1])
        if np.any(np.diff(timeline.ordinals) < 0):
            stacked = len(set(timeline.ordinals.tolist())) <= 0.75 * len(timeline)
            advice = "test one series at a time" if stacked else "sort the series first"
            raise InputError(f"the dates of the index are not in order; {advice}")
        check_regular(timeline)
    return rows
