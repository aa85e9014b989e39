"""What a table of cells means: its rows, columns and digits. No format is chosen yet."""

import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, takewhile

from unitroots.audit.comparison import AGREEING, DISAGREEING, Compared
from unitroots.audit.paper_record import Comparison
from unitroots.cells import Table, key_parts
from unitroots.report.text import Style, Text, note_text, verbatim

DAGGER = "†"
_DATA_LABELS = {"substitute_data": "substitute", "no_data": "no data"}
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
        verdicts = {cell.verdict for cell in self.cells if cell}
        return next((label for verdict, label in _DATA_LABELS.items() if verdict in verdicts), "")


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

    @property
    def span_widths(self) -> list[tuple[str, int]]:
        """The headings over several columns, each with its width; empty if there is one level."""
        return [(span, len([*run])) for span, run in groupby(self.spans)] if any(self.spans) else []

    @property
    def notes(self) -> list[Text]:
        """The notes on a paper's substitute series, or on a study's remarked cells."""
        if not self.in_study:
            # A substitute may be a user's file, whose name is no markup.
            return [*map(verbatim, self._data_notes("substitute_data").values())]
        rows_by_note: dict[str, dict[str, None]] = {}
        for row in self.rows:
            for note in (cell.note for cell in row.cells if cell and cell.note):
                rows_by_note.setdefault(note, {})[", ".join(filter(None, row.stubs))] = None
        dagger = verbatim(DAGGER, Style.SUPERSCRIPT)
        return [
            dagger + note_text(f"{'; '.join(at)}: {note}.") for note, at in rows_by_note.items()
        ]

    @property
    def lacking(self) -> dict[str, Text]:
        """How to get each series that is lacking, by its name."""
        return {name: note_text(note) for name, note in self._data_notes("no_data").items()}

    def _data_notes(self, verdict: str) -> dict[str, str]:
        return {
            row.stubs[0]: f"{row.stubs[0]}, {_DATA_LABELS[verdict]}: {cell.note}."
            # A listing's stubs name no series, and its rows repeat those of other tables.
            for row in ([] if self.table.listing else self.rows)
            for cell in row.cells
            if cell and cell.verdict == verdict and cell.note
        }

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
        return self._formatted(cell, cell.ours, extra=0)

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


def table_name(table_id: str, printed: bool) -> str:
    """What a table is called: by its number if it has one, and else "Prose" or "Extra table"."""
    if table_id == "text":
        return "Prose"
    return f"Table {table_id.upper()}" if printed or table_id.isdigit() else "Extra table"


def _stub(name: str, value: str, labels: Mapping[str, str]) -> str:
    return labels.get(f"{name}={value}", "∞" if value == "inf" else value)


def _heading(part: str, labels: Mapping[str, str]) -> str:
    """The heading for one part of a key, such as "5%" for "q=0.05"."""
    name, _, value = part.partition("=")
    if part in labels and name not in ("k", "exp"):
        return labels[part]
    if name in ("q", "level"):
        return f"{100 * float(value):g}%"
    if name in _SELF_EXPLAINING:
        return value.replace("_", " ")
    return f"{labels.get(name, name)} = {_stub(name, value, labels)}"


def _phrase(key: str, labels: Mapping[str, str]) -> str:
    return ", ".join(_heading(part, labels) for part in key.split(";") if part)


def _stub_heading(name: str, labels: Mapping[str, str]) -> str:
    return labels.get(name, name.capitalize() if len(name) > 1 else name)


def _shared_start(first: Sequence[str], second: Sequence[str]) -> int:
    return len([*takewhile(bool, map(operator.eq, first, second))])


def arrange(table: Table, comparison: Comparison) -> Grid:
    """One table's cells as a grid. Each name in the row keys becomes a column of stubs."""
    cells = [cell for cell in comparison.cells if cell.table == table.id]
    labels, in_study = comparison.labels, comparison.is_study
    called = table_name(table.id, any(cell.verdict for cell in cells))
    if table.listing:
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
