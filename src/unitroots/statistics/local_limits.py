"""Limits of unit-root statistics under alpha = 1 + c / T, without simulation.

Each is a functional of the Ornstein-Uhlenbeck process W_c (Elliott, Rothenberg and Stock 1996,
sections 2 and 4). On a grid the process is a linear map of standard normals, and the trapezoid rule
makes its integral of squares a quadratic form. The error is of order 1 / STEPS^2.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.imhof import ChiSquareSums, probability_below
from unitroots.numerics.quadratic_forms import Distribution, QuadraticForm, impulse_responses

STEPS = 250
_GRID = np.linspace(0, 1, STEPS + 1)
_TRAPEZOID = np.r_[0.5, np.ones(STEPS - 1), 0.5] / STEPS
_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(24)
_REACH = 6.0  # standard deviations over which end values are integrated


def _variance(c: float, time: float) -> float:
    return math.expm1(2 * c * time) / (2 * c) if c else time


def _process(c: float) -> Floats:
    """A matrix whose row i is the effect of shock i on W_c over the grid."""
    return impulse_responses(STEPS + 1, math.exp(c / STEPS))[1:] * _variance(c, 1 / STEPS) ** 0.5


def _ols_detrended(paths: Floats, trend: str) -> Floats:
    for shape in {"n": [], "c": [_GRID**0], "ct": [_GRID**0, _GRID - 0.5]}[trend]:
        paths = paths - np.outer(paths @ (_TRAPEZOID * shape), shape) / (_TRAPEZOID @ shape**2)
    return paths


def _gls_detrended(paths: Floats, trend: str, local: float) -> Floats:
    """W_c itself, or with a linear trend V_c of eq. (7)."""
    if trend != "ct":
        return paths
    share = (1 - local) / (1 - local + local**2 / 3)
    slope = share * paths[:, -1] + 3 * (1 - share) * paths @ (_TRAPEZOID * _GRID)
    return paths - np.outer(slope, _GRID)


def _form_weights(paths: Floats, integral: float, start: float = 0.0, end: float = 0.0) -> Floats:
    """Eigenvalues of integral * int X^2 + start * X(0)^2 + end * X(1)^2."""
    weights = integral * _TRAPEZOID
    weights[[0, -1]] += start, end
    return np.asarray(np.linalg.eigvalsh((paths * weights) @ paths.T), dtype=np.float64)


@dataclass(frozen=True, eq=False)
class _EndValueLimit(Distribution):
    variance: float

    def cdf(self, value: float) -> float:
        return math.erf(math.sqrt(max(value, 0.0) / self.variance / 2))

    def centre_and_spread(self) -> tuple[float, float]:
        return self.variance, self.variance


@dataclass(frozen=True, eq=False)
class _CoefficientLimit(Distribution):
    """The law of (X(1)^2 - X(0)^2 - 1) / (2 int X^2)."""

    paths: Floats

    def cdf(self, value: float) -> float:
        weights = _form_weights(self.paths, -2 * value, start=-1.0, end=1.0)
        return probability_below(weights, threshold=1.0)

    def centre_and_spread(self) -> tuple[float, float]:
        return -12.0, 4.0


def _normal_nodes(mean: float, sd: float, low: float, high: float) -> tuple[Floats, Floats]:
    """Gauss-Legendre nodes, with weights that include a normal density."""
    low, high = max(low, mean - _REACH * sd), min(high, mean + _REACH * sd)
    nodes = (high + low) / 2 + (high - low) / 2 * _NODES
    density = np.exp(-(((nodes - mean) / sd) ** 2) / 2) / (sd * math.sqrt(2 * math.pi))
    return nodes, (high - low) / 2 * _NODE_WEIGHTS * density


@dataclass(frozen=True, eq=False)
class _TRatioLimit(Distribution):
    """N / (2 sqrt(int X^2)) with N = X(1)^2 - X(0)^2 - 1, for negative values.

    Given the end values, N is known and the integral is a noncentral quadratic form.
    """

    paths: Floats

    def _end_values(self) -> tuple[Floats, Floats]:
        """Nodes (X(0), X(1)) and weights over the region where N < 0."""
        ends = self.paths[:, [0, -1]]
        (start_variance, covariance), (_, end_variance) = ends.T @ ends
        if start_variance == 0:
            finals, masses = _normal_nodes(0.0, math.sqrt(end_variance), 0.0, 1.0)
            return np.column_stack([0 * finals, finals]), 2 * masses
        slope = covariance / start_variance
        sd = math.sqrt(end_variance - slope * covariance)
        nodes, weights = [], []
        starts = _normal_nodes(0.0, math.sqrt(start_variance), 0.0, math.inf)
        for start, mass in zip(*starts, strict=True):
            bound = math.hypot(1.0, start)
            finals, masses = _normal_nodes(slope * start, sd, -bound, bound)
            nodes.append(np.column_stack([np.full_like(finals, start), finals]))
            weights.append(2 * mass * masses)  # twice: the law is the same for -X
        return np.vstack(nodes), np.concatenate(weights)

    @cached_property
    def _conditional(self) -> tuple[ChiSquareSums, Floats, Floats, Floats]:
        nodes, masses = self._end_values()
        nodes, masses = nodes[masses > 1e-10], masses[masses > 1e-10]
        ends = self.paths[:, [0, -1]]
        scaled = self.paths * np.sqrt(_TRAPEZOID)
        on_ends = np.linalg.pinv(ends) @ scaled
        rest = scaled - ends @ on_ends
        weights, vectors = np.linalg.eigh(rest.T @ rest)
        squares = (nodes @ (on_ends @ vectors)) ** 2
        random = weights > 1e-12 * weights[-1]
        numerator = nodes[:, 1] ** 2 - nodes[:, 0] ** 2 - 1
        known = squares[:, ~random].sum(axis=1)
        sums = ChiSquareSums(weights[random], squares[:, random] / weights[random])
        return sums, known, numerator, masses

    def cdf(self, value: float) -> float:
        if value >= 0:
            raise ValueError("the limit of a t ratio is computed for negative values only")
        sums, known, numerator, masses = self._conditional
        thresholds = (numerator / (2 * value)) ** 2 - known
        live = thresholds > 0
        return float(masses[live] @ sums.below(thresholds[live], live))

    def centre_and_spread(self) -> tuple[float, float]:
        return -2.8, 0.3


def point_optimal_limit(trend: str, local: float, c: float) -> Distribution:
    """The limit of P_T aimed at the alternative `local`, when the truth is c: eqs. (4), (8)."""
    paths = _gls_detrended(_process(c), trend, local)
    return QuadraticForm(_form_weights(paths, local**2, end=(trend == "ct") - local))


def dfgls_limit(trend: str, local: float, c: float) -> Distribution:
    return _TRatioLimit(_gls_detrended(_process(c), trend, local))


def dickey_fuller_t_limit(trend: str, c: float) -> Distribution:
    return _TRatioLimit(_ols_detrended(_process(c), trend))


def dickey_fuller_rho_limit(trend: str, c: float) -> Distribution:
    return _CoefficientLimit(_ols_detrended(_process(c), trend))


def sargan_bhargava_limit(trend: str, c: float) -> Distribution:
    """The limit of the Sargan-Bhargava statistic, or with a trend of Bhargava's (1986)."""
    paths = _process(c)
    if trend == "ct":
        paths = paths - np.outer(paths[:, -1], _GRID)
    return QuadraticForm(_form_weights(_ols_detrended(paths, trend[0]), 1.0))


def locally_best_limit(c: float) -> Distribution:
    """W_c(1)^2, the locally most powerful statistic without deterministic terms."""
    return _EndValueLimit(_variance(c, 1.0))
