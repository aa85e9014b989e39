"""Rows with no periods: taken in the order of a column that counts them, or else of the file."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.cells import words
from unitroots.reading.cells.entries import Cells, Positions, as_text, as_texts, distinct
from unitroots.reading.cells.kinds import Kind
from unitroots.reading.cells.numbers import Numerals
from unitroots.reading.cells.periods import at_grain
from unitroots.reading.cells.stamps import Grain
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.layouts.columns import Body, column_runs
from unitroots.reading.layouts.header import Header, check_widths, find_header
from unitroots.reading.layouts.page import Page, RawSeries, SeriesTable, counts_up
from unitroots.reading.layouts.period_column import column_called

LAYOUT = "rows without dates"
_SAMPLE = 400
_SPOILED = re.compile(r"#[A-Z/0]+[!?]|-?inf(inity)?|\D{0,8}\d+[.,]\d+\D{0,8}", re.IGNORECASE)


def _body_start(page: Page, figures: Positions) -> int:
    """The first row that is made like the rows of data, not like a title, a note or a header."""
    sample = page.kinds[figures[:_SAMPLE]]
    columns = np.flatnonzero(np.mean(sample >= Kind.NUMBER, axis=0) > 0.5)
    for row in figures[:_SAMPLE].tolist():
        following = page.kinds[row + 1 : row + 5][~page.comments[row + 1 : row + 5]]
        worded = following[following.max(axis=1, initial=0) < Kind.NUMBER]
        header_follows = np.any(
            np.count_nonzero(worded == Kind.TEXT, axis=1) >= max(columns.size, 2)
        )
        # pandas heads unnamed columns 0, 1, 2.
        names = [text for text in page.labels(row) if text] if row == figures[0] else []
        default_names = names == [*map(str, range(len(names)))] and (
            len(names) > 2 or (bool(names) and not page.kinds[row, 0])
        )
        first = page.kinds[row, columns[:1]]
        if Kind.TEXT not in first and not header_follows and not default_names:
            return row
    return int(figures[0])


def _rows(page: Page) -> Positions:
    figures = np.flatnonzero(np.any(page.kinds >= Kind.NUMBER, axis=1) & ~page.comments)
    if not figures.size:
        raise InputError("no numbers were found")
    start = _body_start(page, figures)
    while start > 1 and not page.comments[start - 1]:
        # A line just above the data, such as "about 3.5" or "#DIV/0!", is meant as data.
        texts = [text for text in page.labels(start - 1) if text]
        if not (len(texts) == 1 and _SPOILED.fullmatch(texts[0])):
            break
        start -= 1
    rows = np.arange(start, figures[-1] + 1)
    return rows[~page.comments[rows]]


def _counter(
    page: Page, rows: Positions, header: Header, asked: int | None
) -> tuple[int, Positions] | None:
    """The column that orders the rows, and its whole numbers or its ranks."""
    names, filled = header.names, np.flatnonzero(page.kinds[rows[0]]).tolist()
    steps = [column for column in filled[:50] if words.is_named(words.STEP, names[column])]
    first = [column for column in filled[:1] if words.is_named(words.ROW_NUMBER, names[column])]
    for column in [asked] if asked is not None else (steps + first) * (len(filled) > 1):
        cells = page.cells[rows, column]
        if np.any(page.kinds[rows, column] != Kind.NUMBER):
            continue
        numbers = Numerals(cells.tolist()).values(".")
        if not np.all(np.abs(numbers) < 2**40):
            continue
        levels = np.unique(numbers)
        whole, moves = bool(np.all(levels % 1 == 0)), np.diff(numbers)
        restarts = (
            levels.size > 4
            and np.mean(np.diff(levels) == 1) > 0.9
            and levels.size < 0.6 * rows.size
        )
        cycles = words.is_named(
            f"{words.MONTH}|{words.DAY}|{words.QUARTER}|{words.WEEK}", names[column]
        )
        if restarts and cycles and levels.size <= 53 and column != asked:
            continue  # the month of the year is a season, and no count
        ordered = max(np.mean(moves >= 0), np.mean(moves <= 0)) > 0.8 if moves.size else False
        if whole and (
            counts_up(cells) or (restarts and ordered and column in steps) or column == asked
        ):
            return column, numbers.astype(np.int64)
        if column == asked or (
            column in steps and moves.size > 4 and abs(np.sign(moves).sum()) == moves.size
        ):
            return column, np.searchsorted(levels, numbers) + 1
    return None


def _counts_down(cells: Cells) -> bool:
    with np.errstate(over="ignore", invalid="ignore"):
        steps = np.diff(Numerals(cells.tolist()).values("."))
        return bool(steps.size > 4 and steps.max() < 0 and np.ptp(steps) < -0.2 * steps.max())


def _warnings(page: Page, rows: Positions, header: Header) -> tuple[str, ...]:
    """Name a column that suggests the rows are no single series in the file's order."""
    if _counts_down(page.cells[rows[:_SAMPLE], 0]):
        return (
            f"the column {header.names[0]!r} falls in even steps, as time does when the newest row"
            f" is first; the rows are taken in file order unless {option('date_column')} names it",
        )
    for column, name in enumerate(header.names[:50]):
        texts = as_texts(page.cells[rows[:5000], column])
        kinds, different = page.kinds[rows[:5000], column], len(set(texts))
        worded = np.mean((kinds == Kind.TEXT) | (kinds == Kind.DATE)) > 0.5
        digits = worded and sum(bool(re.search(r"\d", text)) for text in texts) > len(texts) / 2
        named = words.is_named(words.PERIOD if worded else words.CALENDAR, name)
        if named or (digits and different > len(texts) / 10):
            years = re.findall(r"(?<!\d)[12]\d{3}(?!\d)", f"{texts[0]} {texts[-1]}")
            falling = len(years) == 2 and years[0] > years[1]
            order = "although its years run backwards" if falling else "oldest first"
            return (
                f"the column {name!r} looks like time, but entries such as {texts[0]!r} cannot be"
                f" read as periods; the rows are taken in file order, {order}",
            )
        changes = sum(before != after for before, after in pairwise(texts))
        if worded and different > 1 and all(texts) and (column == 0 or changes < different):
            return (
                f"the column {name!r} holds labels and there are no periods; the rows are taken in"
                " file order, as one series",
            )
    return ()


