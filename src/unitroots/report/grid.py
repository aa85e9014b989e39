"""A table's cells arranged in rows and columns, for any format."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from unitroots.audit.comparison import AGREEING, DISAGREEING, Compared
from unitroots.audit.paper_record import Comparison
from unitroots.cells import Table, key_parts
from unitroots.report.text import Run, Style, Text, note_text, verbatim

DAGGER = Run("†", Style.SUPERSCRIPT)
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
    name: str
    stub_headings: list[str]
    columns: list[str]
    # Headings over several columns, with their widths; empty if there is one level.
    spans: list[tuple[str, int]]
    headings: list[str]
    rows: list[Row]
    notes: list[Text]
    # How to get each series that is lacking, by its name.
    lacking: dict[str, Text]
    # In a study a cell's note is a caveat, which the table must show.
    in_study: bool = False

    @property
    def title(self) -> str:
        return f"{self.name}. {self.table.title}"

    @cached_property
    def cells(self) -> list[Compared]:
        return [cell for row in self.rows for cell in row.cells if cell]

    @property
    def is_printed(self) -> bool:
        return any(cell.verdict for cell in self.cells)

    def text(self, cell: Compared, value: float | str | None) -> str:
        """A value with one decimal more than the print has."""
        return self._formatted(cell, value, extra=1)

    def as_printed(self, cell: Compared) -> str:
        """Our value with the decimals of the print."""
        return self._formatted(cell, cell.ours, extra=0)

    def gap(self, cell: Compared) -> str:
        if cell.gap is None:
            return "ok" if cell.verdict in AGREEING else "differs" * (cell.verdict in DISAGREEING)
        return f"{cell.gap:+z.{self._decimals(cell, extra=1)}f}"

    def is_remarked(self, cell: Compared) -> bool:
        """Whether a note under the table is about this cell."""
        return bool(cell.note) and self.in_study

    def _formatted(self, cell: Compared, value: float | str | None, extra: int) -> str:
        if not isinstance(value, float):
            return value or ""
        decimals = self._decimals(cell, extra)
        if self.table.is_p_value(cell.column):
            return p_value_text(value, decimals)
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


def p_value_text(value: float, decimals: int) -> str:
    """Never 0 or 1, which no p-value is: beyond the last digit it is given as a bound."""
    decimals = max(decimals, 1)
    unit = 10.0**-decimals
    if value < unit:
        return f"<{unit:.{decimals}f}"
    return f">{1 - unit:.{decimals}f}" if value > 1 - unit else f"{value:.{decimals}f}"


def table_name(table_id: str, printed: bool) -> str:
    if table_id == "text":
        return "Prose"
    return f"Table {table_id.upper()}" if printed or table_id.isdigit() else "Extra table"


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


def _listing(table: Table, name: str, cells: Sequence[Compared], labels: Mapping[str, str]) -> Grid:
    rows = []
    for cell in cells:
        stubs = [_phrase(cell.row, labels), _phrase(cell.column, labels)]
        rows.append(Row(cell.row, stubs, stubs, [cell], _data_label([cell])))
    return Grid(table, name, ["Where", "What"], ["value"], [], ["Value"], rows, [], {})


def _data_notes(rows: Sequence[Row], verdict: str, read: Callable[[str], Text]) -> dict[str, Text]:
    return {
        row.stubs[0]: read(f"{row.stubs[0]}, {_DATA_LABELS[verdict]}: {cell.note}.")
        for row in rows
        for cell in row.cells
        if cell and cell.verdict == verdict and cell.note
    }


def _notes(rows: Sequence[Row], in_study: bool) -> list[Text]:
    """On the substitute for each series, or else on the cells that are remarked on."""
    if not in_study:
        # A substitute may be a user's file, whose name is no markup.
        return [*_data_notes(rows, "substitute_data", verbatim).values()]
    remarked: dict[str, dict[str, None]] = {}
    for row in rows:
        for cell in row.cells:
            if cell and cell.note:
                remarked.setdefault(cell.note, {})[", ".join(filter(None, row.stubs))] = None
    return [
        (DAGGER, *note_text(f"{'; '.join(names)}: {note}.")) for note, names in remarked.items()
    ]


def _stub_heading(name: str, labels: Mapping[str, str]) -> str:
    return labels.get(name, name.capitalize() if len(name) > 1 else name)


def arrange(table: Table, every: Sequence[Compared], labels: Mapping[str, str]) -> Grid:
    cells = [cell for cell in every if cell.table == table.id]
    called = table_name(table.id, any(cell.verdict for cell in cells))
    if table.listing:
        return _listing(table, called, cells, labels)
    at = {(cell.row, cell.column): cell for cell in cells}
    row_keys, columns = (list(dict.fromkeys(keys)) for keys in zip(*at, strict=True))
    names = list(dict.fromkeys(name for row in row_keys for name in key_parts(row)))
    rows: list[Row] = []
    for row in row_keys:
        parts = key_parts(row)
        stubs = [_stub(name, parts[name], labels) if name in parts else "" for name in names]
        shown = [
            "" if rows and rows[-1].stubs[: i + 1] == stubs[: i + 1] else stub
            for i, stub in enumerate(stubs)
        ]
        line = [at.get((row, column)) for column in columns]
        rows.append(Row(row, stubs, shown, line, _data_label(line)))
    stub_headings = [_stub_heading(name, labels) for name in names]
    spans, headings = [], [_phrase(column, labels) for column in columns]
    if any(";" in column for column in columns):
        tops, _, rests = zip(*(column.partition(";") for column in columns), strict=True)
        spans = [(_phrase(top, labels), len(list(group))) for top, group in groupby(tops)]
        headings = [_phrase(rest, labels) for rest in rests]
    in_study = not any(cell.verdict for cell in every)
    notes, lacking = _notes(rows, in_study), _data_notes(rows, "no_data", note_text)
    return Grid(
        table, called, stub_headings, columns, spans, headings, rows, notes, lacking, in_study
    )


def arrange_all(comparison: Comparison) -> list[Grid]:
    return [arrange(table, comparison.cells, comparison.labels) for table in comparison.tables]
