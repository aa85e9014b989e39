"""Tables to put in a paper: captioned, labelled, at their natural size, and broken across pages."""

from collections.abc import Iterator, Sequence

from unitroots.report.fitting import Measure, Panel, depth, fit, groups, spans
from unitroots.report.grid import DAGGER
from unitroots.report.latex import line
from unitroots.report.sheet import Sheet
from unitroots.report.text import Text, as_latex_shows, latex_text, latex_verbatim

# The narrowest page in common use is that of the class `article` at 10 points.
_ARTICLE = Measure(width=345, sizes=(9, 8), digit=0.535, gutter=4.5)
_WIDEST_GUTTER = 14
# A table of at most this many lines stays on one page.
_SHORT = 24


def _heading(lines: Sequence[Text], side: str) -> str:
    if len(lines) == 1:
        return latex_text(lines[0])
    stacked = r"\\".join(map(latex_text, lines))
    return rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{stacked}\end{{tabular}}"


def _head(sheet: Sheet, panel: Panel, sides: Sequence[str]) -> Iterator[str]:
    yield r"\toprule"
    entries, rules, start = [], "", 1
    for span, width in spans(sheet, panel):
        entries.append(rf"\multicolumn{{{width}}}{{c}}{{{latex_text(span)}}}")
        rules += rf"\cmidrule(lr){{{start}-{start + width - 1}}}" * bool(span)
        start += width
    if entries:
        yield line(entries) + rules
    yield line([_heading(lines, side) for lines, side in zip(panel.headings, sides, strict=True)])
    yield r"\midrule"


def _entry(text: Text) -> str:
    """A dagger hangs beside its number, so that the digits stay in line."""
    if text[-1:] == (DAGGER,):
        return rf"{latex_text(text[:-1])}\rlap{{{latex_text(text[-1:])}}}"
    return latex_text(text)


def _body(sheet: Sheet, panel: Panel) -> Iterator[str]:
    """A starred line end forbids a page break."""
    is_short = depth(sheet, panel, _ARTICLE) <= _SHORT
    is_grouped = len(sheet.lines) > 2 * len(sheet.groups)
    for number, group in enumerate(groups(sheet, panel), 1):
        for position, entries in enumerate(group, 1):
            ends_group = position == len(group) and number < len(sheet.groups)
            ending = "*" * (is_short or not ends_group) + "[3pt]" * (ends_group and is_grouped)
            yield line([_entry(entry.text) for entry in entries]) + ending


def _longtable(sheet: Sheet, panel: Panel, caption: str) -> Iterator[str]:
    sides = ["l" if sheet.columns[index].holds_words else "r" for index in panel.columns]
    alignment = "".join(
        rf">{{\raggedright\arraybackslash\hspace{{0pt}}}}p{{{width:.0f}pt}}" if wraps else side
        for side, width, wraps in zip(sides, panel.widths, panel.wraps, strict=True)
    )
    gutter = min((_ARTICLE.width - sum(panel.widths)) / len(panel.widths), _WIDEST_GUTTER)
    head = [*_head(sheet, panel, sides)]
    yield rf"\fontsize{{{panel.size:g}}}{{{panel.size + 2:g}}}\selectfont"
    yield rf"\setlength{{\tabcolsep}}{{{int(gutter * 5) / 10}pt}}"
    yield rf"\begin{{longtable}}{{{alignment}}}"
    yield from (caption, *head, r"\endfirsthead", r"\caption[]{(continued)} \\", *head, r"\endhead")
    yield from (r"\bottomrule", r"\endfoot", *_body(sheet, panel), r"\end{longtable}")


def sheet_latex(sheet: Sheet, label: str) -> str:
    """`label` is what \\ref takes. A table too wide for the page is set as panels, one by one."""
    sheet = sheet.respelt(as_latex_shows)
    title = ". ".join(filter(None, [latex_verbatim(sheet.name), latex_text(sheet.title)]))
    notes = " ".join(map(latex_text, sheet.notes))
    lines = [r"% Needs \usepackage{array,booktabs,longtable}", r"\begingroup"]
    lines.append(r"\setlength{\LTcapwidth}{\linewidth}\setlength{\LTpost}{4pt}")
    panels = fit(sheet, _ARTICLE)
    for panel in panels:
        caption = rf"\caption{{{title}}}\label{{{label}}} \\"
        if panel is not panels[0]:
            lines.append(r"\addtocounter{table}{-1}")
            caption = r"\caption[]{(continued)} \\"
        lines += _longtable(sheet, panel, caption)
    if notes:
        small = r"\nopagebreak\fontsize{8}{10}\selectfont\noindent\raggedright"
        lines.append(rf"{small}\textit{{Notes.}} {notes}\par")
    return "\n".join([*lines, r"\endgroup\bigskip", ""])
