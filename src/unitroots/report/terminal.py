"""The results on a user's data, for a terminal."""

import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence

from rich.cells import cell_len

from unitroots.datasets.outcome import DatasetOutcome
from unitroots.datasets.summary import Remark, summarised
from unitroots.report import dataset_notes as notes
from unitroots.report import dataset_sheets as sheets
from unitroots.report.dataset_notes import labelled
from unitroots.report.sheet import Sheet
from unitroots.report.text import Style, Text, printable, sentence, unstyled
from unitroots.report.writers.terminal import terminal_lines

_WIDEST_PARAGRAPH = 100
# Remedies are worded for Python.
_AS_OPTIONS = (
    (r'\b(method|lags)="([\w-]+)"', r"--\1 \2"),
    (r'\bbandwidth="auto"', "bandwidth=auto"),
    (r"\bor integration_order\b", "or unitroots order"),
    (r"\buse hegy or unitroots order\b", "use --test hegy or unitroots order"),
    (r"\btest its logarithm\b", "test its logarithm, with --log"),
    (r"\bgive period\b", "give --period"),
    (r"\ba run without diff\b", "a run without --diff"),
)


def for_command_line(text: str) -> str:
    """A message with its Python options spelt as those of the command line."""
    for pattern, option in _AS_OPTIONS:
        text = re.sub(pattern, option, text)
    return printable(text)


def _room() -> int:
    """The terminal's width. Output to a file or a program has no limit, so rows stay whole."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize


def _paragraphs(texts: Iterable[str]) -> list[str]:
    """These texts, wrapped only for a terminal, so that saved output has whole sentences."""
    lines = list(map(for_command_line, texts))
    if not sys.stdout.isatty():
        return lines
    width = min(_room(), _WIDEST_PARAGRAPH)
    wrapper = textwrap.TextWrapper(width, subsequent_indent="  ", break_on_hyphens=False)
    return list(map(wrapper.fill, lines))


def table_with_key(sheet: Sheet, *key: str) -> list[str]:
    """The lines of a table and of the sentences that explain it; none if the table is empty."""
    return [*terminal_lines(sheet, _room()), *_paragraphs(key)] if sheet.lines else []


def _joined(*blocks: Sequence[str]) -> str:
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def _verdict_table(sheet: Sheet, *key: str) -> list[str]:
    """The table of verdicts. Where the half-lives would make it too wide, they follow apart."""
    headings = [unstyled(column.heading) for column in sheet.columns]
    widest = max(map(cell_len, terminal_lines(sheet, _room())))
    if sheets.HALF_LIFE not in headings or widest <= _room():
        return table_with_key(sheet, *key)
    apart = headings.index(sheets.HALF_LIFE)
    others = [index for index in range(len(headings)) if index != apart]
    half_lives = table_with_key(sheet.with_columns([0, apart]), *key)
    return [*table_with_key(sheet.with_columns(others)), "", *half_lives]


def sheet_text(sheet: Sheet) -> str:
    """A whole sheet: its title, what stands above the table, the table and its notes."""

    def spelt(text: Text) -> str:
        return "".join(f"[{part}]" if style is Style.SUBSCRIPT else part for part, style in text)

    above = _paragraphs(spelt(text) for text in (sheet.title, sheet.lead) if text)
    return _joined(above, terminal_lines(sheet, _room()), _paragraphs(map(spelt, sheet.notes)))


def _verdicts(outcome: DatasetOutcome, verbose: bool) -> list[str]:
    """The verdicts: in words for a lone series, and a line each for several."""
    missing = map(sentence, notes.missing_verdicts(outcome, verbose))
    table = sheets.order_sheet(outcome)
    if len(outcome.series) > 1 or not (row := outcome.series[0].order):
        any_verdict = any(series.order for series in outcome.series)
        lines = _verdict_table(table, *notes.order_key(outcome)) if any_verdict else []
        return [*lines, *_paragraphs(missing)]
    series = outcome.series[0]
    close = " This is within simulation error of another verdict." if row.marginal else ""
    if series.tests:
        return _paragraphs([f"{series.name}: {row.conclusion}{close}"])
    return _verdict_table(table, notes.order_key(outcome)[0], sentence(row.conclusion))


def _conclusions(outcome: DatasetOutcome, verbose: bool) -> list[str]:
    """What the tests say of each series that has no verdict to lead with."""
    lacking = [each for each in outcome.series if each.tests and not each.order]
    remarks = [Remark(each.name, each.conclusion, each.conclusion) for each in lacking]
    if len(outcome.series) == 1:
        return _paragraphs(f"{each.series}: {each.text}" for each in remarks)
    return _paragraphs(map(sentence, summarised(remarks, verbose)))


def outcome_text(outcome: DatasetOutcome, verbose: bool = False) -> str:
    """The verdicts, the tests, the warnings and how the file was read, as far as there are any."""
    judged = any(series.order for series in outcome.series)
    tests, breaks = sheets.tests_sheet(outcome), sheets.breaks_sheet(outcome)
    key = [sheets.tests_key(outcome), *notes.hypotheses(outcome)]
    if breaks.lines:
        key.append(outcome.date_convention)
    warnings = notes.warnings_on_tests(outcome, verbose)
    reading = notes.reading_notes(outcome, verbose)
    if form := notes.tested_as(outcome):
        reading.append("tested" + form.removeprefix(","))
    evidence = sheets.evidence_sheet(outcome)
    return _joined(
        _paragraphs(notes.trend_notes(outcome)),
        _verdicts(outcome, verbose),
        _paragraphs(labelled("Warning", notes.reading_warnings(outcome, verbose))),
        table_with_key(evidence, *map(unstyled, evidence.notes)) if verbose else [],
        table_with_key(tests, *key),
        table_with_key(breaks) if verbose or not judged else [],
        _conclusions(outcome, verbose),
        _paragraphs([*labelled("Warning", warnings), *labelled("Note", notes.cautions(outcome))]),
        _paragraphs(notes.methods(outcome)) if verbose else [],
        _paragraphs([" ".join(map(sentence, reading))]),
    )
