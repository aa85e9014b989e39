"""A sheet as a Word document with one real table. The same sheet gives the same bytes."""

import io
import zipfile
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from docx import Document
from docx.document import Document as WordDocument
from docx.enum.section import WD_ORIENT
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor
from docx.table import _Cell, _Row
from docx.text.paragraph import Paragraph

from unitroots.report.sheet import Entry, Line, Sheet, without_repeats
from unitroots.report.text import Fragment, Style, Text, joined, unstyled, verbatim
from unitroots.report.writers.fitting import FittedPanel, PageMetrics, fit

_FONT = "Times New Roman"
# In points. Letter paper with these margins also prints on A4.
_SHORT_SIDE, _LONG_SIDE, _MARGIN = 612, 792, 72
_SIZES, _GUTTER = (10, 9, 8), 4.5
# Wider than Times, so that no number wraps where another font has to stand in for it.
_DIGIT = 0.62
_NOTE_SIZE, _CELL_MARGIN, _WIDEST_GUTTER = 8, 1.5, 16
# The width of one raised sign, as a share of the type size.
_SIGN = 0.33
# The earliest date that a zip file can hold.
_NO_DATE = datetime(1980, 1, 1)


def _write(paragraph: Paragraph, text: Text, size: float) -> None:
    for part, style in text:
        font = paragraph.add_run(part).font
        font.size = Pt(size)
        if style is Style.ITALIC:
            font.italic = True
        elif style is Style.BOLD:
            font.bold = True
        elif style is Style.SUBSCRIPT:
            font.subscript = True
        elif style is Style.SUPERSCRIPT:
            font.superscript = True


def _element(name: str, **attributes: object) -> Any:
    """An element of Word's XML, for the few settings that python-docx has no property for."""
    return OxmlElement(
        f"w:{name}", {qn(f"w:{key}"): str(value) for key, value in attributes.items()}
    )


def _rule(cell: _Cell, side: str) -> None:
    """Draw a line along the top or the bottom of a cell."""
    properties = cell._tc.get_or_add_tcPr()
    borders = properties.find(qn("w:tcBorders"))
    if borders is None:
        borders = _element("tcBorders")
        # Word's schema fixes the order of a cell's properties.
        properties.insert_element_before(borders, "w:vAlign")
    borders.append(_element(side, val="single", sz=6, color="000000"))


def _fill_line(row: _Row, line: Line, panel: FittedPanel) -> None:
    sheet, cells = panel.sheet, row.cells
    if line[0].is_heading:
        paragraph = cells[0].merge(cells[-1]).paragraphs[0]
        paragraph.paragraph_format.space_before = Pt(4)
        _write(paragraph, line[0].text, panel.size)
        return
    for cell, entry, column, length in zip(
        cells, line, sheet.columns, sheet.mark_lengths, strict=True
    ):
        paragraph = cell.paragraphs[0]
        mark = (Fragment(entry.mark, Style.SUPERSCRIPT),) if entry.mark else ()
        _write(paragraph, (*entry.text, *mark), panel.size)
        if not column.holds_words:
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            # Digits stay in line however many signs follow them.
            missing = length - len(entry.mark)
            paragraph.paragraph_format.right_indent = Pt(missing * _SIGN * panel.size)


def _fill_head(rows: Sequence[_Row], panel: FittedPanel) -> None:
    """The row of spans, if the sheet has any, and the row of headings."""
    sheet, start = panel.sheet, 0
    for span, width in sheet.spans:
        cells = rows[0].cells
        cell = cells[start].merge(cells[start + width - 1]) if width > 1 else cells[start]
        cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
        _write(cell.paragraphs[0], span, panel.size)
        start += width
    for cell, column, length in zip(rows[-1].cells, sheet.columns, sheet.mark_lengths, strict=True):
        cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.BOTTOM
        paragraph = cell.paragraphs[0]
        _write(paragraph, column.heading, panel.size)
        if length > 1:
            paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        elif not column.holds_words:
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    for row in rows:
        row._tr.get_or_add_trPr().append(_element("tblHeader"))


