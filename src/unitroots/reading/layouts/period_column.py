"""Finding the column of periods, and any beside it that hold the quarter, month, day or hour."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, islice

import numpy as np

from unitroots.errors import InputError, unknown_name
from unitroots.reading.cells import parts, periods, words
from unitroots.reading.cells.entries import FORMULA, as_label, as_text, as_texts, filled_forward
from unitroots.reading.cells.fields import DAY
from unitroots.reading.cells.kinds import Kind
from unitroots.reading.cells.numbers import Numerals
from unitroots.reading.cells.periods import ReadColumn, read_periods
from unitroots.reading.cells.stamps import DateReading, Grain
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.layouts.page import SAMPLE, SEARCHED, Page

_MANY = 50 * SAMPLE
_A_PART = f"{words.HALF}|{words.QUARTER}|m|{words.MONTH}|{words.WEEK}"
_ONE_WAY = 0.7  # of the first moves; a bound on work, since periods must pass a stricter test
_FINER = 1.4  # times as many periods, with a part added: "Swahili months beside the year"
_EARLIEST = 1800  # of years that have no heading: "a count from 1001 beside the dates"


@dataclass(frozen=True, eq=False)
class PeriodColumn:
    """One or more columns that give the periods. `texts` has an entry for each row of the page."""

    columns: tuple[int, ...]
    heading: str
    texts: Sequence[str]
    readings: frozenset[DateReading]
    sample: ReadColumn
    certain: bool  # by its heading or its spelling, and not just by how its numbers behave

    @property
    def first(self) -> int:
        return self.columns[0]


def unreadable(line: int, text: str, hints: ReaderHints) -> InputError:
    order = f" in the order that {option('date_order')} gives" if hints.date_order else ""
    return InputError(
        f"line {line}: cannot read the period {text!r}{order}; correct it, or set"
        f" {option('date_column')} to the right column or to none"
    )


def _data_start(page: Page, column: int) -> int:
    """The first row from which a column has figures, with no words among the next few."""
    kinds = np.where(page.comments[:3000], Kind.EMPTY, page.kinds[:3000, column])
    worded = np.convolve(kinds == Kind.TEXT, np.ones(3))[2:]
    starts = np.flatnonzero((kinds >= Kind.NUMBER) & (worded == 0))
    return int(starts[0]) if starts.size else min(len(kinds), 1)


def heading_of(page: Page, column: int, pattern: str) -> str:
    """The one of the last texts above a column's figures that fits, or else nothing."""
    start = _data_start(page, column)
    rows = [row for row in range(start)[-SEARCHED:] if page.kinds[row, column]]
    # Of comments only the last may be a header, and only if it has a word for each column.
    fits = len(set(np.count_nonzero(page.kinds[max(start - 1, 0) : start + 1], axis=1))) == 1
    rows = [row for row in rows if not page.comments[row] or (row == start - 1 and fits)]
    above = (as_label(page.cells[row, column]) for row in rows[::-1][:3])
    return next((text for text in above if words.is_named(pattern, text)), "")


def _sampled(texts: Iterator[str]) -> list[str]:
    return [text for text, _ in islice(groupby(filter(None, texts)), SAMPLE)]


