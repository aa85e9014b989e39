"""Signs that a series, as it is given, suits no unit-root test. The thresholds were tuned."""

import math

import numpy as np

from unitroots.numerics.arrays import Floats

_LEAST_GROWTH, _LEAST_TREND, _LEAST_LIKELIHOOD_RATIO = 2.0, 0.8, 2.0
_OVERLAP_CORRELATION = -0.33
_FEWEST_CYCLES = 4
_MOSTLY = 0.8
_REPEATED_STEPS, _SAME_STEP = 0.4, 0.001
# In units of the last decimal: steps and corners below this size may be mere rounding.
_CLEAR_OF_ROUNDING = 5
_FEWEST_SLOPES = 4
# A number is taken for a logarithm only below this size.
_LARGEST_LOG = 50


def _mean_deviation(series: Floats) -> float:
    steps = np.diff(series)
    return float(np.mean(np.abs(steps - np.median(steps))))


def wants_logs(series: Floats) -> bool:
    """Whether a positive series trends, and Laplace steps fit its logarithm better than itself."""
    if not 0 < _LEAST_GROWTH * series.min() <= series.max():
        return False
    scaled = series / series.max()
    logs = np.log(scaled)
    if not abs(np.corrcoef(logs, np.arange(logs.size))[0, 1]) > _LEAST_TREND:
        return False
    # The mean of the logs is the Jacobian, which makes the two likelihoods comparable.
    jacobian = np.mean(logs[1:] + logs[:-1]) / 2
    needed = math.exp(jacobian + _LEAST_LIKELIHOOD_RATIO / (series.size - 1))
    return _mean_deviation(scaled) > needed * _mean_deviation(logs)


def overlaps(series: Floats, period: int) -> bool:
    """Whether changes are undone one cycle later, as they are in growth on the year before."""
    if series.size < _FEWEST_CYCLES * period:
        return False
    steps = np.diff(series)
    steps -= steps.mean()
    return bool(steps[period:] @ steps[:-period] < _OVERLAP_CORRELATION * (steps @ steps))


def is_mostly_one_value(series: Floats) -> bool:
    return bool(np.unique(series, return_counts=True)[1].max() > _MOSTLY * series.size)


def _last_decimal(series: Floats) -> float:
    """The power of ten to which all values were rounded; zero if that is beyond nine digits."""
    largest = np.max(np.abs(series))
    top = math.floor(math.log10(largest))
    for unit in (10.0**power for power in range(top, max(top - 9, -300), -1)):
        if np.all(np.abs(series - unit * np.round(series / unit)) <= 1e-12 * largest):
            return unit
    return 0.0


def _values_on_lines(series: Floats) -> int:
    """How many values lie on the line between their neighbours, if those are suspiciously many."""
    steps, unit = np.diff(series), _last_decimal(series)
    slopes, corners = np.abs(steps[1:]), np.abs(np.diff(steps))
    # Rounding makes the steps along one line differ by a unit.
    tolerance = np.maximum(_SAME_STEP * np.minimum(slopes, corners.mean()), 1.5 * unit)
    is_straight = corners <= tolerance
    on_line = is_straight & (slopes > _CLEAR_OF_ROUNDING * unit)
    if on_line.mean() <= _REPEATED_STEPS or is_straight.all():
        return 0
    # A smooth series in few digits has no sharp corners, and a walk on a lattice has few slopes.
    has_corners = corners[~is_straight].mean() > _CLEAR_OF_ROUNDING * unit
    kinds = np.unique(np.round(steps[1:][on_line] / corners[~is_straight].mean(), 1)).size
    return int(on_line.sum()) if has_corners and kinds >= _FEWEST_SLOPES else 0


def interpolated_values(series: Floats) -> int:
    """How many values seem filled in along straight lines, perhaps before logs were taken."""
    count = _values_on_lines(series)
    if not count and np.max(np.abs(series)) < _LARGEST_LOG:
        return _values_on_lines(np.exp(series))
    return count
