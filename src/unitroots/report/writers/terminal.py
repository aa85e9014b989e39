"""A sheet as lines of text.

Rich's own tables take seconds for a large panel, and would wrap numbers as well as names.
"""

import sys
import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len, chop_cells

from unitroots.report.sheet import Sheet, without_repeats
from unitroots.report.text import unstyled

_NARROWEST_WORDS, _USUAL_NAME = 16, 24
# A table that has more columns of numbers, and is too wide, is set in two parts.
_MOST_NUMBERS_KEPT_TOGETHER = 6
_GAP = "  "


def _total(widths: Sequence[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)


def _wrapped(text: str, width: int) -> list[str]:
    if cell_len(text) <= width:
        return [text]
    # Some characters take two cells, which textwrap does not know.
    return [part for line in textwrap.wrap(text, width) for part in chop_cells(line, width)]


def _row_lines(sheet: Sheet, row: Sequence[str], widths: Sequence[int]) -> Iterator[str]:
    for texts in zip_longest(*map(_wrapped, row, widths), fillvalue=""):
        parts = []
        for text, width, column in zip(texts, widths, sheet.columns, strict=True):
            padding = " " * (width - cell_len(text))
            parts.append(text + padding if column.holds_words else padding + text)
        yield _GAP.join(parts).rstrip()


def _span_line(sheet: Sheet, widths: Sequence[int]) -> str:
    parts, start = [], 0
    for span, count in sheet.spans:
        width = _total(widths[start : start + count])
        parts.append(f" {unstyled(span)} ".center(width, "-") if span else " " * width)
        start += count
    return _GAP.join(parts).rstrip()


def terminal_lines(sheet: Sheet, room: int = sys.maxsize) -> list[str]:
    """The headings and lines of a sheet, within `room` characters if its words can give way."""
    headings = [
        unstyled(column.heading) + " " * length
        for column, length in zip(sheet.columns, sheet.mark_lengths, strict=True)
    ]
    rows = [
        [
            unstyled(entry.text) + entry.mark.ljust(length)
            for entry, length in zip(without_repeats(line), sheet.mark_lengths, strict=True)
        ]
        for line in sheet.lines
    ]
    widths = [max(map(cell_len, column)) for column in zip(headings, *rows, strict=True)]
    count = len(widths)
    if sheet.columns[-1].is_optional and _total([min(widths[0], _USUAL_NAME), *widths[1:]]) > room:
        return terminal_lines(sheet.with_columns(range(count - 1)), room)
    words = next((at for at, each in enumerate(sheet.columns) if not each.holds_words), count)
    # Names give way first, since the other words are short.
    for index in range(words):
        excess = max(_total(widths) - room, 0)
        widths[index] = max(widths[index] - excess, min(widths[index], _NARROWEST_WORDS))
    if _total(widths) > room and count - words > _MOST_NUMBERS_KEPT_TOGETHER:
        middle = (words + count + 1) // 2
        parts = (range(middle), [*range(words), *range(middle, count)])
        return [line for part in parts for line in terminal_lines(sheet.with_columns(part), room)]
    lines = list(_row_lines(sheet, headings, widths))
    if sheet.spans:
        lines.insert(0, _span_line(sheet, widths))
    else:
        rule = "─" if "utf" in (sys.stdout.encoding or "").lower() else "-"
        lines.append(rule * _total(widths))
    return lines + [line for row in rows for line in _row_lines(sheet, row, widths)]