def _with_blank_lines(run: RawSeries, page: Page, rows: Positions) -> RawSeries:
    """A single column with its empty lines kept, since they are its missing values."""
    places = page.lines[rows] - rows + np.arange(rows.size)
    places -= places[0]
    if rows.size <= 0.6 * places[-1]:
        return run
    cells, kinds = np.full(places[-1] + 1, "", dtype=object), np.zeros(places[-1] + 1, np.int8)
    cells[places], kinds[places] = run.cells, run.kinds
    lines = run.lines[0] + np.arange(cells.size)
    lines[places] = run.lines
    periods = at_grain(np.arange(1, cells.size + 1), Grain.COUNT)
    return replace(run, periods=periods, cells=cells, kinds=kinds, lines=lines)


def read_undated(page: Page, hints: ReaderHints) -> SeriesTable:
    """The series of a page without periods, in the order of its rows or of a counter."""
    rows = _rows(page)
    header = find_header(page, range(rows[0]), rows, None)
    check_widths(page, header.row, rows)
    wanted = hints.date_column if (hints.date_column or "none").lower() != "none" else None
    asked = None if wanted is None else column_called(page, wanted)
    counter = _counter(page, rows, header, asked)
    if asked is not None and counter is None:
        bad = rows[np.argmax(page.kinds[rows, asked] != Kind.NUMBER)]
        raise InputError(
            f"line {page.lines[bad]}: cannot read the period {as_text(page.cells[bad, asked])!r};"
            f" correct it, or set {option('date_column')} to the right column or to none"
        )
    columns, numbers = ([counter[0]], counter[1]) if counter else ([], np.arange(1, rows.size + 1))
    body = Body(page, rows, at_grain(numbers, Grain.COUNT), columns, header, [""] * rows.size)
    table = column_runs(body, LAYOUT)
    if counter:
        even = distinct(numbers).size < 3 or _is_even(page, rows, counter[0])
        name = header.names[counter[0]]
        uneven = (
            f"the column {name!r} orders the rows, but its steps are uneven; they are taken as even"
        )
        return replace(table, warnings=() if even else (uneven,))
    if np.count_nonzero(page.kinds[rows[:_SAMPLE]], axis=1).max() == 1:
        return replace(table, runs=tuple(_with_blank_lines(run, page, rows) for run in table.runs))
    return replace(table, warnings=() if hints.date_column else _warnings(page, rows, header))


def _is_even(page: Page, rows: Positions, column: int) -> bool:
    steps = np.diff(np.unique(Numerals(page.cells[rows, column].tolist()).values(".")))
    # Counts by one have their gaps refused later.
    return bool(np.median(steps) == 1 or steps.max() < 1.6 * steps.min())
