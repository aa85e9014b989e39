"""Fitting a table to a page without shrinking it: wrap its words, then split it into panels."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import groupby

from unitroots.report.sheet import Column, Entry, Line, Sheet
from unitroots.report.text import MINUS, Fragment, Style, Text

# Widths in digits, on the generous side for both Computer Modern and Libertinus.
_WIDTHS = {
    **dict.fromkeys("0123456789?*", 1.0),
    "\N{EN DASH}": 1.2,
    **dict.fromkeys(".,:;|!'il ", 0.6),
    **dict.fromkeys("()-fjrt", 0.82),
    **dict.fromkeys(f"%=<>+mw{MINUS}", 1.65),
    **dict.fromkeys("MW∞\N{EM DASH}", 2.1),
}
_STYLE_WIDTHS = {Style.SUBSCRIPT: 0.88, Style.SUPERSCRIPT: 0.88}
# In digits. Words do not wrap into a narrower column than this.
_NARROWEST = 14.0
# In digits: what its brackets add to a value as stated, less what its smaller type saves.
_BRACKETS = 0.3


@dataclass(frozen=True)
class PageMetrics:
    """A page's text width, its type sizes from the preferred one down, and the least gutter.

    All are in points, but `digit`, which is the width of a digit as a share of the size.
    """

    width: float
    sizes: Sequence[float]
    digit: float
    gutter: float


@dataclass(frozen=True)
class FittedPanel:
    """The columns of `whole` that are set side by side, with a type size and widths in points."""

    whole: Sheet
    metrics: PageMetrics
    size: float
    # For each column: its position in the sheet, its width, the lines of its heading, and whether
    # its words must wrap.
    columns: Sequence[int]
    widths: Sequence[float]
    headings: Sequence[Sequence[Text]]
    wraps: Sequence[bool]

    @cached_property
    def sheet(self) -> Sheet:
        return self.whole.with_columns(self.columns)

    @property
    def groups(self) -> list[list[Line]]:
        """The groups of lines. A line with only labels here is left out, unless it is the first."""
        stubs = self.sheet.stubs
        return [
            [first, *(line for line in rest if any(entry.text for entry in line[stubs:]))]
            for first, *rest in self.sheet.groups
        ]

    @cached_property
    def depth(self) -> int:
        """About how many lines of type the entries take, once their words have wrapped."""
        unit = self.size * self.metrics.digit
        wrapping = [(at, width) for at, width in enumerate(self.widths) if self.wraps[at]]
        under = sum(any(entry.stated for entry in line) for line in self.sheet.lines)
        return under + sum(
            max([1, *(math.ceil(unit * _width(line[at].text) / width) for at, width in wrapping)])
            for line in self.sheet.lines
        )


def _character_width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF":
        return 9.0  # It is spelt as its code point.
    return _WIDTHS.get(character, 1.55 if character.isupper() else 1.1)


@lru_cache(maxsize=4096)
def _width(text: Text) -> float:
    return sum(
        sum(map(_character_width, part)) * _STYLE_WIDTHS.get(style, 1.0) for part, style in text
    )


def _entry_width(entry: Entry) -> float:
    stated = _width(entry.stated) + _BRACKETS if entry.stated else 0.0
    return max(_width(entry.text), _width(entry.printed), stated)


def _two_lines(heading: Text) -> Sequence[Text]:
    """A heading broken at the space that leaves its longer line shortest, but never before "="."""
    ways: list[Sequence[Text]] = [[heading]]
    for index, (part, style) in enumerate(heading):
        for at, character in enumerate(part):
            if character == " " and part[at + 1 : at + 2] != "=":
                first, second = Fragment(part[:at], style), Fragment(part[at + 1 :], style)
                ways.append([(*heading[:index], first), (second, *heading[index + 1 :])])
    return min(ways, key=lambda lines: max(map(_width, lines)))


class _Fitter:
    """Tries sets of a sheet's columns against a page. It measures each column only once."""

    def __init__(self, sheet: Sheet, metrics: PageMetrics) -> None:
        self.sheet, self.metrics = sheet, metrics
        self.bodies = [
            max((_entry_width(line[index]) for line in sheet.lines), default=0.0)
            for index in range(len(sheet.columns))
        ]

    def _natural(self, indices: Sequence[int], size: float, tight: bool) -> FittedPanel:
        """These columns, each as wide as its entries. If `tight`, a heading may take two lines."""
        columns = [self.sheet.columns[index] for index in indices]
        headings = [
            _two_lines(column.heading)
            if tight and _width(column.heading) > self.bodies[index]
            else [column.heading]
            for index, column in zip(indices, columns, strict=True)
        ]
        unit = size * self.metrics.digit
        widths = [
            unit * max(self.bodies[index], *map(_width, lines))
            for index, lines in zip(indices, headings, strict=True)
        ]
        for run in _spanned(columns):
            room = sum(widths[at] for at in run) + self.metrics.gutter * (len(run) - 1)
            lacking = max(unit * _width(columns[run[0]].span) - room, 0)
            for at in run:
                widths[at] += lacking / len(run)
        wraps = [False] * len(indices)
        return FittedPanel(self.sheet, self.metrics, size, indices, widths, headings, wraps)

    def _excess(self, widths: Sequence[float]) -> float:
        return sum(widths) + self.metrics.gutter * len(widths) - self.metrics.width

    def _wrapped(self, panel: FittedPanel) -> FittedPanel:
        """The panel with its widest columns of words narrowed until it fits, if it can."""
        unit, widths = panel.size * self.metrics.digit, list(panel.widths)
        floors = {
            at: unit * max(_NARROWEST, *map(_width, panel.headings[at]))
            for at, index in enumerate(panel.columns)
            if self.sheet.columns[index].holds_words
        }
        widths = [min(width, self.metrics.width) for width in widths]
        while self._excess(widths) > 0 and (
            loose := [at for at, floor in floors.items() if widths[at] > floor]
        ):
            widths[max(loose, key=widths.__getitem__)] -= 1
        wraps = [new < old for new, old in zip(widths, panel.widths, strict=True)]
        return replace(panel, widths=widths, wraps=wraps)

    def panels(self, parts: Sequence[Sequence[int]], last_resort: bool) -> list[FittedPanel] | None:
        """These sets of columns, each beside the stubs and all in one size, if they fit."""
        for size in self.metrics.sizes:
            for tight in (False, True):
                stubs = range(self.sheet.stubs)
                panels = [self._natural([*stubs, *part], size, tight) for part in parts]
                panels = [*map(self._wrapped, panels)] if tight else panels
                if all(self._excess(panel.widths) <= 0 for panel in panels):
                    return panels
        return panels if last_resort else None


