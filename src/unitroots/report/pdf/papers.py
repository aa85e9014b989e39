"""The section of a paper or a study in the main text, and its appendix."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from unitroots.audit.numbering import numbers
from unitroots.audit.paper_record import Comparison, WrittenFinding
from unitroots.cells import Claim, Figure
from unitroots.report import chapters, narrative
from unitroots.report.cell_sheets import finding_sheet, marked_sheet
from unitroots.report.chapters import ClaimGroup, claim_groups, figure_name, ranked_findings
from unitroots.report.expositions import exposition
from unitroots.report.grid import arrange_all
from unitroots.report.pdf.blocks import (
    Block,
    Caution,
    Commands,
    Exposition,
    Heading,
    Item,
    Items,
    Link,
    Paragraph,
    TitledParagraph,
)
from unitroots.report.pdf.charts import figure_blocks
from unitroots.report.pdf.front import bar
from unitroots.report.shades import CLAIM_SHADES
from unitroots.report.text import Style, bold, italic, joined, typeset, verbatim
from unitroots.report.writers.typst import table_block


def _table_anchor(comparison: Comparison, table_id: str) -> str:
    return f"{comparison.paper}-table-{table_id}"


def _study_claim(claim: Claim) -> Iterator[Block]:
    lead = bold(claim.claim) if claim.evidence else typeset(claim.claim)
    yield Paragraph(joined([lead, typeset(claim.evidence)]))
    if claim.command:
        yield Commands([verbatim(line, Style.CODE) for line in (claim.command, claim.python)])


def _claims(groups: Iterable[ClaimGroup]) -> Iterator[Block]:
    """Each group as a table if it goes by series, as prose in a study, and else as a list."""
    for group in groups:
        if group.is_by_series:
            yield table_block(group.sheet)
            continue
        if group.heading:
            yield Heading(3, bold(group.heading), numbered=False)
        if group.in_study:
            yield from (block for claim in group.claims for block in _study_claim(claim))
            continue
        items = [
            Item(
                verbatim(claim.outcome.capitalize()),
                typeset(f"{claim.series}: {claim.claim}" if claim.series else claim.claim),
                typeset(claim.grounds),
                CLAIM_SHADES[claim.outcome],
            )
            for claim in group.claims
        ]
        yield Items(items, margin=6.5)


def _finding(paper: Comparison, number: int, finding: WrittenFinding) -> Iterator[Block]:
    about = [f"Certainty: {finding.certainty}"]
    if kind := chapters.kind_of(finding):
        about.append(kind)
    if count := finding.cell_count:
        about.append(f"{count:,} cells" if count > 1 else "1 cell")
    table_numbers = numbers(paper.tables)
    links = [
        Link(verbatim(table_numbers[table]), _table_anchor(paper, table))
        for table in table_numbers
        if table in finding.tables
    ]
    if links:
        about.append("Tables" if links[1:] else "Table")
    yield TitledParagraph(
        typeset(f"{number}. {finding.title}"),
        verbatim(" · ".join(about)),
        joined([italic(finding.matters), typeset(finding.evidence)]),
        links,
    )
    if finding.flag:
        yield Caution(typeset(f"Flagged: {finding.flag}."))
    elif finding.shown:
        title = verbatim(f"Cells that show finding {number}")
        yield table_block(replace(finding_sheet(paper, finding), title=title))


def _findings(paper: Comparison, heading: str, major: bool) -> Iterator[Block]:
    chosen = [(at, each) for at, each in ranked_findings(paper) if bool(each.rank) == major]
    if chosen:
        yield Heading(2, verbatim(heading))
    for number, finding in chosen:
        yield from _finding(paper, number, finding)


def _figures(comparison: Comparison, figures: Sequence[Figure]) -> Iterator[Block]:
    drawn = filter(chapters.has_data, figures)
    yield from figure_blocks([(figure_name(comparison, figure), figure) for figure in drawn])


def _main_figures(comparison: Comparison) -> Iterator[Block]:
    by_id = {figure.id: figure for figure in comparison.figures}
    return _figures(comparison, [by_id[each] for each in comparison.main_figures])


def _tables_and_figures(comparison: Comparison) -> Iterator[Block]:
    """All the tables, and the figures that the main text lacks."""
    if grids := arrange_all(comparison):
        yield Heading(2, verbatim("Tables"))
    for grid in grids:
        yield table_block(marked_sheet(grid), _table_anchor(comparison, grid.table.id))
    if figures := [each for each in comparison.figures if each.id not in comparison.main_figures]:
        yield Heading(2, verbatim("Figures"))
        notes = [] if comparison.is_study else [chapters.FIGURES_NOT_COMPARED]
        if note := " ".join([*notes, chapters.lacking_figures_note(comparison)]).strip():
            yield Paragraph(typeset(note), small=True, sticky=True)
        yield from _figures(comparison, figures)


def _pointer(appendix: str, what: str) -> Paragraph:
    return Paragraph(verbatim(f"Appendix {appendix} has {what}."), small=True)


def paper_section(paper: Comparison, appendix: str) -> Iterator[Block]:
    """How a paper fares, what it does, our major findings, and whether its conclusions hold."""
    yield Heading(1, verbatim(paper.title))
    yield Paragraph(typeset(narrative.how_it_fares(paper)))
    yield bar(paper.scoreboard)
    what = (
        "the paper's tables, those of our own (X1, X2 and so on) and the minor findings. In this"
        " section, the numbers of equations and of the paper's sections and tables are its own"
    )
    yield _pointer(appendix, what)
    if source := exposition(paper.paper):
        yield Heading(2, verbatim("What the paper does"))
        yield Exposition(source)
    yield from _main_figures(paper)
    yield from _findings(paper, "What we find, in order of importance", major=True)
    yield Heading(2, verbatim("Whether its conclusions hold"))
    yield from _claims(group for group in claim_groups(paper) if not group.is_by_series)


def paper_appendix(paper: Comparison, new_page: bool) -> Iterator[Block]:
    """A paper's minor findings, what is left out, and all its tables and figures."""
    yield Heading(1, verbatim(f"{paper.title} in full"), new_page=new_page)
    yield from _findings(paper, "Minor findings", major=False)
    yield Paragraph(typeset(chapters.loose_misses_note(paper)))
    if by_series := [group for group in claim_groups(paper) if group.is_by_series]:
        yield Heading(2, verbatim("Its conclusions, series by series"))
        yield from _claims(by_series)
    if paper.omissions:
        yield Heading(2, verbatim("What is not replicated"))
    for each in paper.omissions:
        yield Paragraph(joined([bold(each.what), typeset(each.why)]))
    yield from _tables_and_figures(paper)


def _is_detail(group: ClaimGroup) -> bool:
    return group.is_by_series or all(claim.lacks_data for claim in group.claims)


def study_section(study: Comparison, appendix: str) -> Iterator[Block]:
    """A study's question and design, its answer, and its main figures."""
    yield Heading(1, typeset(study.title))
    yield Exposition(exposition(study.paper))
    yield _pointer(appendix, "this study's Tables 1, 2 and so on, which this section cites")
    yield Heading(3, bold("The answer"), numbered=False)
    yield from _claims(group for group in claim_groups(study) if not _is_detail(group))
    yield from _main_figures(study)


def study_appendix(study: Comparison) -> Iterator[Block]:
    yield Heading(1, verbatim(f"The study “{study.title}” in full"), new_page=True)
    yield from _claims(filter(_is_detail, claim_groups(study)))
    yield from _tables_and_figures(study)
