"""The chapter of a paper or a study."""

from collections.abc import Iterator, Sequence

from unitroots.audit.paper_record import Comparison, WrittenFinding
from unitroots.report import scoreboard
from unitroots.report.cell_sheets import marked_sheet
from unitroots.report.chapters import (
    FIGURES_NOT_COMPARED,
    ClaimGroup,
    claim_groups,
    figure_name,
    has_data,
    loose_misses_note,
)
from unitroots.report.grid import arrange_all, table_name
from unitroots.report.pdf import blocks
from unitroots.report.pdf.blocks import Block, Caution, Heading, Item, Items, Link, Paragraph
from unitroots.report.pdf.charts import figure_blocks
from unitroots.report.pdf.front import bar
from unitroots.report.shades import CLAIM_SHADES
from unitroots.report.text import Style, bold, joined, note_text, typeset, verbatim
from unitroots.report.writers.typst import table_block


def table_anchor(comparison: Comparison, table_id: str) -> str:
    return f"{comparison.paper}-table-{table_id}"


def _claims(groups: Sequence[ClaimGroup]) -> Iterator[Block]:
    """Each group as a table if it goes by series, as prose in a study, and else as a list."""
    for group in groups:
        if group.is_by_series:
            yield table_block(group.sheet)
            continue
        if group.heading:
            yield Heading(3, bold(group.heading), listed=False)
        if group.in_study:
            for claim in group.claims:
                lead = bold(claim.claim) if claim.evidence else typeset(claim.claim)
                yield Paragraph(joined([lead, typeset(claim.evidence)]))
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
        yield Items(items, margin=7.5)


def _finding(paper: Comparison, finding: WrittenFinding) -> Iterator[Block]:
    about = [finding.kind.capitalize(), f"certainty: {finding.certainty}"]
    if count := finding.cell_count:
        about.append(f"{count:,} cells" if count > 1 else "1 cell")
    links = [
        Link(verbatim(table_name(table, True)), table_anchor(paper, table))
        for table in finding.tables
    ]
    yield blocks.TitledParagraph(
        typeset(finding.title), verbatim(" · ".join(about)), typeset(finding.evidence), links
    )
    if finding.flag:
        yield Caution(typeset(f"Flagged: {finding.flag}."))


def _findings(paper: Comparison) -> Iterator[Block]:
    yield Heading(2, verbatim("Findings"))
    for finding in paper.findings:
        yield from _finding(paper, finding)
    yield Paragraph(typeset(loose_misses_note(paper)))


def _tables(comparison: Comparison) -> Iterator[Block]:
    if grids := arrange_all(comparison):
        yield Heading(2, verbatim("Tables" if len(grids) > 1 else "Table"))
    for grid in grids:
        yield table_block(marked_sheet(grid), table_anchor(comparison, grid.table.id))


def _figures(comparison: Comparison) -> Iterator[Block]:
    named = [(figure_name(comparison, figure), figure) for figure in comparison.figures]
    if named:
        yield Heading(2, verbatim("Figures" if len(named) > 1 else "Figure"))
    if named and not comparison.is_study:
        yield Paragraph(typeset(FIGURES_NOT_COMPARED), small=True)
    yield from figure_blocks([(name, figure) for name, figure in named if has_data(figure)])
    for name, figure in named:
        if not has_data(figure):
            parts = verbatim(f"{name}.", Style.BOLD), typeset(f"{figure.title}.")
            yield Paragraph(joined([*parts, note_text(figure.note)]), small=True)


def _omissions(paper: Comparison) -> Iterator[Block]:
    if paper.omissions:
        yield Heading(2, verbatim("What is not replicated"))
    for each in paper.omissions:
        yield Paragraph(joined([bold(each.what), typeset(each.why)]))


def paper_chapter(paper: Comparison) -> Iterator[Block]:
    """A paper's chapter: its result, claims, findings, tables and figures, and what is left out."""
    board = paper.scoreboard
    yield Heading(1, verbatim(paper.title), new_page=True)
    yield Paragraph(verbatim(paper.citation), small=True)
    yield Paragraph(typeset(paper.summary))
    result = bold(f"{scoreboard.headline(board)}."), typeset(scoreboard.breakdown(board))
    yield Paragraph(joined(result))
    yield bar(board)
    yield Heading(2, verbatim("Claims"))
    yield from _claims(claim_groups(paper))
    for part in (_findings, _tables, _figures, _omissions):
        yield from part(paper)


def study_chapter(study: Comparison) -> Iterator[Block]:
    """A study's chapter. Its first claims are its answer, and the figures follow at once."""
    yield Heading(1, typeset(study.title), new_page=True)
    yield Paragraph(typeset(study.summary))
    groups = claim_groups(study)
    yield from _claims(groups[:1])
    yield from _figures(study)
    if groups[1:]:
        yield Heading(2, verbatim("In detail"))
    yield from _claims(groups[1:])
    yield from _tables(study)
