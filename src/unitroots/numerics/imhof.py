"""P(sum_j w_j chi2_1(d_j) < x), by Imhof (1961), eq. (3.2).

The substitution u = sinh v leaves an even, analytic integrand that dies out fast, for which the
trapezoid rule converges geometrically. A threshold other than zero makes the integrand oscillate,
and then takes several weights to damp.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from unitroots.numerics.arrays import Floats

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
        scaled = self._weights[:, None] * u
        spread = scaled * scaled + 1
        with np.errstate(over="ignore"):  # the size is then zero, as it should be
            size = spread.prod(axis=0, keepdims=True) ** -0.25 / np.tanh(nodes)
        phase = np.arctan(scaled).sum(axis=0, keepdims=True)
        if self._noncentrality is not None:
            damped = scaled / spread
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
