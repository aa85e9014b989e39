"""Exact distributions of quadratic forms in normal variables, and of their ratios."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.imhof import ChiSquareSums, probability_below
from unitroots.numerics.roots import solve_increasing


def _probit(share: float) -> float:
    """The normal score of a share. It makes a distribution function nearly straight to search."""
    return NormalDist().inv_cdf(min(max(share, 1e-12), 1 - 1e-12))


class Distribution(ABC):
    """A distribution that is known without simulation."""

    @abstractmethod
    def cdf(self, value: float) -> float: ...

    @abstractmethod
    def centre_and_spread(self) -> tuple[float, float]:
        """Rough values, from which the search for a quantile starts."""

    def quantiles(self, probabilities: Iterable[float]) -> list[float]:
        """The quantiles at these probabilities. Several cost much less together than apart."""
        targets = map(_probit, probabilities)
        return solve_increasing(lambda x: _probit(self.cdf(x)), targets, *self.centre_and_spread())

    def quantile(self, probability: float) -> float:
        return self.quantiles([probability])[0]

    def density(self, value: float) -> float:
        step = 1e-3 * self.centre_and_spread()[1]
        return (self.cdf(value + step) - self.cdf(value - step)) / (2 * step)


class QuadraticForm(Distribution):
    """The law of e'Ae for e ~ N(0, I), given A's eigenvalues, whose sum must be positive."""

    def __init__(self, weights: Floats) -> None:
        self._mean, self._is_positive = float(weights.sum()), weights.min() > -1e-14 * weights.max()
        self._sums = ChiSquareSums(weights)

    def cdf(self, value: float) -> float:
        if value <= 0 and self._is_positive:
            return 0.0
        return float(self._sums.below(np.array([value]))[0])

    def centre_and_spread(self) -> tuple[float, float]:
        return self._mean / 3, self._mean / 10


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


def _certain_sign(form: Floats, shift: Floats | None) -> float | None:
    """The sign of e'Ae, if Chernoff's bound leaves the other a chance below 1e-12.

    The bound is E exp(t e'Ae). Its Cholesky factor costs a tenth of the eigenvalues.
    """
    size = len(form)
    shift = np.zeros(size) if shift is None else shift
    moved = form @ shift
    mean = np.trace(form) + shift @ moved
    if mean**2 <= 70 * (2 * np.vdot(form, form) + 4 * moved @ moved):
        return None  # not even a normal variable would be far enough from zero
    tilt = -40 / mean
    # The corner of the factor of this bordered matrix gives the shift's part.
    border, corner = 2 * tilt * moved[:, None], 1e3
    bordered = np.block([[np.eye(size) - 2 * tilt * form, border], [border.T, corner]])
    try:
        roots = np.linalg.cholesky(bordered).diagonal()
    except np.linalg.LinAlgError:
        return None
    log_bound = tilt * shift @ moved + (corner - roots[-1] ** 2) / 2 - np.log(roots[:-1]).sum()
    return float(np.sign(mean)) if log_bound < np.log(1e-12) else None


@dataclass(frozen=True, eq=False)
class QuadraticRatio(Distribution):
    """The law of e'Ae / e'Be for e ~ N(shift, I), with B positive semi-definite."""

    numerator: Floats
    denominator: Floats
    shift: Floats | None = None

    def cdf(self, value: float) -> float:
        form = self.numerator - value * self.denominator
        if (certain := _certain_sign(form, self.shift)) is not None:
            return float(certain < 0)
        if self.shift is None:
            return probability_below(np.linalg.eigvalsh(form))
        weights, vectors = np.linalg.eigh(form)
        return probability_below(weights, (self.shift @ vectors) ** 2)

    def centre_and_spread(self) -> tuple[float, float]:
        size = np.trace(self.denominator)
        centre = np.trace(self.numerator) / size
        return centre, float(np.linalg.norm(self.numerator - centre * self.denominator) / size)


def impulse_responses(length: int, root: float = 1.0) -> Floats:
    """A matrix whose row i is the path of y_t = root y_(t-1) + e_t after a unit shock at i."""
    padded = np.concatenate([np.zeros(length - 1), root ** np.arange(float(length))])
    return np.array(np.lib.stride_tricks.sliding_window_view(padded, length)[::-1])


def quasi_differences(series: Floats, root: float) -> Floats:
    """y_1, y_2 - root y_1, ..: the shocks that produce these paths from y_0 = 0."""
    shocks = np.array(series, dtype=np.float64)
    shocks[..., 1:] -= root * series[..., :-1]
    return shocks
