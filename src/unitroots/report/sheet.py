"""A table as it is set on paper: text in rows and columns. LaTeX and the PDF both start here."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat

from unitroots.audit.comparison import AGREEING, Compared
from unitroots.audit.paper_record import Comparison
from unitroots.report.grid import DAGGER, Grid, Row
from unitroots.report.shades import SHADES, Shade, shade_of
from unitroots.report.text import (
    TIE,
    Run,
    Style,
    Text,
    sentence,
    shortened,
    typeset,
    users_note,
    verbatim,
)

DASH = "\N{EM DASH}"
_NUMBER = re.compile(r"-?\d[\d.e+-]*( \(-?[\d.]+\))?")
_WORDS = re.compile(r"[^\W\d]{3}|I\(\d\)")
# More rows than this under one label may be split between pages, so the label is repeated.
_LONGEST_GROUP = 21
_LONGEST_ENTRY = 200


@dataclass(frozen=True)
class Entry:
    text: Text = ()
    shade: Shade | None = None
    # The printed number, where it stands under ours.
    below: Text = ()


@dataclass(frozen=True)
class Column:
    heading: Text
    # A heading over this column and its neighbours that have the same.
    span: Text = ()
    # Words are set flush left and may wrap; numbers are set flush right.
    holds_words: bool = False
    # A t ratio stays in one panel with the estimate before it.
    follows: bool = False


Line = Sequence[Entry]


@dataclass(frozen=True)
class Sheet:
    """A page may break between groups of lines only. The first `stubs` columns name a line."""

    columns: Sequence[Column]
    stubs: int
    groups: Sequence[Sequence[Line]]
    name: str = ""
    title: Text = ()
    notes: Sequence[Text] = ()

    @property
    def lines(self) -> list[Line]:
        return [line for group in self.groups for line in group]

    def respelt(self, spell: Callable[[Text], Text]) -> "Sheet":
        """With its title, notes and entries passed through a function."""
        groups = [
            [[replace(entry, text=spell(entry.text)) for entry in line] for line in group]
            for group in self.groups
        ]
        return replace(
            self, groups=groups, title=spell(self.title), notes=[*map(spell, self.notes)]
        )


def columns_of_words(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> list[bool]:
    """The first column names the rows, and one without a heading holds stars."""
    return [
        not index or not heading or any(_WORDS.search(row[index]) for row in rows)
        for index, heading in enumerate(headings)
    ]


def _users_entry(text: str) -> Entry:
    if _NUMBER.fullmatch(text):
        return Entry(typeset(text))
    return Entry(shortened(verbatim(text), _LONGEST_ENTRY))


def text_sheet(
    title: str, headings: Sequence[str], rows: Sequence[Sequence[str]], note: str = ""
) -> Sheet:
    """Users' text, without markup. A row whose first entry is blank belongs to the one above."""
    columns = [
        Column(verbatim(heading), (), is_words)
        for heading, is_words in zip(headings, columns_of_words(headings, rows), strict=True)
    ]
    groups: list[list[Line]] = []
    name = ""
    for first, *rest in rows:
        name = first or name
        if starts := bool(first) or not groups or len(groups[-1]) == _LONGEST_GROUP:
            groups.append([])
        groups[-1].append(
            [Entry(shortened(verbatim(name * starts), _LONGEST_ENTRY)), *map(_users_entry, rest)]
        )
    return Sheet(columns, 1, groups, "", verbatim(title), [users_note(note)] if note else [])


def _value(grid: Grid, cell: Compared) -> Text:
    dagger = [DAGGER] * grid.is_remarked(cell)
    return (*typeset(grid.as_printed(cell) or DASH), *dagger)


def _entry(grid: Grid, cell: Compared | None, marked: bool) -> Entry:
    if cell is None:
        return Entry()
    if not marked or cell.verdict == "reproduced":
        return Entry(_value(grid, cell))
    printed = "" if cell.verdict in AGREEING else cell.published or ""
    return Entry(_value(grid, cell), shade_of(cell), typeset(printed))


