"""Slumps and spikes: a wild step that the next few steps undo, as in the spring of 2020.

A search for single outliers misses them, since each value is near one of its neighbours. The rule
is our own, and its thresholds were tuned: see docs/robust.md.
"""

from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.statistics.outliers import TIE_DIGITS, median, robust_scale

_MOST_SLUMPS = 3
# In scales: a step that starts a search, a step that is not yet calm, and a gap that has closed.
_WILD, _RESTLESS, _CLOSED = 10.0, 3.0, 2.0
_NEIGHBOURS, _FEWEST_NEIGHBOURS = 20, 10
_MOST_STEPS_BEFORE = 3
# A slump may take a tenth of the sample, kept within these numbers of steps.
_REACH = (8, 24)


class Bridged(NamedTuple):
    values: Floats
    # The first and the last position of each run of replaced values, in the order of time.
    spans: tuple[tuple[int, int], ...]


def _local_sizes(steps: Floats, wild: int, overall: float) -> Floats:
    """The steps less the drift near the wild one, in scales of its more volatile side."""
    start, end = max(wild - _NEIGHBOURS, 0), wild + _NEIGHBOURS + 1
    net = steps - median(steps[start:end])
    sides = (net[start:wild], net[wild + 1 : end])
    scales = [robust_scale(np.abs(side)) for side in sides if side.size >= _FEWEST_NEIGHBOURS]
    return (net / max([overall, *scales])).round(TIE_DIGITS)


def _slump_around(sizes: Floats, wild: int, reach: int) -> range | None:
    """The steps from the start of the fall to the end of the recovery, if there is one."""
    first = wild
    while first > max(wild - _MOST_STEPS_BEFORE, 0) and abs(sizes[first - 1]) > _RESTLESS:
        first -= 1
    gaps = np.abs(np.cumsum(sizes[first : first + reach]))
    counts = range(wild - first + 1, gaps.size + 1)

    def distance(count: int) -> float:
        return gaps[count - 1] / np.sqrt(count)

    def has_settled(count: int) -> bool:
        following = sizes[first + count : first + count + 1]
        return distance(count) <= _CLOSED and bool(np.all(np.abs(following) <= _RESTLESS))

    count = next(filter(has_settled, counts), min(counts, key=distance))
    # Two steps are a single outlier, and a gap that stays open is a level shift.
    if count < 3 or gaps[count - 1] > gaps[:count].max() / 2:
        return None
    return range(first, first + count)


def _runs(replaced: Floats) -> tuple[tuple[int, int], ...]:
    edges = np.flatnonzero(np.diff(replaced, prepend=0.0, append=0.0)).reshape(-1, 2)
    return tuple((first, after - 1) for first, after in edges.tolist())


def without_slumps(series: Floats) -> Bridged:
    """The series with a straight line across each of its worst slumps and spikes."""
    values, replaced = series.copy(), np.zeros(series.size)
    tried = np.zeros(series.size - 1, dtype=bool)
    reach = int(np.clip(series.size // 10, *_REACH))
    for _ in range(_MOST_SLUMPS):
        steps = np.diff(values)
        deviations = np.abs(steps - median(steps))
        if not (overall := robust_scale(deviations)) > 0:
            break
        ratios = (deviations / overall).round(TIE_DIGITS)
        suspects = np.flatnonzero((ratios > _WILD) & ~tried)
        for wild in suspects[np.argsort(-ratios[suspects], kind="stable")].tolist():
            tried[wild] = True
            sizes = _local_sizes(steps, wild, overall)
            if abs(sizes[wild]) > _WILD and (slump := _slump_around(sizes, wild, reach)):
                first, last = slump.start, slump.stop
                values[first : last + 1] = np.linspace(values[first], values[last], len(slump) + 1)
                tried[first:last], replaced[first + 1 : last] = True, 1.0
                break
        else:
            break
    return Bridged(values, _runs(replaced))
