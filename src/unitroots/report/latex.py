"""Booktabs tables that fit the page. They need the packages booktabs and graphicx."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from unitroots.audit.comparison import Compared
from unitroots.report.grid import Grid, Row
from unitroots.report.shades import SHADES, shade_of
from unitroots.report.text import latex, latex_text, latex_verbatim

_LINES_PER_PAGE = 42
_KEY = (
    "Each row has our value, then the printed one in brackets. Where a departure applies, our value"
    " is under that departure, and the value as stated follows in italics. Marks: "
    + "; ".join(f"{shade.mark}: {shade.label}" for shade in SHADES.values() if shade.mark)
    + "."
)


class Group(NamedTuple):
    """Lines that stay on one page. Atop a page they need the labels that are otherwise implied."""

    lines: Sequence[str]
    with_all_labels: Sequence[str]


def number(text: str) -> str:
    return f"$-${text[1:]}" if text.startswith("-") else latex_verbatim(text)


def _pages(groups: Sequence[Group]) -> Iterator[list[str]]:
    page: list[str] = []
    for group in groups:
        if page and len(page) + len(group.lines) > _LINES_PER_PAGE:
            yield page
            page = []
        page += group.lines if page else group.with_all_labels
    yield page


def booktabs(
    title: str, alignment: str, head: Sequence[str], groups: Sequence[Group], note: str
) -> str:
    """All arguments are LaTeX. A long table is split between groups, and a wide one is shrunk."""
    blocks = []
    for index, page in enumerate(_pages(groups)):
        blocks += [
            r"\par\bigskip\noindent\begin{minipage}{\linewidth}\centering\small",
            rf"\textbf{{{title}{' (continued)' if index else ''}}}\par\smallskip",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\setlength{{\tabcolsep}}{{4pt}}\begin{{tabular}}{{{alignment}}}",
            r"\toprule",
            *head,
            r"\midrule",
            *page,
            r"\bottomrule",
            r"\end{tabular}}",
            r"\end{minipage}\par",
        ]
    needs = r"% Needs \usepackage{booktabs,graphicx}"
    return "\n".join(
        [needs, *blocks, rf"\smallskip{{\footnotesize\raggedright\noindent {note}\par}}", ""]
    )


def line(entries: Sequence[str]) -> str:
    return " & ".join(entries) + r" \\"


def _row(grid: Grid, row: Row, stubs: Sequence[str], labelled: bool) -> list[str]:
    def ours(cell: Compared) -> str:
        mark = shade.mark if (shade := shade_of(cell)) else "†" * grid.is_remarked(cell)
        text = number(grid.text(cell, cell.ours)) or "--"
        return text + (rf"\rlap{{\textsuperscript{{{latex(mark)}}}}}" if mark else "")

    def printed(cell: Compared) -> str:
        return rf"{{\scriptsize [{number(cell.published)}]}}" if cell.published else ""

    def stated(cell: Compared) -> str:
        text = "" if cell.inferred is None else number(grid.text(cell, cell.stated))
        return text and rf"{{\scriptsize\itshape {text}}}"

    lines = []
    for render in (ours, printed, stated):
        entries = [render(cell) if cell else "" for cell in row.cells]
        if render is ours:
            lines.append(line([*map(latex, stubs), *entries, *[row.data_label] * labelled]))
        elif any(entries):
            lines[-1] += "[-2pt]"
            lines.append(line([*[""] * len(stubs), *entries, *[""] * labelled]))
    return lines


def table_latex(grid: Grid, paper: str) -> str:
    stubs, labelled = len(grid.stub_headings), any(row.data_label for row in grid.rows)
    head = []
    if grid.spans:
        spans = [rf"\multicolumn{{{width}}}{{c}}{{{latex(text)}}}" for text, width in grid.spans]
        rules, start = "", stubs + 1
        for _, width in grid.spans:
            rules, start = rules + rf"\cmidrule(lr){{{start}-{start + width - 1}}}", start + width
        head = [line([*[""] * stubs, *spans]), rules]
    head.append(line([*map(latex, grid.stub_headings + grid.headings), *["Data"] * labelled]))
    key = _KEY if grid.is_printed else ""
    on_data = [*grid.notes, *grid.lacking.values()]
    notes = [latex(grid.table.note), latex(key), *map(latex_text, on_data)]
    alignment = "l" * stubs + "r" * len(grid.columns) + r"@{\quad}l" * labelled
    rows = [
        Group(_row(grid, row, row.shown, labelled), _row(grid, row, row.stubs, labelled))
        for row in grid.rows
    ]
    return booktabs(
        latex(f"{paper}, {grid.title}"), alignment, head, rows, " ".join(filter(None, notes))
    )
