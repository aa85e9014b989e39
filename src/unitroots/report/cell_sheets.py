"""The sheets of a paper's table: our values alone, marked, or beside the print in full."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from unitroots.audit.comparison import AGREEING, Certainty, Compared
from unitroots.audit.paper_record import Comparison, WrittenFinding
from unitroots.report.grid import DAGGER, Grid, arrange, cell_name
from unitroots.report.shades import SHADES, Shade, shade_of
from unitroots.report.sheet import Column, Entry, Sheet
from unitroots.report.text import TIE, sentence, typeset, unstyled, verbatim

_SAMPLE_COLUMNS = ("stat=sample", "stat=T")
_COMPARED_KEY = (
    "Each row has our value, then the printed one in brackets. Where the authors seem to have"
    " departed from the design that they state, our value is as they ran it, and the value as"
    " stated follows in italics. Marks: "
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
    lead = typeset(grid.table.lead)
    return Sheet(columns, lines, len(grid.stub_headings), grid.name, title, all_notes, lead)


def _our_entry(grid: Grid, cell: Compared) -> Entry:
    """Our value in the digits of the print."""
    mark = DAGGER if grid.is_remarked(cell) else ""
    return Entry(typeset(grid.as_printed(cell) or "\N{EM DASH}"), mark)


def shade_counts(grid: Grid) -> list[tuple[Shade, int]]:
    """The verdicts that a table has, each with the number of its cells."""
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


def _samples_in_note(sheet: Sheet, grid: Grid) -> Sheet:
    """The sheet with each series' sample in a note, which leaves room for all its statistics."""
    moved = [sheet.stubs + at for at, key in enumerate(grid.columns) if key in _SAMPLE_COLUMNS]
    if not moved:
        return sheet
    samples: dict[str, str] = {}
    for row, line in zip(grid.rows, sheet.lines, strict=True):
        span, length = (unstyled(line[at].text) for at in moved)
        samples.setdefault(row.stubs[0], f"{row.stubs[0]}, {span} ({length})")
    note = typeset(f"Samples, with their lengths: {'; '.join(samples.values())}.")
    kept = [at for at in range(len(sheet.columns)) if at not in moved]
    return replace(sheet.with_columns(kept), notes=[*sheet.notes, note])


def _values_alone(grid: Grid, name: str, notes: list[str]) -> Sheet:
    """A sheet of our values without the print, for a user's own paper."""
    if any(row.is_substitute for row in grid.rows):
        notes = [*notes, "^{s}Computed on a substitute for the paper's data."]
    if any(cell.ours is None for cell in grid.cells):
        notes = [*notes, "A dash stands for a value that could not be computed."]
    sheet = _sheet(grid, lambda cell: _our_entry(grid, cell), notes)
    lines = [list(line) for line in sheet.lines]
    for row, line in zip(grid.rows, lines, strict=True):
        if row.is_substitute and line[0].text:
            line[0] = replace(line[0], text=line[0].text + typeset("^{s}"))
    return _samples_in_note(replace(sheet, name=name, lines=lines), grid)


def plain_sheet(grid: Grid, comparison: Comparison, basis: str) -> Sheet:
    """Our values as run, for table_ID.plain.tex. `basis` names their data and simulations."""
    grid = grid.for_reading
    notes = [_design_note(grid, comparison)]
    if counts := [f"{shade.label}: {count:,}" for shade, count in shade_counts(grid)]:
        notes.append(f"Against the print, cell by cell, {'; '.join(counts)}.")
    name = f"{comparison.title}, {grid.name}"
    return _values_alone(grid, f"{name}, replicated" if grid.is_printed else name, [*notes, basis])


def stated_sheet(grid: Grid, comparison: Comparison, basis: str) -> Sheet:
    """Our values under the design that the paper states, for table_ID.stated.tex."""
    grid = grid.for_reading
    changed = sum(bool(grid.stated_beside(cell)) for cell in grid.cells)
    note = (
        "All values are ours, computed under the design that the paper states."
        f" Of the {len(grid.cells):,}, {changed:,} differ from those of the design that the"
        " authors seem to have run."
    )
    name = f"{comparison.title}, {grid.name}, as stated"
    return _values_alone(grid.as_stated, name, [note, basis])


def marked_sheet(grid: Grid) -> Sheet:
    """Our values with their verdicts, for the PDF.

    Under a value stand the one as stated, if that differs, and the print, if it does not agree.
    """
    grid = grid.for_reading

    def entry(cell: Compared) -> Entry:
        ours = replace(_our_entry(grid, cell), stated=typeset(grid.stated_beside(cell)))
        if (shade := shade_of(cell)) is None or not shade.mark:
            return ours
        printed = "" if cell.verdict in AGREEING else cell.published or ""
        return replace(ours, mark=shade.mark, shade=shade, printed=typeset(printed))

    legend = []
    for shade, count in shade_counts(grid):
        mark = f"^{{{shade.mark}}}{TIE}" if shade.mark else ""
        legend.append(f"{mark}{shade.label} ({count:,})")
    sheet = _sheet(grid, entry, [sentence("; ".join(legend))] if legend else [])
    entries, notes = [entry for line in sheet.lines for entry in line], list(sheet.notes)
    if any(entry.stated for entry in entries):
        notes.append(verbatim("Values are as run, and under them in brackets as stated."))
    if any(entry.printed for entry in entries):
        notes.append(verbatim("A number in italics is the printed one."))
    return _samples_in_note(replace(sheet, notes=notes), grid)


def compared_sheet(grid: Grid, paper_title: str) -> Sheet:
    """Each of our values with one more digit, above the print, for table_ID.tex."""
    grid = grid.for_reading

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
    return replace(sheet, name=f"{paper_title}, {grid.name}")


def finding_sheet(paper: Comparison, finding: WrittenFinding) -> Sheet:
    """The few cells that a finding displays: each as printed, and beside it our values."""
    by_key = {cell.key: cell for cell in paper.cells}
    cells = [by_key[key] for key in finding.shown]
    used = {cell.table for cell in cells}
    grids = {table.id: arrange(table, paper) for table in paper.tables if table.id in used}
    readings = {"Ours": "ours"}
    if any(cell.inferred is not None for cell in cells):
        searched = {each.id for each in paper.findings if each.certainty is Certainty.SEARCHED}
        is_searched = any(searched.intersection(cell.departures) for cell in cells)
        readings = {"As run, by search" if is_searched else "As run": "ours", "As stated": "stated"}
    if all(cell.is_replayed for cell in cells):
        readings["Replayed"] = "replayed"
    lines = []
    for cell in cells:
        grid = grids[cell.table]
        values = (grid.in_printed_digits(cell, getattr(cell, name)) for name in readings.values())
        texts = (f"{grid.name}: {cell_name(cell, paper.labels)}", cell.published or "", *values)
        lines.append([Entry(typeset(text)) for text in texts])
    columns = [Column(verbatim("Cell"), holds_words=True)]
    columns += [Column(verbatim(heading)) for heading in ("Printed", *readings)]
    return Sheet(columns, lines)
