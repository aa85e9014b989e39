"""What a table of cells means: its rows, columns and digits. No format is chosen yet."""

import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, takewhile

from unitroots.audit.comparison import AGREEING, DISAGREEING, Compared
from unitroots.audit.numbering import numbers
from unitroots.audit.paper_record import Comparison
from unitroots.cells import Table, key_parts
from unitroots.report.text import Style, Text, note_text, verbatim

DAGGER = "†"
# Keys whose value says all, so that a heading need not repeat the name.
_SELF_EXPLAINING = {"stat", "test", "moment", "tail", "bound", "quantity", "value", "series"}


@dataclass(frozen=True)
class Row:
    """One row of a table. Its stubs are the labels that name it, such as a series and a length."""

    key: str
    stubs: list[str]
    cells: list[Compared | None]
    # How many of its first stubs the row above has too.
    repeats: int = 0

    @property
    def is_substitute(self) -> bool:
        return any(cell and cell.verdict == "substitute_data" for cell in self.cells)

    @property
    def data_label(self) -> str:
        """A word for data that are not the paper's own, and else nothing."""
        return "substitute" if self.is_substitute else ""

    @property
    def lacks_data(self) -> bool:
        return any(cell and cell.verdict == "no_data" for cell in self.cells)

    def continues(self, above: "Row") -> bool:
        """Whether this row narrows the key of the one above, and fills only its empty columns."""
        pairs = zip(above.cells, self.cells, strict=True)
        return self.key.startswith(f"{above.key};") and not any(map(all, pairs))


@dataclass(frozen=True)
class Grid:
    """The cells of one table in rows and columns, with their headings as labels."""

    table: Table
    name: str
    stub_headings: list[str]
    # For each column: its key, the heading that it shares with its neighbours if any, and its own.
    columns: list[str]
    spans: list[str]
    headings: list[str]
    rows: list[Row]
    # In a study a cell's note is a caveat, which the table must show.
    in_study: bool
    # The rows that are left out because this run lacks their series.
    without_data: Sequence[Row] = ()

    @cached_property
    def for_reading(self) -> "Grid":
        """The grid as it is typeset. A CSV file keeps every row as it was computed.

        Rows without data are left out, and a row that continues the one above is joined to it.
        """
        rows: list[Row] = []
        for row in self.rows:
            if row.lacks_data:
                continue
            if rows and row.continues(rows[-1]):
                pairs = zip(rows.pop().cells, row.cells, strict=True)
                row = replace(row, cells=[above or own for above, own in pairs])
            is_grouped = rows and not self.table.listing
            repeats = _shared_start(rows[-1].stubs, row.stubs) if is_grouped else 0
            rows.append(replace(row, repeats=repeats))
        return replace(self, rows=rows, without_data=[row for row in self.rows if row.lacks_data])

    @property
    def as_stated(self) -> "Grid":
        """The grid without its departures."""
        rows = [
            replace(row, cells=[cell and replace(cell, inferred=None) for cell in row.cells])
            for row in self.rows
        ]
        return replace(self, rows=rows)

    @property
    def span_widths(self) -> list[tuple[str, int]]:
        """The headings over several columns, each with its width; empty if there is one level."""
        return [(span, len([*run])) for span, run in groupby(self.spans)] if any(self.spans) else []

    @property
    def notes(self) -> list[Text]:
        """The notes on a paper's substitute and lacking series, or on a study's remarked cells."""
        if not self.in_study:
            # A substitute may be a user's file, whose name is no markup.
            return [*map(verbatim, self._data_notes())]
        rows_by_note: dict[str, dict[str, None]] = {}
        for row in self.rows:
            for note in (cell.note for cell in row.cells if cell and cell.note):
                rows_by_note.setdefault(note, {})[", ".join(filter(None, row.stubs))] = None
        dagger = verbatim(DAGGER, Style.SUPERSCRIPT)
        return [
            dagger + note_text(f"{'; '.join(at)}: {note}.") for note, at in rows_by_note.items()
        ]

    def _data_notes(self) -> list[str]:
        if not self.rows and not self.without_data:
            return ["This run has no data for this table."]
        if self.table.listing:
            # Its stubs name no series, and its rows repeat those of other tables.
            count = len(self.without_data)
            return [f"Left out: {count} numbers for which this run has no data."] if count else []
        notes = dict.fromkeys(
            f"{row.stubs[0]}, substitute: {cell.note}."
            for row in self.rows
            for cell in row.cells
            if cell and cell.verdict == "substitute_data" and cell.note
        )
        if names := dict.fromkeys(row.stubs[0] for row in self.without_data):
            return [*notes, f"Left out, since this run has no data for them: {'; '.join(names)}."]
        return [*notes]

    @property
    def title(self) -> str:
        return f"{self.name}. {self.table.title}"

    @cached_property
    def cells(self) -> list[Compared]:
        return [cell for row in self.rows for cell in row.cells if cell]

    @property
    def is_printed(self) -> bool:
        return any(cell.verdict for cell in self.cells)

    def with_extra_digit(self, cell: Compared, value: float | str | None) -> str:
        """A value with one decimal more than the print has."""
        return self._formatted(cell, value, extra=1)

    def as_printed(self, cell: Compared) -> str:
        """Our value with the decimals of the print."""
        return self.in_printed_digits(cell, cell.ours)

    def in_printed_digits(self, cell: Compared, value: float | str | None) -> str:
        """Any of a cell's values with the decimals of the print."""
        return self._formatted(cell, value, extra=0)

    def stated_beside(self, cell: Compared) -> str:
        """Our value as stated, if a departure changes its printed digits, and else nothing."""
        stated = self.in_printed_digits(cell, cell.stated)
        return "" if stated == self.as_printed(cell) else stated

    def gap(self, cell: Compared) -> str:
        """Our value less the print, or a word where the two are not both numbers."""
        if cell.gap is not None:
            return f"{cell.gap:+z.{self._decimals(cell, extra=1)}f}"
        if cell.verdict in AGREEING:
            return "ok"
        return "differs" if cell.verdict in DISAGREEING else ""

    def is_remarked(self, cell: Compared) -> bool:
        """Whether a note under the table is about this cell."""
        return bool(cell.note) and self.in_study

    def _formatted(self, cell: Compared, value: float | str | None, extra: int) -> str:
        if not isinstance(value, float):
            return value or ""
        decimals = self._decimals(cell, extra)
        if self.table.is_p_value(cell.column):
            return bounded_pvalue(value, decimals)
        return f"{value:z.{decimals}f}"

    def _decimals(self, cell: Compared, extra: int) -> int:
        if cell.published:
            return _decimals_of(cell.published) + extra
        examples = self._printed_numbers.get(cell.column)
        if not examples or not isinstance(ours := cell.ours, float):
            return self.table.decimals
        # An illegible cell borrows from the number nearest to it, as a column's digits may vary.
        return _decimals_of(min(examples, key=lambda each: abs(each[0] - ours))[1]) + extra

    @cached_property
    def _printed_numbers(self) -> dict[str, list[tuple[float, str]]]:
        """For each column, our values beside what is printed for them."""
        found: dict[str, list[tuple[float, str]]] = {}
        for cell in self.cells:
            if cell.published and isinstance(cell.ours, float):
                found.setdefault(cell.column, []).append((cell.ours, cell.published))
        return found


