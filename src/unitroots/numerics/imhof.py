"""P(sum_j w_j chi2_1(d_j) < x), by Imhof (1961), eq. (3.2).

The substitution u = sinh v leaves an even, analytic integrand that dies out fast, for which the
trapezoid rule converges geometrically. A threshold other than zero makes the integrand oscillate,
and then takes several weights to damp.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from unitroots.numerics.arrays import Floats
from unitroots.numerics.kernels import kernel

# Two successive halvings of the step must agree this closely; the error is then far smaller.
_AGREEMENT = 1e-8
_NEGLIGIBLE = 1e-11
_FIRST_STEP, _HALVINGS = 0.125, 12
_REACHES = np.array([3.0, 4, 5, 6, 7, 8, 10, 14, 24, 60])


class _Nodes(NamedTuple):
    """The integrand at some nodes u, where it is size sin(phase - x u / 2).

    It has a row for each set of noncentralities.
    """

    u: Floats
    size: Floats
    phase: Floats


@kernel
def _multiply_out(weights: Floats, u: Floats, real: Floats, imag: Floats, turns: Floats) -> None:
    """Multiply real + i imag by each 1 + i w u, and count its turns around the origin."""
    for weight in weights:
        for node in range(u.size):
            slope, before = weight * u[node], imag[node]
            after = before + slope * real[node]
            real[node] -= slope * before
            imag[node] = after
            # A factor turns the product by less than a right angle, in the sense of its weight.
            passes_forwards = (weight > 0) & (before >= 0) & (after < 0)
            passes_backwards = (weight < 0) & (before < 0) & (after >= 0)
            turns[node] += int(passes_forwards) - int(passes_backwards)


def _modulus_and_angle(weights: Floats, u: Floats) -> tuple[Floats, Floats]:
    """Imhof's product of sqrt(1 + w^2 u^2) and his sum of arctan(w u), at each u > 0.

    They are the modulus and the angle of the product of 1 + i w u, which needs one arctangent in
    place of one for each weight. Where it overflows, the modulus is infinite and the angle zero.
    """
    real, imag, turns = np.ones_like(u), np.zeros_like(u), np.zeros_like(u)
    _multiply_out(weights, u, real, imag, turns)
    with np.errstate(over="ignore"):
        modulus = np.hypot(real, imag)
    angle = np.arctan2(imag, real) + 2 * np.pi * turns
    is_finite = np.isfinite(modulus)
    return np.where(is_finite, modulus, np.inf), np.where(is_finite, angle, 0.0)


class ChiSquareSums:
    """Sums with the same weights, and one row of noncentralities d each, or a single central one.

    All that does not depend on the threshold is kept, so further thresholds cost little.
    """

    def __init__(self, weights: Floats, noncentrality: Floats | None = None) -> None:
        shifts = np.zeros((1, weights.size)) if noncentrality is None else noncentrality
        self._scale = np.sqrt(np.max((1 + 2 * shifts) @ weights**2))
        self._weights, self._noncentrality = weights / self._scale, noncentrality
        self._means = (1 + shifts) @ self._weights
        self._end = _REACHES[np.argmax(self._at(_REACHES).size.max(axis=0) < _NEGLIGIBLE)]
        self._levels = [self._at(np.arange(_FIRST_STEP, self._end, _FIRST_STEP))]

    def _at(self, nodes: Floats) -> _Nodes:
        """The parts of the integrand that do not depend on the threshold, at these values of v."""
        u = np.sinh(nodes)
        modulus, angle = _modulus_and_angle(self._weights, u)
        size, phase = 1 / (np.sqrt(modulus) * np.tanh(nodes))[None], angle[None]
        if self._noncentrality is not None:
            scaled = self._weights[:, None] * u
            damped = scaled / (scaled * scaled + 1)
            phase = phase + self._noncentrality @ damped
            size = size * np.exp(self._noncentrality @ (damped * scaled) / -2)
        return _Nodes(u, size, phase / 2)

    def below(self, thresholds: Floats, rows: NDArray[np.bool] | slice = slice(None)) -> Floats:
        """For each of these rows, the probability below its threshold."""
        halves, step = thresholds / (2 * self._scale), _FIRST_STEP

        def integrand(level: int) -> Floats:
            u, size, phase = self._levels[level]
            return np.asarray(size[rows] * np.sin(phase[rows] - halves[:, None] * u))

        values, at_zero = integrand(0), self._means[rows] / 2 - halves
        coarser = 2 * step * (at_zero / 2 + values[:, 1::2].sum(axis=1))
        integral = step * (at_zero / 2 + values.sum(axis=1))
        for level in range(1, _HALVINGS + 1):
            if np.max(np.abs(integral - coarser), initial=0.0) < _AGREEMENT:
                return np.asarray(np.clip(0.5 - integral / np.pi, 0.0, 1.0))
            if level == len(self._levels):
                self._levels.append(self._at(np.arange(step / 2, self._end, step)))
            step /= 2
            coarser, integral = integral, integral / 2 + step * integrand(level).sum(axis=1)
        raise ArithmeticError("Imhof's integral did not converge")


def probability_below(
    weights: Floats, noncentrality: ArrayLike | None = None, threshold: float = 0.0
) -> float:
    """The probability that one weighted sum of chi-squares lies below one threshold."""
    kept = np.abs(weights) > 1e-14 * np.max(np.abs(weights))
    shifts = None
    if noncentrality is not None:
        shifts = np.broadcast_to(np.asarray(noncentrality, dtype=float), weights.shape)[None, kept]
    weights = weights[kept]
    if threshold <= 0 and np.all(weights > 0):
        return 0.0
    if threshold >= 0 and np.all(weights < 0):
        return 1.0
    return float(ChiSquareSums(weights, shifts).below(np.array([threshold]))[0])
