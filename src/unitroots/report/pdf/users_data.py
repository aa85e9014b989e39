"""The chapter on the user's datasets. A panel is cut short, and says where the rest is."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from unitroots.datasets.outcome import DatasetOutcome, SeriesOutcome
from unitroots.report import dataset_sheets
from unitroots.report.contents import Contents
from unitroots.report.pdf.blocks import Block, Caution, Heading, Paragraph, Picture, TitledParagraph
from unitroots.report.sheet import Sheet
from unitroots.report.text import verbatim
from unitroots.report.writers.typst import table_block

# How many series of a dataset get a line with their verdict, their tests in full, and a plot.
_LISTED, _DETAILED, _PLOTTED = 500, 10, 3


def _first(outcome: DatasetOutcome, count: int) -> DatasetOutcome:
    return replace(outcome, series=outcome.series[:count])


def _scope(outcome: DatasetOutcome) -> str:
    count = len(outcome.series)
    parts = {"verdicts": _LISTED, "tests": _DETAILED, "plots": _PLOTTED}
    cut = [f"the {part} of the first {most:,}" for part, most in parts.items() if count > most]
    rest = f" Shown here: {', '.join(cut)}. All are in datasets/{outcome.folder}/." if cut else ""
    return f"{count:,} series from {outcome.file}.{rest}"


def _table(sheet: Sheet) -> Iterator[Block]:
    warnings = list(filter(dataset_sheets.is_warning, sheet.notes))
    yield table_block(replace(sheet, notes=[note for note in sheet.notes if note not in warnings]))
    yield from map(Caution, warnings)


def _series(series: SeriesOutcome) -> Block:
    sample = f"{series.start} to {series.end}, {series.length:,} observations"
    conclusion = series.order.conclusion if series.order else series.conclusion
    return TitledParagraph(verbatim(series.name), verbatim(sample), verbatim(conclusion))


def _dataset(outcome: DatasetOutcome, asked_for: Iterable[Sheet]) -> Iterator[Block]:
    """The section on one dataset: its tables, its conclusions in words, and a few plots."""
    yield Heading(2, verbatim(outcome.name))
    yield Paragraph(verbatim(_scope(outcome)), small=True)
    yield from (Caution(verbatim(f"Refused: {each}")) for each in outcome.refused_summary)
    yield from (table_block(sheet) for sheet in asked_for if sheet.lines)
    detailed = _first(outcome, _DETAILED)
    sheets = dataset_sheets.all_sheets(_first(outcome, _LISTED), detailed)
    for position, sheet in enumerate(sheets.values()):
        yield from _table(sheet)
        # The conclusions in words follow the first table.
        if position == 0:
            yield from map(_series, detailed.series)
    for series in outcome.series[:_PLOTTED]:
        if series.plot_name:
            path = f"datasets/{outcome.folder}/plots/{series.plot_name}.pdf"
            yield Picture(path, verbatim(series.name))


def datasets_chapter(contents: Contents) -> Iterator[Block]:
    yield Heading(1, verbatim("Your data"), new_page=bool(contents.comparisons))
    for outcome in contents.outcomes:
        yield from _dataset(outcome, contents.tables_of(outcome).values())
