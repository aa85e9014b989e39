"""A column of periods, read in the one way that makes the most regular calendar."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from unitroots.errors import InputError
from unitroots.reading.cells.entries import Mask, Positions, distinct, groups_of, numbered, shape_of
from unitroots.reading.cells.fields import DAY, Fields, first_day, read_fields
from unitroots.reading.cells.stamps import DateReading, Grain, Spelling, spellings
from unitroots.reading.hints import option

# Any small number could be one of these years, so they are tried only under a year's heading.
UNDER_A_YEAR = frozenset(DateReading)
USUAL = UNDER_A_YEAR - {DateReading.ANY_YEAR, DateReading.SHORT_YEAR}
UNNAMED = USUAL - {DateReading.SERIAL, DateReading.JULIAN}
# These take the spellings that need no context beside their own.
_MIXING = (DateReading.DMY, DateReading.MDY, DateReading.YMD, DateReading.SERIAL)
_ORDERS = {"dmy": {DateReading.MDY, DateReading.YMD}, "mdy": {DateReading.DMY, DateReading.YMD}}
MONTHS_IN = {Grain.YEAR: 12, Grain.SPLIT_YEAR: 12, Grain.HALF: 6, Grain.QUARTER: 3, Grain.MONTH: 1}
# Weeks from 00 have 54 numbers, which are spread evenly over the year.
WEEK_NUMBERS, NUMBERED_WEEK = 54, 365 * DAY // 54

_Group = tuple[Positions, NDArray[np.uint32], tuple[Spelling, ...]]


@dataclass(frozen=True, eq=False)
class Periods:
    """A column of periods. `starts` are local seconds from 1970, or plain numbers if counted."""

    starts: Positions
    grains: Positions
    zones: Positions

    def __len__(self) -> int:
        return len(self.starts)

    def take(self, positions: Positions | Mask | slice) -> "Periods":
        return Periods(self.starts[positions], self.grains[positions], self.zones[positions])

    def identities(self) -> Positions:
        """A number for each period that only equal periods share; 1973 is not 1973Q1."""
        return (self.starts - self.zones) * 16 + self.grains

    def years(self) -> Positions:
        return self.starts.astype("datetime64[s]").astype("datetime64[Y]").astype(np.int64) + 1970

    def irregularity(self) -> float:
        """The share of steps between distinct periods that are unlike the usual one."""
        steps = np.diff(distinct(self.starts))
        if not steps.size:
            return 0.0
        usual = np.median(steps)
        slack = 4.1 * DAY if 0.9 * DAY < usual < 1.1 * DAY else 0.3 * usual
        return float(np.mean(np.abs(steps - usual) > slack))


@np.errstate(all="ignore")
def one_way(places: NDArray[Any]) -> float:
    """The share of moves that go in the commoner direction, but for a panel's restarts."""
    moves = np.diff(places)
    if distinct(places).size > 2:
        moves = moves[np.abs(moves) < np.ptp(places)]
    up, down = int(np.sum(moves > 0)), int(np.sum(moves < 0))
    return max(up, down) / max(up + down, 1)


def at_grain(starts: Positions, grain: Grain) -> Periods:
    return Periods(starts, np.full(len(starts), int(grain)), np.zeros(len(starts), np.int64))


@dataclass(frozen=True, eq=False)
class ReadColumn:
    """A column of texts read as periods. `periods` has one for each text that is `readable`."""

    readable: Mask
    periods: Periods
    either_order: str | None = None  # an example, if day and month could change places

    def settled(self) -> Periods:
        if self.either_order:
            raise InputError(
                f"dates such as {self.either_order!r} can be read with the day or the month first;"
                f" set {option('date_order')} to dmy or mdy"
            )
        return self.periods


