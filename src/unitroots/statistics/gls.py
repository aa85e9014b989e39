"""GLS detrending, P_T and DF-GLS: Elliott, Rothenberg and Stock (1996)."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel
from unitroots.numerics.least_squares import TREND_TERMS, dot, net_of, orthonormal
from unitroots.numerics.quadratic_forms import RatioTerms, quasi_differences

# Section 4: the local alternative at which the power envelope is about one half.
LOCAL_ALTERNATIVE = {"n": -7.0, "c": -7.0, "ct": -13.5}


class GlsFit(NamedTuple):
    """A GLS-detrended series and its sums of squares.

    DF-GLS, eq. (11), is the Dickey-Fuller t ratio of `detrended` without a trend.
    """

    detrended: Floats
    gain: Floats  # S(alpha) - alpha S(1)
    null_ssr: Floats  # S(1)

    def point_optimal(self, long_run_variance: Floats) -> Floats:
        """P_T, eq. (9)."""
        return self.gain / long_run_variance


def _root(length: int, trend: str) -> float:
    return 1 + LOCAL_ALTERNATIVE[trend] / length


def _trend_rows(length: int, trend: str) -> Floats:
    return np.array([np.ones(length), np.arange(1, length + 1) / length][: TREND_TERMS[trend]])


@lru_cache(maxsize=16)
def _projection(length: int, trend: str) -> tuple[Floats, Floats]:
    """Trend rows z, and weights w such that the GLS trend is (w . y) z."""
    root, rows = _root(length, trend), _trend_rows(length, trend)
    on_differences = np.linalg.pinv(quasi_differences(rows, root).T)
    return rows, as_batch(quasi_differences(on_differences[:, ::-1], root)[:, ::-1])


@kernel
def _detrend(
    series: Floats, rows: Floats, weights: Floats, root: float, detrended: Floats, sums: Floats
) -> None:
    count, length = series.shape
    for row in range(count):
        y, u = series[row], detrended[row]
        level = dot(weights[0], y)
        slope = dot(weights[1], y) if rows.shape[0] > 1 else 0.0
        for t in range(length):
            u[t] = y[t] - level - slope * rows[-1, t]
        # With a unit root the first observation is fitted exactly, and the slope by the mean step.
        drift = (u[-1] - u[0]) / (length - 1) if rows.shape[0] > 1 else 0.0
        local, null = u[0] ** 2, 0.0
        for t in range(length - 1):
            local += (u[t + 1] - root * u[t]) ** 2
            null += (u[t + 1] - u[t] - drift) ** 2
        sums[0, row], sums[1, row] = local - root * null, null


def gls_fit(series: Floats, trend: str) -> GlsFit:
    """Regress the quasi-differences of eq. (5) on those of a constant, or constant and trend."""
    batch = as_batch(series)
    count, length = batch.shape
    detrended, sums = np.empty_like(batch), np.empty((2, count))
    _detrend(batch, *_projection(length, trend), _root(length, trend), detrended, sums)
    return GlsFit(detrended, *sums)


def white_noise_point_optimal_terms(series: Floats, trend: str) -> RatioTerms:
    """P_T with the variance S(1) / T of Table I, as a ratio of quadratic forms."""
    length = series.shape[1]
    root, rows = _root(length, trend), _trend_rows(length, trend)
    local, null = (
        net_of(orthonormal(quasi_differences(rows, at).T), quasi_differences(series, at))
        for at in (root, 1.0)
    )
    return RatioTerms(
        np.hstack([local, null]), length * np.hstack([local, -root * null]), null, null
    )
