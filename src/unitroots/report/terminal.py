"""The results on a user's data, for a terminal."""

import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import replace

from rich.cells import cell_len, chop_cells

from unitroots.datasets.outcome import DatasetOutcome
from unitroots.datasets.summary import Remark, summarised
from unitroots.report import dataset_notes as notes
from unitroots.report import datasets
from unitroots.report.dataset_notes import labelled
from unitroots.report.datasets import WARNINGS, Shown
from unitroots.report.text import printable, sentence

_WIDEST_PARAGRAPH = 100
_NARROWEST_WORDS = 16
_USUAL_NAME = 24
# A table that has more, and is too wide, is set in two parts.
_MOST_NUMBERS_KEPT_TOGETHER = 6
_GAP = "  "
# Remedies are worded for Python.
_AS_OPTIONS = (
    (r'\b(method|lags)="([\w-]+)"', r"--\1 \2"),
    (r'\bbandwidth="auto"', "bandwidth=auto"),
    (r"\bor integration_order\b", "or unitroots order"),
    (r"\ba run without diff\b", "a run without --diff"),
)


def for_command_line(text: str) -> str:
    for pattern, option in _AS_OPTIONS:
        text = re.sub(pattern, option, text)
    return printable(text)


def _room() -> int:
    """Output that goes to a file or a program keeps each row on one line."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(map(cell_len, column)) for column in zip(*rows, strict=True)]


def _excess(widths: Sequence[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1) - _room()


def _table_lines(shown: Shown) -> Iterable[str]:
    """Rich's own tables take seconds for a large panel, and would wrap numbers as well as names."""
    rows = [[printable(entry) for entry in row] for row in (shown.headings, *shown.rows)]
    widths = _widths(rows)
    if shown.headings[-1] == WARNINGS and _excess([min(widths[0], _USUAL_NAME), *widths[1:]]) > 0:
        rows, widths = [row[:-1] for row in rows], widths[:-1]  # the notes give them too
    # Names give way first, since the other words are short.
    for column in range(shown.text_columns):
        narrowest = min(widths[column], _NARROWEST_WORDS)
        widths[column] = max(widths[column] - max(_excess(widths), 0), narrowest)
    words, count = shown.text_columns, len(widths)
    if _excess(widths) > 0 and count - words > _MOST_NUMBERS_KEPT_TOGETHER:
        middle = (words + count + 1) // 2
        for kept in (range(middle), [*range(words), *range(middle, count)]):
            headings, *body = ([row[column] for column in kept] for row in rows)
            yield from _table_lines(replace(shown, headings=headings, rows=body))
        return
    for number, row in enumerate(rows):
        cells = [
            [entry]
            if cell_len(entry) <= width
            else [part for each in textwrap.wrap(entry, width) for part in chop_cells(each, width)]
            for entry, width in zip(row, widths, strict=True)
        ]
        for line in range(max(map(len, cells))):
            parts = []
            for column, cell in enumerate(cells):
                text = cell[line] if line < len(cell) else ""
                padding = " " * (widths[column] - cell_len(text))
                parts.append(padding + text if shown.is_numeric(column) else text + padding)
            yield _GAP.join(parts).rstrip()
        if not number:
            rule = "─" if "utf" in (sys.stdout.encoding or "").lower() else "-"
            yield rule * (sum(widths) + len(_GAP) * (len(widths) - 1))


def _paragraphs(texts: Iterable[str]) -> list[str]:
    """Wrapped only for a terminal, so that a search in saved output finds whole sentences."""
    lines = list(map(for_command_line, texts))
    if not sys.stdout.isatty():
        return lines
    width = min(_room(), _WIDEST_PARAGRAPH)
    wrapper = textwrap.TextWrapper(width, subsequent_indent="  ", break_on_hyphens=False)
    return list(map(wrapper.fill, lines))


def table_block(shown: Shown, *key: str) -> list[str]:
    return [*_table_lines(shown), *_paragraphs(key)] if shown.rows else []


def _joined(*blocks: Sequence[str]) -> str:
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def _verdicts(outcome: DatasetOutcome, verbose: bool) -> list[str]:
    """A lone series has its verdict in words; several have a line each."""
    missing = map(sentence, notes.missing_verdicts(outcome, verbose))
    table = datasets.order_table(outcome)
    if len(outcome.series) > 1 or not (row := outcome.series[0].order):
        any_verdict = any(series.order for series in outcome.series)
        lines = table_block(table, *notes.order_key(outcome)) if any_verdict else []
        return [*lines, *_paragraphs(missing)]
    series = outcome.series[0]
    close = " This is within simulation error of another verdict." * row.marginal
    if series.tests:
        return _paragraphs([f"{series.name}: {row.conclusion}{close}"])
    return table_block(table, notes.order_key(outcome)[0], sentence(row.conclusion))


def _conclusions(outcome: DatasetOutcome, verbose: bool) -> list[str]:
    """Of the tests, for the series that have no verdict to lead with."""
    lacking = [each for each in outcome.series if each.tests and not each.order]
    remarks = [Remark(each.name, each.conclusion, each.conclusion) for each in lacking]
    if len(outcome.series) == 1:
        return _paragraphs(f"{each.series}: {each.text}" for each in remarks)
    return _paragraphs(map(sentence, summarised(remarks, verbose)))


def outcome_text(outcome: DatasetOutcome, verbose: bool = False) -> str:
    """The verdicts, the tests, the warnings and how the file was read, as far as there are any."""
    judged = any(series.order for series in outcome.series)
    tests, breaks = datasets.tests_table(outcome), datasets.breaks_table(outcome)
    key = [datasets.STARS, *notes.hypotheses(outcome)]
    if breaks.rows:
        key.append(outcome.date_convention)
    warnings = [
        *notes.series_warnings(outcome, verbose),
        *notes.assumption_warnings(outcome, verbose),
    ]
    reading = notes.reading_notes(outcome, verbose)
    if form := notes.tested_as(outcome):
        reading.append("tested" + form.removeprefix(","))
    evidence = datasets.evidence_table(outcome)
    return _joined(
        _verdicts(outcome, verbose),
        _paragraphs(labelled("Warning", notes.reading_warnings(outcome, verbose))),
        table_block(evidence, *evidence.notes) if verbose else [],
        table_block(tests, *key),
        table_block(breaks) if verbose or not judged else [],
        _conclusions(outcome, verbose),
        _paragraphs([*labelled("Warning", warnings), *labelled("Note", notes.cautions(outcome))]),
        _paragraphs(notes.methods(outcome)) if verbose else [],
        _paragraphs([" ".join(map(sentence, reading))]),
    )
