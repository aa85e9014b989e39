"""A sheet as a block of the PDF, which `panel-table` in pdf/article.typ then draws."""

from dataclasses import replace

from unitroots.report.pdf.blocks import TEXT_WIDTH, TableBlock, TablePanel
from unitroots.report.sheet import Sheet
from unitroots.report.text import joined, verbatim
from unitroots.report.writers.fitting import FittedPanel, PageMetrics, fit

_PAGE = PageMetrics(TEXT_WIDTH, sizes=(9, 8.5, 8, 7.5), digit=0.47, gutter=4.5)
# A mark hangs in the gutter, which must grow with it.
_MARKED_GUTTER, _GUTTER_PER_SIGN = 7, 3.5
# A paper's table of few columns is set narrower than the text, and centred.
_NARROW, _WIDEST_GUTTER = 340.0, 20
# A table of at most this many lines stays on one page.
_SHORT = 30


def _panel(panel: FittedPanel, width: float) -> TablePanel:
    return TablePanel(
        size=panel.size,
        widths=panel.widths,
        gutter=(width - sum(panel.widths)) / len(panel.widths),
        flush_left=[column.holds_words for column in panel.sheet.columns],
        even_lines=bool(panel.sheet.name) and not any(panel.wraps),
        spans=panel.sheet.spans,
        headings=panel.headings,
        # On paper only a marked entry is tinted, and Typst sets bare text much faster.
        groups=[
            [
                [entry if entry.mark or entry.stated else entry.text for entry in line]
                for line in group
            ]
            for group in panel.groups
        ],
    )


def table_block(sheet: Sheet, anchor: str = "") -> TableBlock:
    """A sheet fitted to the article's page. `anchor` is the name by which links reach it."""
    page = _PAGE
    if longest_mark := max(sheet.mark_lengths):
        page = replace(page, gutter=max(_MARKED_GUTTER, _GUTTER_PER_SIGN * longest_mark))
    panels = fit(sheet.for_paper(), page)
    roomy = max(sum(panel.widths) + _WIDEST_GUTTER * len(panel.widths) for panel in panels)
    width = _NARROW if sheet.name and roomy < _NARROW else TEXT_WIDTH
    blocks = [_panel(panel, width) for panel in panels]
    is_long = sum(panel.depth for panel in panels) > _SHORT
    name, notes = verbatim(sheet.name), joined(sheet.notes)
    return TableBlock(name, sheet.title, anchor, width, blocks, notes, is_long, sheet.lead)
