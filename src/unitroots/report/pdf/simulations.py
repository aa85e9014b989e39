"""The chapter on one of the user's simulations."""

from collections.abc import Iterator

from unitroots.monte_carlo.record import SimulationOutcome
from unitroots.report.pdf.blocks import Block, Caution, Heading, Paragraph
from unitroots.report.pdf.charts import figure_blocks
from unitroots.report.simulation_exhibits import all_sheets, power_figures
from unitroots.report.text import Style, joined, verbatim
from unitroots.report.writers.typst import table_block

# A larger grid's curves are left to its own files.
_MOST_FIGURES = 40


def simulation_chapter(outcome: SimulationOutcome, new_page: bool) -> Iterator[Block]:
    """The design in words, then the tables and the power curves."""
    yield Heading(1, verbatim(f"Simulation: {outcome.name}"), new_page=new_page)
    yield Paragraph(verbatim(outcome.design))
    yield from (Caution(verbatim(sentence)) for sentence in outcome.failures)
    for kind, entries in (("Process", outcome.processes), ("Test", outcome.tests)):
        for name, words in entries.items():
            lead = verbatim(f"{kind} {name}:", Style.BOLD)
            yield Paragraph(joined([lead, verbatim(f"{words}.")]), small=True)
    yield from map(table_block, all_sheets(outcome).values())
    rows = (row for process in outcome.processes for row in power_figures(outcome, process))
    figures = [figure for row in rows for figure in row if any(each.x for each in figure.curves)]
    numbered = [(f"Figure {number}", figure) for number, figure in enumerate(figures, 1)]
    yield from figure_blocks(numbered[:_MOST_FIGURES], users_text=True)
    if figures[_MOST_FIGURES:]:
        rest = f"The other curves are in simulations/{outcome.folder}/figures/."
        yield Paragraph(verbatim(rest), small=True)
