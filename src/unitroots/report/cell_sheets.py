"""The three sheets of a paper's table: our values alone, marked, or beside the print in full."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from unitroots.audit.comparison import AGREEING, Compared
from unitroots.audit.paper_record import Comparison
from unitroots.report.grid import DAGGER, Grid
from unitroots.report.shades import SHADES, Shade, shade_of
from unitroots.report.sheet import Column, Entry, Sheet
from unitroots.report.text import TIE, Text, sentence, typeset, verbatim

_COMPARED_KEY = (
    "Each row has our value, then the printed one in brackets. Where a departure applies, our value"
    " is under that departure, and the value as stated follows in italics. Marks: "
    + "; ".join(f"{shade.mark}: {shade.label}" for shade in SHADES.values() if shade.mark)
    + "."
)


def _sheet(grid: Grid, entry_of: Callable[[Compared], Entry], notes: Iterable[str]) -> Sheet:
    """A grid as a sheet. `notes` stand between the table's own note and those on its rows."""
    columns = [Column(typeset(heading), holds_words=True) for heading in grid.stub_headings]
    before = ""
    for heading, span in zip(grid.headings, grid.spans, strict=True):
        is_t_ratio = heading == f"t_{{{before}}}"
        columns.append(Column(typeset(heading), typeset(span), follows=is_t_ratio))
        before = heading
    lines = [
        [Entry(typeset(stub), is_repeat=at < row.repeats) for at, stub in enumerate(row.stubs)]
        + [entry_of(cell) if cell else Entry() for cell in row.cells]
        for row in grid.rows
    ]
    all_notes = [*map(typeset, filter(None, [grid.table.note, *notes])), *grid.notes]
    title = typeset(grid.table.title)
    return Sheet(columns, lines, len(grid.stub_headings), grid.name, title, all_notes)


def _our_entry(grid: Grid, cell: Compared) -> Entry:
    """Our value in the digits of the print."""
    mark = DAGGER if grid.is_remarked(cell) else ""
    return Entry(typeset(grid.as_printed(cell) or "\N{EM DASH}"), mark)


def _lacking(grid: Grid) -> list[Text]:
    return [verbatim(f"No data in this run: {'; '.join(grid.lacking)}.")] if grid.lacking else []


def _shade_counts(grid: Grid) -> list[tuple[Shade, int]]:
    counts = Counter(map(shade_of, grid.cells))
    return [(shade, counts[shade]) for shade in SHADES.values() if counts[shade]]


def _design_note(grid: Grid, comparison: Comparison) -> str:
    """The sentence that says which design our values follow."""
    cells = [cell for cell in grid.cells if cell.inferred is not None]
    if not grid.is_printed and not cells:
        return "All values are ours."
    if not cells:
        return "All values are ours, computed under the design that the paper states."
    used = {name for cell in cells for name in cell.departures}
    named = [
        f"“{each.title}” ({each.certainty})" for each in comparison.findings if each.id in used
    ]
    which = f": {'; '.join(named)}" if named else ""
    return (
        f"All values are ours. Of the {len(grid.cells):,}, {len(cells):,} follow a departure from"
        f" the design that the paper states{which}."
    )


def plain_sheet(grid: Grid, comparison: Comparison, basis: str) -> Sheet:
    """Our values alone, for table_ID.plain.tex. `basis` names their data and simulations."""
    notes = [_design_note(grid, comparison)]
    if counts := [f"{shade.label}: {count:,}" for shade, count in _shade_counts(grid)]:
        notes.append(f"Against the print, cell by cell, {'; '.join(counts)}.")
    notes.append(basis)
    if any(row.is_substitute for row in grid.rows):
        notes.append("^{s}Computed on a substitute for the paper's data.")
    if any(cell.ours is None for cell in grid.cells):
        notes.append("A dash stands for a value that could not be computed.")
    sheet = _sheet(grid, lambda cell: _our_entry(grid, cell), notes)
    lines = [list(line) for line in sheet.lines]
    for row, line in zip(grid.rows, lines, strict=True):
        if row.is_substitute and line[0].text:
            line[0] = replace(line[0], text=line[0].text + typeset("^{s}"))
    name = f"{comparison.title}, {grid.name}, replicated" if grid.is_printed else comparison.title
    return replace(sheet, name=name, lines=lines, notes=[*sheet.notes, *_lacking(grid)])


def marked_sheet(grid: Grid) -> Sheet:
    """Our values with their verdicts, for the PDF. The print stands under each that misses."""

    def entry(cell: Compared) -> Entry:
        ours, shade = _our_entry(grid, cell), shade_of(cell)
        if shade is None:
            return ours
        printed = "" if cell.verdict in AGREEING else cell.published or ""
        return Entry(ours.text, shade.mark, shade, typeset(printed))

    legend = []
    for shade, count in _shade_counts(grid):
        mark = f"^{{{shade.mark}}}{TIE}" if shade.mark else ""
        legend.append(f"{mark}{shade.label} ({count:,})")
    sheet = _sheet(grid, entry, [sentence("; ".join(legend))] if legend else [])
    notes = [*sheet.notes, *_lacking(grid)]
    if any(entry.printed for line in sheet.lines for entry in line):
        notes.append(verbatim("A number in italics is the printed one."))
    return replace(sheet, notes=notes)


def compared_sheet(grid: Grid, paper_title: str) -> Sheet:
    """Each of our values with one more digit, above the print, for table_ID.tex."""

    def entry(cell: Compared) -> Entry:
        shade = shade_of(cell)
        mark = shade.mark if shade else _our_entry(grid, cell).mark
        ours = grid.with_extra_digit(cell, cell.ours) or "\N{EN DASH}"
        stated = "" if cell.inferred is None else grid.with_extra_digit(cell, cell.stated)
        return Entry(typeset(ours), mark, shade, typeset(cell.published or ""), typeset(stated))

    sheet = _sheet(grid, entry, [_COMPARED_KEY] if grid.is_printed else [])
    if any(row.data_label for row in grid.rows):
        labels = [Entry(verbatim(row.data_label)) for row in grid.rows]
        lines = [[*line, label] for line, label in zip(sheet.lines, labels, strict=True)]
        columns = [*sheet.columns, Column(verbatim("Data"), holds_words=True)]
        sheet = replace(sheet, columns=columns, lines=lines)
    notes = [*sheet.notes, *grid.lacking.values()]
    return replace(sheet, name=f"{paper_title}, {grid.name}", notes=notes)
