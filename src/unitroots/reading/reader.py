"""A user's file as clean series: container, cells, layout, timeline and series, in one pass."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.account import frequency_in_words, in_one_line
from unitroots.reading.cells.entries import distinct
from unitroots.reading.cells.kinds import Kind, kinds_of
from unitroots.reading.cells.numbers import Numerals
from unitroots.reading.cells.periods import Periods
from unitroots.reading.cells.stamps import Grain
from unitroots.reading.choosing import names_for
from unitroots.reading.containers.grid import CellGrid
from unitroots.reading.containers.unpack import read_grids
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.layouts.find import find_table
from unitroots.reading.layouts.page import RawSeries, SeriesTable
from unitroots.reading.limits import PastLimit
from unitroots.reading.series import (
    Context,
    UnusableSeries,
    UserSeries,
    make_series,
    present_in,
    timeline_of,
)
from unitroots.reading.timeline import Timeline, from_periods

__all__ = [
    "DataFile",
    "ListedSeries",
    "UnusableSeries",
    "UserSeries",
    "how_read_together",
    "read_file",
]

_FEWEST_ROWS = 8  # for a sheet to count as data beside others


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

    @cached_property
    def _runs(self) -> dict[str, list[RawSeries]]:
        runs = defaultdict(list)
        for run in self.table.runs:
            runs[run.name].append(run)
        return dict(runs)

    def select(self, wanted: Sequence[str] | None = None) -> list[str]:
        """The full names of the series asked for; by default all with values, once each."""
        runs = self.table.runs
        if not runs:
            raise InputError(
                "no column of numbers was found beside the periods; if the data have no dates,"
                f" set {option('date_column')} to none"
            )
        names = (
            [] if wanted else [run.name for run in runs if run.has_values and not run.coarser_copy]
        )
        for name in wanted or ():
            if name not in self._runs and name in self.table.others:
                raise InputError(f"the column {name!r} holds periods, text, a code or nothing")
            names += [name] if name in self._runs else names_for(name, runs)
        return list(dict.fromkeys(names))

    @cached_property
    def _timelines(self) -> dict[Periods, Timeline]:
        return {}

    def _timeline(self, run: RawSeries) -> Timeline:
        """The timeline of all its rows, with values or not. The series of one table share it."""
        if run.periods not in self._timelines:
            self._timelines[run.periods] = from_periods(run.periods)
        return self._timelines[run.periods]

    def listing(self) -> list[ListedSeries]:
        """Every series that has values, with the span and count of those."""
        listed = []
        for run in self.table.runs:
            whole = self._timeline(run)
            order = whole.window(None, None)
            if (rows := order[present_in(run, self.hints.missing)[order]]).size:
                timeline = timeline_of(run, whole, rows)
                span = timeline.label(0), timeline.label(-1)
                listed.append(
                    ListedSeries(run.name, *span, rows.size, frequency_in_words(timeline))
                )
        return listed

    @cached_property
    def _decimal(self) -> str | None:
        runs = self.table.runs
        cells = np.concatenate([run.cells[run.kinds == Kind.NUMBER] for run in runs])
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
        run, *namesakes = self._runs[name if name in self._runs else self.select([name])[0]]
        if namesakes:
            raise UnusableSeries(f"{len(namesakes) + 1} columns have this name", "a repeated name")
        table = self.table
        context = Context(
            table.layout, table.warnings, self.hints, self.delimiter, lambda: self._decimal
        )
        return make_series(run, self._timeline(run), context, start, end, log, diff)


def how_read_together(series: Sequence[UserSeries]) -> str:
    """The line that says how a file was read, for several of its series at once."""
    return in_one_line([each.account for each in series if each.account])


def _data_score(table: SeriesTable) -> int:
    """How like data a table is: 2 for dated series, 1 for undated numbers, 0 for mere notes."""
    long = (run for run in table.runs if np.sum(run.kinds == Kind.NUMBER) >= _FEWEST_ROWS)
    run = next((run for run in long if distinct(run.periods.starts).size >= _FEWEST_ROWS), None)
    if run is None:
        return 0
    return 1 if run.periods.grains[0] == Grain.COUNT else 2


def _holding_data(grids: Sequence[CellGrid], hints: ReaderHints) -> tuple[CellGrid, SeriesTable]:
    """The one sheet, zipped file or object with series in it."""
    found: list[tuple[int, CellGrid, SeriesTable | InputError]] = []
    for grid in grids:
        try:
            table = find_table(grid, hints)
            found.append((_data_score(table), grid, table))
        except PastLimit:
            raise
        except InputError as error:
            figures = np.sum(kinds_of(grid.cells[:400]) == Kind.NUMBER) >= 2 * _FEWEST_ROWS
            found.append((1 if figures else -1, grid, InputError(f"{grid.name}: {error}")))
    best = max(score for score, _, _ in found)
    chosen = [(grid, outcome) for score, grid, outcome in found if score == best]
    if best > 0 and len(chosen) > 1:
        names = ", ".join(grid.name for grid, _ in chosen[:30])
        raise InputError(f"{names} all hold data; set {option('sheet')}")
    grid, outcome = max(chosen, key=lambda each: each[0].cells.size)
    if isinstance(outcome, InputError):
        raise outcome
    return grid, outcome


def _notes(grids: Sequence[CellGrid], grid: CellGrid, table: SeriesTable) -> list[str]:
    notes = [*grid.notes, *table.notes]
    if others := [other.name for other in grids if other is not grid and other.cells.size]:
        rest = others[0] if len(others) == 1 else f"the {len(others)} other parts of the file"
        notes.append(f"{grid.name} was read, and not {rest}; {option('sheet')} chooses")
    if empty := sum(not run.has_values for run in table.runs):
        notes.append(f"{empty} series {'has' if empty == 1 else 'have'} no values")
    if copies := [run.name for run in table.runs if run.coarser_copy]:
        notes.append(f"other frequencies, such as {copies[0]!r}, are tested only when named")
    return notes


def read_file(path: Path, hints: ReaderHints | None = None) -> DataFile:
    """The series of a data file. A path of - is standard input."""
    hints = hints or ReaderHints()
    try:
        grids = read_grids(path, hints)
        grid, table = (
            _holding_data(grids, hints) if grids[1:] else (grids[0], find_table(grids[0], hints))
        )
    except MemoryError:
        raise InputError("there is not enough memory to read this file") from None
    return DataFile(table, hints, grid.delimiter, _notes(grids, grid, table))
