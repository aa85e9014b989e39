"""A sheet as a block of the article."""

from dataclasses import replace

from unitroots.report.fitting import Measure, Panel, fit, spans
from unitroots.report.pdf.blocks import TEXT_WIDTH, Marked, Table, TablePanel
from unitroots.report.sheet import Sheet
from unitroots.report.text import joined, verbatim

_PAGE = Measure(TEXT_WIDTH, sizes=(9, 8.5, 8, 7.5), digit=0.47, gutter=4.5)
# A verdict's mark hangs in the gutter.
_MARKED_PAGE = replace(_PAGE, gutter=6.5)
# A table of at most this many lines stays on one page.
_SHORT = 30


def _panel(sheet: Sheet, panel: Panel) -> TablePanel:
    groups = [
        [
            [
                Marked(entry.text, entry.shade, entry.below) if entry.shade else entry.text
                for entry in map(line.__getitem__, panel.columns)
            ]
            for line in group
        ]
        for group in sheet.groups
    ]
    return TablePanel(
        panel.size,
        panel.widths,
        (TEXT_WIDTH - sum(panel.widths)) / len(panel.widths),
        [sheet.columns[index].holds_words for index in panel.columns],
        spans(sheet, panel),
        panel.headings,
        groups,
    )


def table_block(sheet: Sheet, anchor: str = "") -> Table:
    is_marked = any(entry.shade for line in sheet.lines for entry in line)
    panels = fit(sheet, _MARKED_PAGE if is_marked else _PAGE)
    # Words that wrap make a line of unknown height.
    lines = len(sheet.lines) * (3 if any(any(panel.wraps) for panel in panels) else 1)
    return Table(
        verbatim(sheet.name),
        sheet.title,
        anchor,
        [_panel(sheet, panel) for panel in panels],
        joined(sheet.notes),
        lines * len(panels) > _SHORT,
    )
