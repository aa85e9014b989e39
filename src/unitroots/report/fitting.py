"""Fitting a table to a page without shrinking it: wrap its words, then split it into panels."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

from unitroots.report.sheet import Column, Entry, Line, Sheet
from unitroots.report.text import MINUS, Run, Style, Text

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


@dataclass(frozen=True)
class Measure:
    """A page's text width, its type sizes from the preferred one down, and the least gutter.

    All are in points, but `digit`, which is the width of a digit as a share of the size.
    """

    width: float
    sizes: Sequence[float]
    digit: float
    gutter: float


@dataclass(frozen=True)
class Panel:
    """Some columns of a sheet, by index, with their widths in points and their headings' lines."""

    size: float
    columns: Sequence[int]
    widths: Sequence[float]
    headings: Sequence[Sequence[Text]]
    wraps: Sequence[bool]


def _character_width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF":
        return 9.0  # It is spelt as its code point.
    return _WIDTHS.get(character, 1.55 if character.isupper() else 1.1)


@lru_cache(maxsize=4096)
def _width(text: Text) -> float:
    return sum(
        sum(map(_character_width, run.text)) * _STYLE_WIDTHS.get(run.style, 1.0) for run in text
    )


def _entry_width(entry: Entry) -> float:
    return max(_width(entry.text), _width(entry.below))


def _two_lines(heading: Text) -> Sequence[Text]:
    """Broken at the space that leaves the longer line shortest, and never before an equals sign."""
    ways: list[Sequence[Text]] = [[heading]]
    for index, run in enumerate(heading):
        for at, character in enumerate(run.text):
            if character == " " and run.text[at + 1 : at + 2] != "=":
                first, second = Run(run.text[:at], run.style), Run(run.text[at + 1 :], run.style)
                ways.append([(*heading[:index], first), (second, *heading[index + 1 :])])
    return min(ways, key=lambda lines: max(map(_width, lines)))


class _Fitter:
    def __init__(self, sheet: Sheet, measure: Measure) -> None:
        self.sheet, self.measure = sheet, measure
        lines = sheet.lines
        self.bodies = [
            max((_entry_width(line[index]) for line in lines), default=0.0)
            for index in range(len(sheet.columns))
        ]

    def _natural(self, indices: Sequence[int], size: float, tight: bool) -> Panel:
        columns = [self.sheet.columns[index] for index in indices]
        headings = [
            _two_lines(column.heading)
            if tight and _width(column.heading) > self.bodies[index]
            else [column.heading]
            for index, column in zip(indices, columns, strict=True)
        ]
        unit = size * self.measure.digit
        widths = [
            unit * max(self.bodies[index], *map(_width, lines))
            for index, lines in zip(indices, headings, strict=True)
        ]
        for run in _spanned(columns):
            room = sum(widths[at] for at in run) + self.measure.gutter * (len(run) - 1)
            lacking = max(unit * _width(columns[run[0]].span) - room, 0)
            for at in run:
                widths[at] += lacking / len(run)
        return Panel(size, indices, widths, headings, [False] * len(indices))

    def _excess(self, widths: Sequence[float]) -> float:
        return sum(widths) + self.measure.gutter * len(widths) - self.measure.width

    def _wrapped(self, panel: Panel) -> Panel:
        """With the widest columns of words narrowed until it fits, or can be no narrower."""
        unit, widths = panel.size * self.measure.digit, list(panel.widths)
        floors = {
            at: unit * max(_NARROWEST, *map(_width, panel.headings[at]))
            for at, index in enumerate(panel.columns)
            if self.sheet.columns[index].holds_words
        }
        widths = [min(width, self.measure.width) for width in widths]
        while self._excess(widths) > 0 and (
            loose := [at for at, floor in floors.items() if widths[at] > floor]
        ):
            widths[max(loose, key=widths.__getitem__)] -= 1
        wraps = [new < old for new, old in zip(widths, panel.widths, strict=True)]
        return replace(panel, widths=widths, wraps=wraps)

    def panels(self, parts: Sequence[Sequence[int]], last_resort: bool) -> list[Panel] | None:
        """These sets of columns, each beside the stubs and all in one size, if they fit."""
        for size in self.measure.sizes:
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


def spans(sheet: Sheet, panel: Panel) -> list[tuple[Text, int]]:
    """The headings over several columns and how many each covers; none if there is one level."""
    columns = [sheet.columns[index] for index in panel.columns]
    found = [(columns[run[0]].span, len(run)) for run in _spanned(columns)]
    return found if any(span for span, _ in found) else []


def groups(sheet: Sheet, panel: Panel) -> list[list[Line]]:
    """The panel's entries. A line with nothing but labels goes, unless it names its group."""
    return [
        [
            [line[index] for index in panel.columns]
            for line in group
            if line is group[0] or any(line[index].text for index in panel.columns[sheet.stubs :])
        ]
        for group in sheet.groups
    ]


def depth(sheet: Sheet, panel: Panel, measure: Measure) -> int:
    """About how many lines of type the panel's entries take, once their words have wrapped."""
    unit = panel.size * measure.digit
    wrapping = [
        (index, width)
        for index, width, wraps in zip(panel.columns, panel.widths, panel.wraps, strict=True)
        if wraps
    ]
    return sum(
        max([1, *(math.ceil(unit * _width(line[index].text) / width) for index, width in wrapping)])
        for line in sheet.lines
    )


def _shared_out(blocks: Sequence[Sequence[int]], count: int) -> list[list[int]]:
    """Whole blocks of columns, in `count` parts that are as even as may be."""
    total, done = sum(map(len, blocks)), 0
    parts: list[list[int]] = [[] for _ in range(count)]
    for block in blocks:
        parts[int((done + len(block) / 2) * count / total)] += block
        done += len(block)
    return [part for part in parts if part]


def fit(sheet: Sheet, measure: Measure) -> list[Panel]:
    """The fewest panels that fit. Columns under one span stay together if they can."""
    fitter, indices = _Fitter(sheet, measure), range(sheet.stubs, len(sheet.columns))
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
