"""A sheet as LaTeX, in either of two frames around the same rows.

A released file must never come to need another package, so each keeps the frame that it has.
"""

from collections.abc import Iterable, Iterator, Sequence

from unitroots.report.sheet import Entry, Line, Sheet, without_repeats
from unitroots.report.text import Text, as_latex_shows, joined, latex_text, latex_verbatim
from unitroots.report.writers.fitting import FittedPanel, PageMetrics, fit

# The narrowest page in common use is that of the class `article` at 10 points.
_ARTICLE = PageMetrics(width=345, sizes=(9, 8), digit=0.535, gutter=4.5)
_WIDEST_GUTTER = 14
# In rows: the longest table that is kept on one page, and the most that one box holds.
_SHORT, _ROWS_PER_BOX = 24, 42
_LINES_WITH_HEADING = 5


def _row(entries: Iterable[str]) -> str:
    return " & ".join(entries) + r" \\"


def _entry(entry: Entry) -> str:
    mark = rf"\rlap{{\textsuperscript{{{latex_verbatim(entry.mark)}}}}}" if entry.mark else ""
    return latex_text(entry.text) + mark


def _small(template: str, text: Text) -> str:
    return template % latex_text(text) if text else ""


def _rows(line: Line) -> list[str]:
    """The row of a line, then those of its printed and its stated values if it has any."""
    if line[0].is_heading:
        return [_row([rf"\multicolumn{{{len(line)}}}{{l}}{{{latex_text(line[0].text)}}}"])]
    printed = [_small(r"{\scriptsize [%s]}", entry.printed) for entry in line]
    stated = [_small(r"{\scriptsize\itshape %s}", entry.stated) for entry in line]
    rows = [_row(map(_entry, line))]
    for entries in filter(any, (printed, stated)):
        rows[-1] += "[-2pt]"
        rows.append(_row(entries))
    return rows


def _head(sheet: Sheet, headings: Iterable[str]) -> list[str]:
    """The rows above the body: any headings over several columns, and those of the columns."""
    spans, rules, start = [], "", 1
    for span, width in sheet.spans:
        spans.append(rf"\multicolumn{{{width}}}{{c}}{{{latex_text(span)}}}")
        if span:
            rules += rf"\cmidrule(lr){{{start}-{start + width - 1}}}"
        start += width
    above = [_row(spans) + rules] if spans else []
    return [r"\toprule", *above, _row(headings), r"\midrule"]


def _sides(sheet: Sheet) -> list[str]:
    return ["l" if column.holds_words else "r" for column in sheet.columns]


def _title(sheet: Sheet) -> str:
    return ". ".join(filter(None, [latex_verbatim(sheet.name), latex_text(sheet.title)]))


def _box_bodies(sheet: Sheet) -> list[list[str]]:
    """The rows of each box. A box opens with all the labels of its first line."""
    bodies: list[list[str]] = []
    for line in sheet.lines:
        rows = _rows(without_repeats(line))
        if line[0].is_heading:
            # It takes the first lines of its panel along to the next box.
            fits = bodies and len(bodies[-1]) + _LINES_WITH_HEADING <= _ROWS_PER_BOX
            rows = [rf"\addlinespace{rows[0]}"] if fits else rows
        else:
            fits = bodies and (line[0].is_under or len(bodies[-1]) + len(rows) <= _ROWS_PER_BOX)
        if fits:
            bodies[-1] += rows
        else:
            bodies.append(_rows(line))
    return bodies or [[]]


def _boxed_alignment(sheet: Sheet) -> str:
    """The columns of a box, with room after each for its longest mark."""
    sides, parts = _sides(sheet), []
    has_marks = any(sheet.mark_lengths)
    for side, following, length in zip(sides, [*sides[1:], ""], sheet.mark_lengths, strict=True):
        if length > 1:
            side += rf"@{{\hspace{{{4 * length + 2}pt}}}}"
        elif has_marks and (side, following) == ("r", "l"):
            # A mark would run into the words of the next column.
            side += r"@{\quad}"
        parts.append(side)
    return "".join(parts)


def _box_head(sheet: Sheet, label: str, is_first: bool) -> list[str]:
    """The title over a box: a numbered caption if it has a label, and else bold type."""
    lead = [rf"{latex_text(sheet.lead)}\par\smallskip"] if sheet.lead else []
    if not label:
        title = _title(sheet) if is_first else f"{_title(sheet)} (continued)"
        return [rf"\textbf{{{title}}}\par\smallskip", *lead]
    if not is_first:
        return [rf"\tablename~\ref{{{label}}} (continued)\par\smallskip"]
    # This lets \caption work outside a float, so the file may also be put inside one.
    head = [r"\expandafter\def\csname @captype\endcsname{table}"]
    head.append(rf"\caption{{{_title(sheet)}}}\label{{{label}}}\smallskip")
    return [*head, *lead]


