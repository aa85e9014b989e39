"""The calendars that a series can follow: how each counts, names and skips its periods."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from unitroots.reading.cells.entries import Positions, distinct, numbered
from unitroots.reading.cells.fields import DAY, first_day
from unitroots.reading.cells.periods import NUMBERED_WEEK, WEEK_NUMBERS

_DAYS_A_YEAR = 365.2425
_THURSDAY = 3  # 1 January 1970


@dataclass(frozen=True)
class Period:
    """The time from one observation to the next is `size` of `unit`, a singular noun."""

    unit: str
    size: int


@dataclass(frozen=True)
class Calendar:
    """Undated observations, and the base of the others. An ordinal counts a calendar's units."""

    def ordinals(self, seconds: Positions) -> Positions:
        return seconds

    def names(self, ordinals: Positions) -> list[str]:
        return [str(ordinal) for ordinal in ordinals.tolist()]

    def axis(self, ordinals: Positions) -> NDArray[np.float64]:
        return ordinals.astype(float)

    def frequency(self, step: int) -> str:
        return "undated"

    def period(self, step: int) -> Period:
        return Period("observation", step)

    def cycle(self, step: int) -> int:
        """The units in a year or, for daily and finer data, in a week or a day."""
        return 1

    def absent(self, ordinals: Positions, step: int) -> Positions:
        """How many periods are absent after each one."""
        # Weekly figures move by a day or two around holidays.
        return np.maximum(np.rint(np.diff(ordinals) / step).astype(np.int64) - 1, 0)

    def following(self, ordinal: int, step: int) -> int:
        return ordinal + step


@dataclass(frozen=True)
class PartsOfYears(Calendar):
    """A calendar of years, or of equal parts of a year such as quarters or months."""

    per_year: int
    name: str
    unit: str
    pattern: str

    def ordinals(self, seconds: Positions) -> Positions:
        months = seconds.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64)
        return (months + 1970 * 12) * self.per_year // 12

    def names(self, ordinals: Positions) -> list[str]:
        pairs = (divmod(ordinal, self.per_year) for ordinal in ordinals.tolist())
        return [self.pattern.format(year, part + 1, (year + 1) % 100, part) for year, part in pairs]

    def axis(self, ordinals: Positions) -> NDArray[np.float64]:
        return ordinals / self.per_year

    def frequency(self, step: int) -> str:
        return self.name

    def period(self, step: int) -> Period:
        return Period(self.unit, step)

    def cycle(self, step: int) -> int:
        return self.per_year


@dataclass(frozen=True)
class WeeksFromZero(PartsOfYears):
    """Weeks as %U and %W number them: a year starts with week 0 or 1, and ends with 51 to 53."""

    def ordinals(self, seconds: Positions) -> Positions:
        years = YEARS.ordinals(seconds)
        weeks = (seconds - first_day(years, 1) * DAY) // NUMBERED_WEEK
        return years * self.per_year + np.minimum(weeks, self.per_year - 1)

    def cycle(self, step: int) -> int:
        return 52

    def absent(self, ordinals: Positions, step: int) -> Positions:
        years, weeks = np.divmod(ordinals, self.per_year)
        turns = (np.diff(years) == 1) & (weeks[:-1] + step > 51) & (weeks[1:] <= step)
        return np.where(turns, 0, super().absent(ordinals, step))


YEARS = PartsOfYears(1, "annual", "year", "{0}")
SPLIT_YEARS = PartsOfYears(1, "annual", "year", "{0}-{2:02}")
HALVES = PartsOfYears(2, "half-yearly", "half-year", "{0}S{1}")
QUARTERS = PartsOfYears(4, "quarterly", "quarter", "{0}Q{1}")
MONTHS = PartsOfYears(12, "monthly", "month", "{0}-{1:02}")
WEEKS_FROM_ZERO = WeeksFromZero(WEEK_NUMBERS, "weekly", "week", "{0}-{3:02}")


def weekdays_of(days: Positions) -> Positions:
    """The day of the week of each day, with Monday as 0."""
    return (days + _THURSDAY) % 7


