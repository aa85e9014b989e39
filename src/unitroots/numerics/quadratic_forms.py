"""Exact distributions of quadratic forms in normal variables, and of their ratios."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from unitroots.numerics.arrays import Floats

# Two successive halvings of the step must agree this closely; the error is then far smaller.
_AGREEMENT = 1e-8
_NEGLIGIBLE = 1e-11


def probabilities_below(weights: Floats, noncentrality: Floats, thresholds: Floats) -> Floats:
    """P(sum_j w_j chi2_1(d_ij) < x_i) for each row i, by Imhof (1961), eq. (3.2).

    The substitution u = sinh v leaves an even, analytic integrand that dies out fast, for which
    the trapezoid rule converges geometrically. A threshold other than zero makes the integrand
    oscillate, and then takes several weights to damp.
    """
    scale = np.sqrt(np.max((1 + 2 * noncentrality) @ weights**2))
    weights, thresholds = weights / scale, thresholds / scale

    def size_and_phase(nodes: Floats) -> tuple[Floats, Floats]:
        u = np.sinh(nodes)
        scaled = np.outer(weights, u)
        damped = scaled / (1 + scaled**2)
        phase = np.arctan(scaled).sum(axis=0) + noncentrality @ damped - np.outer(thresholds, u)
        decay = np.log1p(scaled**2).sum(axis=0) / 2 + noncentrality @ (damped * scaled)
        return np.exp(-decay / 2) / np.tanh(nodes), phase / 2

    def integrand_sum(nodes: Floats) -> Floats:
        size, phase = size_and_phase(nodes)
        return np.asarray(np.sum(size * np.sin(phase), axis=1))

    reach = np.array([3.0, 4, 5, 6, 7, 8, 10, 14, 24, 60])
    end = reach[np.argmax(size_and_phase(reach)[0].max(axis=0) < _NEGLIGIBLE)]
    step = 0.25
    at_zero = ((1 + noncentrality) @ weights - thresholds) / 2
    integral = step * (at_zero / 2 + integrand_sum(np.arange(step, end, step)))
    for _ in range(12):
        finer = integral / 2 + step / 2 * integrand_sum(np.arange(step / 2, end, step))
        if np.max(np.abs(finer - integral)) < _AGREEMENT:
            return np.asarray(np.clip(0.5 - finer / np.pi, 0.0, 1.0))
        integral, step = finer, step / 2
    raise ArithmeticError("Imhof's integral did not converge")


def probability_below(
    weights: Floats, noncentrality: ArrayLike = 0.0, threshold: float = 0.0
) -> float:
    """P(sum_j w_j chi2_1(d_j) < threshold)."""
    kept = np.abs(weights) > 1e-14 * np.max(np.abs(weights))
    shifts = np.broadcast_to(np.asarray(noncentrality, dtype=float), weights.shape)[kept]
    weights = weights[kept]
    if threshold <= 0 and np.all(weights > 0):
        return 0.0
    if threshold >= 0 and np.all(weights < 0):
        return 1.0
    return float(probabilities_below(weights, shifts[None], np.array([threshold]))[0])


def _root_between(
    gap: Callable[[float], float], first: float, second: float, tolerance: float
) -> float:
    """Regula falsi with the weights of Anderson and Björck (1973), for gaps of opposite signs.

    scipy.optimize takes longer to load than all the exact quantiles of a battery take to find.
    """
    first_gap, second_gap = gap(first), gap(second)
    for _ in range(200):
        if second_gap == 0 or abs(second - first) <= tolerance:
            return second
        guess = second - second_gap * (second - first) / (second_gap - first_gap)
        # A step of at least half the tolerance closes the bracket once the root is that near.
        if abs(guess - second) < tolerance / 2:
            guess = second + math.copysign(tolerance / 2, first - second)
        guess_gap = gap(guess)
        if (guess_gap < 0) != (second_gap < 0):
            if abs(guess - second) <= tolerance:
                return guess - guess_gap * (guess - second) / (guess_gap - second_gap)
            first, first_gap = second, second_gap
        else:
            weight = 1 - guess_gap / second_gap
            first_gap *= weight if weight > 0.1 else 0.5
        second, second_gap = guess, guess_gap
    raise ArithmeticError("the search for a root did not converge")


def solve_increasing(
    function: Callable[[float], float], target: float, start: float, step: float
) -> float:
    """Where an increasing function reaches `target`, looking outwards from `start`."""
    gap = cache(lambda x: function(x) - target)  # both ends of the bracket are asked for again
    direction = 1.0 if gap(start) < 0 else -1.0
    tolerance = 1e-8 * step
    for _ in range(200):
        other = start + direction * step
        if direction * gap(other) >= 0:
            return float(_root_between(gap, start, other, tolerance))
        start, step = other, step * 1.5
    raise ArithmeticError(f"the function never reaches {target}")


class Distribution(ABC):
    """A distribution that is known without simulation."""

    @abstractmethod
    def cdf(self, value: float) -> float: ...

    @abstractmethod
    def centre_and_spread(self) -> tuple[float, float]:
        """Rough values, from which the search for a quantile starts."""

    def quantile(self, probability: float) -> float:
        def probit(share: float) -> float:
            """Makes a distribution function nearly straight, so the search takes fewer steps."""
            return NormalDist().inv_cdf(min(max(share, 1e-12), 1 - 1e-12))

        start, step = self.centre_and_spread()
        return solve_increasing(lambda x: probit(self.cdf(x)), probit(probability), start, step)

    def density(self, value: float) -> float:
        step = 1e-3 * self.centre_and_spread()[1]
        return (self.cdf(value + step) - self.cdf(value - step)) / (2 * step)


class RatioTerms(NamedTuple):
    """Linear functions of each series, whose statistic is (a . b) / (c . d)."""

    a: Floats
    b: Floats
    c: Floats
    d: Floats

    def statistics(self) -> Floats:
        numerator = np.einsum("ij,ij->i", self.a, self.b)
        return np.asarray(numerator / np.einsum("ij,ij->i", self.c, self.d))

    def distribution(self, shift: Floats | None = None) -> "QuadraticRatio":
        """The statistic's law, if series i is the response to shock i and `shift` their mean."""
        numerator, denominator = self.a @ self.b.T, self.c @ self.d.T
        shift = shift if shift is not None and shift.any() else None
        return QuadraticRatio(
            (numerator + numerator.T) / 2, (denominator + denominator.T) / 2, shift
        )