def boxed_latex(sheet: Sheet, label: str = "") -> str:
    """A sheet in boxes that fit a page, shrunk if it is wide. It needs booktabs and graphicx."""
    sheet = sheet.for_paper()
    lines = [r"% Needs \usepackage{booktabs,graphicx}"]
    for index, body in enumerate(_box_bodies(sheet)):
        lines += [
            r"\par\bigskip\noindent\begin{minipage}{\linewidth}\centering\small",
            *_box_head(sheet, label, is_first=index == 0),
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\setlength{{\tabcolsep}}{{4pt}}\begin{{tabular}}{{{_boxed_alignment(sheet)}}}",
            *_head(sheet, (latex_text(column.heading) for column in sheet.columns)),
            *body,
            r"\bottomrule",
            r"\end{tabular}}",
            r"\end{minipage}\par",
        ]
    notes = latex_text(joined(sheet.notes))
    lines.append(rf"\nopagebreak\smallskip{{\footnotesize\raggedright\noindent {notes}\par}}")
    return "\n".join([*lines, ""])


def _stacked(lines: Sequence[Text], side: str) -> str:
    if len(lines) == 1:
        return latex_text(lines[0])
    stacked = r"\\".join(map(latex_text, lines))
    return rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{stacked}\end{{tabular}}"


def _long_body(panel: FittedPanel) -> Iterator[str]:
    """The rows of a panel. A star at the end of one forbids a page break there."""
    groups = panel.groups
    is_grouped = len(panel.sheet.lines) > 2 * len(groups)
    for number, group in enumerate(groups, 1):
        *rows, last = (row for line in group for row in _rows(line))
        yield from (row + "*" for row in rows)
        is_last_group = number == len(groups)
        if is_last_group or panel.depth <= _SHORT:
            last += "*"
        yield last + "[3pt]" if is_grouped and not is_last_group else last


def _longtable(panel: FittedPanel, caption: str) -> Iterator[str]:
    sides = _sides(panel.sheet)
    alignment = "".join(
        rf">{{\raggedright\arraybackslash\hspace{{0pt}}}}p{{{width:.0f}pt}}" if wraps else side
        for side, width, wraps in zip(sides, panel.widths, panel.wraps, strict=True)
    )
    gutter = min((_ARTICLE.width - sum(panel.widths)) / len(panel.widths), _WIDEST_GUTTER)
    head = _head(panel.sheet, map(_stacked, panel.headings, sides))
    yield rf"\fontsize{{{panel.size:g}}}{{{panel.size + 2:g}}}\selectfont"
    yield rf"\setlength{{\tabcolsep}}{{{int(gutter * 5) / 10}pt}}"
    yield rf"\begin{{longtable}}{{{alignment}}}"
    yield from (caption, *head, r"\endfirsthead", r"\caption[]{(continued)} \\", *head, r"\endhead")
    yield from (r"\bottomrule", r"\endfoot", *_long_body(panel), r"\end{longtable}")


def long_latex(sheet: Sheet, label: str) -> str:
    """A sheet to put in a paper: captioned, labelled, never shrunk, and broken across pages.

    It needs array, booktabs and longtable. A table too wide for the page is set as panels.
    """
    sheet = sheet.for_paper(as_latex_shows)
    lines = [r"% Needs \usepackage{array,booktabs,longtable}", r"\begingroup"]
    lines.append(r"\setlength{\LTcapwidth}{\linewidth}\setlength{\LTpost}{4pt}")
    first, *others = fit(sheet, _ARTICLE)
    caption = rf"\caption{{{_title(sheet)}}}\label{{{label}}} \\"
    if sheet.lead:
        # A box without width leaves the columns as they are.
        lead = rf"\makebox[0pt]{{{latex_text(sheet.lead)}}}"
        caption += rf" \multicolumn{{{len(first.columns)}}}{{c}}{{{lead}}} \\[3pt]"
    lines += _longtable(first, caption)
    for panel in others:
        lines += [r"\addtocounter{table}{-1}", *_longtable(panel, r"\caption[]{(continued)} \\")]
    if sheet.notes:
        small = r"\nopagebreak\fontsize{8}{10}\selectfont\noindent\raggedright"
        lines.append(rf"{small}\textit{{Notes.}} {latex_text(joined(sheet.notes))}\par")
    return "\n".join([*lines, r"\endgroup\bigskip", ""])
