"""Small pieces of least squares that the statistics share."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.kernels import routine
from unitroots.numerics.lanes import if_above

# A column counts as redundant when less than this share of its sum of squares is its own.
PIVOT_TOLERANCE = 1e-11

# Number of deterministic regressors: none, a constant, or a constant and a linear trend.
TREND_TERMS = {"n": 0, "c": 1, "ct": 2}


@routine
def dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for i in range(len(first)):
        total += first[i] * second[i]
    return total


@routine
def trend_sum_of_squares(length: int) -> float:
    """The sum of squares of a centred linear trend."""
    return length * (length * float(length) - 1.0) / 12.0


@routine
def level_and_trend_sums(values: Floats) -> tuple[float, float]:
    """Products with a constant and with a centred linear trend."""
    centre = (len(values) - 1) / 2.0
    level = slope = 0.0
    for i in range(len(values)):
        level += values[i]
        slope += values[i] * (np.int32(i) - centre)
    return level, slope


@routine
def detrend(values: Floats, terms: int, out: Floats) -> None:
    """Residuals from a regression on `terms` deterministic regressors."""
    length = len(values)
    level, slope = level_and_trend_sums(values)
    level = level / length if terms > 0 else 0.0
    slope = slope / trend_sum_of_squares(length) if terms > 1 else 0.0
    centre = (length - 1) / 2.0
    for i in range(length):
        out[i] = values[i] - level - slope * (np.int32(i) - centre)


@routine
def lagged_products(values: Floats, start: int, lags: int, out: Floats) -> None:
    """Fill out[j] with the sum of v_t v_(t-1-j) over t >= start, for j < lags <= start.

    Four sums share each pass, so `out` needs room for three more.
    """
    current = values[start:]
    for j in range(0, lags, 4):
        earlier = values[start - 1 - j :]
        b, c, d = values[start - 2 - j], values[start - 3 - j], values[start - 4 - j]
        first = second = third = fourth = 0.0
        for t in range(len(current)):
            a, v = earlier[t], current[t]
            first, second = first + v * a, second + v * b
            third, fourth = third + v * c, fourth + v * d
            b, c, d = a, b, c
        out[j], out[j + 1], out[j + 2], out[j + 3] = first, second, third, fourth


@routine
def eliminate(moments: Floats, pivot: int, size: int, raw: Floats) -> None:
    """Partial one variable out of the later ones, in the upper triangle of a moment matrix."""
    inverse = 1.0 / if_above(moments[pivot, pivot], PIVOT_TOLERANCE * raw)
    for row in range(np.uint64(pivot + 1), np.uint64(size)):
        factor = moments[pivot, row] * inverse
        for column in range(row, np.uint64(size)):
            moments[row, column] -= factor * moments[pivot, column]


@lru_cache(maxsize=32)
def polynomial_basis(length: int, terms: int) -> Floats:
    """Orthonormal columns that span 1, t, .., t^(terms - 1), nested by degree."""
    if terms == 0:
        return np.empty((length, 0))
    powers = np.polynomial.legendre.legvander(np.linspace(-1, 1, length), terms - 1)
    return orthonormal(powers)


def orthonormal(regressors: Floats) -> Floats:
    """Orthonormal columns with the span of these, which must have full rank."""
    return np.asarray(np.linalg.qr(regressors)[0], dtype=np.float64)


def net_of(basis: Floats, series: Floats) -> Floats:
    """Residuals of each row of `series` on orthonormal columns."""
    return series - (series @ basis) @ basis.T


def detrended(series: Floats, trend: str) -> Floats:
    """Each row less its least-squares constant, or constant and trend."""
    basis = polynomial_basis(series.shape[-1], TREND_TERMS[trend])
    fitted = (series @ basis) @ basis.T
    return np.subtract(series, fitted, out=fitted)


@dataclass(frozen=True)
class Regression:
    coefficients: Floats
    t_ratios: Floats
    residuals: Floats
    standard_errors: Floats


def regress(regressors: Floats, values: Floats) -> Regression:
    """One regression with all its coefficients, for reporting. Redundant columns share theirs."""
    scale = np.linalg.norm(regressors, axis=0)
    scale[scale == 0] = 1.0
    scaled = regressors / scale
    inverse = np.linalg.pinv(scaled, rtol=1e-12)
    coefficients = inverse @ values
    errors = values - scaled @ coefficients
    variance = errors @ errors / (values.size - round(np.sum(inverse.T * scaled)))
    with np.errstate(divide="ignore", invalid="ignore"):
        spreads = np.sqrt(variance * np.sum(inverse**2, axis=1))
        t_ratios = coefficients / spreads
    return Regression(coefficients / scale, t_ratios, errors, spreads / scale)
