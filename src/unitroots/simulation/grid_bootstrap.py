"""Hansen's (1999) grid bootstrap, with wild draws, for an autoregression's root and half-life.

Mikusheva (2007) shows that such an interval for the root holds uniformly, up to a unit root.
"""

import math
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import detrended
from unitroots.numerics.roots import solve_increasing
from unitroots.simulation.streams import blocks
from unitroots.simulation.wild_sieve import WildSieve
from unitroots.statistics.half_life import half_lives, in_levels, lag_coefficients, root_fit
from unitroots.statistics.lag_moments import lag_moments

# Series are drawn side by side, so even long ones come several to a block.
_BLOCK_POINTS, _SMALLEST_BLOCK = 200_000, 50
# Draws that would grow by more than this over the sample are too steep to regress.
_STEEPEST_GROWTH = 100_000
# A half-life of more than this many samples counts as infinite.
_HORIZON = 10
# Roots are found to this many decimals of a standard error.
_DIGITS = 2


class Interval(NamedTuple):
    low: float
    estimate: float
    high: float


class GridBootstrap:
    """A series' autoregression with `lags` lagged differences, and its draws at any given root."""

    def __init__(self, series: Floats, trend: str, lags: int, replications: int, seed: int) -> None:
        self.length, self.trend, self.lags = series.size, trend, lags
        self.replications, self.seed = replications, seed
        # Detrending changes no estimate, and gains precision.
        self._series = detrended(series, trend)
        self._moments = lag_moments(self._series, lags, trend)
        fit = root_fit(self._moments, series.size, trend)
        self.root, self.standard_error = float(fit.root[0]), float(fit.standard_error[0])
        self._ratios: dict[float, Floats] = {}

    def _recursion(self, root: float) -> Floats:
        return in_levels(root, lag_coefficients(self._moments, root)[0])

    def _is_too_steep(self, root: float) -> bool:
        largest = np.abs(np.roots(np.r_[1.0, -self._recursion(root)])).max(initial=0.0)
        return bool(largest > _STEEPEST_GROWTH ** (1 / self.length))

    def _drawn_moments(self, root: float) -> list[Floats]:
        """The moments of the draws at this root, by block. Every root gets the same signs."""
        errors = np.convolve(self._series, np.r_[1.0, -self._recursion(self.root)], "valid")
        shocks = np.r_[np.zeros(self.lags), detrended(errors, self.trend)]
        model = WildSieve(self._recursion(root), shocks, np.zeros(self.length), root=0.0)
        size = max(math.ceil(_BLOCK_POINTS / self.length), _SMALLEST_BLOCK)
        return [
            lag_moments(model.draw(generator, count, self.length), self.lags, self.trend)
            for generator, count in blocks(self.seed, "persistence", self.replications, size)
        ]

    def _drawn_ratios(self, root: float) -> Floats:
        """The draws' t ratios for this true root. Singular draws have none."""
        if self._is_too_steep(root):
            return np.empty(0)
        fit = root_fit(np.concatenate(self._drawn_moments(root)), self.length, self.trend)
        ratios = (fit.root - root) / fit.standard_error
        return ratios[np.isfinite(ratios)]

    def _root_at(self, probability: float) -> float:
        """The root under which the sample's t ratio is this quantile of the draws'."""

        def gap(distance: float) -> float:
            """The quantile less the sample's t ratio, this many errors above least squares."""
            # Rounding lets the three searches share draws, and ends each once it is close.
            near = round(distance, _DIGITS)
            if near not in self._ratios:
                self._ratios[near] = self._drawn_ratios(self.root + near * self.standard_error)
            if self._ratios[near].size:
                quantile = float(np.quantile(self._ratios[near], probability, method="weibull"))
            else:
                quantile = NormalDist().inv_cdf(probability)
            return round(quantile + distance, _DIGITS)

        [distance] = solve_increasing(gap, [0.0], start=0.0, step=1.0)
        return self.root + distance * self.standard_error

    def roots(self, level: float) -> Interval:
        """The median-unbiased root, and the roots that a test at 1 - `level` does not reject."""
        return Interval(*sorted(map(self._root_at, ((1 + level) / 2, 0.5, (1 - level) / 2))))

    def _half_life(self, root: float, probability: float | None = None) -> float:
        """The sample's half-life at this root, or else this quantile of the draws' half-lives."""
        if root >= 1 or self._is_too_steep(root):
            return math.inf
        horizon = _HORIZON * self.length
        if probability is None:
            return float(half_lives(root, lag_coefficients(self._moments, root), horizon)[0])
        coefficients = lag_coefficients(np.concatenate(self._drawn_moments(root)), root)
        rank = round((self.replications + 1) * probability)
        return float(np.sort(half_lives(root, coefficients, horizon))[rank - 1])

    def half_lives(self, roots: Interval, level: float) -> Interval:
        """The half-life in periods. Its ends allow for error in the lag coefficients too."""
        estimate = self._half_life(roots.estimate)
        low = self._half_life(roots.low, (1 - level) / 2)
        high = self._half_life(roots.high, (1 + level) / 2)
        return Interval(min(low, estimate), estimate, max(high, estimate))
