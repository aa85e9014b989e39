"""A user's file as clean series: container, cells, layout, timeline and series, in one pass."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.account import frequency_in_words
from unitroots.reading.cells.entries import as_texts, distinct
from unitroots.reading.cells.kinds import Kind, kinds_of
from unitroots.reading.cells.numbers import Numerals
from unitroots.reading.cells.periods import Periods
from unitroots.reading.cells.stamps import Grain
from unitroots.reading.choosing import names_for
from unitroots.reading.containers.grid import CellGrid
from unitroots.reading.containers.unpack import read_grids
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.layouts.find import find_table
from unitroots.reading.layouts.page import SAMPLE, SEARCHED
from unitroots.reading.layouts.table import RawSeries, Reason, SeriesTable
from unitroots.reading.limits import PastLimit
from unitroots.reading.series import Context, UserSeries, make_series, present_in, timeline_of
from unitroots.reading.timeline import Timeline, from_periods

_FEWEST_ROWS = 8  # for a sheet to count as data beside others
_MOST_NAMED = 100  # in one note
_SAYS_MISSING = re.compile(r"(?i)missing|no.?data|(not |un)available|fill.?val|fehl|manquan|faltan")
# A negative number, or one of nines, that is no part of a range, date or name.
_CODE = re.compile(r"(?<![\w.,-])(?:-\d+(?:[.,]\d+)?|9{3,}(?:[.,]\d+)?|99?[.,]99*)(?![\w%-])")


@dataclass(frozen=True)
class ListedSeries:
    name: str
    first: str
    last: str
    count: int
    frequency: str


@dataclass(frozen=True, eq=False)
class DataFile:
    """A file whose layout is known. A series is parsed only when it is asked for."""

    table: SeriesTable
    hints: ReaderHints
    delimiter: str | None
    notes: list[str]
    _timelines: dict[Periods, Timeline] = field(default_factory=dict)

    @cached_property
    def _raws(self) -> dict[str, RawSeries]:
        return {raw.name: raw for raw in self.table.raws}

    def select(self, wanted: Sequence[str] | None = None) -> list[str]:
        """The full names of the series asked for; by default of all that have that role."""
        names = [] if wanted else [raw.name for raw in self.table.raws if raw.is_tested]
        if not (names or (wanted and self._raws)):
            left = "".join(f"; {note}" for note in _left_out(self.table))
            raise InputError(
                f"no column of numbers that vary was found beside the periods{left}; if the data"
                f" have no dates, set {option('date_column')} to none"
            )
        others = {c.name: c.reason for c in self.table.columns if c.reason is not Reason.VALUES}
        for name in wanted or ():
            if name not in self._raws and name in others:
                raise InputError(f"the column {name!r} is no series ({others[name]})")
            names += [name] if name in self._raws else names_for(name, self.table.raws)
        return list(dict.fromkeys(names))

    def _timeline(self, raw: RawSeries) -> Timeline:
        """The timeline of all its rows, with values or not. The series of one table share it."""
        if raw.periods not in self._timelines:
            self._timelines[raw.periods] = from_periods(raw.periods)
        return self._timelines[raw.periods]

    def listing(self) -> list[ListedSeries]:
        """Every series whose values vary, with the span and count of those."""
        listed = []
        for raw in (raw for raw in self.table.raws if raw.reason is Reason.VALUES):
            whole = self._timeline(raw)
            order = whole.window(None, None)
            if (rows := order[present_in(raw, self.hints.missing)[order]]).size:
                timeline = timeline_of(raw, whole, rows)
                span = timeline.label(0), timeline.label(-1)
                frequency = frequency_in_words(timeline)
                listed.append(ListedSeries(raw.name, *span, rows.size, frequency))
        return listed

    @cached_property
    def _decimal(self) -> str | None:
        raws = self.table.raws
        cells = np.concatenate([raw.cells[raw.kinds == Kind.NUMBER] for raw in raws])
        return Numerals(cells[:: cells.size // 200_000 + 1].tolist()).decimal_evidence()[0]

    def series(
        self,
        name: str,
        start: str | None = None,
        end: str | None = None,
        log: bool = False,
        diff: int = 0,
    ) -> UserSeries:
        """One series from `start` to `end`, oldest first, without missing values at its ends."""
        raw = self._raws[name if name in self._raws else self.select([name])[0]]
        context = Context(self.table, self.hints, self.delimiter, lambda: self._decimal)
        return make_series(raw, self._timeline(raw), context, (start, end), log, diff)


def _data_score(table: SeriesTable) -> int:
    """How like data a table is: 2 for dated series, 1 for undated numbers, 0 for mere notes."""
    long = (raw for raw in table.raws if np.sum(raw.kinds == Kind.NUMBER) >= _FEWEST_ROWS)
    raw = next((raw for raw in long if distinct(raw.periods.starts).size >= _FEWEST_ROWS), None)
    return 0 if raw is None else 1 + int(raw.periods.grains[0] != Grain.COUNT)


def _is_finer(table: SeriesTable, other: SeriesTable) -> bool:
    """Whether a table has three or more of another's series again, at a higher frequency."""
    grains = {raw.name: raw.periods.grains[0] for raw in table.raws if raw.is_tested}
    return sum(grains.get(raw.name, 0) > raw.periods.grains[0] for raw in other.raws) > 2


