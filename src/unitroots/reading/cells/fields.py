"""From the digits of periods with one spelling to their years, months and days."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from unitroots.reading.cells.entries import Mask, Positions
from unitroots.reading.cells.stamps import Grain, Spelling

DAY = 86_400
# Day 0 of a spreadsheet, 1899-12-30, and of the Julian count, in days from 1970.
_EPOCHS = {"serial": -25_569, "julian": -2_440_587.5}
_PARTS = {Grain.HALF: 2, Grain.QUARTER: 4, Grain.WEEK: 53}
# The values that a field may take, where the spelling has it.
_RANGES = {
    "zero": (0, 0), "one": (1, 1), "four": (4, 4), "thirteen": (13, 13), "yearday": (1, 366),
    "hour": (0, 24), "minute": (0, 59), "second": (0, 60), "unix": (10**8, 42 * 10**8),
    "julian": (2_268_924, 2_524_594),  # the years 1500 to 2200
}  # fmt: skip


class Fields(NamedTuple):
    """The parts of each period. `seconds` run from midnight; `zone` is the offset from UTC."""

    grain: Positions
    year: Positions
    lacks_century: Positions
    within: Positions
    day: Positions
    seconds: Positions
    zone: Positions


def first_day(year: Positions, month: Positions | int) -> Positions:
    """The first day of a month, counted from 1970. A month past 12 runs into the next year."""
    months = (year - 1970) * 12 + month - 1
    return months.astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)


def _width(spelling: Spelling, field: str) -> int:
    start, end = spelling.digits.get(field, (0, 0))
    return end - start


def _seconds(spelling: Spelling, read: Mapping[str, Positions]) -> Positions:
    if "unix" in read:
        return read["unix"]
    for count in read.keys() & _EPOCHS.keys():
        minutes = 1440 * read.get("fraction", 0) / 10 ** _width(spelling, "fraction")
        seconds = (read[count] + _EPOCHS[count]) * DAY + 60 * np.rint(minutes)
        return np.asarray(seconds, dtype=np.int64)
    hour = read.get("hour", 0)
    hour = hour % 12 + spelling.words["noon"] if "noon" in spelling.words else hour
    clock = 3600 * hour + 60 * read.get("minute", 0) + read.get("second", 0)
    return np.asarray(clock + (read.get("yearday", 1) - 1) * DAY, dtype=np.int64)


def read_fields(spelling: Spelling, letters: NDArray[np.uint32]) -> tuple[Mask, NDArray[np.int64]]:
    """Which rows of `letters` are real periods, and a row of results for each of `Fields`."""
    read = {
        field: (letters[:, start:end] - ord("0")).astype(np.int64)
        @ 10 ** np.arange(end - start, dtype=np.int64)[::-1]
        for field, (start, end) in spelling.digits.items()
    }
    ones = np.ones(len(letters), dtype=np.int64)
    year = read.get("year", read.get("any_year", 1970 * ones)) * spelling.words.get("era", 1)
    year += spelling.words.get("reign", 0)
    within = read.get("within", spelling.words.get("within", 1) * ones)
    day, short = read.get("day", ones), "year" in read and _width(spelling, "year") < 4
    lowest = 0 if spelling.grain == Grain.WEEK else 1
    real = (within >= lowest) & (within <= _PARTS.get(spelling.grain, 12)) & (day >= 1)
    for field in read.keys() & _RANGES.keys():
        real &= (read[field] >= _RANGES[field][0]) & (read[field] <= _RANGES[field][1])
    if "next" in read:
        real &= read["next"] == (year + 1) % 10 ** _width(spelling, "next")
    if "fraction" in read and "year" in read:
        # The start or the middle of a month, to the two decimals that a fraction may have.
        halves = 24 * read["fraction"] / 10 ** _width(spelling, "fraction")
        real &= (np.abs(halves - np.rint(halves)) < 0.14) & (halves < 23.5)
        within = np.rint(halves).astype(np.int64) // 2 + 1
    if (late := np.flatnonzero(real & (day > 28))).size:
        full, month = year[late] + 2000 * short, within[late]
        real[late] = day[late] <= first_day(full, month + 1) - first_day(full, month)
    zone = 3600 * read.get("zone_hour", 0) + 60 * read.get("zone_minute", 0)
    zone *= spelling.words.get("sign", 0)
    rows = (int(spelling.grain), year, int(short), within, day, _seconds(spelling, read), zone)
    return real, np.stack(np.broadcast_arrays(*rows))
