"""A table's cells arranged in rows and columns, for any format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from unitroots.audit.comparison import Compared
from unitroots.audit.paper_record import Comparison
from unitroots.cells import Table, key_parts

MARKS = {
    "reproduced": "",
    "reproduced_with_departure": "d",
    "explained": "e",
    "unexplained": "?",
    "substitute_data": "s",
    "no_data": "n",
    "illegible": "i",
    "not_computable": "q",
}
_DATA_LABELS = {"substitute_data": "substitute", "no_data": "no data"}
# Keys whose value says all, so that a heading need not repeat the name.
_SELF_EXPLAINING = {"stat", "test", "moment", "tail", "bound", "quantity", "value", "series"}


@dataclass(frozen=True)
class Row:
    key: str
    stubs: list[str]
    # The stubs, blank where the row above has the same.
    shown: list[str]
    cells: list[Compared | None]
    data_label: str


@dataclass(frozen=True)
class Grid:
    table: Table
    title: str
    stub_headings: list[str]
    columns: list[str]
    # Headings over several columns, with their widths; empty if there is one level.
    spans: list[tuple[str, int]]
    headings: list[str]
    rows: list[Row]
    notes: list[str]

    @property
    def cells(self) -> list[Compared]:
        return [cell for row in self.rows for cell in row.cells if cell]

    @property
    def is_printed(self) -> bool:
        return any(cell.verdict for cell in self.cells)

    def text(self, cell: Compared, value: float | str | None) -> str:
        """A value with one decimal more than the print has."""
        if not isinstance(value, float):
            return value or ""
        printed = cell.published or self._printed_examples.get(cell.column)
        return f"{value:.{len(printed.partition('.')[2]) + 1 if printed else self.table.decimals}f}"

    @cached_property
    def _printed_examples(self) -> dict[str, str]:
        return {cell.column: cell.published for cell in self.cells if cell.published}


def table_name(table_id: str, printed: bool) -> str:
    if table_id == "text":
        return "Prose"
    return f"Table {table_id.upper()}" if printed else "Extra table"


def _stub(name: str, value: str, labels: Mapping[str, str]) -> str:
    return labels.get(f"{name}={value}", "∞" if value == "inf" else value)


def _heading(part: str, labels: Mapping[str, str]) -> str:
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


def _data_label(cells: Sequence[Compared | None]) -> str:
    verdicts = [cell.verdict for cell in cells if cell]
    return next((label for verdict, label in _DATA_LABELS.items() if verdict in verdicts), "")


def _listing(
    table: Table, title: str, cells: Sequence[Compared], labels: Mapping[str, str]
) -> Grid:
    rows = []
    for cell in cells:
        stubs = [_phrase(cell.row, labels), _phrase(cell.column, labels)]
        rows.append(Row(cell.row, stubs, stubs, [cell], _data_label([cell])))
    return Grid(table, title, ["Where", "What"], ["value"], [], ["Value"], rows, [])


def arrange(table: Table, every: Sequence[Compared], labels: Mapping[str, str]) -> Grid:
    cells = [cell for cell in every if cell.table == table.id]
    title = f"{table_name(table.id, any(cell.verdict for cell in cells))}. {table.title}"
    if table.listing:
        return _listing(table, title, cells, labels)
    at = {(cell.row, cell.column): cell for cell in cells}
    row_keys, columns = (list(dict.fromkeys(keys)) for keys in zip(*at, strict=True))
    names = list(dict.fromkeys(name for row in row_keys for name in key_parts(row)))
    rows: list[Row] = []
    notes = {}
    for row in row_keys:
        parts = key_parts(row)
        stubs = [_stub(name, parts[name], labels) if name in parts else "" for name in names]
        shown = [
            "" if rows and rows[-1].stubs[: i + 1] == stubs[: i + 1] else stub
            for i, stub in enumerate(stubs)
        ]
        line = [at.get((row, column)) for column in columns]
        rows.append(Row(row, stubs, shown, line, _data_label(line)))
        if label := rows[-1].data_label:
            note = next(cell.note for cell in line if cell and cell.note)
            notes[stubs[0]] = f"{stubs[0]}, {label}: {note}."
    stub_headings = [labels.get(name, name) for name in names]
    spans, headings = [], [_phrase(column, labels) for column in columns]
    if any(";" in column for column in columns):
        tops, _, rests = zip(*(column.partition(";") for column in columns), strict=True)
        spans = [(_phrase(top, labels), len(list(group))) for top, group in groupby(tops)]
        headings = [_phrase(rest, labels) for rest in rests]
    return Grid(table, title, stub_headings, columns, spans, headings, rows, list(notes.values()))


def arrange_all(comparison: Comparison) -> list[Grid]:
    return [arrange(table, comparison.cells, comparison.labels) for table in comparison.tables]