def _decimals_of(printed: str) -> int:
    return len(printed.partition(".")[2])


def bounded_pvalue(value: float, decimals: int) -> str:
    """A p-value to these decimals, given as a bound where it would round to 0 or 1."""
    decimals = max(decimals, 1)
    unit = 10.0**-decimals
    if value < unit:
        return f"<{unit:.{decimals}f}"
    return f">{1 - unit:.{decimals}f}" if value > 1 - unit else f"{value:.{decimals}f}"


def table_name(comparison: Comparison, table_id: str) -> str:
    """What a table is called, such as "Table 2A" or, for one of our own, "Table X1"."""
    return f"Table {numbers(comparison.tables)[table_id]}"


def _stub(name: str, value: str, labels: Mapping[str, str]) -> str:
    return labels.get(f"{name}={value}", "∞" if value == "inf" else value)


def _heading(part: str, labels: Mapping[str, str]) -> str:
    """The heading for one part of a key, such as "5%" for "q=0.05"."""
    name, _, value = part.partition("=")
    if name == "exp":
        return f"{labels.get(name, name)} {_stub(name, value, labels)}"
    if part in labels and name != "k":
        return labels[part]
    if name in ("q", "level"):
        return f"{100 * float(value):g}%"
    if name in _SELF_EXPLAINING:
        return value.replace("_", " ")
    return f"{labels.get(name, name)} = {_stub(name, value, labels)}"


def _phrase(key: str, labels: Mapping[str, str]) -> str:
    return ", ".join(_heading(part, labels) for part in key.split(";") if part)


def cell_name(cell: Compared, labels: Mapping[str, str]) -> str:
    """A cell's row and column in the words of their headings."""
    return ", ".join(filter(None, (_phrase(key, labels) for key in (cell.row, cell.column))))


def _stub_heading(name: str, labels: Mapping[str, str]) -> str:
    return labels.get(name, name.capitalize() if len(name) > 1 else name)


def _shared_start(first: Sequence[str], second: Sequence[str]) -> int:
    return len([*takewhile(bool, map(operator.eq, first, second))])


def arrange(table: Table, comparison: Comparison) -> Grid:
    """One table's cells as a grid. Each name in the row keys becomes a column of stubs."""
    cells = [cell for cell in comparison.cells if cell.table == table.id]
    labels, in_study = comparison.labels, comparison.is_study
    called = table_name(comparison, table.id)
    # Without cells there are no keys to make columns of, and no format can set a table of none.
    if table.listing or not cells:
        rows = [
            Row(cell.row, [_phrase(cell.row, labels), _phrase(cell.column, labels)], [cell])
            for cell in cells
        ]
        return Grid(table, called, ["Where", "What"], ["value"], [""], ["Value"], rows, in_study)
    by_key = {(cell.row, cell.column): cell for cell in cells}
    row_keys = {cell.row: key_parts(cell.row) for cell in cells}
    columns = list(dict.fromkeys(cell.column for cell in cells))
    names = list(dict.fromkeys(name for parts in row_keys.values() for name in parts))
    rows = []
    for key, parts in row_keys.items():
        stubs = [_stub(name, parts[name], labels) if name in parts else "" for name in names]
        repeats = _shared_start(rows[-1].stubs, stubs) if rows else 0
        rows.append(Row(key, stubs, [by_key.get((key, column)) for column in columns], repeats))
    if any(";" in column for column in columns):
        # The first part of a column's key is then a heading over several.
        spans = [_phrase(column.partition(";")[0], labels) for column in columns]
        headings = [_phrase(column.partition(";")[2], labels) for column in columns]
    else:
        spans = [""] * len(columns)
        headings = [_phrase(column, labels) for column in columns]
    stub_headings = [_stub_heading(name, labels) for name in names]
    return Grid(table, called, stub_headings, columns, spans, headings, rows, in_study)


def arrange_all(comparison: Comparison) -> list[Grid]:
    return [arrange(table, comparison) for table in comparison.tables]
