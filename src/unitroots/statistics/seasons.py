"""Whether a series has a seasonal pattern, whether that is stable, and the series without it."""

from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import net_of, regress

_MOVING_AVERAGES = np.arange(10) / 10


def _by_cycle(values: Floats, period: int) -> Floats:
    """A copy whose last axis is split into cycles and seasons. Zeros fill the last cycle."""
    *outer, length = values.shape
    padded = np.zeros((*outer, length + -length % period))
    padded[..., :length] = values
    return padded.reshape(*outer, -1, period)


def seasonal_means(values: Floats, period: int) -> Floats:
    """The mean of each season along the last axis. The first value is in season 0."""
    counts = np.bincount(np.arange(values.shape[-1]) % period)
    return _by_cycle(values, period).sum(axis=-2) / counts


def within_seasons(values: Floats, period: int) -> Floats:
    """The residuals on seasonal dummies, along the last axis."""
    return values - seasonal_means(values, period)[..., np.arange(values.shape[-1]) % period]


def seasonal_sums(shocks: Floats, period: int, root: float = 1.0) -> Floats:
    """The series y_t = root y_(t-period) + e_t from zeros, along the last axis."""
    cycles = _by_cycle(shocks, period)
    if root == 1.0:
        cycles = cycles.cumsum(axis=-2)
    else:
        for cycle in range(1, cycles.shape[-2]):
            cycles[..., cycle, :] += root * cycles[..., cycle - 1, :]
    return cycles.reshape(*shocks.shape[:-1], -1)[..., : shocks.shape[-1]]


class PatternFit(NamedTuple):
    """The regression of dy_t on seasonal dummies, a trend, y_(t-1) and dy_(t-1)."""

    # Of the dummies, with the degrees of freedom of its denominator.
    f_ratio: float
    freedom: int
    residuals: Floats
    # Orthonormal columns that span the other regressors, net of the dummies.
    basis: Floats


def pattern_fit(series: Floats, period: int) -> PatternFit:
    """The regression that asks whether the series has a pattern with this cycle."""
    steps = np.diff(series)
    others = [np.linspace(-1, 1, series.size - 2), series[1:-1]]
    # With two seasons, the lagged change would stand in for the pattern itself.
    if period > 2:
        others.append(steps[:-1])
    target = steps[1:]
    without = regress(np.column_stack([np.ones(target.size), *others]), target).residuals
    basis = np.linalg.qr(within_seasons(np.array(others), period).T)[0]
    residuals = net_of(basis, within_seasons(target, period))
    ssr, freedom = max(float(residuals @ residuals), 1e-300), target.size - period - len(others)
    gain = max(float(without @ without) - ssr, 0.0)
    return PatternFit(gain / (period - 1) * freedom / ssr, freedom, residuals, basis)


def instability(errors: Floats, basis: Floats, period: int) -> Floats:
    """The statistic L of Canova and Hansen (1995), with no kernel, for each row of errors.

    The errors are first regressed as in `pattern_fit`. With C(m, t) the sum of season m's residuals
    up to t, L is period times the sum of (C(m, t) - its mean over m)^2, over n SSR.
    """
    residuals = net_of(basis, within_seasons(errors, period))
    rows = residuals.shape[-1]
    # A season's sum stays as it is until that season comes round again.
    lasts = np.minimum(period, rows - np.arange(rows))
    squares = seasonal_sums(residuals, period) ** 2 @ lasts
    common = np.sum(residuals.cumsum(axis=-1) ** 2, axis=-1)
    return (period * squares - common) / (rows * np.sum(residuals**2, axis=-1))


def without_pattern(series: Floats, period: int) -> Floats:
    """The series less a fixed pattern, estimated from its changes so that a trend does no harm."""
    rises = seasonal_means(np.diff(series), period)
    pattern = np.r_[0.0, np.cumsum(rises - rises.mean())[:-1]]
    return series - (pattern - pattern.mean())[np.arange(series.size) % period]


def moving_average_of(changes: Floats, period: int) -> float:
    """The seasonal MA coefficient whose filter leaves these changes nearest to an AR(1)."""

    def ssr(coefficient: float) -> float:
        filtered = seasonal_sums(changes - changes.mean(), period, coefficient)
        return float(np.sum(regress(filtered[:-1, None], filtered[1:]).residuals ** 2))

    return float(min(_MOVING_AVERAGES, key=ssr))


def filtered_seasonal_difference(series: Floats, period: int) -> Floats:
    """The seasonal difference, less its mean and any seasonal moving average.

    The filter is stable, so it leaves the order of integration alone.
    """
    difference = series[period:] - series[:-period]
    coefficient = moving_average_of(np.diff(difference), period)
    return seasonal_sums(difference - difference.mean(), period, coefficient)