def _spanned(columns: Sequence[Column]) -> list[list[int]]:
    """The positions of each run of columns under one span."""
    return [list(run) for _, run in groupby(range(len(columns)), lambda at: columns[at].span)]


def _shared_out(blocks: Sequence[Sequence[int]], count: int) -> list[list[int]]:
    """Whole blocks of columns, in `count` parts that are as even as may be."""
    total, done = sum(map(len, blocks)), 0
    parts: list[list[int]] = [[] for _ in range(count)]
    for block in blocks:
        parts[int((done + len(block) / 2) * count / total)] += block
        done += len(block)
    return [part for part in parts if part]


def fit(sheet: Sheet, metrics: PageMetrics) -> list[FittedPanel]:
    """The fewest panels that fit. Columns under one span stay together if they can."""
    fitter, indices = _Fitter(sheet, metrics), range(sheet.stubs, len(sheet.columns))
    by_span = [[indices[at] for at in run] for run in _spanned(sheet.columns[sheet.stubs :])]
    singly: list[list[int]] = []
    for index in indices:
        if sheet.columns[index].follows and singly:
            singly[-1].append(index)
        else:
            singly.append([index])
    for count in range(1, len(indices) + 1):
        for blocks in (by_span, singly):
            if panels := fitter.panels(_shared_out(blocks, count), False):
                return panels
    return fitter.panels([[index] for index in indices] or [[]], True) or []
