"""Sum-of-covariances estimates of a long-run variance."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel, routine
from unitroots.numerics.lanes import LANES, as_lanes, if_above, load_rows, workspace
from unitroots.numerics.least_squares import PIVOT_TOLERANCE, lagged_products, polynomial_basis


class Window(NamedTuple):
    """The weights K(m / width) on lag m. Without a width, that of Andrews (1991) is used."""

    shape: str  # "bartlett" or "parzen"
    width: float | None = None


class Variances(NamedTuple):
    """For each series: the variance of its residuals, their long-run one, and the lags used."""

    short_run: Floats
    long_run: Floats
    lags: Floats


@routine
def _andrews_width(root: float, parzen: bool, length: int) -> float:
    """The automatic width for an AR(1) series: Andrews (1991), eqs. (6.2) and (6.4)."""
    ratio = 2 * root / ((1 - root) * (1 - root if parzen else 1 + root))
    scale, power = (2.6614, 1 / 5) if parzen else (1.1447, 1 / 3)
    return float(scale * (ratio * ratio * length) ** power)


@routine
def _weight(distance: float, parzen: bool) -> float:
    if not parzen:
        return 1.0 - distance
    if distance <= 0.5:
        return 1.0 - 6.0 * distance * distance * (1.0 - distance)
    return 2.0 * (1.0 - distance) * (1.0 - distance) * (1.0 - distance)


@routine
def _fill_residuals(y: Floats, basis: Floats, errors: Floats) -> tuple[Any, Any]:
    """Fill `errors` with the residuals of y_t on y_(t-1) and the basis. `y` is overwritten.

    Returns their sum of squares, or NaN if the fit is exact, and their AR(1) coefficient. Sums that
    can share a pass do, since each step waits for the one before.
    """
    rows, raw = len(errors), 0.0
    for t in range(rows):
        errors[t] = y[t + 1] - y[t]
        raw += errors[t] * errors[t]
    for term in range(len(basis)):
        on_level = on_errors = 0.0
        for t in range(rows):
            on_level += basis[term, t] * y[t]
            on_errors += basis[term, t] * errors[t]
        for t in range(rows):
            y[t] -= on_level * basis[term, t]
            errors[t] -= on_errors * basis[term, t]
    cross = level = 0.0
    for t in range(rows):
        cross += y[t] * errors[t]
        level += y[t] * y[t]
    slope = cross / level
    previous = lagged = squares = 0.0
    for t in range(rows):
        error = errors[t] - slope * y[t]
        lagged, squares = lagged + error * previous, squares + previous * previous
        errors[t] = previous = error
    return if_above(squares + previous * previous, PIVOT_TOLERANCE * raw), lagged / squares


@kernel
def _variances(
    series: Floats, basis: Floats, windows: Floats, work: Floats, spans: Floats, out: Floats
) -> None:
    """Fill `out` with the fields of `Variances`, by window and series.

    A row of `windows` is (whether Parzen's, the width or NaN).
    """
    count, length = series.shape
    lanes = as_lanes(work)
    # The errors follow zeros, so every lag has a sum over the same rows.
    y, errors, products = lanes[0, :length], lanes[1, length:-1], lanes[2]
    for first in range(0, count, LANES):
        load_rows(series, first, y)
        y[0], y[1] = _fill_residuals(y, basis, errors)
        ssr, roots, used, top = work[0, 0], work[0, 1], min(LANES, count - first), 0
        for index in range(len(windows)):
            parzen, width = windows[index, 0] > 0, windows[index, 1]
            for lane in range(used):
                span = _andrews_width(roots[lane], parzen, length) if np.isnan(width) else width
                sound = np.isfinite(ssr[lane] + span)
                lags = int(max(min(np.ceil(span) - 1, length - 2), 0)) if sound else 0
                spans[index, lane], out[index, 2, first + lane], top = span, lags, max(top, lags)
        lagged_products(lanes[1, :-1], length, top, products)
        for index in range(len(windows)):
            parzen = windows[index, 0] > 0
            for lane in range(used):
                total, step = ssr[lane], 1.0 / spans[index, lane]
                for j in range(int(out[index, 2, first + lane])):
                    total += 2.0 * _weight((j + 1) * step, parzen) * work[2, j, lane]
                out[index, 0, first + lane] = ssr[lane] / length
                out[index, 1, first + lane] = total / length


def variances_by_window(series: Floats, terms: int, windows: Sequence[Window]) -> list[Variances]:
    """Variances of the residuals of y_t on y_(t-1) and a polynomial with this many terms.

    Schmidt and Phillips (1989), eqs. (27) and (28); Elliott, Rothenberg and Stock (1996), sec. 5.
    """
    batch = as_batch(series)
    count, length = batch.shape
    basis = as_batch(polynomial_basis(length - 1, terms).T)
    encoded = np.array([(shape == "parzen", width) for shape, width in windows], np.float64)
    out = np.empty((len(windows), 3, count))
    _variances(batch, basis, encoded, workspace(3, 2 * length), workspace(len(windows)), out)
    return [Variances(*each) for each in out]


def residual_variances(series: Floats, terms: int, window: Window) -> Variances:
    return variances_by_window(series, terms, [window])[0]