def _candidate(page: Page, column: int, hints: ReaderHints, asked: bool) -> PeriodColumn | None:
    kinds = page.kinds[:, column] * ~page.comments
    counts, texts = np.bincount(kinds, minlength=len(Kind)), None
    if not (figures := counts[Kind.NUMBER] + counts[Kind.DATE]):
        return None
    if counts[Kind.TEXT] > figures:
        worded = as_texts(page.cells[kinds == Kind.TEXT, column][:SAMPLE])
        if sum(map(bool, parts.parts_of(worded, None))) > len(worded) / 2:
            texts = parts.with_carried_years(as_texts(page.cells[:, column]))
        elif np.sum(kinds[_data_start(page, column) :] == Kind.TEXT) > 2 * figures:
            return None
    heading = heading_of(page, column, words.PERIOD)
    is_dated = asked or (heading and not words.is_named(words.ROW_NUMBER, heading))
    readings = periods.USUAL if is_dated else periods.UNNAMED
    if words.is_named(words.YEAR, heading):
        readings = periods.UNDER_A_YEAR
    rows = np.flatnonzero(kinds >= (Kind.TEXT if texts else Kind.NUMBER))
    source = (texts[row] if texts else as_text(page.cells[row, column]) for row in rows)
    spelled = texts is not None or counts[Kind.DATE] > figures / 2
    certain = bool(spelled or asked or words.is_named(f"{words.CALENDAR}|{words.YEAR}", heading))
    first = [] if certain else _sampled(map(as_text, page.cells[rows[:SEARCHED], column]))
    if periods.one_way(Numerals(first).likeliest()) < _ONE_WAY and first[2:]:
        return None
    sample = read_periods(_sampled(source), hints.date_order, readings)
    if certain:
        fits = sample.readable.mean() > 1 / 2 or bool(spelled and heading)
    else:
        # Two years of months are too few to show their steps.
        years = sample.periods.years().tolist()
        is_a_pair = len(years) == 2 and _EARLIEST < min(years) == max(years) - 1
        fits = periods.behave_like_periods(sample) or (is_a_pair and figures > 2 * len(years))
    if not fits:
        return None
    texts = texts or as_texts(page.cells[:, column])
    return PeriodColumn((column,), heading, texts, readings, sample, certain)


def _beside(page: Page, found: PeriodColumn) -> list[int]:
    others = [at for at in range(page.cells.shape[1])[:SEARCHED] if at not in found.columns]
    return sorted(others, key=lambda at: (abs(at - found.first), at < found.first))


def _named(page: Page, found: PeriodColumn, pattern: str) -> int | None:
    return next((other for other in _beside(page, found) if heading_of(page, other, pattern)), None)


def _are_names(labels: Sequence[str], named: Sequence[parts.Part]) -> bool:
    """Whether these are names and no periods: M1 to M3 are money, and S1 and S2 sectors."""
    lettered = any(re.fullmatch(r"[A-Za-z]\d", label) for label in labels)
    whole_year = len({part.number for part in named}) == parts.IN_A_YEAR[named[0].grain]
    return any(map(parts.is_mistakable, labels)) or (lettered and not whole_year)


def _with_part(page: Page, found: PeriodColumn) -> PeriodColumn:
    """The year with the finest of its parts that stands beside it."""
    best, most = found, _FINER * len(set(found.texts))
    for other in _beside(page, found):
        sample = _sampled(map(as_text, page.cells[_data_start(page, found.first) :, other]))
        grain = parts.grain_of_heading(heading_of(page, other, _A_PART))
        # Without a heading, or under `period`, plain numbers are known by their cycle.
        unnamed = not heading_of(page, other, ".*") or heading_of(page, other, "period[eo]?")
        if not grain and unnamed:
            grain = parts.grain_of_cycle(sample)
        english = {}
        if grain == Grain.MONTH or any(map(words.month_number, sample)):
            english = parts.in_english(filled_forward(found.texts), as_texts(page.cells[:, other]))
        named = [p for p in parts.parts_of([english.get(t, t) for t in sample], grain) if p]
        if len(named) <= len(sample) / 2 or (not (grain or unnamed) and _are_names(sample, named)):
            continue
        labels = [english.get(text, text) for text in as_texts(page.cells[:, other])]
        day = _named(page, found, f"{words.DAY}|d")
        months = parts.parts_of(labels, grain)
        if day is not None and any(part and part.grain == Grain.MONTH for part in months):
            columns: tuple[int, ...] = (found.first, other, day)
            texts = parts.with_days(found.texts, months, as_texts(page.cells[:, day]))
        else:
            columns, texts = (found.first, other), parts.with_years(found.texts, labels, grain)
        if len(set(texts)) > most:
            best, most = replace(found, columns=columns, texts=texts), len(set(texts))
    if best is found and (day := _named(page, found, words.DAY_OF_YEAR)) is not None:
        pairs = zip(found.texts, as_texts(page.cells[:, day]), strict=True)
        texts = [f"{year}-d{number}" for year, number in pairs]
        return replace(found, columns=(found.first, day), texts=texts)
    return best


