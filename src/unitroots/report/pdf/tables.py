"""A sheet as a block of the article."""

from dataclasses import replace

from unitroots.report.fitting import Measure, Panel, depth, fit, groups, spans
from unitroots.report.pdf.blocks import TEXT_WIDTH, Marked, Table, TablePanel
from unitroots.report.sheet import Sheet
from unitroots.report.text import joined, verbatim

_PAGE = Measure(TEXT_WIDTH, sizes=(9, 8.5, 8, 7.5), digit=0.47, gutter=4.5)
# A verdict's mark hangs in the gutter.
_MARKED_PAGE = replace(_PAGE, gutter=7)
# A paper's table of few columns is set narrower than the text, and centred.
_NARROW, _WIDEST_GUTTER = 340.0, 20
# A table of at most this many lines stays on one page.
_SHORT = 30


def _panel(sheet: Sheet, panel: Panel, width: float) -> TablePanel:
    entries = [
        [
            [
                Marked(each.text, each.shade, each.below) if each.shade else each.text
                for each in line
            ]
            for line in group
        ]
        for group in groups(sheet, panel)
    ]
    return TablePanel(
        panel.size,
        panel.widths,
        (width - sum(panel.widths)) / len(panel.widths),
        [sheet.columns[index].holds_words for index in panel.columns],
        bool(sheet.name) and not any(panel.wraps),
        spans(sheet, panel),
        panel.headings,
        entries,
    )


def table_block(sheet: Sheet, anchor: str = "") -> Table:
    is_marked = any(entry.shade for line in sheet.lines for entry in line)
    panels = fit(sheet, _MARKED_PAGE if is_marked else _PAGE)
    roomy = max(sum(panel.widths) + _WIDEST_GUTTER * len(panel.widths) for panel in panels)
    width = _NARROW if sheet.name and roomy < _NARROW else TEXT_WIDTH
    return Table(
        verbatim(sheet.name),
        sheet.title,
        anchor,
        width,
        [_panel(sheet, panel, width) for panel in panels],
        joined(sheet.notes),
        sum(depth(sheet, panel, _PAGE) for panel in panels) > _SHORT,
    )