def _groups(grid: Grid, marked: bool) -> Iterator[list[Line]]:
    group: list[Line] = []
    for row in grid.rows:
        if group and (row.shown[0] or len(group) == _LONGEST_GROUP):
            yield group
            group = []
        stubs = [Entry(typeset(stub)) for stub in (row.shown if group else row.stubs)]
        if not marked and stubs[0].text and _is_substitute(row):
            stubs[0] = Entry((*stubs[0].text, Run("s", Style.SUPERSCRIPT)))
        group.append([*stubs, *(_entry(grid, cell, marked) for cell in row.cells)])
    yield group


def _is_substitute(row: Row) -> bool:
    return any(cell and cell.verdict == "substitute_data" for cell in row.cells)


def _columns(grid: Grid) -> list[Column]:
    spans = [span for span, width in grid.spans for span in repeat(span, width)]
    stubs = [Column(typeset(heading), (), True) for heading in grid.stub_headings]
    return stubs + [
        Column(typeset(heading), typeset(span), follows=heading == f"t_{{{before}}}")
        for heading, before, span in zip(
            grid.headings, ["", *grid.headings], chain(spans, repeat("")), strict=False
        )
    ]


def _sheet(grid: Grid, marked: bool, notes: Sequence[Text]) -> Sheet:
    lacking = verbatim(f"No data in this run: {'; '.join(grid.lacking)}." * bool(grid.lacking))
    every = (typeset(grid.table.note), *notes, *grid.notes, lacking)
    return Sheet(
        _columns(grid),
        len(grid.stub_headings),
        list(_groups(grid, marked)),
        grid.name,
        typeset(grid.table.title),
        [note for note in every if note],
    )


def _reading(grid: Grid, comparison: Comparison) -> str:
    """Which design the values follow."""
    cells = [cell for cell in grid.cells if cell.inferred is not None]
    if not grid.is_printed and not cells:
        return "All values are ours."
    if not cells:
        return "All values are ours, computed under the design that the paper states."
    used = {name for cell in cells for name in cell.departures}
    named = "; ".join(
        f"“{each.title}” ({each.certainty})" for each in comparison.findings if each.id in used
    )
    return (
        f"All values are ours. Of the {len(grid.cells):,}, {len(cells):,} follow a departure from"
        f" the design that the paper states{': ' * bool(named)}{named}."
    )


def _agreement(grid: Grid) -> str:
    counts = Counter(map(shade_of, grid.cells))
    parts = [f"{shade.label}: {counts[shade]:,}" for shade in SHADES.values() if counts[shade]]
    return f"Against the print, cell by cell, {'; '.join(parts)}." if parts else ""


def plain_sheet(grid: Grid, comparison: Comparison, basis: str) -> Sheet:
    """Our values alone. `basis` says which data and simulations they rest on."""
    notes = [_reading(grid, comparison), _agreement(grid), basis]
    if any(map(_is_substitute, grid.rows)):
        notes.append("^{s}Computed on a substitute for the paper's data.")
    if any(cell.ours is None for cell in grid.cells):
        notes.append("A dash stands for a value that could not be computed.")
    sheet = _sheet(grid, False, [*map(typeset, notes)])
    name = f"{comparison.title}, {grid.name}, replicated" if grid.is_printed else comparison.title
    return replace(sheet, name=name)


def marked_sheet(grid: Grid) -> Sheet:
    """Our values with their verdicts, and the printed number wherever the two do not agree."""
    if not grid.is_printed:
        return _sheet(grid, False, [])
    counts = Counter(map(shade_of, grid.cells))
    parts = [
        f"{f'^{{{shade.mark}}}{TIE}' * bool(shade.mark)}{shade.label} ({counts[shade]:,})"
        for shade in SHADES.values()
        if counts[shade]
    ]
    sheet = _sheet(grid, True, [typeset(sentence("; ".join(parts)))])
    if any(entry.below for line in sheet.lines for entry in line):
        below = verbatim("A number in italics is the printed one.")
        return replace(sheet, notes=[*sheet.notes, below])
    return sheet
