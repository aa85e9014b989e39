"""Finding a cell by its keys, or by the labels under which the report shows it."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from unitroots.audit.comparison import Compared
from unitroots.audit.paper_record import Comparison
from unitroots.errors import InputError, unknown_name
from unitroots.report.grid import Grid, arrange
from unitroots.report.text import plain

_CHOICES_SHOWN = 12


@dataclass(frozen=True)
class _Heading:
    """A row or a column. Each part of its key, such as "T=100", has several spellings."""

    key: str
    label: str
    parts: Sequence[frozenset[str]]


def _squeezed(text: str) -> str:
    """A label without what people type in different ways: spaces, markup and the minus sign."""
    return re.sub(r"[\s_{}^]", "", text).replace("\N{MINUS SIGN}", "-")


def _spellings(part: str, labels: Mapping[str, str]) -> set[str]:
    name, _, value = part.partition("=")
    values = {value, labels.get(part, value), "∞" if value == "inf" else value}
    return values | {
        f"{each}={shown}" for each in (name, labels.get(name, name)) for shown in values
    }


def _heading(key: str, shown: Sequence[str], labels: Mapping[str, str]) -> _Heading:
    """The heading with this key, of which the report shows these pieces."""
    shown = [piece for piece in shown if piece]
    parts = [_spellings(part, labels) for part in key.split(";")]
    if len(shown) == len(parts):
        parts = [{*spellings, piece} for spellings, piece in zip(parts, shown, strict=True)]
    squeezed = [frozenset(_squeezed(each) for each in spellings) for spellings in parts]
    return _Heading(key, plain(", ".join(shown)), squeezed)


def _headings(
    grid: Grid, labels: Mapping[str, str]
) -> Iterator[tuple[Compared, _Heading, _Heading]]:
    """Each cell with its row and its column."""
    for row in grid.rows:
        # In a listing, a line's two stubs are its cell's row and column.
        of_row = _heading(row.key, row.stubs[:1] if grid.table.listing else row.stubs, labels)
        for cell, span, own in zip(row.cells, grid.spans, grid.headings, strict=True):
            if cell:
                shown = row.stubs[1:] if grid.table.listing else [span, own]
                yield cell, of_row, _heading(cell.column, shown, labels)


def _is_made_of(text: str, parts: Sequence[frozenset[str]]) -> bool:
    """Whether the text is spellings of some of these parts, in any order, with , or ; between."""
    for index, spellings in enumerate(parts):
        for spelling in filter(text.startswith, spellings):
            rest = text[len(spelling) :]
            others = [*parts[:index], *parts[index + 1 :]]
            if not rest or (rest[0] in ",;" and _is_made_of(rest[1:], others)):
                return True
    return False


def _folded(parts: Sequence[frozenset[str]]) -> list[frozenset[str]]:
    return [frozenset(each.casefold() for each in spellings) for spellings in parts]


def _matching(kind: str, asked: str | None, headings: Sequence[_Heading]) -> list[str]:
    """The keys of the headings that fit best. Without a name, all fit."""
    by_key = {heading.key: heading for heading in headings}
    if asked is None:
        return list(by_key)
    text = _squeezed(asked)
    # From the strictest to the loosest, since T and t may both be names.
    tests: list[Callable[[_Heading], bool]] = [
        lambda heading: asked == heading.key,
        lambda heading: text == _squeezed(heading.label),
        lambda heading: _is_made_of(text, heading.parts),
        lambda heading: _is_made_of(text.casefold(), _folded(heading.parts)),
    ]
    for fits in tests:
        if keys := [key for key, heading in by_key.items() if fits(heading)]:
            return keys
    raise unknown_name(kind, asked, by_key)


def _too_many(kind: str, asked: str | None, headings: Sequence[_Heading]) -> InputError:
    choices = [f"  {each.label}    ({each.key})" for each in headings[:_CHOICES_SHOWN]]
    if len(headings) > _CHOICES_SHOWN:
        choices.append(f"  and {len(headings) - _CHOICES_SHOWN} more")
    problem = f"--{kind} is needed" if asked is None else f"{asked!r} fits {len(headings)} {kind}s"
    return InputError("\n".join([f"{problem}; give one of these labels or keys:", *choices]))


def find_cell(
    comparison: Comparison, table_id: str, row: str | None, column: str | None
) -> tuple[Compared, str]:
    """The one cell that fits, and its row and column as the report shows them."""
    tables = [table for table in comparison.tables if table.id == table_id]
    if not tables:
        raise InputError("--row and --column apply to the tables of a paper")
    cells = list(_headings(arrange(tables[0], comparison), comparison.labels))
    rows = _matching("row", row, [of_row for _, of_row, _ in cells])
    cells = [each for each in cells if each[0].row in rows]
    columns = _matching("column", column, [of_column for _, _, of_column in cells])
    cells = [each for each in cells if each[0].column in columns]
    left_rows = {of_row.key: of_row for _, of_row, _ in cells}
    if len(left_rows) > 1:
        raise _too_many("row", row, list(left_rows.values()))
    if len(cells) > 1:
        raise _too_many("column", column, [of_column for _, _, of_column in cells])
    cell, of_row, of_column = cells[0]
    return cell, f"{of_row.label}; {of_column.label}"