@dataclass(frozen=True)
class Days(Calendar):
    """A calendar of all days, which also serves weekly data."""

    def ordinals(self, seconds: Positions) -> Positions:
        return seconds // DAY

    def names(self, ordinals: Positions) -> list[str]:
        return np.datetime_as_string(ordinals.astype("datetime64[D]")).tolist()

    def axis(self, ordinals: Positions) -> NDArray[np.float64]:
        return 1 + (ordinals + 719_162) / _DAYS_A_YEAR  # counted from the year 1

    def frequency(self, step: int) -> str:
        return "weekly" if step == 7 else "daily"

    def period(self, step: int) -> Period:
        return Period("day", step) if step % 7 else Period("week", step // 7)

    def cycle(self, step: int) -> int:
        return 7 if step < 7 else 364


@dataclass(frozen=True)
class IsoWeeks(Days):
    def ordinals(self, seconds: Positions) -> Positions:
        return seconds // DAY - weekdays_of(seconds // DAY)

    def names(self, ordinals: Positions) -> list[str]:
        thursdays = (ordinals + _THURSDAY).astype("datetime64[D]")
        years = thursdays.astype("datetime64[Y]")
        weeks = (thursdays - years).astype(int) // 7 + 1
        return [f"{year}-W{week:02}" for year, week in zip(years, weeks, strict=True)]


@dataclass(frozen=True)
class WorkingDays(Days):
    """A row on a day off is kept, and no row is expected there."""

    week: tuple[bool, ...] = (True,) * 5 + (False,) * 2

    def frequency(self, step: int) -> str:
        return "weekdays"

    def period(self, step: int) -> Period:
        return Period("working day", 1)

    def cycle(self, step: int) -> int:
        return sum(self.week)

    def absent(self, ordinals: Positions, step: int) -> Positions:
        days = ordinals.astype("datetime64[D]")
        return np.maximum(np.busday_count(days[:-1] + 1, days[1:], self.week), 0)

    def following(self, ordinal: int, step: int) -> int:
        day = np.busday_offset(np.datetime64(ordinal + 1, "D"), 0, "forward", self.week)
        return int(day.astype(np.int64))

    def strays(self, ordinals: Positions) -> int:
        return int(np.sum(~np.array(self.week)[weekdays_of(ordinals)]))


@dataclass(frozen=True)
class Clock(Calendar):
    """Times of day, in seconds. `openings` are the times at which a market resumes."""

    openings: tuple[int, ...] = ()

    def names(self, ordinals: Positions) -> list[str]:
        moments = ordinals.astype("datetime64[s]")
        texts = np.datetime_as_string(moments, "s" if np.any(ordinals % 60) else "m")
        return [text.replace("T", " ") for text in texts.tolist()]

    def axis(self, ordinals: Positions) -> NDArray[np.float64]:
        return 1970 + ordinals / DAY / _DAYS_A_YEAR

    def frequency(self, step: int) -> str:
        return "hourly" if step == 3600 else "intraday"

    def period(self, step: int) -> Period:
        units = {"hour": 3600, "minute": 60, "second": 1}
        return next(Period(unit, step // size) for unit, size in units.items() if not step % size)

    def cycle(self, step: int) -> int:
        return 1 if self.openings else DAY

    def closures(self, ordinals: Positions, step: int) -> NDArray[np.bool_]:
        jumps = np.diff(ordinals)
        return (jumps > step) & (jumps < 6 * DAY) & np.isin(ordinals[1:] % DAY, self.openings)

    def absent(self, ordinals: Positions, step: int) -> Positions:
        return np.where(self.closures(ordinals, step), 0, super().absent(ordinals, step))


def clock_of(seconds: Positions, step: int) -> Clock:
    """A pause is a closure, not a gap, if pauses keep ending at that time of day."""
    ordered = distinct(seconds)
    resumed = ordered[1:][np.diff(ordered) >= max(2 * step, 1800)] % DAY
    counts = np.bincount(numbered(resumed.tolist()))
    enough = max(2, distinct(ordered // DAY).size / 25, counts.max(initial=0) / 4)
    times = zip(dict.fromkeys(resumed.tolist()), counts, strict=True)
    return Clock(tuple(time for time, count in times if count >= enough))


def week_of(days: Positions) -> Days:
    """The calendar of these days: all seven, Monday to Friday, or whichever are usually there."""
    counts = np.bincount(weekdays_of(distinct(days)), minlength=7)
    if not counts[5:].any():
        return WorkingDays()
    rarest = np.argsort(counts, kind="stable")[:2]
    off = [day for day in rarest if counts[day] < 0.6 * np.median(counts)]
    if not off or counts.sum() < 15:
        return Days()
    return WorkingDays(tuple(day not in off for day in range(7)))
