"""Periods down a column: one table, or several that are stacked or stand side by side."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from unitroots.reading.cells import words
from unitroots.reading.cells.entries import Mask, Positions, shapes
from unitroots.reading.cells.kinds import Kind, kinds_of
from unitroots.reading.cells.periods import read_periods
from unitroots.reading.hints import ReaderHints
from unitroots.reading.layouts.columns import column_series
from unitroots.reading.layouts.header import check_widths, find_header
from unitroots.reading.layouts.page import SEARCHED, Page, are_numeric
from unitroots.reading.layouts.period_column import PeriodColumn, unreadable
from unitroots.reading.layouts.table import SeriesTable

_AS_FINE = 0.9  # times the most periods that any column has: "the year beside its days"


@dataclass
class _Block:
    """Rows under one header. `titles` map the first row of each section to its title."""

    above: range
    stretches: list[Positions]
    titles: dict[int, str] = field(default_factory=dict)

    @property
    def rows(self) -> Positions:
        return np.concatenate(self.stretches)


class _Reader:
    def __init__(self, page: Page, column: PeriodColumn, time: Sequence[int], hints: ReaderHints):
        self.page, self.column, self.time, self.hints = page, column, time, hints
        self.texts = np.array(column.texts, dtype=object)
        kinds = page.kinds[:, column.first]
        if len(column.columns) > 1 or np.sum(kinds == Kind.TEXT) > np.sum(kinds >= Kind.NUMBER):
            kinds = kinds_of(self.texts)
        self.dated: Mask = (kinds >= Kind.NUMBER) & ~page.comments
        self.values = np.setdiff1d(are_numeric(page.kinds[self.dated]).nonzero(), column.columns)
        self.figures = np.any(page.kinds[:, self.values] == Kind.NUMBER, axis=1) & ~page.comments

    def _is_header(self, row: int) -> bool:
        kinds = self.page.kinds[row, self.values]
        is_worded = np.sum(kinds == Kind.TEXT) >= max(kinds.size / 2, 1)
        return bool(kinds.any() if self._names_periods(row) else is_worded)

    def _is_summary(self, row: int) -> bool:
        """Whether a word such as Total stands first in a row."""
        return words.is_named(words.SUMMARY, self.page.labels(row)[0])

    def _names_periods(self, row: int) -> bool:
        return words.is_named(words.PERIOD, self.page.labels(row)[self.column.first])

    def _continues(self, block: _Block, header: int, rows: Positions) -> bool:
        """Whether a row of words is a repeated header or a remark, not another table's header."""
        above = block.above[-SEARCHED:]
        if any(np.array_equal(self.page.cells[header], self.page.cells[row]) for row in above):
            return True
        texts, before = self.column.texts, block.stretches[-1]
        one, other = shapes([texts[before[-1]], texts[rows[0]]])
        fresh = {texts[row] for row in before}.isdisjoint(texts[row] for row in rows)
        alike = abs(len(one) - len(other)) < 2 < block.rows.size
        return fresh and alike and not self._names_periods(header)

    def blocks(self) -> list[_Block]:
        dated, blocks, end = np.flatnonzero(self.dated), list[_Block](), 0
        for rows in filter(len, np.split(dated, np.flatnonzero(np.diff(dated) > 1) + 1)):
            between, end = range(end, rows[0]), rows[-1] + 1
            near = between[-SEARCHED:]
            headers = [row for row in near if self._is_header(row) and not self.page.comments[row]]
            if not blocks or (headers and not self._continues(blocks[-1], headers[-1], rows)):
                blocks.append(_Block(between, []))
            block = blocks[-1]
            titles = [title for row in near if (title := self.page.lone_text(row))]
            if titles or headers or not block.stretches:
                block.titles[rows[0]] = titles[-1] if titles else ""
            block.stretches.append(rows)
        blocks = [block for block in blocks if self.figures[block.rows].any()] or blocks
        # Figures in a preamble, such as a station's latitude, make a table of a row or two.
        return [block for block in blocks if block.rows.size > 2] or blocks[-1:]

    def _check_undated(self, rows: Positions, header: int | None, end: int) -> list[str]:
        """Notes on rows with figures but no period. Each is a summary, a code or a fault."""
        start = rows[0] - 1 if header is None else header + 1
        others = np.setdiff1d(np.flatnonzero(self.figures[:end]), rows, assume_unique=True)
        lines, skipped = self.page.lines, list[str]()
        for row in others[others >= start].tolist():
            text = self.column.texts[row]
            if row < rows[0]:
                place, fault = "above", bool(re.match(r"\d\S*$|\S*\d{4}\S*$", text))
            elif row > rows[-1]:
                place = "below"
                adjoins = lines[row] - lines[rows[-1]] == row - rows[-1]
                fault = bool(adjoins and re.search(r"\d\d", text)) and not self._is_summary(row)
                fault &= bool(self.figures[rows[-1] : row].all())
            else:
                place = "among"
                fault = not (words.is_named(words.SUMMARY, text) or self._is_header(row))
            if fault:
                raise unreadable(lines[row], text, self.hints)
            what = f"line {lines[row]} ({text or 'no period'})"
            skipped.append(f"{what} is {place} the data and was skipped")
        return [f"{skipped[0]}, as were {len(skipped) - 1} more"] if skipped[3:] else skipped

    def table(self, block: _Block, end: int) -> SeriesTable:
        page, rows = self.page, block.rows
        # Footnotes may start with a number.
        last = rows[self.figures[rows]].max(initial=rows[0])
        rows = rows[(rows <= last) | (page.lines[rows] - page.lines[last] == rows - last)]
        # A total's own figure in the column of periods is no period.
        while rows.size > 1 and 0 in self.values and self._is_summary(rows[-1]):
            rows = rows[:-1]
        texts = self.texts[rows].tolist()
        read = read_periods(texts, self.hints.date_order, self.column.readings)
        if not read.readable.any():
            raise unreadable(page.lines[rows[0]], texts[0], self.hints)
        rows = rows[read.readable]
        header = find_header(page, range(block.above.start, rows[0]), rows, self.column.first)
        notes = self._check_undated(rows, header.row, end)
        check_widths(page, header.row, rows)
        if len(titles := list(block.titles.values())) > 1:
            titles = [title or f"table {number}" for number, title in enumerate(titles, 1)]
        sections = np.array(titles, object)[np.searchsorted([*block.titles], rows, "right") - 1]
        time = self.column.columns, self.time
        table = column_series(page, rows, header, read.settled(), *time, sections.tolist())
        return replace(table, notes=tuple(notes))

    def tables(self) -> list[SeriesTable]:
        blocks = self.blocks()
        ends = [block.above.start for block in blocks[1:]] + [len(self.page.cells)]
        return list(map(self.table, blocks, ends))


