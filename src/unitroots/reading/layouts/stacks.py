"""One set of named series from stacked tables and stacked frequencies."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace

import numpy as np

from unitroots.reading.cells.entries import distinct
from unitroots.reading.cells.kinds import Kind
from unitroots.reading.cells.periods import Periods
from unitroots.reading.cells.stamps import Grain
from unitroots.reading.layouts.table import RawSeries, SeriesTable

_ADJECTIVES = {
    Grain.YEAR: "annual", Grain.SPLIT_YEAR: "fiscal", Grain.HALF: "half-yearly",
    Grain.QUARTER: "quarterly", Grain.MONTH: "monthly", Grain.WEEK: "weekly",
    Grain.WEEK_FROM_ZERO: "weekly", Grain.DAY: "daily",
}  # fmt: skip
_ENOUGH_TO_TEST = 10  # values, for the finest frequency to be chosen: "a few months after quarters"


def _by_frequency(raw: RawSeries) -> list[RawSeries]:
    """A series split by frequency. Jan 1973 and 1973-02-01 are of one; 1973Q1 is of another."""
    grains = raw.periods.grains
    if grains.min() == grains.max():
        return [raw]
    overlap = distinct(raw.periods.identities()).size - distinct(raw.periods.starts).size
    if overlap < 2 and grains.min() >= Grain.MONTH:
        return [raw]
    raws = [raw.take(grains == grain) for grain in distinct(grains)[::-1]]
    return [each for each in raws if each.kinds.max() >= Kind.TEXT] or raws[:1]


def _continued(raws: Sequence[RawSeries]) -> Sequence[RawSeries]:
    """A table too long or wide for its page goes on below, under the same names."""
    periods = Periods(*np.hstack([astuple(raw.periods) for raw in raws]))
    if distinct(periods.starts).size < len(periods):
        return raws
    pieces = zip(*((raw.cells, raw.kinds, raw.lines) for raw in raws), strict=True)
    cells, kinds, lines = map(np.concatenate, pieces)
    columns = tuple(column for raw in raws for column in raw.columns)
    return [RawSeries(raws[0].parts, columns, periods, cells, kinds, lines, "", raws[0].labels)]


def _named(raws: Sequence[RawSeries]) -> Iterator[RawSeries]:
    """Series that share a name: the finest keeps it, and titles tell the equally fine apart."""
    by_grain = defaultdict[Grain, list[RawSeries]](list)
    for raw in raws:
        by_grain[Grain(raw.periods.grains.max())].append(raw)
    sizes = {g: max(np.sum(raw.kinds == Kind.NUMBER) for raw in by_grain[g]) for g in by_grain}
    main = max(sizes, key=lambda grain: (min(sizes[grain], _ENOUGH_TO_TEST), grain))
    for grain in sorted(by_grain, key=lambda grain: (grain != main, -grain)):
        alike = _continued(by_grain[grain]) if by_grain[grain][1:] else by_grain[grain]
        titled = len({raw.section for raw in alike}) > 1
        for raw in alike:
            parts = raw.parts
            if titled and raw.section and (raw.section,) != parts:
                parts = (*parts, raw.section)
            if grain != main:
                parts = (*parts[:-1], f"{parts[-1]} ({_ADJECTIVES[grain]})")
            labels = (*raw.labels, _ADJECTIVES.get(grain, "")) if len(by_grain) > 1 else raw.labels
            yield replace(raw, parts=parts, labels=labels, coarser_copy=grain != main)


def _told_apart(raws: list[RawSeries]) -> Iterator[RawSeries]:
    """Series whose names are still the same get their places, and at last a number."""
    uses, taken = Counter(raw.name for raw in raws), Counter[str]()
    for raw in raws:
        if len(uses) < len(raws) and uses[raw.name] > 1:
            raw = replace(raw, parts=(*raw.parts, raw.columns[0].place))
            taken[raw.name] += 1
            if (number := taken[raw.name] + uses[raw.name]) > 1:
                raw = replace(raw, parts=(*raw.parts, str(number)))
        yield raw


def combined(tables: Sequence[SeriesTable]) -> SeriesTable:
    """Several tables as one, in which series that share a name are told apart."""
    by_name = defaultdict[tuple[str, ...], list[RawSeries]](list)
    for number, table in enumerate(tables, 1):
        for whole in table.raws:
            if len(tables) > 1 and not whole.section:
                whole = replace(whole, section=f"table {number}")
            by_name[whole.parts] += _by_frequency(whole)
    raws = [raw for alike in by_name.values() for raw in (_named(alike) if alike[1:] else alike)]
    layout = " and ".join(dict.fromkeys(table.layout for table in tables))
    if len(tables) > 1:
        layout += f", {len(tables)} tables"
    columns, notes, warnings = (
        tuple(dict.fromkeys(each for table in tables for each in getattr(table, name)))
        for name in ("columns", "notes", "warnings")
    )
    return SeriesTable(layout, tuple(_told_apart(raws)), columns, notes, warnings)
