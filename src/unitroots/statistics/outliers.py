"""Additive outliers, found in the differences as Perron and Rodríguez (2003) propose."""

from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, Integers

# The standard deviation of a normal variable, over the median and the mean of its absolute value.
_PER_MEDIAN, _PER_MEAN = 1.4826, 1.2533
_THRESHOLD = 4.0
# At an end there is no return to confirm an outlier, so more is asked.
_END_THRESHOLD = 5.0
_OBSERVATIONS_PER_OUTLIER = 20
_NEAREST, _FARTHEST, _FEWEST_NEIGHBOURS = 2, 11, 5
# Data in whole units tie. Comparing so many digits keeps rounding error from breaking the ties.
TIE_DIGITS = 6


class Cleaned(NamedTuple):
    values: Floats
    outliers: tuple[int, ...]


def median(values: Floats) -> float:
    """The median of finite values. On a short series, NumPy's own is mostly overhead."""
    ordered, middle = np.sort(values), values.size // 2
    return float(
        ordered[middle] if values.size % 2 else (ordered[middle - 1] + ordered[middle]) / 2
    )


def robust_scale(sizes: Floats) -> float:
    """A standard deviation from absolute deviations: by their median, unless most are zero."""
    middle, mean = median(sizes), float(sizes.sum() / sizes.size)
    return _PER_MEDIAN * middle if middle > 10.0**-TIE_DIGITS * mean else _PER_MEAN * mean


def _local_scale(spikes: Floats, at: Integers) -> Floats:
    """The scale of the spikes around these dates, taken from their more volatile side.

    So a turbulent spell is not taken for outliers.
    """
    sums, scale = np.r_[0.0, np.cumsum(spikes)], np.zeros(at.size)
    for first, last in ((-_FARTHEST, -_NEAREST), (_NEAREST, _FARTHEST)):
        low, high = (np.clip(at + offset, 0, spikes.size) for offset in (first, last + 1))
        means = (sums[high] - sums[low]) / np.maximum(high - low, 1)
        scale = np.maximum(scale, np.where(high - low >= _FEWEST_NEIGHBOURS, means, 0.0))
    return _PER_MEAN * scale


def _comes_back(steps: Floats, into: int) -> bool:
    """Whether the next step undoes this one, net of the local drift. After a shift it does not."""
    drift = np.median(steps[max(into - 5, 0) : into + 7])
    away, back = steps[into] - drift, drift - steps[into + 1]
    return bool(away * back > 0 and round(max(away / back, back / away), TIE_DIGITS) <= 3)


def _replace_first(values: Floats) -> bool:
    """If the first step is wild, continue the later values backwards in its place.

    That suits an outlier and a level shift alike, which cannot be told apart at an end.
    """
    steps = np.diff(values)
    near = steps[1:_FARTHEST]
    drift = median(near)
    overall = robust_scale(np.abs(steps - median(steps)))
    scale = max(overall, _PER_MEAN * float(np.mean(np.abs(near - drift))))
    if wild := bool(abs(steps[0] - drift) > _END_THRESHOLD * scale):
        values[0] = values[1] - drift
    return wild


def without_outliers(series: Floats) -> Cleaned:
    """Replace the worst outlier by its neighbours' mean until none is left, then check the ends."""
    values, found = series.copy(), set[int]()
    # Dates that failed `_comes_back`, which holds until a value near them changes.
    shifts = np.zeros(series.size - 2, dtype=bool)
    for _ in range(series.size // _OBSERVATIONS_PER_OUTLIER):
        steps = np.diff(values)
        spikes = np.abs(np.diff(steps)) / 2
        overall = robust_scale(spikes)
        suspects = np.flatnonzero((spikes > _THRESHOLD * overall) & ~shifts)
        if not suspects.size:
            break
        sizes = spikes[suspects] / np.maximum(_local_scale(spikes, suspects), overall)
        order = np.argsort(-sizes.round(TIE_DIGITS), kind="stable")
        for before in suspects[order][sizes[order] > _THRESHOLD].tolist():
            if _comes_back(steps, before):
                values[before + 1] = (values[before] + values[before + 2]) / 2
                found.add(before + 1)
                shifts[max(before - 7, 0) : before + 8] = False
                break
            shifts[before] = True
        else:
            break
    for end, outwards in ((0, values), (series.size - 1, values[::-1])):
        if _replace_first(outwards):
            found.add(end)
    return Cleaned(values, tuple(sorted(found)))