def _with_time(page: Page, found: PeriodColumn) -> PeriodColumn:
    last = int(np.flatnonzero(page.kinds[:, found.first] >= Kind.NUMBER)[-1])

    def is_clock(at: int) -> bool:
        """Whether a column holds times of day: 09:30 or, under the heading Time, 930 or 93000."""
        texts = as_texts(page.cells[max(last - SEARCHED, last // 2) : last + 1, at])
        packed = all(re.fullmatch(r"([012]?\d?[0-5])?\d(00)?", text) for text in texts)
        return bool(re.match(r"\d\d?:\d\d", texts[-1]) or (packed and heading_of(page, at, "time")))

    hour = next(filter(is_clock, _beside(page, found)), _named(page, found, words.HOUR))
    if hour is None:
        return found
    clock = [at for at in (hour, _named(page, found, words.MINUTE)) if at is not None]
    texts = parts.with_times(found.texts, *(as_texts(page.cells[:, at]) for at in clock))
    if len(set(texts)) < _FINER * len(set(found.texts)):
        return found
    return replace(found, columns=(*found.columns, *clock), texts=texts)


def _completed(page: Page, found: PeriodColumn) -> PeriodColumn:
    def repeats(texts: Sequence[str]) -> bool:
        return _FINER * len(set(texts[:_MANY])) < len(texts[:_MANY])

    sample = found.sample.periods
    if not len(sample) or not repeats(found.texts):
        return found
    if np.median(sample.grains) <= Grain.SPLIT_YEAR:
        found = _with_part(page, found)
        days = len(found.columns) > 2 and repeats(found.texts)
    else:
        days = np.median(sample.grains) == Grain.DAY and not np.any(sample.starts % DAY)
    return _with_time(page, found) if days else found


def column_called(page: Page, name: str) -> int:
    """The position of the column that has this heading, or that is called "column N"."""
    top = [page.labels(at) for at, kinds in enumerate(page.kinds[:SAMPLE]) if Kind.TEXT in kinds]
    for labels in top:
        if name in labels or f"# {name}" in labels:
            return labels.index(name) if name in labels else 0
    match = re.fullmatch(r"column (\d{1,6})", name)
    if match and 0 < int(match[1]) <= page.cells.shape[1]:
        return int(match[1]) - 1
    widest = max(top, key=lambda labels: sum(map(bool, labels)), default=[])
    raise unknown_name("date column", name, filter(None, widest))


def period_columns(page: Page, hints: ReaderHints) -> list[PeriodColumn]:
    """Every column that holds periods, from left to right."""
    if hints.date_column is not None:
        searched = [column_called(page, hints.date_column)]
    else:
        filled = np.flatnonzero(page.kinds.any(axis=0))
        dates = np.sum(page.kinds == Kind.DATE, axis=0)
        spelled = np.flatnonzero(2 * dates > np.sum(page.kinds >= Kind.TEXT, axis=0))
        searched = sorted({*filled[:SEARCHED], *filled[-5:], *spelled[:1000]})
    found = (_candidate(page, int(column), hints, bool(hints.date_column)) for column in searched)
    columns = [_completed(page, each) for each in found if each]
    if any(each.certain for each in columns):
        regular = [c for c in columns if c.certain or not c.sample.periods.irregularity()]
        columns = [c for c in regular if c.certain or c.sample.periods.years()[0] > _EARLIEST]
    for column in searched[:1] if page.widths is None else ():
        timed = (columns and columns[0].first == column) or heading_of(page, column, words.PERIOD)
        if timed and (formulas := page.lines[page.cells[:, column] == FORMULA]).size:
            raise InputError(
                f"from line {formulas[0]}, the periods are formulas without values;"
                " open the workbook in a spreadsheet program and save it"
            )
    return columns