def finest(columns: Sequence[PeriodColumn]) -> PeriodColumn:
    """The period column that says most: of a full date and a year beside it, the date."""
    counts = [len(set(column.texts)) for column in columns]
    close = [c for c, count in zip(columns, counts, strict=True) if count >= _AS_FINE * max(counts)]
    return min(close, key=lambda c: (round(c.sample.periods.irregularity(), 1), not c.certain))


def _side_by_side(page: Page, columns: Sequence[PeriodColumn]) -> bool:
    """Whether each column of periods heads its own table, as in Date, A, Date, B."""
    stems = {re.sub(r"[\W\d_]+$", "", column.heading) for column in columns}
    apart = all(not page.kinds[:, column.first - 1].any() for column in columns[1:])
    spaced = all(after.first - before.columns[-1] > 1 for before, after in pairwise(columns))
    differ = any(column.texts[1:] != columns[0].texts[1:] for column in columns[1:])
    return spaced and differ and (apart or (len(stems) == 1 and stems != {""}))


def read_down(page: Page, columns: Sequence[PeriodColumn], hints: ReaderHints) -> list[SeriesTable]:
    """The tables of a page whose periods run down, whether stacked or side by side."""
    if len(columns) > 1 and _side_by_side(page, columns):
        edges, tables = [0, *(column.first for column in columns[1:]), page.cells.shape[1]], []
        for column, (start, end) in zip(columns, pairwise(edges), strict=True):
            own = replace(column, columns=tuple(at - start for at in column.columns))
            cells, kinds = page.cells[:, start:end], page.kinds[:, start:end]
            strip = replace(page, cells=cells, kinds=kinds, widths=None, first_column=start)
            tables += _Reader(strip, own, (), hints).tables()
        return tables
    time = [at for each in columns for at in each.columns]
    return _Reader(page, finest(columns) if columns[1:] else columns[0], time, hints).tables()
