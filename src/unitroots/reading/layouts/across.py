"""Periods across a row, or across a row of years and a row of quarters or months."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from unitroots.reading.cells import entries, parts, periods
from unitroots.reading.cells.entries import Positions, as_label, as_text, distinct, filled_forward
from unitroots.reading.cells.kinds import Kind, kinds_of
from unitroots.reading.cells.periods import ReadColumn, read_periods
from unitroots.reading.hints import ReaderHints
from unitroots.reading.layouts.header import check_widths
from unitroots.reading.layouts.naming import Labels, Name, other_labels, tell_apart, told_apart
from unitroots.reading.layouts.page import SAMPLE, SEARCHED, Page, are_numeric
from unitroots.reading.layouts.roles import assign_roles, beside_periods
from unitroots.reading.layouts.table import Body, FileColumn, RawSeries, Reason, SeriesTable
from unitroots.reading.limits import MAX_SERIES, check_count

LAYOUT = "periods across"
CONVINCING = 8  # periods that are no chance: "values across that look like years"
_FEWEST_YEARS = 5  # to head columns unevenly, or inside names: "stems with years"
_PERIODS = 0.8  # of the figures in a row of periods: "values across that look like years"
_HEADER_ROWS = 3  # next to the periods, which may name measures: "years over measures"
_CENTURIES = set(range(1500, 2201))
_STARTS_AS_A_PERIOD = re.compile(r"[12]\d{3}([.,]?\d{1,4})?\D{0,5}$|\d{9,13}$")
_PERIOD = r"((?:1[5-9]|2[01])\d\d(?:[qmk]\d\d?)?)"
# A name with figures of its own, such as a base year, stands apart from its period.
_NAMES_WITH_A_YEAR = [
    re.compile(form, re.IGNORECASE)
    for form in (rf"(\D*?)[_ .]?{_PERIOD}[_ .]?(\D*)", rf"(.*) {_PERIOD}()", rf"(){_PERIOD} (.*)")
]


@dataclass(frozen=True, eq=False)
class PeriodRow:
    """The periods that head the columns of a table laid out across.

    `rows` hold the periods of `columns`. `stems` are what is left of names like gdp1990.
    """

    rows: tuple[int, ...]
    columns: Positions
    read: ReadColumn
    spelled: bool
    stems: Sequence[str] = ()

    @property
    def count(self) -> int:
        return distinct(self.read.periods.starts).size


def _with_parts(page: Page, row: int) -> tuple[tuple[int, ...], list[str]]:
    texts = [text.rstrip("* ") for text in page.labels(row)]
    for other in (row + 1, row - 1):
        if 0 <= other < len(page.cells):
            labels = page.labels(other)
            grain = parts.grain_of_cycle(labels)
            if sum(map(bool, parts.parts_of(labels, grain))) > max(sum(map(bool, labels)) / 2, 2):
                return (row, other), parts.with_years(texts, labels, grain)
    texts = parts.with_carried_years(texts)
    # A period in a merged cell tops each of the things that the next row names.
    below = page.kinds[row + 1 : row + SAMPLE]
    covered = np.any(below == Kind.NUMBER, 0) & np.any(below[:_HEADER_ROWS] == Kind.TEXT, 0)
    triples = zip(texts, filled_forward(texts), covered, strict=True)
    return (row,), [last if merged else text for text, last, merged in triples]


def _could_be_periods(page: Page, row: int) -> bool:
    figures = np.flatnonzero(page.kinds[row] >= Kind.NUMBER)[:SEARCHED]
    numbers = figures[page.kinds[row, figures] == Kind.NUMBER].tolist()
    unlike = sum(not _STARTS_AS_A_PERIOD.match(as_text(page.cells[row, at])) for at in numbers)
    # A bound on work: a row of data has its one date, and then numbers that may be anything.
    mixed = figures.size - len(numbers) == 1 < figures.size < CONVINCING
    return not mixed and figures.size - unlike > _PERIODS * figures.size > 0


def _period_row(page: Page, row: int, hints: ReaderHints) -> PeriodRow | None:
    if page.comments[row] or not _could_be_periods(page, row):
        return None
    rows, texts = _with_parts(page, row)
    kinds = kinds_of(np.array(texts, dtype=object))
    columns = np.flatnonzero(kinds >= Kind.NUMBER)
    read = read_periods([texts[column] for column in columns], hints.date_order, periods.UNNAMED)
    spelled = np.sum(kinds[columns[read.readable]] == Kind.DATE) > 2
    found = PeriodRow(rows, columns[read.readable], read, bool(spelled))
    below = page.kinds[max(rows) + 1 : max(rows) + SAMPLE][:, found.columns]
    if found.count < 2 or read.readable.mean() < _PERIODS or Kind.NUMBER not in below:
        return None
    # Over labelled rows, years may be two running, or as unevenly spaced as those of a census.
    years = read.periods.years()
    fits = found.count >= _FEWEST_YEARS or bool(np.all(np.abs(np.diff(years)) == 1))
    fits &= periods.one_way(read.periods.starts) == 1 and set(years.tolist()) <= _CENTURIES
    fits &= Kind.TEXT in page.kinds[row:, : found.columns[0]]
    return found if spelled or fits or periods.behave_like_periods(read) else None


def _named_years(page: Page, row: int, hints: ReaderHints) -> PeriodRow | None:
    """The years in column names, as Stata and R write a wide form: gdp1990, gdp1991, pop1990."""
    labels = page.labels(row)
    if page.comments[row] or len(re.findall(r"\d{4}", " ".join(labels))) < _FEWEST_YEARS:
        return None
    numeric = np.flatnonzero(np.any(page.kinds[row + 1 : row + SAMPLE] == Kind.NUMBER, axis=0))
    readings = (
        {column: match for column in numeric.tolist() if (match := form.fullmatch(labels[column]))}
        for form in _NAMES_WITH_A_YEAR
    )
    found = max(readings, key=lambda matches: len({match[2] for match in matches.values()}))
    read = read_periods([match[2] for match in found.values()], hints.date_order)
    stems = [f"{match[1]} {match[3]}".strip() for match in found.values()]
    named = PeriodRow((row,), np.array(list(found)), read, False, stems)
    fits = len(found) >= numeric.size / 2 and read.readable.all()
    return named if fits and named.count >= _FEWEST_YEARS else None


def period_row(page: Page, hints: ReaderHints) -> PeriodRow | None:
    """The first row of periods, if it lies above the figures."""
    wide = np.count_nonzero(page.kinds[:SAMPLE] >= Kind.TEXT, axis=1) > 1
    worded = np.sum(page.kinds[:SAMPLE] == Kind.TEXT, axis=1) >= _FEWEST_YEARS
    for row in np.flatnonzero(wide)[:SEARCHED].tolist():
        named = _named_years(page, row, hints) if worded[row] else None
        if found := named or _period_row(page, row, hints):
            # A few values may happen to look like years, below other figures or above their like.
            is_doubtful = not found.spelled and found.count < CONVINCING
            is_buried = row > 1 and np.all(page.kinds[row - 2 : row, found.columns] == Kind.NUMBER)
            is_chance = is_doubtful and (is_buried or _period_row(page, row + 1, hints))
            return None if is_chance else found
    return None


def _period_rows(page: Page, first: PeriodRow, hints: ReaderHints) -> Iterator[PeriodRow]:
    """The first row of periods, and those of any tables stacked under it."""
    yield first
    column, after = first.columns[0], max(first.rows)
    like = page.kinds[first.rows[0], column]
    for row in np.flatnonzero(page.kinds[:, column] == like).tolist():
        text = as_text(page.cells[row, column])
        if row <= after or not (like == Kind.DATE or _NAMES_WITH_A_YEAR[0].fullmatch(text)):
            continue
        found = _period_row(page, row, hints)
        same = np.array_equal(page.cells[row], page.cells[first.rows[0]])
        # A slow series may pass for years, but it does not follow a blank line or a title.
        set_off = page.lines[row] > page.lines[row - 1] + 1 or page.lone_text(row - 1)
        if found and (found.spelled or same or (set_off and not found.read.periods.irregularity())):
            after = max(found.rows)
            yield found


def _measures(page: Page, head: PeriodRow, top: int, first: int) -> list[tuple[Name, Positions]]:
    """Where periods repeat, the name and the columns of each thing measured."""
    count = head.columns.size
    levels = [Labels("", head.stems)] if head.stems else []
    if distinct(head.read.periods.identities()).size < count - 2:
        for row in range(max(top, min(head.rows) - _HEADER_ROWS), first):
            texts = filled_forward([""] * head.columns[0] + page.labels(row)[head.columns[0] :])
            if row not in head.rows:
                levels.append(Labels("", [texts[column] for column in head.columns]))
    names = list(zip(*(level.texts for level in levels), strict=True)) or [()] * count
    groups = entries.groups_of(entries.numbered(names))
    if len(groups) == 1 or len(groups) > count / 2:
        return [((), np.arange(count))]
    kept = [Labels("", [level.texts[group[0]] for group in groups]) for level in levels]
    return list(zip(tell_apart(kept, len(groups)), groups, strict=True))


def _labels(page: Page, head: PeriodRow, rows: Positions) -> tuple[list[Labels], list[FileColumn]]:
    """The labels of these rows, and all the columns that have no period."""
    upper, lower = page.labels(min(head.rows)), page.labels(max(head.rows))
    others = np.setdiff1d(np.flatnonzero(page.kinds[rows].any(axis=0)), head.columns).tolist()
    full = [at for at in others if at < head.columns[0] and page.kinds[rows, at].all()]
    labels, columns = list[Labels](), []
    for at in others:
        heading, place = lower[at] or upper[at], f"column {at + 1}"
        reason = beside_periods(page.kinds[rows, at], at, head.columns)
        columns.append(FileColumn(place, heading or place, reason))
        if reason in (Reason.LABELS, Reason.IDS) and len(labels) < SEARCHED:
            texts = [as_label(entry) for entry in page.cells[rows, at].tolist()]
            # A label to the left of a full column is written once for its group.
            merged = bool(full) and at < full[-1] and bool(texts[0])
            labels.append(Labels(heading, filled_forward(texts) if merged else texts))
    return labels, columns


def _table(page: Page, head: PeriodRow, top: int, end: int) -> SeriesTable:
    below = np.arange(max(head.rows) + 1, end)
    below = below[~page.comments[below]]
    kinds = page.kinds[np.ix_(below, head.columns)]
    if not (numeric := are_numeric(kinds.T)).any():
        return SeriesTable(LAYOUT, ())
    # Words above the first figures are a header. A row with one label and no values is a title.
    worded = ~numeric & np.any(kinds >= Kind.TEXT, axis=1)
    labelled = np.count_nonzero(page.kinds[below], axis=1) > 1
    kept = numeric | (labelled & ~(worded & (below < below[numeric][0])))
    rows, read = below[kept & ~worded], head.read.settled()
    check_widths(page, max(head.rows, key=lambda row: np.count_nonzero(page.kinds[row])), rows)
    measures = _measures(page, head, top, below[numeric][0])
    check_count(rows.size * len(measures), MAX_SERIES, "series")
    titles = {at: t for at in np.setdiff1d(range(top, end), rows) if (t := page.lone_text(at))}
    sections = np.array(["", *titles.values()], object)[np.searchsorted([*titles], rows)].tolist()
    labels, beside = _labels(page, head, rows)
    known_as, worded_labels = other_labels(labels, rows.size), [x for x in labels if not x.numeric]
    if len(set(sections)) > 1 and told_apart(worded_labels) < rows.size:
        labels = [Labels("", sections), *worded_labels]
    places = [f"line {line}" for line in page.lines.tolist()]
    names = [n or (places[at],) for n, at in zip(tell_apart(labels, rows.size), rows, strict=True)]
    called = dict(zip(rows.tolist(), map(", ".join, names), strict=True))
    every = {at: called.get(at) or next(filter(None, page.labels(at)), "") for at in below[kept]}
    block = np.ix_(below[kept], head.columns)
    body = Body([*every.values()], page.cells[block].T, kinds[kept].T, read, is_across=True)
    found = zip(every.items(), assign_roles(body)[0], strict=True)
    lines = {at: FileColumn(places[at], name, reason) for (at, name), reason in found}
    raws = []
    for measure, group in measures:
        block, own = np.ix_(rows, head.columns[group]), read.take(group)
        where = np.broadcast_to(page.lines[rows, None], (rows.size, group.size))
        data = zip(page.cells[block], page.kinds[block], where, sections, known_as, strict=True)
        for row, name, rest in zip(rows.tolist(), names, data, strict=True):
            raws.append(RawSeries((*name, *measure), (lines[row],), own, *rest))
    heads = [FileColumn(places[row], "header", Reason.PERIODS) for row in head.rows]
    return SeriesTable(LAYOUT, tuple(raws), (*heads, *beside, *lines.values()))


def read_across(page: Page, first: PeriodRow, hints: ReaderHints) -> list[SeriesTable]:
    heads = list(_period_rows(page, first, hints))
    ends = [min(head.rows) for head in heads[1:]] + [len(page.cells)]
    figures = np.flatnonzero(np.any(page.kinds == Kind.NUMBER, axis=1))
    # A table's titles start after the last figures of the one above.
    tops = [0, *(int(figures[figures < end].max(initial=0)) + 1 for end in ends[:-1])]
    return [_table(page, *each) for each in zip(heads, tops, ends, strict=True)]