def normalised(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", re.sub("[\u00b2\u00b3\u00b9\u2070-\u207e]", "", text))
        text = text.replace("元年", "1年")  # the first year of an era
    return text.lower()


def _restore_october(texts: list[str]) -> list[str]:
    """A spreadsheet drops the zero of 1973.10; its neighbours tell it from 1973.1."""
    restored = list(texts)
    for index, text in enumerate(texts):
        year = text.removesuffix(".1")
        neighbours = texts[max(index - 1, 0) : index + 2]
        if year != text and {f"{year}.9", f"{year}.09", f"{year}.11"} & set(neighbours):
            restored[index] = f"{year}.10"
    return restored


def _by_shape(texts: Sequence[str]) -> list[_Group]:
    whole = normalised("\0".join(texts))
    if whole.count("\0") != len(texts) - 1:
        return []
    if re.search(r"\.1[12](\0|$)", whole):
        whole = "\0".join(_restore_october(whole.split("\0")))
    whole += "\0"
    letters = np.frombuffer(whole.encode("utf-32-le", "replace"), np.uint32)
    outline = shape_of(whole)
    first = outline[: outline.index(0) + 1]
    if outline == first * len(texts):
        ways = spellings(first[:-1].decode())
        return [(np.arange(len(texts)), letters.reshape(len(texts), -1), ways)]
    ends, outlines, groups = np.flatnonzero(letters == 0), outline.split(b"\0")[:-1], []
    for rows in groups_of(numbered(outlines)):
        if ways := spellings(shape := outlines[rows[0]].decode()):
            groups.append((rows, letters[ends[rows, None] + np.arange(-len(shape), 0)], ways))
    return groups


def _with_centuries(year: Positions, short: Mask) -> Positions:
    """Complete two-digit years so that neighbours are close and none is in the far future."""
    years = np.unwrap(year % 100, period=100).astype(np.int64)
    steps = np.diff(years)
    if np.any(np.abs(steps) > 10) or (np.any(steps > 0) and np.any(steps < 0)):
        # Not one run of years, as in a panel: they start after the longest unused stretch.
        used = distinct(year % 100)
        first = used[np.argmax(np.diff(used, prepend=used[-1] - 100))]
        years = (year - first) % 100 + first
    century = (2049 - years.max()) // 100 * 100 if short.all() else (year - years)[~short][0]
    return np.where(short, years + century, year)


def _periods(fields: Fields, reading: DateReading) -> Periods:
    grain, year, within = fields.grain.copy(), fields.year, fields.within
    if fields.lacks_century.any():
        year = _with_centuries(year, fields.lacks_century == 1)
    if (parts := grain == Grain.PART).any():
        used = distinct(within[parts])
        quarters = used.size > 1 and used[-1] <= 4 and not np.any(grain == Grain.MONTH)
        if not quarters:
            grain[parts] = Grain.MONTH
        elif used[-1] == 2 and parts.sum() > 4:
            grain[parts] = Grain.HALF
        else:
            grain[parts] = Grain.QUARTER
    months = np.array([MONTHS_IN.get(each, 1) for each in Grain])[grain - 1]
    days = first_day(year, (within - 1) * months + 1) + fields.day - 1
    weeks, seconds = grain == Grain.WEEK, fields.seconds
    # ISO 8601: week 1 holds 4 January. Day 0 was a Thursday.
    fourth = first_day(year[weeks], 1) + 3
    days[weeks] = fourth - (fourth + 3) % 7 + 7 * (within[weeks] - 1)
    # Mondays under %W have no week 0, but at a new year they may repeat an ISO week or skip one.
    # Where a W marks the weeks as ISO's, a skipped one is a gap.
    turns = np.abs(np.diff(days[weeks]))[np.abs(np.diff(within[weeks])) > 50]
    if 0 in within[weeks] or 0 in turns or (14 in turns and reading is DateReading.WEEKS):
        grain[weeks], days[weeks] = Grain.WEEK_FROM_ZERO, first_day(year[weeks], 1)
        seconds = np.where(weeks, within * NUMBERED_WEEK, seconds)
    return Periods(days * DAY + seconds, grain, fields.zone)


def _read(groups: Sequence[_Group], size: int, reading: DateReading) -> ReadColumn:
    readable = np.zeros(size, dtype=bool)
    table = np.zeros((len(Fields._fields), size), dtype=np.int64)
    for rows, letters, ways in groups:
        common = [way for way in ways if way.reading is None and reading in _MIXING]
        for way in [way for way in ways if way.reading is reading] + common:
            real, found = read_fields(way, letters)
            if rows.size == size and real.all() and not readable.any():
                return _checked(real, Fields(*found), reading)
            real &= ~readable[rows]
            table[:, rows[real]] = found[:, real]
            readable[rows[real]] = True
    return _checked(readable, Fields(*table[:, readable]), reading)


def _checked(readable: Mask, fields: Fields, reading: DateReading) -> ReadColumn:
    """The column under a reading, or nothing if a reading that fits by chance lacks support."""
    # 1999-13 among months is a slip, and does not make them weeks.
    unfit = reading is DateReading.WEEKS and distinct(fields.within).size < 20
    if reading is DateReading.YYMM:
        # 1901 to 1912 are years, and 1 to 12 a count.
        varied = distinct(fields.year).size > 1 and distinct(fields.within).size > 3
        unfit = not varied or readable.mean() < 0.9
    if unfit:
        return ReadColumn(np.zeros_like(readable), at_grain(fields.year[:0], Grain.WEEK))
    return ReadColumn(readable, _periods(fields, reading))


def _misfit(column: ReadColumn) -> float:
    if not len(column.periods):
        return np.inf
    unread_or_repeated = 1 - distinct(column.periods.identities()).size / column.readable.size
    # A reading that fails on a few texts must not win by leaving out the awkward ones.
    return unread_or_repeated + 2 * np.mean(~column.readable) + column.periods.irregularity()


def read_periods(
    texts: Sequence[str], date_order: str | None = None, readings: Collection[DateReading] = USUAL
) -> ReadColumn:
    """These texts as periods, under the one reading that fits the whole column best."""
    groups = _by_shape(texts)
    plain = DateReading.MDY if date_order == "mdy" else DateReading.DMY
    offered = {way.reading or plain for _, _, ways in groups for way in ways} | {plain}
    offered &= set(readings) - _ORDERS.get(date_order or "", set())
    found = {each: _read(groups, len(texts), each) for each in DateReading if each in offered}
    if len(found) == 1:
        return found[plain]
    misfits = {reading: _misfit(column) for reading, column in found.items()}
    best = min(misfits, key=misfits.__getitem__)
    column = found[best]
    if best is DateReading.DMY and misfits.get(DateReading.MDY) == misfits[best]:
        one, other = column.periods, found[DateReading.MDY].periods
        # 01/07 of each year is that year in either order.
        is_annual = distinct(one.years()).size == distinct(one.starts).size
        if not is_annual and not np.array_equal(one.starts, other.starts):
            return ReadColumn(column.readable, one, texts[-1])
    return column


def behave_like_periods(column: ReadColumn) -> bool:
    """Whether plain numbers with no telling heading are periods, and no series that grows."""
    periods = column.periods
    starts = distinct(periods.starts)
    if starts.size < 3 or column.readable.mean() <= 0.5:
        return False
    years = periods.years()
    if years.min() < 1000 or np.median(years) > 2500 or one_way(periods.starts) <= 0.8:
        return False
    if periods.grains.max() <= Grain.SPLIT_YEAR:
        steps = np.diff(distinct(years))
        return bool(np.mean(steps == 1) > 0.9 or set(steps.tolist()) in ({5}, {10}))
    on_the_clock = np.mean(np.diff(starts) % 60 == 0) > 0.9 or np.ptp(np.diff(starts)) == 0
    return bool(on_the_clock and periods.irregularity() < 0.1)
