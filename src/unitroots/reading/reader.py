"""A user's file as clean series."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from unitroots.errors import InputError, unknown_name
from unitroots.reading.grid import read_grid
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.layout import Layout, find_layout
from unitroots.reading.numbers import Entry, decimal_evidence, is_missing, is_number, parse_number
from unitroots.reading.timeline import Timeline, check_regular


@dataclass(frozen=True, eq=False)
class UserSeries:
    name: str
    values: NDArray[np.float64]
    timeline: Timeline
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    how_read: str = ""


@dataclass(frozen=True)
class ListedSeries:
    name: str
    first: str
    last: str
    count: int
    frequency: str


@dataclass(frozen=True)
class DataFile:
    layout: Layout
    hints: ReaderHints
    delimiter: str | None
    notes: list[str]

    def _entries(self, column: int) -> list[Entry]:
        return [row[column] for row in self.layout.rows]

    @cached_property
    def _numeric_columns(self) -> list[int]:
        columns = []
        for column in range(len(self.layout.names)):
            present = [entry for entry in self._entries(column) if not is_missing(entry)]
            sample = present[:: max(len(present) // 500, 1)]
            # A column with some numbers is offered, so that its text is refused and not overlooked.
            if column not in self.layout.period_columns and (
                sum(map(is_number, sample)) > len(sample) / 4
            ):
                columns.append(column)
        return columns

    def select(self, wanted: Sequence[str] | None = None) -> list[str]:
        """The names asked for, checked; by default those of every numeric column."""
        names = self.layout.names
        numeric = list(dict.fromkeys(names[column] for column in self._numeric_columns))
        for name in wanted or ():
            if name not in numeric and name in names:
                raise InputError(f"the column {name!r} holds periods, text or nothing")
            if name not in numeric:
                raise unknown_name("column", name, numeric)
        if not numeric:
            raise InputError(
                "no column of numbers was found beside the periods; if the data have no dates,"
                f" set {option('date_column')} to none"
            )
        return list(dict.fromkeys(wanted or numeric))

    def listing(self) -> list[ListedSeries]:
        listed = []
        for column in self._numeric_columns:
            rows = np.flatnonzero([not is_missing(entry) for entry in self._entries(column)])
            timeline = self.layout.timeline.take(rows)
            first, last = map(timeline.label, timeline.window(None, None)[[0, -1]])
            name = self.layout.names[column]
            listed.append(ListedSeries(name, first, last, rows.size, timeline.frequency))
        return listed

    @cached_property
    def _file_decimal(self) -> str | None:
        entries = (entry for column in self._numeric_columns for entry in self._entries(column))
        return decimal_evidence(entries)[0]

    def _decimal(self, entries: Sequence[Entry], notes: list[str]) -> str:
        mark, doubtful = decimal_evidence(entries)
        if self.hints.decimal or mark or not doubtful:
            return self.hints.decimal or mark or "."
        if self._file_decimal:
            return self._file_decimal
        # Each delimiter goes with a decimal mark, but a spreadsheet's tabs go with either.
        if "." in doubtful and self.delimiter != ";":
            return "."
        if "," in doubtful and self.delimiter in (",", ";"):
            mark = "." if self.delimiter == "," else ","
            value = parse_number(doubtful, mark)
            notes.append(f"{doubtful} was read as {value:g}; if not, set {option('decimal')}")
            return mark
        raise InputError(
            f"{doubtful!r} may have a decimal mark or a thousands separator;"
            f" set {option('decimal')} to '.' or ','"
        )

    def series(
        self,
        name: str,
        start: str | None = None,
        end: str | None = None,
        log: bool = False,
        diff: int = 0,
    ) -> UserSeries:
        """One column from `start` to `end`, oldest first, without missing values at its ends."""
        layout, notes = self.layout, list[str]()
        columns = [column for column in self._numeric_columns if layout.names[column] == name]
        if len(columns) > 1:
            raise InputError(f"{len(columns)} columns have this name")
        entries = self._entries(columns[0])
        window = layout.timeline.window(start, end)
        present = np.flatnonzero([not is_missing(entries[row]) for row in window])
        if not present.size:
            raise InputError("there are no values in the chosen sample")
        rows = window[present] if self.hints.close_gaps else window[present[0] : present[-1] + 1]
        timeline = layout.timeline.take(rows)
        check_regular(timeline, self.hints.close_gaps)
        decimal = self._decimal([entries[row] for row in rows], notes)
        values = np.empty(rows.size)
        for position, row in enumerate(rows):
            entry = entries[row]
            value = None if is_missing(entry) else parse_number(entry, decimal)
            if value is None or not np.isfinite(value) or (log and value <= 0):
                place = f"{timeline.label(position)} (line {layout.line_numbers[row]})"
                raise InputError(_cause(entry, value, place, timeline.frequency))
            values[position] = value
        if trimmed := window.size - (present[-1] - present[0] + 1):
            notes.append(f"{trimmed} missing at the ends left out")
        if absent := timeline.holidays():
            notes.append(f"{absent} absent weekdays taken for holidays")
        elif self.hints.close_gaps and (gap := timeline.first_gap()):
            notes.append(f"gaps closed up, the first at {gap}")
        values = np.diff(np.log(values) if log else values, diff)
        how = f"periods down; {timeline.frequency}, {timeline.label(0)} to {timeline.label(-1)}"
        timeline = timeline.take(np.arange(diff, rows.size))
        return UserSeries(name, values, timeline, tuple(notes), (), how)


def _cause(entry: Entry, value: float | None, place: str, frequency: str) -> str:
    place = f"observation {place}" if frequency == "undated" else place
    if is_missing(entry):
        return (
            f"there is a gap inside the sample: no value at {place}. Choose a sample with start or"
            f" end; if the line is only spacing or a holiday, set {option('close_gaps')}"
        )
    if value is None:
        mixed = " under the decimal mark of the other entries" if is_number(entry) else ""
        return f"the text {entry!r} at {place} is not a number{mixed}"
    if not np.isfinite(value):
        return f"the value at {place} is not finite"
    return f"cannot take the log of the non-positive value {value:g} at {place}"


def read_file(path: Path, hints: ReaderHints | None = None) -> DataFile:
    hints = hints or ReaderHints()
    grid = read_grid(path, hints)
    return DataFile(find_layout(grid, hints), hints, grid.delimiter, grid.notes)
