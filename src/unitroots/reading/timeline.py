"""Stage 4: from periods to a frequency, an order, and the repeats and gaps in it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from unitroots.errors import InputError
from unitroots.reading import calendars
from unitroots.reading.calendars import Calendar, Days, Period, WorkingDays
from unitroots.reading.cells.entries import Positions, distinct
from unitroots.reading.cells.fields import DAY, first_day
from unitroots.reading.cells.parts import whole_number
from unitroots.reading.cells.periods import MONTHS_IN, Periods, read_periods
from unitroots.reading.cells.stamps import DateReading, Grain

# Markets close for holidays. A longer run of absent working days is a gap.
LONGEST_HOLIDAY = 4
_WEEK = re.compile(r"(\d{4})-?[Ww]?([0-4]\d|5[0-3])")
_OWN_CALENDAR = {
    Grain.COUNT: Calendar(),
    Grain.YEAR: calendars.YEARS,
    Grain.SPLIT_YEAR: calendars.SPLIT_YEARS,
    Grain.HALF: calendars.HALVES,
    Grain.WEEK: calendars.IsoWeeks(),
    Grain.WEEK_FROM_ZERO: calendars.WEEKS_FROM_ZERO,
}


class EmptySample(InputError):
    """No period of the data lies from `start` to `end`."""


@dataclass(frozen=True, eq=False)
class Timeline:
    """The periods of a series on one calendar.

    `ordinals` count the calendar's years, months, days or seconds, and `step` is their spacing.
    """

    calendar: Calendar
    ordinals: Positions
    step: int = 1

    def __len__(self) -> int:
        return len(self.ordinals)

    @property
    def frequency(self) -> str:
        """annual, half-yearly, quarterly, monthly, weekly, daily, weekdays, hourly, intraday or
        undated."""
        return self.calendar.frequency(self.step)

    @property
    def period(self) -> Period:
        return self.calendar.period(self.step)

    @property
    def seasonal_period(self) -> int | None:
        """Observations in a year or, for daily and finer data, in a week or a day."""
        count, rest = divmod(self.calendar.cycle(self.step), self.step)
        return count if count > 1 and not rest else None

    def take(self, positions: Positions | slice) -> "Timeline":
        return Timeline(self.calendar, self.ordinals[positions], self.step)

    @cached_property
    def steps(self) -> Positions:
        return self.ordinals[1:] - self.ordinals[:-1]

    @cached_property
    def _order(self) -> Positions:
        return np.argsort(self.ordinals, kind="stable")

    def name_of(self, ordinal: int) -> str:
        return self.calendar.names(np.array([ordinal]))[0]

    def label(self, position: int) -> str:
        return self.name_of(int(self.ordinals[position]))

    def labels(self) -> list[str]:
        return self.calendar.names(self.ordinals)

    def axis(self) -> NDArray[np.float64]:
        """Years with fractions, or observation numbers, for plotting."""
        return self.calendar.axis(self.ordinals)

    def bounds(self, period: str) -> tuple[int, int]:
        """The first and last ordinal that a period, as a user writes it, takes in."""
        period = period.strip()
        number = whole_number(period)
        if self.frequency == "undated" and number is None:
            raise InputError(f"the data are undated, so {period!r} must be an observation number")
        early = self.frequency == "annual" and self.ordinals.min() < 1000
        if number is not None and (self.frequency == "undated" or early):
            return number, number
        if self.calendar == calendars.WEEKS_FROM_ZERO and (week := _WEEK.fullmatch(period)):
            number = int(week[1]) * calendars.WEEKS_FROM_ZERO.per_year + int(week[2])
            return number, number
        first, last = self.calendar.ordinals(np.array(_span(period, self.calendar))).tolist()
        return first, last

    def window(self, start: str | None, end: str | None) -> Positions:
        """Positions of the periods from `start` to `end`, oldest first."""
        order = self._order
        if not (start or end):
            return order
        low = self.bounds(start)[0] if start else -np.inf
        high = self.bounds(end)[1] if end else np.inf
        inside = order[(self.ordinals[order] >= low) & (self.ordinals[order] <= high)]
        if not inside.size:
            raise EmptySample(
                f"no observations from {start or 'the start'} to {end or 'the end'}; the data run"
                f" from {self.label(order[0])} to {self.label(order[-1])}"
            )
        return inside

    def absent(self) -> Positions:
        """How many periods are absent after each one. The timeline must be in order."""
        return self.calendar.absent(self.ordinals, self.step)

    def first_repeat(self) -> str | None:
        return None if self.steps.all() else self.label(int(np.argmax(self.steps == 0)))

    def first_gap(self, longest_holiday: int = LONGEST_HOLIDAY) -> int | None:
        """The ordinal of the first absent period that is no holiday."""
        if (self.steps == self.step).all():
            return None
        allowed = longest_holiday if isinstance(self.calendar, WorkingDays) else 0
        gaps = np.flatnonzero(self.absent() > allowed)
        last = self.ordinals[gaps[:1]].tolist()
        return self.calendar.following(last[0], self.step) if last else None


def _span(period: str, calendar: Calendar) -> tuple[int, int]:
    """The first and last second of a period that a user wrote."""
    split = {DateReading.SPLIT} if calendar == calendars.SPLIT_YEARS else set()
    found = [read_periods([period], o, {DateReading[o.upper()], *split}) for o in ("dmy", "mdy")]
    readings = {(int(c.periods.starts[0]), c.periods.grains[0]) for c in found if c.readable[0]}
    digits = "".join(character if character.isdecimal() else " " for character in period).split()
    if len(readings) != 1 or max(map(len, digits)) < 4:
        forms = "1973, 1973Q1, 1973M01 or 1973-01-31"
        raise InputError(f"cannot read the period {period!r}; write {forms}")
    start, grain = readings.pop()
    if grain not in MONTHS_IN:
        timed = grain == Grain.DAY and ":" in period
        return start, start + (0 if timed else DAY * (7 if grain == Grain.WEEK else 1) - 1)
    year, month = divmod(calendars.MONTHS.ordinals(np.array([start])), 12)
    months = MONTHS_IN[Grain(grain)]
    # 1973:2 is a quarter or a half where the data are.
    numbered = grain == Grain.MONTH and not any(c.isalpha() or c == "-" for c in period)
    if numbered and isinstance(calendar, calendars.PartsOfYears) and month < calendar.per_year > 1:
        months = 12 // calendar.per_year
        month = month * months
    first, after = (int(first_day(year, month + 1 + n)[0]) * DAY for n in (0, months))
    return first, after - 1


def usual_step(ordinals: Positions, otherwise: int = 1) -> int:
    steps, counts = np.unique(np.diff(distinct(ordinals)), return_counts=True)
    return int(steps[np.argmax(counts)]) if steps.size else otherwise


def _on(calendar: Calendar, seconds: Positions) -> Timeline:
    ordinals = calendar.ordinals(seconds)
    step = usual_step(ordinals, 7 if isinstance(calendar, Days) else 1)
    return Timeline(calendar, ordinals, step)


def _from_days(seconds: Positions) -> Timeline:
    """The timeline of dates, which stand for years, quarters or months if spaced like those."""
    # A local midnight, stored in UTC, can fall on the day before in summer.
    times = distinct(seconds % DAY)
    if times[0] == 0 and times[-1] == 23 * 3600 and times.size == 2:
        seconds = seconds + 3600
    days = seconds // DAY
    step = usual_step(days)
    every_four_weeks = len(days) > 3 and step == 28 and not np.any(np.diff(days) % 28)
    if step < 28 or every_four_weeks:
        return Timeline(Days() if step > 1 else calendars.week_of(days), days, step)
    months = round(step / 30.44)
    if months % 3:
        return _on(calendars.MONTHS, seconds)
    return _on(calendars.QUARTERS if months % 12 else calendars.YEARS, seconds)


def from_periods(periods: Periods) -> Timeline:
    """The timeline of these periods, on the coarsest calendar that tells them apart."""
    grain, seconds = Grain(periods.grains.max()), periods.starts
    if grain in _OWN_CALENDAR:
        return _on(_OWN_CALENDAR[grain], seconds)
    if grain < Grain.WEEK and seconds.min() == seconds.max():
        return _on(calendars.QUARTERS if grain == Grain.QUARTER else calendars.MONTHS, seconds)
    steps = np.diff(distinct(seconds)) if np.any(seconds % DAY) else np.array([DAY])
    # Steps of 36 hours are a clock's; steps of about a day or more are days with a time attached.
    by_the_clock = steps.size > 2 and steps.min() % DAY and not np.any(steps % steps.min())
    if not steps.size or (np.median(steps) > DAY * 0.7 and not by_the_clock):
        return _from_days(seconds)
    # Where the offset from UTC changes, local times repeat and skip an hour.
    if periods.zones.min() != periods.zones.max():
        seconds = seconds - periods.zones
    step = usual_step(seconds)
    return Timeline(calendars.clock_of(seconds, step), seconds, step)


def from_texts(texts: Sequence[str]) -> Timeline | None:
    """The timeline of a column in which every text is a period."""
    column = read_periods(texts)
    return from_periods(column.settled()) if texts and column.readable.all() else None


def check_regular(timeline: Timeline) -> None:
    """Refuse a repeated or absent period. The timeline must be in order."""
    if repeat := timeline.first_repeat():
        raise InputError(f"the period {repeat} is repeated")
    if (gap := timeline.first_gap()) is not None:
        raise InputError(f"there is a gap inside the sample: {timeline.name_of(gap)} is absent")
