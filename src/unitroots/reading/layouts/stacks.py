"""One set of named runs from stacked tables and stacked frequencies."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from unitroots.reading.cells.entries import distinct
from unitroots.reading.cells.kinds import Kind
from unitroots.reading.cells.periods import joined
from unitroots.reading.cells.stamps import Grain
from unitroots.reading.layouts.page import RawSeries, SeriesTable

_ADJECTIVES = {
    Grain.YEAR: "annual",
    Grain.SPLIT_YEAR: "fiscal",
    Grain.HALF: "half-yearly",
    Grain.QUARTER: "quarterly",
    Grain.MONTH: "monthly",
    Grain.WEEK: "weekly",
    Grain.DAY: "daily",
}
_ENOUGH_TO_TEST = 10


def _grain(run: RawSeries) -> Grain:
    return Grain(run.periods.grains.max())


def _by_frequency(run: RawSeries) -> list[RawSeries]:
    """A series split by frequency. Jan 1973 and 1973-02-01 are of one; 1973Q1 is of another."""
    grains = run.periods.grains
    if grains.min() == grains.max():
        return [run]
    overlap = distinct(run.periods.identities()).size - distinct(run.periods.starts).size
    if overlap < 2 and grains.min() >= Grain.MONTH:
        return [run]
    runs = [run.take(grains == grain) for grain in distinct(grains)[::-1]]
    return [each for each in runs if each.has_values] or runs[:1]


def _continued(runs: Sequence[RawSeries]) -> Sequence[RawSeries]:
    """A table too long or wide for its page goes on below, under the same names."""
    periods = joined([run.periods for run in runs])
    if distinct(periods.starts).size < len(periods):
        return runs
    cells, kinds, lines = (
        np.concatenate([getattr(run, name) for run in runs]) for name in ("cells", "kinds", "lines")
    )
    return [replace(runs[0], periods=periods, cells=cells, kinds=kinds, lines=lines)]


def _named(runs: Sequence[RawSeries]) -> Iterator[RawSeries]:
    """Runs that share a name: the finest keeps it, and titles tell apart those of one frequency."""
    by_grain = defaultdict[Grain, list[RawSeries]](list)
    for run in runs:
        by_grain[_grain(run)].append(run)
    sizes = {
        grain: max(np.sum(run.kinds == Kind.NUMBER) for run in each)
        for grain, each in by_grain.items()
    }
    main = max(sizes, key=lambda grain: (min(sizes[grain], _ENOUGH_TO_TEST), grain))
    for grain in sorted(by_grain, key=lambda grain: (grain != main, -grain)):
        alike = _continued(by_grain[grain]) if by_grain[grain][1:] else by_grain[grain]
        titled = len({run.section for run in alike}) > 1
        for run in alike:
            parts = (
                (*run.parts, run.section)
                if titled and (run.section,) != run.parts and run.section
                else run.parts
            )
            if grain != main:
                parts = (*parts[:-1], f"{parts[-1]} ({_ADJECTIVES[grain]})")
            labels = (*run.labels, _ADJECTIVES.get(grain, "")) if len(by_grain) > 1 else run.labels
            yield replace(run, parts=parts, labels=labels, coarser_copy=grain != main)


def combined(tables: Sequence[SeriesTable]) -> SeriesTable:
    """Several tables as one, in which series that share a name are told apart."""
    by_name = defaultdict[tuple[str, ...], list[RawSeries]](list)
    for number, table in enumerate(tables, 1):
        for whole in table.runs:
            if len(tables) > 1 and not whole.section:
                whole = replace(whole, section=f"table {number}")
            by_name[whole.parts] += _by_frequency(whole)
    runs = [run for alike in by_name.values() for run in (_named(alike) if alike[1:] else alike)]
    layout = " and ".join(dict.fromkeys(table.layout for table in tables))
    if len(tables) > 1:
        layout += f", {len(tables)} tables"
    notes, warnings, others = (
        tuple(dict.fromkeys(text for table in tables for text in getattr(table, name)))
        for name in ("notes", "warnings", "others")
    )
    return SeriesTable(layout, tuple(runs), notes, warnings, others)
