"""Rows with no periods: taken in the order of a column that counts them, or else of the file."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from unitroots.reading.cells import words
from unitroots.reading.cells.entries import Positions, as_text, as_texts
from unitroots.reading.cells.kinds import Kind
from unitroots.reading.cells.numbers import Numerals, is_count
from unitroots.reading.cells.parts import IN_A_YEAR
from unitroots.reading.cells.periods import at_grain
from unitroots.reading.cells.stamps import Grain
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.layouts.columns import column_series
from unitroots.reading.layouts.header import check_widths, find_header
from unitroots.reading.layouts.page import SAMPLE, SEARCHED, Page
from unitroots.reading.layouts.period_column import column_called, unreadable
from unitroots.reading.layouts.table import PANEL, RawSeries, SeriesTable

_EVEN = 1.6  # times the least step, at most, is even: "steps of time that are uneven"
_DOUBLE_SPACED = 0.6  # of the lines, at most, are filled: "a blank line after each value"
_LARGEST_COUNT = 2**40
_A_SEASON = f"{words.MONTH}|{words.DAY}|{words.QUARTER}|{words.WEEK}"
_SPOILED = re.compile(r"#[A-Z/0]+[!?]|-?inf(inity)?|\D{0,8}\d+[.,]\d+\D{0,8}", re.IGNORECASE)


def _body_start(page: Page, figures: Positions) -> int:
    """The first row that is made like the rows of data, not like a title, a note or a header."""
    columns = np.flatnonzero(np.mean(page.kinds[figures[:SAMPLE]] >= Kind.NUMBER, axis=0) > 1 / 2)
    for row in figures[:SAMPLE].tolist():
        following = page.kinds[row + 1 : row + 5][~page.comments[row + 1 : row + 5]]
        worded = following[following.max(axis=1, initial=0) < Kind.NUMBER]
        header_follows = np.any(np.sum(worded == Kind.TEXT, axis=1) >= max(columns.size, 2))
        # pandas heads unnamed columns 0, 1, 2.
        names = [text for text in page.labels(row) if text] if row == figures[0] else []
        is_default = names == [*map(str, range(len(names)))]
        is_default &= len(names) > 2 or (bool(names) and not page.kinds[row, 0])
        if Kind.TEXT not in page.kinds[row, columns[:1]] and not header_follows and not is_default:
            return row
    return int(figures[0])


def _rows(page: Page) -> Positions:
    figures = np.flatnonzero(np.any(page.kinds >= Kind.NUMBER, axis=1) & ~page.comments)
    start = _body_start(page, figures)
    while start > 1 and not page.comments[start - 1]:
        # A line just above the data, such as "about 3.5" or "#DIV/0!", is meant as data.
        texts = [text for text in page.labels(start - 1) if text]
        if not (len(texts) == 1 and _SPOILED.fullmatch(texts[0])):
            break
        start -= 1
    rows = np.arange(start, figures[-1] + 1)
    return rows[~page.comments[rows]]


def _order(page: Page, rows: Positions, column: int, name: str, asked: bool) -> Positions | None:
    """The order that a column gives the rows, if it gives one: its whole numbers or its ranks."""
    numbers = Numerals(page.cells[rows, column].tolist()).likeliest()
    if not np.all(np.abs(numbers) < _LARGEST_COUNT):
        return None
    levels, moves = np.unique(numbers), np.sign(np.diff(numbers))
    is_step, repeats = words.is_named(words.STEP, name), levels.size < rows.size / 2 + 1
    is_season = words.is_named(_A_SEASON, name) and levels.size <= IN_A_YEAR[Grain.WEEK]
    if repeats and is_season and not asked:
        return None  # the month of the year is a season, and no count
    # In a panel each step comes once for each series.
    if np.all(levels % 1 == 0) and (asked or is_count(levels if repeats and is_step else numbers)):
        return numbers.astype(np.int64)
    if asked or (is_step and levels.size == rows.size and abs(moves.sum()) == moves.size > 1):
        return np.searchsorted(levels, numbers) + 1
    return None


def _warning(page: Page, rows: Positions, names: list[str]) -> str:
    """Name a column that suggests the rows are no single series in the file's order."""
    with np.errstate(all="ignore"):
        steps = np.diff(Numerals(page.cells[rows[:SAMPLE], 0].tolist()).likeliest())
    if steps.size > 2 and _EVEN * float(steps.max()) < steps.min() < 0:
        return (
            f"the column {names[0]!r} falls in even steps, as time does when the newest row is"
            f" first; the rows are taken in file order unless {option('date_column')} names it"
        )
    for column, name in enumerate(names[:SEARCHED]):
        texts, kinds = as_texts(page.cells[rows[:5000], column]), page.kinds[rows[:5000], column]
        worded, different = np.isin(kinds, (Kind.TEXT, Kind.DATE)).mean() > 1 / 2, len(set(texts))
        digits = worded and sum(bool(re.search(r"\d", text)) for text in texts) > len(texts) / 2
        named = words.is_named(words.PERIOD if worded else words.CALENDAR, name)
        if named or (digits and different > 2):
            years = re.findall(r"(?<!\d)[12]\d{3}(?!\d)", f"{texts[0]} {texts[-1]}")
            falling = len(years) == 2 and years[0] > years[1]
            order = "although its years run backwards" if falling else "oldest first"
            return (
                f"the column {name!r} looks like time, but entries such as {texts[0]!r} cannot be"
                f" read as periods; the rows are taken in file order, {order}"
            )
        changes = sum(before != after for before, after in pairwise(texts))
        if worded and different > 1 and all(texts) and (column == 0 or changes < different):
            return (
                f"the column {name!r} holds labels and there are no periods; the rows are taken in"
                " file order, as one series"
            )
    return ""


