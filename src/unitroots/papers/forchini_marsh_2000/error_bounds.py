"""How far the saddlepoint can err at the unit root, whatever the two regressors are.

There BNM is a ratio e'Ae / e'e, and the error depends on the N - 2 eigenvalues of A alone. By
Poincare's separation theorem the j-th lies between the (j + 2)-th and the j-th of those without
regressors. The extremes over that box are found numerically.
"""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from unitroots.cells import Cell, Estimate, key, level_key
from unitroots.numerics.arrays import Floats
from unitroots.numerics.imhof import probability_below
from unitroots.numerics.quadratic_forms import QuadraticRatio
from unitroots.numerics.saddlepoint import Saddlepoint
from unitroots.papers.forchini_marsh_2000.approximations import LEVELS, TABLE_LENGTHS
from unitroots.papers.paper import Analysis, Inputs, Results

# A position in the box runs from 0 to 1 for each eigenvalue. They fall as 1 / j^2, so the first
# four move freely and the small rest move together. The error has several local extremes, and a
# search starts from the best of these positions.
_STARTS = list(product((0, 0.15, 0.5, 1), (0, 0.5, 1), (0.35, 1), (0, 1), (0, 1)))
# For the least error and the largest, in thousandths, so that a first step has a useful size.
_SCALES = (1000, -1000)
# The step of a numerical derivative, in a position or in the logarithm of a quantile.
_STEP = 1e-4


def eigenvalues_without_regressors(length: int) -> Floats:
    """Those of Corollary 14, from the largest down."""
    order = np.arange(1, length + 1)
    return 0.25 / np.sin((2 * order - 1) * np.pi / (4 * length + 2)) ** 2


class _DiagonalRatio(QuadraticRatio):
    """The law of e'Ae / e'e for a diagonal A, whose eigenvalues need not be searched for."""

    def cdf(self, value: float) -> float:
        return probability_below(self.numerator.diagonal() - value)


def _law(length: int, position: Floats) -> _DiagonalRatio:
    """The law of BNM at this position in the box."""
    limits = np.log(eigenvalues_without_regressors(length))
    low, high = limits[2:], limits[:-2]
    shares = np.append(position, np.full(low.size - position.size, position[-1]))
    return _DiagonalRatio(np.diag(np.exp(low + shares * (high - low))), np.eye(low.size))


def _errors(length: int, position: Floats, levels: Sequence[float]) -> Floats:
    """The saddlepoint probability below the exact quantile at each level, less that level."""
    law = _law(length, position)
    return np.array([Saddlepoint(law).cdf(point) for point in law.quantiles(levels)]) - levels


def _error_and_gradient(length: int, position: Floats, level: float) -> tuple[float, Floats]:
    """The error at one level, and its derivatives in the position.

    A move changes the saddlepoint probability both directly and through the exact quantile. The
    second part follows from the implicit function theorem, so only one quantile is solved for.
    """

    def probabilities(law: _DiagonalRatio, point: float) -> Floats:
        return np.array([Saddlepoint(law).cdf(point), law.cdf(point)])

    law = _law(length, position)
    quantile = law.quantile(level)
    here = probabilities(law, quantile)
    approximate_rise, exact_rise = probabilities(law, quantile * (1 + _STEP)) - here
    neighbours = position + _STEP * np.eye(position.size)
    moved = np.array([probabilities(_law(length, each), quantile) for each in neighbours])
    approximate, exact = (moved - here).T / _STEP
    return here[0] - level, approximate - exact * approximate_rise / exact_rise


def _local_minimum(length: int, level: float, scale: float, start: Floats) -> Floats:
    """A position at which the error times `scale` is least among its neighbours."""
    # Imported here because it is slow to load, and planning a run loads this module.
    from scipy.optimize import minimize

    def scaled(position: Floats) -> tuple[float, Floats]:
        error, gradient = _error_and_gradient(length, position, level)
        return scale * error, scale * gradient

    found = minimize(scaled, start, jac=True, bounds=[(0, 1)] * start.size, options={"ftol": 2e-3})
    return np.asarray(found.x)


def bounds(length: int, levels: Sequence[float]) -> Iterator[Cell]:
    """The least and the largest error at each level.

    The position found for one level is tried at all, since neighbouring levels have near extremes.
    """
    positions = [np.array(start, dtype=float) for start in _STARTS]
    errors = [_errors(length, position, levels) for position in positions]
    for (index, level), scale in product(enumerate(levels), _SCALES):
        start = positions[int(np.argmin(scale * np.array(errors)[:, index]))]
        positions.append(_local_minimum(length, level, scale, start))
        errors.append(_errors(length, positions[-1], levels))
    for level, found in zip(levels, np.transpose(errors), strict=True):
        for end, error in (("least", found.min()), ("largest", found.max())):
            row, column = key(alpha=level_key(level)), key(N=length, bound=end)
            yield Cell("error_bounds", row, column, Estimate(float(error)))


def compute(_: Inputs) -> Results:
    for length in TABLE_LENGTHS:
        yield from bounds(length, LEVELS)


ANALYSIS = Analysis("error_bounds", compute)