def _add_table(document: WordDocument, panel: FittedPanel) -> None:
    sheet = panel.sheet
    lines = [without_repeats(line) for line in sheet.lines]
    head = 2 if sheet.spans else 1
    table = document.add_table(head + len(lines), len(sheet.columns))
    table.alignment, table.autofit = WD_TABLE_ALIGNMENT.CENTER, False
    margins = _element("tblCellMar")
    for side in ("left", "right"):
        margins.append(_element(side, w=Pt(_CELL_MARGIN).twips, type="dxa"))
    table._tbl.tblPr.insert_element_before(margins, "w:tblLook")
    gutter = min((panel.metrics.width - sum(panel.widths)) / len(panel.widths), _WIDEST_GUTTER)
    widths = [Pt(width + max(gutter, 0)) for width in panel.widths]
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    rows = list(table.rows)
    # A row stays on the page of the next if that belongs to it.
    is_kept = [True] * head + [
        line[0].is_heading or following[0].is_under
        for line, following in zip(sheet.lines, sheet.lines[1:], strict=False)
    ]
    for row, keep in zip(rows, [*is_kept, True], strict=False):
        for cell, width in zip(row.cells, widths, strict=True):
            cell.width = width
            cell.paragraphs[0].paragraph_format.keep_with_next = keep
    _fill_head(rows[:head], panel)
    for row, line in zip(rows[head:], lines, strict=True):
        _fill_line(row, line, panel)
    rules = [(0, "top"), (head - 1, "bottom"), (len(rows) - 1, "bottom")]
    for index, side in dict.fromkeys(rules):
        # A merged cell is listed once for each column that it covers.
        for cell in {each._tc: each for each in rows[index].cells}.values():
            _rule(cell, side)


def _add_caption(document: WordDocument, sheet: Sheet) -> None:
    """The title as one of Word's own captions, whose number follows the other tables of a paper."""
    caption = document.add_paragraph("Table ", style="Caption")
    number = _element("fldSimple", instr=r" SEQ Table \* ARABIC ")
    number.append(caption.add_run("1")._r)
    caption._p.append(number)
    _write(caption, (Fragment(". "), *sheet.title), _SIZES[0])
    paragraphs = [caption]
    if sheet.lead:
        paragraphs.append(document.add_paragraph())
        _write(paragraphs[-1], sheet.lead, _SIZES[0])
    for paragraph in paragraphs:
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        paragraph.paragraph_format.keep_with_next = True
        paragraph.paragraph_format.space_after = Pt(6)


def _blank_document(title: str, size: float, is_landscape: bool) -> WordDocument:
    """A document whose plain text has the table's `size`, so that an empty cell is no higher."""
    document = Document()
    for name, points in {"Normal": size, "Caption": _SIZES[0]}.items():
        style = document.styles[name]
        style.font.name, style.font.size = _FONT, Pt(points)
        style.font.color.rgb = RGBColor(0, 0, 0)
        style.paragraph_format.space_after, style.paragraph_format.line_spacing = Pt(1), 1
    page = document.sections[0]
    page.left_margin = page.right_margin = Pt(_MARGIN)
    if is_landscape:
        page.orientation = WD_ORIENT.LANDSCAPE
        page.page_width, page.page_height = Pt(_LONG_SIDE), Pt(_SHORT_SIDE)
    facts = document.core_properties
    # The library's template names the library as the author, and has its own dates.
    facts.author = facts.comments = facts.last_modified_by = ""
    facts.title, facts.created, facts.modified = title[:255], _NO_DATE, _NO_DATE
    return document


def _undated(document: WordDocument) -> bytes:
    """The document's file, without the time of day that zip gives each member."""
    saved, undated = io.BytesIO(), io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            member = zipfile.ZipInfo(name, _NO_DATE.timetuple()[:6])
            target.writestr(member, source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()


def _with_room_for_marks(sheet: Sheet) -> Sheet:
    """A sheet to measure. Word cannot hang a mark in the gutter, so each entry is made as wide."""
    rooms = [verbatim("'" * length, Style.SUPERSCRIPT) for length in sheet.mark_lengths]
    lines = [
        [
            Entry() if entry.is_heading else Entry(entry.text + room)
            for entry, room in zip(line, rooms, strict=True)
        ]
        for line in sheet.lines
    ]
    return replace(sheet, lines=lines)


def word_bytes(sheet: Sheet) -> bytes:
    """A sheet as a .docx file. A wide one turns the page, and a still wider one has panels."""
    sheet = sheet.for_paper()
    padded = _with_room_for_marks(sheet)
    for side in (_SHORT_SIDE, _LONG_SIDE):
        panels = fit(padded, PageMetrics(side - 2 * _MARGIN, _SIZES, _DIGIT, _GUTTER))
        if len(panels) == 1:
            break
    document = _blank_document(unstyled(sheet.title), panels[0].size, side == _LONG_SIDE)
    _add_caption(document, sheet)
    for number, panel in enumerate(panels):
        if number:
            document.add_paragraph()
        _add_table(document, replace(panel, whole=sheet))
    notes = document.add_paragraph()
    notes.paragraph_format.space_before = Pt(4)
    _write(notes, joined(sheet.notes), _NOTE_SIZE)
    return _undated(document)