@dataclass(frozen=True, eq=False)
class QuadraticRatio(Distribution):
    """e'Ae / e'Be for e ~ N(shift, I), with B positive semi-definite."""

    numerator: Floats
    denominator: Floats
    shift: Floats | None = None

    def cdf(self, value: float) -> float:
        form = self.numerator - value * self.denominator
        if self.shift is None:
            return probability_below(np.linalg.eigvalsh(form))
        weights, vectors = np.linalg.eigh(form)
        return probability_below(weights, (self.shift @ vectors) ** 2)

    def centre_and_spread(self) -> tuple[float, float]:
        size = np.trace(self.denominator)
        centre = np.trace(self.numerator) / size
        return centre, float(np.linalg.norm(self.numerator - centre * self.denominator) / size)


def impulse_responses(length: int, root: float = 1.0) -> Floats:
    """Row i is the path of y_t = root y_(t-1) + e_t after a unit shock at time i."""
    distance = np.arange(length) - np.arange(length)[:, None]
    return np.triu((root ** np.arange(length))[np.abs(distance)])


def quasi_differences(series: Floats, root: float) -> Floats:
    """y_1, y_2 - root y_1, ..: the shocks that produce these paths from y_0 = 0."""
    shocks = np.array(series, dtype=np.float64)
    shocks[..., 1:] -= root * series[..., :-1]
    return shocks
