"""The chapter on the user's datasets. A panel is cut short, and says where the rest is."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from unitroots.datasets.outcome import DatasetOutcome, SeriesOutcome
from unitroots.report import datasets
from unitroots.report.pdf.blocks import Block, Caution, Entry, Heading, Paragraph, Picture
from unitroots.report.pdf.tables import table_block
from unitroots.report.sheet import text_sheet
from unitroots.report.text import verbatim

# How many series of a dataset get a line with their verdict, their tests in full, and a plot.
_LISTED, _DETAILED, _PLOTTED = 500, 10, 3


def _first(outcome: DatasetOutcome, count: int) -> DatasetOutcome:
    return replace(outcome, series=outcome.series[:count])


def _scope(outcome: DatasetOutcome) -> str:
    count = len(outcome.series)
    parts = {"verdicts": _LISTED, "tests": _DETAILED, "plots": _PLOTTED}
    cut = [f"the {part} of the first {most:,}" for part, most in parts.items() if count > most]
    rest = f" Shown here: {', '.join(cut)}. All are in datasets/{outcome.folder}/."
    return f"{count:,} series from {outcome.file}.{rest * bool(cut)}"


def _table(shown: datasets.Shown) -> Iterator[Block]:
    warnings = [note for note in shown.notes if note.startswith("Warning")]
    notes = " ".join(note for note in shown.notes if note not in warnings)
    yield table_block(text_sheet(shown.title, shown.headings, shown.rows, notes))
    yield from (Caution(verbatim(warning)) for warning in warnings)


def _series(series: SeriesOutcome) -> Block:
    sample = f"{series.start} to {series.end}, {series.length:,} observations"
    conclusion = series.order.conclusion if series.order else series.conclusion
    return Entry(verbatim(series.name), verbatim(sample), verbatim(conclusion))


def _dataset(outcome: DatasetOutcome) -> Iterator[Block]:
    yield Heading(2, verbatim(outcome.name))
    yield Paragraph(verbatim(_scope(outcome)), small=True)
    yield from (Caution(verbatim(f"Refused: {each}")) for each in outcome.refused_summary)
    detailed = _first(outcome, _DETAILED)
    verdicts = datasets.order_table(_first(outcome, _LISTED))
    tables = datasets.without_repeats(
        [verdicts, datasets.tests_table(detailed), datasets.breaks_table(detailed)]
    )
    # The conclusions in words follow the first table.
    for shown in tables:
        yield from _table(shown)
        if shown is tables[0]:
            yield from map(_series, detailed.series)
    for series in outcome.series[:_PLOTTED]:
        if series.plot_name:
            yield Picture(f"datasets/{outcome.folder}/plots/{series.plot_name}.pdf")


def datasets_chapter(outcomes: Sequence[DatasetOutcome], new_page: bool) -> Iterator[Block]:
    yield Heading(1, verbatim("Your data"), new_page=new_page)
    for outcome in outcomes:
        yield from _dataset(outcome)
