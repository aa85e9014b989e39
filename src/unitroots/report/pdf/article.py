"""The order of the article's parts, and their numbers."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from string import ascii_uppercase

from unitroots.report import narrative
from unitroots.report.contents import Contents
from unitroots.report.pdf import back, front, papers
from unitroots.report.pdf.blocks import Block, Heading, Paragraph, Picture, TableBlock
from unitroots.report.pdf.simulations import simulation_chapter
from unitroots.report.pdf.typesetting import typeset_pdf
from unitroots.report.pdf.users_data import datasets_chapter
from unitroots.report.text import typeset, verbatim


def _main_text(contents: Contents) -> Iterator[Block]:
    yield front.title_block(contents)
    if contents.papers:
        yield from front.front_matter(contents)
    # With papers, the first appendix is the key to their tables.
    letters = iter(ascii_uppercase[1:] if contents.papers else ascii_uppercase)
    for paper in contents.papers:
        yield from papers.paper_section(paper, next(letters))
    for study in contents.studies:
        yield from papers.study_section(study, next(letters))
    if contents.papers:
        yield from front.closing_matter(contents)
    if contents.outcomes:
        yield from datasets_chapter(contents)
    for position, simulation in enumerate(contents.simulations):
        follows = bool(position or contents.comparisons or contents.outcomes)
        yield from simulation_chapter(simulation, new_page=follows)
    if not (contents.comparisons or contents.outcomes or contents.simulations):
        yield Paragraph(typeset("This run has no paper and no dataset."))


def _appendices(contents: Contents) -> Iterator[Block]:
    if contents.papers:
        yield from front.key_to_tables(contents)
    for position, paper in enumerate(contents.papers):
        yield from papers.paper_appendix(paper, new_page=position > 0)
    for study in contents.studies:
        yield from papers.study_appendix(study)
    if contents.series:
        yield from back.data_chapter(contents)
    if contents.records:
        yield from back.provenance_chapter(contents)


def _numbered(blocks: Iterable[Block], in_appendix: bool) -> Iterator[Block]:
    """The blocks with a number for each section, and for each table or picture that has none."""
    section = ""
    sections = subsections = tables = pictures = 0
    for block in blocks:
        match block:
            case Heading(level=1, numbered=True):
                section = ascii_uppercase[sections] if in_appendix else str(sections + 1)
                sections, subsections, tables, pictures = sections + 1, 0, 0, 0
                yield replace(block, number=section)
            case Heading(level=2, numbered=True):
                subsections += 1
                yield replace(block, number=f"{section}.{subsections}")
            case TableBlock(name=()):
                tables += 1
                yield replace(block, name=verbatim(f"Table {section}.{tables}"))
            case Picture():
                pictures += 1
                yield replace(block, name=verbatim(f"Figure {section}.{pictures}"))
            case _:
                yield block


def article_pdf(contents: Contents, results: Path) -> bytes:
    """The whole article. The plots of a user's series are taken from the folder `results`."""
    blocks = [
        *_numbered(_main_text(contents), in_appendix=False),
        *_numbered(_appendices(contents), in_appendix=True),
    ]
    return typeset_pdf(narrative.title(contents), blocks, results)