def _holding_data(grids: Sequence[CellGrid], hints: ReaderHints) -> tuple[CellGrid, SeriesTable]:
    """The first sheet, zipped file or object with series in it, dated ones before any others."""
    found: list[tuple[int, CellGrid, SeriesTable | InputError]] = []
    for grid in grids:
        try:
            table = find_table(grid, hints)
            found.append((_data_score(table), grid, table))
        except InputError as error:
            if isinstance(error, PastLimit) or not grids[1:]:
                raise
            figures = np.sum(kinds_of(grid.cells[:SAMPLE]) == Kind.NUMBER) >= 2 * _FEWEST_ROWS
            found.append((1 if figures else -1, grid, InputError(f"{grid.name}: {error}")))
    best, grid, chosen = max(found, key=lambda each: (each[0], each[0] < 1 and each[1].cells.size))
    if isinstance(chosen, InputError):
        raise chosen
    for score, later, other in found:
        if score == best == 2 and isinstance(other, SeriesTable) and _is_finer(other, chosen):
            grid, chosen = later, other
    return grid, chosen


def _declared_missing(grid: CellGrid, table: SeriesTable) -> list[str]:
    """The codes that a remark above or below the data gives for missing values."""
    ends = [raw.lines[at] for raw in table.raws for at in (0, -1)] or [1]
    rows = [*grid.cells[: min(ends) - 1][:SAMPLE], *grid.cells[max(ends) :][:SAMPLE]]
    texts = filter(_SAYS_MISSING.search, (" ".join(as_texts(row[:SEARCHED])) for row in rows))
    return sorted({code.replace(",", ".") for text in texts for code in _CODE.findall(text)})


def _listed(names: Sequence[str], most: int = _MOST_NAMED) -> str:
    more = f" and {len(names) - most:,} more" if names[most:] else ""
    return ", ".join(map(repr, names[:most])) + more


def _left_out(table: SeriesTable) -> Iterator[str]:
    """Notes that name all that is not tested, but for the periods and the labels of the series."""
    left = defaultdict[Reason, dict[str, None]](dict)
    for column in table.columns:
        if column.reason not in (Reason.PERIODS, Reason.LABELS, Reason.VALUES):
            left[column.reason][column.name] = None
    for reason, names in left.items():
        most = 3 if reason is Reason.EMPTY else _MOST_NAMED
        yield f"not tested ({reason}): {_listed([*names], most)}"
    if copies := [raw.name for raw in table.raws if raw.coarser_copy]:
        yield f"other frequencies are tested only when named: {_listed(copies, 3)}"


def read_file(path: Path, hints: ReaderHints | None = None) -> DataFile:
    """The series of a data file. A path of - is standard input."""
    hints = hints or ReaderHints()
    try:
        grids = read_grids(path, hints)
        grid, table = _holding_data(grids, hints)
    except MemoryError:
        raise InputError("there is not enough memory to read this file") from None
    notes = [*grid.notes, *table.notes, *_left_out(table)]
    if others := [other.name for other in grids if other is not grid and other.cells.size]:
        notes += [f"{grid.name!r} was read, and not {_listed(others)}; {option('sheet')} chooses"]
    if codes := _declared_missing(grid, table):
        notes.append(f"taken for a missing value, as the file says: {', '.join(codes)}")
        hints = replace(hints, missing=[*hints.missing, *codes])
    return DataFile(table, hints, grid.delimiter, notes)
