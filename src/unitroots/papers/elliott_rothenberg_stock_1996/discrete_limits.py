"""P_T with a known variance in samples of 500, the size by which Section 4 approximates limits.

These values are evidence on Table III's asymptotic column and on the Pitman efficiencies. Ours
remain the exact limits.
"""

from collections.abc import Iterator
from functools import cache

import numpy as np

from unitroots.cells import Cell, Estimate, key
from unitroots.numerics.quadratic_forms import QuadraticForm, impulse_responses
from unitroots.numerics.roots import solve_increasing
from unitroots.papers.elliott_rothenberg_stock_1996.design import (
    LENGTH,
    LEVEL,
    LIMIT_LENGTH,
    LIMIT_REPLICATIONS,
    ROOTS,
)
from unitroots.simulation.estimates import exact_adjusted_power
from unitroots.statistics.gls import white_noise_point_optimal_terms


@cache
def _gain(trend: str, c: float) -> QuadraticForm:
    """The law of S(alpha) - alpha S(1)."""
    responses = impulse_responses(LIMIT_LENGTH, 1 + c / LIMIT_LENGTH)
    terms = white_noise_point_optimal_terms(responses, trend)
    return QuadraticForm(np.linalg.eigvalsh(terms.a @ terms.b.T / LIMIT_LENGTH))


def powers_at_500(trend: str, case: str) -> Iterator[Cell]:
    """The 5% point of P_T in samples of 500, and its exact power at each root."""
    null, column = _gain(trend, 0.0), key(case=case)
    point = null.quantile(LEVEL)
    yield Cell("limits_at_500", "alpha=5% point", column, Estimate(point))
    for root in ROOTS[1:]:
        law = _gain(trend, LENGTH * (root - 1))
        power = exact_adjusted_power(null, law, point, LIMIT_REPLICATIONS)
        yield Cell("limits_at_500", key(alpha=f"{root:.2f}"), column, power)


def half_power_at_500(trend: str) -> float:
    """The c at which P_T has power one half in samples of 500. The envelope is as high there."""
    point = _gain(trend, 0.0).quantile(LEVEL)
    return -solve_increasing(lambda distance: _gain(trend, -distance).cdf(point), [0.5], 10, 10)[0]
