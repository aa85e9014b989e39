"""The chapter on the user's datasets. A panel is cut short, and says where the rest is."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from unitroots.datasets.outcome import Outcome
from unitroots.report import datasets
from unitroots.report.pdf.blocks import Block, Caution, Entry, Heading, Paragraph, Picture
from unitroots.report.pdf.tables import table_block
from unitroots.report.sheet import text_sheet
from unitroots.report.text import sentence, verbatim

# The most series of one dataset that are tabled and that are plotted, and the most refusals.
_TABLED, _PLOTTED, _REFUSALS = 20, 3, 5


def _dataset(outcome: Outcome) -> Iterator[Block]:
    count, folder = len(outcome.series), f"datasets/{outcome.folder}"
    yield Heading(2, verbatim(outcome.name))
    notes = [f"{count:,} series from {outcome.file}", *outcome.notes]
    yield Paragraph(verbatim(" ".join(map(sentence, notes))), small=True)
    for message in outcome.refused[:_REFUSALS]:
        yield Caution(verbatim(f"Refused: {message}"))
    if (more := len(outcome.refused) - _REFUSALS) > 0:
        yield Caution(verbatim(f"{more:,} more refusals are in {folder}/results.json."))
    first = replace(outcome, series=outcome.series[:_TABLED])
    for series in first.series:
        sample = f"{series.start} to {series.end}, {series.length:,} observations"
        yield Entry(verbatim(series.name), verbatim(sample), verbatim(series.conclusion))
    for title, shown in (
        ("Unit-root tests", datasets.tests_shown(first)),
        ("Break regressions", datasets.breaks_shown(first)),
    ):
        if shown[1]:
            yield table_block(text_sheet(title, shown[0], shown[1], datasets.STARS))
    for series in [each for each in outcome.series if each.plot_name][:_PLOTTED]:
        yield Picture(f"{folder}/plots/{series.plot_name}.pdf")


def datasets_chapter(outcomes: Sequence[Outcome], new_page: bool) -> Iterator[Block]:
    yield Heading(1, verbatim("Your data"), new_page=new_page)
    for outcome in outcomes:
        yield from _dataset(outcome)
