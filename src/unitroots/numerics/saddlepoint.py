"""Saddlepoint approximations for a ratio of quadratic forms.

These are eqs. (44) and (45) of Forchini and Marsh (2000) as corrected in docs/methods.md.
"""

import math
from dataclasses import dataclass

import numpy as np

from unitroots.numerics.quadratic_forms import Distribution, QuadraticRatio

# Nearer the centre than this, log(r / p) / p is rounding noise and its limit is used.
_CENTRE = 1e-5


@dataclass(frozen=True, eq=False)
class Saddlepoint(Distribution):
    ratio: QuadraticRatio

    def _approximate(self, value: float) -> tuple[float, float]:
        """The distribution function and the density."""
        from scipy.optimize import brentq

        ratio = self.ratio
        weights, vectors = np.linalg.eigh(ratio.numerator - value * ratio.denominator)
        scale = np.max(np.abs(weights))
        weights = weights / scale
        if weights[0] > -1e-13 or weights[-1] < 1e-13:
            return float(weights[-1] < 1e-13), 0.0
        mean = np.zeros_like(weights) if ratio.shift is None else ratio.shift @ vectors
        shifts = mean**2

        def slope(point: float) -> float:
            gaps = 1 - 2 * point * weights
            return float(np.sum(weights / gaps * (1 + shifts / gaps)))

        inside = 0.5 * (1 - 1e-12)
        point = brentq(slope, inside / weights[0], inside / weights[-1], xtol=1e-16, maxiter=500)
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
