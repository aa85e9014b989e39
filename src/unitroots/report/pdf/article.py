"""The order of the article's parts."""

from collections.abc import Iterator
from pathlib import Path

from unitroots.report.contents import Contents
from unitroots.report.pdf.back import data_chapter, provenance_chapter
from unitroots.report.pdf.blocks import Block, Paragraph
from unitroots.report.pdf.front import front_matter, title, title_block
from unitroots.report.pdf.papers import paper_chapter, study_chapter
from unitroots.report.pdf.simulations import simulation_chapter
from unitroots.report.pdf.typesetting import typeset_pdf
from unitroots.report.pdf.users_data import datasets_chapter
from unitroots.report.text import typeset


def _blocks(contents: Contents) -> Iterator[Block]:
    yield title_block(contents)
    if contents.papers:
        yield from front_matter(contents)
    for paper in contents.papers:
        yield from paper_chapter(paper)
    for study in contents.studies:
        yield from study_chapter(study)
    if contents.outcomes:
        yield from datasets_chapter(contents)
    for position, simulation in enumerate(contents.simulations):
        follows = bool(position or contents.comparisons or contents.outcomes)
        yield from simulation_chapter(simulation, new_page=follows)
    if contents.series:
        yield from data_chapter(contents)
    if contents.records:
        yield from provenance_chapter(contents)
    if not (contents.comparisons or contents.outcomes or contents.simulations):
        yield Paragraph(typeset("This run has no paper and no dataset."))


def article_pdf(contents: Contents, results: Path) -> bytes:
    """The whole article. The plots of a user's series are taken from the folder `results`."""
    return typeset_pdf(title(contents), list(_blocks(contents)), results)
