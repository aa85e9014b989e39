"""Saddlepoint approximations for a ratio of quadratic forms.

These are eqs. (44) and (45) of Forchini and Marsh (2000) as corrected in docs/methods.md.
"""

import math
from dataclasses import dataclass

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.quadratic_forms import Distribution, QuadraticRatio

# Nearer the centre than this, log(r / p) / p is rounding noise and its limit is used.
_CENTRE = 1e-5


def _saddlepoint(weights: Floats, shifts: Floats) -> float:
    """The least point of the cumulant function, by Newton's method, kept between its two poles."""
    low, high, point = 0.5 / weights[0], 0.5 / weights[-1], 0.0
    for _ in range(500):
        inverse = 1 / (1 - 2 * point * weights)
        tilted, shifted = weights * inverse, shifts * inverse
        slope = tilted @ (1 + shifted)
        step = float(slope / (2 * tilted**2 @ (1 + 2 * shifted)))
        low, high = (point, high) if slope < 0 else (low, point)
        if abs(step) <= 1e-9 * abs(point) + 1e-16:
            return float(point - step)
        point = point - step if low < point - step < high else (low + high) / 2
    raise ArithmeticError("no saddlepoint was found")


@dataclass(frozen=True, eq=False)
class Saddlepoint(Distribution):
    """The saddlepoint approximation to the law of a ratio of quadratic forms."""

    ratio: QuadraticRatio

    def _approximate(self, value: float) -> tuple[float, float]:
        """The distribution function and the density."""
        ratio = self.ratio
        weights, vectors = np.linalg.eigh(ratio.numerator - value * ratio.denominator)
        scale = np.max(np.abs(weights))
        weights = weights / scale
        if weights[0] > -1e-13 or weights[-1] < 1e-13:
            return float(weights[-1] < 1e-13), 0.0
        mean = np.zeros_like(weights) if ratio.shift is None else ratio.shift @ vectors
        shifts = mean**2
        point = _saddlepoint(weights, shifts)
        gaps = 1 - 2 * point * weights
        tilted = weights / gaps
        cumulant = np.sum(shifts * point * tilted - np.log1p(-2 * point * weights) / 2)
        second = np.sum(2 * tilted**2 * (1 + 2 * shifts / gaps))
        signed_root = math.copysign(math.sqrt(max(-2 * cumulant, 0.0)), point)
        if abs(signed_root) < _CENTRE:
            correction = np.sum(8 * tilted**3 * (1 + 3 * shifts / gaps)) / (6 * second**1.5)
        else:
            correction = math.log(point * math.sqrt(second) / signed_root) / signed_root
        rotated = vectors.T @ ratio.denominator @ vectors / scale
        weight = np.sum(np.diag(rotated) / gaps) + (mean / gaps) @ rotated @ (mean / gaps)
        density = weight * math.exp(cumulant) / math.sqrt(2 * math.pi * second)
        return math.erfc(-(signed_root + correction) / math.sqrt(2)) / 2, float(density)

    def cdf(self, value: float) -> float:
        return self._approximate(value)[0]

    def density(self, value: float) -> float:
        return self._approximate(value)[1]

    def centre_and_spread(self) -> tuple[float, float]:
        return self.ratio.centre_and_spread()