def _with_blank_lines(raw: RawSeries, page: Page, rows: Positions) -> RawSeries:
    """A single column with its empty lines kept, since they are its missing values."""
    places = page.lines[rows] - rows + np.arange(rows.size)
    places -= places[0]
    if rows.size <= _DOUBLE_SPACED * places[-1]:
        return raw
    cells, kinds = np.full(places[-1] + 1, "", dtype=object), np.zeros(places[-1] + 1, np.int8)
    cells[places], kinds[places] = raw.cells, raw.kinds
    lines = raw.lines[0] + np.arange(cells.size)
    lines[places] = raw.lines
    periods = at_grain(np.arange(1, cells.size + 1), Grain.COUNT)
    return replace(raw, periods=periods, cells=cells, kinds=kinds, lines=lines)


def read_undated(page: Page, hints: ReaderHints) -> SeriesTable:
    """The series of a page without periods, in the order of its rows or of a counter."""
    rows = _rows(page)
    header = find_header(page, range(rows[0]), rows, None)
    check_widths(page, header.row, rows)
    names, filled = header.names, np.flatnonzero(page.kinds[rows[0]]).tolist()
    asked, tried, warning = (hints.date_column or "none").lower() != "none", [], ""
    if asked:
        tried = [column_called(page, str(hints.date_column))]
    elif len(filled) > 1:
        tried = [at for at in filled[:SEARCHED] if words.is_named(words.STEP, names[at])]
        tried += [at for at in filled[:1] if words.is_named(words.ROW_NUMBER, names[at])]
    for at in tried:
        if (order := _order(page, rows, at, names[at], asked)) is not None:
            table = column_series(page, rows, header, at_grain(order, Grain.COUNT), [at])
            steps = np.diff(np.unique(Numerals(page.cells[rows, at].tolist()).likeliest()))
            # Counts by one have their gaps refused later.
            if steps.size > 1 and np.median(steps) != 1 and steps.max() >= _EVEN * steps.min():
                warning = f"the column {names[at]!r} orders the rows; its steps are taken as even"
            break
        if asked:
            bad = rows[np.argmax(page.kinds[rows, at] != Kind.NUMBER)]
            raise unreadable(page.lines[bad], as_text(page.cells[bad, at]), hints)
    else:
        table = column_series(page, rows, header, at_grain(np.arange(rows.size) + 1, Grain.COUNT))
        if np.count_nonzero(page.kinds[rows[:SAMPLE]], axis=1).max() == 1:
            table = replace(table, raws=tuple(_with_blank_lines(r, page, rows) for r in table.raws))
        elif not hints.date_column:
            warning = _warning(page, rows, names)
    layout = table.layout if table.layout == PANEL else "rows without dates"
    return replace(table, layout=layout, warnings=(warning,) if warning else ())
