"""The periods of a series: their frequency, order, labels and gaps."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from numpy.typing import NDArray

from unitroots.errors import InputError
from unitroots.reading.hints import option
from unitroots.reading.stamps import READINGS, Stamp, parse_stamp

_PER_YEAR = {"annual": 1, "quarterly": 4, "monthly": 12}
# Markets close for holidays. A longer run of absent working days is a gap.
_LONGEST_HOLIDAY = 4

Positions = NDArray[np.int64]


@dataclass(frozen=True)
class Period:
    """The time from one observation to the next is `size` of `unit`, a singular noun."""

    unit: str
    size: int


@dataclass(frozen=True, eq=False)
class Timeline:
    """`ordinals` count years, quarters, months, days or observations; `step` is their spacing."""

    frequency: str  # annual, quarterly, monthly, weekly, daily, weekdays or undated
    ordinals: Positions
    step: int = 1

    def __len__(self) -> int:
        return len(self.ordinals)

    def take(self, positions: Positions) -> "Timeline":
        return replace(self, ordinals=self.ordinals[positions])

    def name_of(self, ordinal: int) -> str:
        if self.frequency == "quarterly":
            return f"{ordinal // 4}Q{ordinal % 4 + 1}"
        if self.frequency == "monthly":
            return f"{ordinal // 12}-{ordinal % 12 + 1:02d}"
        if self.frequency in ("annual", "undated"):
            return str(ordinal)
        return date.fromordinal(ordinal).isoformat()

    def label(self, position: int) -> str:
        return self.name_of(int(self.ordinals[position]))

    def labels(self) -> list[str]:
        return [self.name_of(ordinal) for ordinal in self.ordinals.tolist()]

    def axis(self) -> NDArray[np.float64]:
        """Years with fractions, or observation numbers, for plotting."""
        if self.frequency in (*_PER_YEAR, "undated"):
            return self.ordinals / _PER_YEAR.get(self.frequency, 1)
        return 1 + (self.ordinals - 1) / 365.2425

    @property
    def seasonal_period(self) -> int | None:
        """Observations in a year or, for daily and finer data, in a week or a day."""
        cycle = {"quarterly": 4, "monthly": 12, "weekdays": 5, "daily": 7, "weekly": 364}
        count, rest = divmod(cycle.get(self.frequency, 1), self.step)
        return count if count > 1 and not rest else None

    @property
    def period(self) -> Period:
        units = {"annual": "year", "quarterly": "quarter", "monthly": "month", "daily": "day"}
        if self.frequency == "weekly":
            return Period("week", 1)
        units |= {"weekdays": "working day", "undated": "observation"}
        return Period(units[self.frequency], self.step)

    def bounds(self, period: str) -> tuple[int, int]:
        """The first and last ordinal that a period, as a user writes it, takes in."""
        if self.frequency == "undated":
            if not period.isdecimal():
                raise InputError(
                    f"the data are undated, so {period!r} must be an observation number"
                )
            return int(period), int(period)
        readings = {parse_stamp(period.strip(), order) for order in ("dmy", "mdy")} - {None}
        stamp = readings.pop() if len(readings) == 1 else None
        if stamp and stamp.grain == "part":
            quarterly = self.frequency == "quarterly" and stamp.within <= 4 and "-" not in period
            stamp = stamp._replace(grain="quarter" if quarterly else "month")
        if stamp is None or stamp.year < 100:
            raise InputError(
                f"cannot read the period {period!r}; write 1973, 1973Q1, 1973M01 or 1973-01-31"
            )
        first, last = (_ordinal(day, self.frequency) for day in stamp.span())
        return first, last

    def window(self, start: str | None, end: str | None) -> Positions:
        """Positions of the periods from `start` to `end`, oldest first."""
        order = np.argsort(self.ordinals, kind="stable")
        low = self.bounds(start)[0] if start else -np.inf
        high = self.bounds(end)[1] if end else np.inf
        inside = order[(self.ordinals[order] >= low) & (self.ordinals[order] <= high)]
        if not inside.size:
            raise InputError(
                f"no observations from {start or 'the start'} to {end or 'the end'}; the data run"
                f" from {self.label(order[0])} to {self.label(order[-1])}"
            )
        return inside

    def _absent(self) -> Positions:
        """How many periods are absent after each one, in sorted order."""
        if self.frequency != "weekdays":
            # Weekly figures move by a day or two around holidays.
            return np.rint(np.diff(self.ordinals) / self.step).astype(np.int64) - 1
        weeks, days = np.divmod(self.ordinals - 1, 7)
        return np.diff(5 * weeks + days) - 1

    def holidays(self) -> int:
        return int(self._absent().sum()) if self.frequency == "weekdays" else 0

    def first_repeat(self) -> str | None:
        repeats = np.flatnonzero(np.diff(self.ordinals) == 0)
        return self.label(repeats[0]) if repeats.size else None

    def first_gap(self) -> str | None:
        allowed = _LONGEST_HOLIDAY if self.frequency == "weekdays" else 0
        gaps = np.flatnonzero(self._absent() > allowed)
        if not gaps.size:
            return None
        absent = int(self.ordinals[gaps[0]]) + self.step
        while self.frequency == "weekdays" and date.fromordinal(absent).weekday() > 4:
            absent += 1
        return self.name_of(absent)

    def irregularity(self) -> float:
        """The share of steps that are repeats or gaps."""
        absent = self.take(np.argsort(self.ordinals))._absent()
        allowed = _LONGEST_HOLIDAY if self.frequency == "weekdays" else 0
        return float(np.mean((absent < 0) | (absent > allowed))) if absent.size else 0.0


def _ordinal(day: date, frequency: str) -> int:
    if frequency not in _PER_YEAR:
        return day.toordinal()
    return day.year * _PER_YEAR[frequency] + (day.month - 1) * _PER_YEAR[frequency] // 12


def _usual_step(ordinals: Positions) -> int:
    steps = np.diff(np.unique(ordinals))
    values, counts = np.unique(steps, return_counts=True)
    return int(values[np.argmax(counts)]) if steps.size else 1


def counted(numbers: Sequence[int]) -> Timeline:
    return Timeline("undated", np.array(numbers, dtype=np.int64))


def from_days(days: Sequence[date]) -> Timeline:
    """Dates stand for years, quarters or months when that is how far apart they are."""
    ordinals = np.array([day.toordinal() for day in days], dtype=np.int64)
    step = _usual_step(ordinals)
    every_four_weeks = len(days) > 3 and step == 28 and not np.any(np.diff(ordinals) % 28)
    if step < 28 or every_four_weeks:
        if step > 1:
            return Timeline("weekly" if step == 7 else "daily", ordinals, step)
        weekdays_only = all(day.weekday() < 5 for day in days)
        return Timeline("weekdays" if weekdays_only else "daily", ordinals)
    months = round(step / 30.44)
    frequency = "annual" if months % 12 == 0 else "quarterly" if months % 3 == 0 else "monthly"
    ordinals = np.array([_ordinal(day, frequency) for day in days], dtype=np.int64)
    return Timeline(frequency, ordinals, _usual_step(ordinals))


def _with_centuries(stamps: Sequence[Stamp]) -> list[Stamp]:
    """Complete two-digit years so that neighbours are close and none is in the far future."""
    if all(stamp.year >= 100 for stamp in stamps):
        return list(stamps)
    years = np.unwrap([stamp.year % 100 for stamp in stamps], period=100).astype(int)
    full = [
        (stamp.year - year) for stamp, year in zip(stamps, years, strict=True) if stamp.year > 99
    ]
    century = full[0] if full else (2049 - years.max()) // 100 * 100
    return [
        stamp._replace(year=int(century + year)) for stamp, year in zip(stamps, years, strict=True)
    ]


def _from_stamps(stamps: Sequence[Stamp]) -> Timeline | None:
    stamps = _with_centuries(stamps)
    if any(stamp.grain == "part" for stamp in stamps):
        parts = {stamp.within for stamp in stamps}
        as_quarters = max(parts) <= 4 and not any(stamp.grain == "month" for stamp in stamps)
        grain = "quarter" if as_quarters and len(parts) > 1 else "month"
        stamps = [
            stamp._replace(grain=grain) if stamp.grain == "part" else stamp for stamp in stamps
        ]
    grains = {stamp.grain for stamp in stamps}
    try:
        days = [stamp.span()[0] for stamp in stamps]
    except ValueError:
        return None
    if "year" in grains and len(grains) > 1:
        return None
    return from_days(days)


def _whole_column(texts: Sequence[str], reading: str) -> Timeline | None:
    stamps = []
    for text in texts:
        stamp = parse_stamp(text, reading)
        if stamp is None:
            return None
        stamps.append(stamp)
    return _from_stamps(stamps)


def from_texts(texts: Sequence[str], date_order: str | None = None) -> Timeline | None:
    """Read a column of periods in the one way that makes a regular calendar, if there is any."""
    if any(text.count(".") == 1 and text.endswith((".11", ".12")) for text in texts):
        texts = _restore_october(texts)
    readings = [
        each for each in READINGS if each not in ("dmy", "mdy") or date_order in (None, each)
    ]
    found = {reading: _whole_column(texts, reading) for reading in readings}
    timelines = {reading: timeline for reading, timeline in found.items() if timeline}
    if not timelines:
        return None
    best = min(timelines.values(), key=Timeline.irregularity)
    if "dmy" in timelines and "mdy" in timelines:
        one, other = timelines["dmy"], timelines["mdy"]
        if one.labels() != other.labels() and one.irregularity() == other.irregularity():
            raise InputError(
                f"dates such as {texts[-1]!r} can be read with the day or the month first;"
                f" set {option('date_order')} to dmy or mdy"
            )
    return best


def _restore_october(texts: Sequence[str]) -> list[str]:
    """A spreadsheet drops the zero of 1973.10; its neighbours tell it from 1973.1."""
    restored = list(texts)
    for index, text in enumerate(texts):
        neighbours = texts[max(index - 1, 0) : index + 2]
        year = text.removesuffix(".1")
        if year != text and {f"{year}.9", f"{year}.09", f"{year}.11"} & set(neighbours):
            restored[index] = f"{year}.10"
    return restored


def check_regular(timeline: Timeline, close_gaps: bool = False) -> None:
    """Refuse a repeated or absent period. The timeline must be in order."""
    if repeat := timeline.first_repeat():
        raise InputError(f"the period {repeat} is repeated")
    if not close_gaps and (gap := timeline.first_gap()):
        raise InputError(f"there is a gap inside the sample: {gap} is absent")
