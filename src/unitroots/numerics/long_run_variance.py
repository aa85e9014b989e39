"""Sum-of-covariances estimates of a long-run variance."""

from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel, routine
from unitroots.numerics.least_squares import PIVOT_TOLERANCE, dot, polynomial_basis


class Window(NamedTuple):
    """Weights K(m / width) on lag m. Without a width, that of Andrews (1991) is used."""

    shape: str  # "bartlett" or "parzen"
    width: float | None = None


class Variances(NamedTuple):
    short_run: Floats
    long_run: Floats
    lags: Floats


@routine
def _andrews_width(errors: Floats, parzen: bool, length: int) -> float:
    """Andrews (1991), eqs. (6.2) and (6.4), for one AR(1) series."""
    root = dot(errors[1:], errors) / dot(errors[:-1], errors)
    if parzen:
        return float(2.6614 * (4 * root**2 / (1 - root) ** 4 * length) ** 0.2)
    return float(1.1447 * (4 * root**2 / (1 - root**2) ** 2 * length) ** (1 / 3))


@routine
def _weight(distance: float, parzen: bool) -> float:
    if not parzen:
        return 1.0 - distance
    if distance <= 0.5:
        return 1.0 - 6.0 * distance**2 * (1.0 - distance)
    return 2.0 * (1.0 - distance) ** 3


@routine
def _fill_residuals(y: Floats, basis: Floats, level: Floats, errors: Floats) -> float:
    """Return their sum of squares, or NaN if the fit is exact."""
    for t in range(y.size - 1):
        level[t], errors[t] = y[t], y[t + 1] - y[t]
    raw = dot(errors, errors)
    for term in range(basis.shape[0]):
        column = basis[term]
        on_level, on_errors = dot(column, level), dot(column, errors)
        for t in range(column.size):
            level[t] -= on_level * column[t]
            errors[t] -= on_errors * column[t]
    slope = dot(level, errors) / dot(level, level)
    for t in range(level.size):
        errors[t] -= slope * level[t]
    ssr = dot(errors, errors)
    return ssr if ssr > PIVOT_TOLERANCE * raw else np.nan


@routine
def _fill_variances(
    series: Floats, basis: Floats, parzen: bool, width: float, work: Floats, out: Floats
) -> None:
    count, length = series.shape
    level, errors, smoothed = work[0, : length - 1], work[1, : length - 1], work[2, : length - 1]
    for row in range(count):
        ssr = _fill_residuals(series[row], basis, level, errors)
        span = _andrews_width(errors, parzen, length) if np.isnan(width) else width
        lags = int(max(min(np.ceil(span) - 1, length - 2), 0)) if np.isfinite(ssr + span) else 0
        smoothed[:] = 0.0
        for lag in range(1, lags + 1):
            # The errors are followed by zeros, so every pass has the same length.
            weight, later = _weight(lag / span, parzen), work[1, lag:]
            for t in range(length - 1):
                smoothed[t] += weight * later[t]
        total = ssr + 2.0 * dot(smoothed, errors)
        out[0, row], out[1, row], out[2, row] = ssr / length, total / length, lags


@kernel
def _variances(series: Floats, basis: Floats, parzen: bool, width: float) -> Floats:
    out = np.empty((3, series.shape[0]))
    _fill_variances(series, basis, parzen, width, np.zeros((3, 2 * series.shape[1])), out)
    return out


def residual_variances(series: Floats, terms: int, window: Window) -> Variances:
    """Variances of the residuals of y_t on y_(t-1) and a polynomial with this many terms.

    Schmidt and Phillips (1989), eqs. (27) and (28); Elliott, Rothenberg and Stock (1996), sec. 5.
    """
    batch = as_batch(series)
    basis = as_batch(polynomial_basis(batch.shape[1] - 1, terms).T)
    width = np.nan if window.width is None else float(window.width)
    return Variances(*_variances(batch, basis, window.shape == "parzen", width))
