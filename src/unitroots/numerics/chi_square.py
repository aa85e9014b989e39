"""The chi-square law with whole degrees of freedom, in closed form.

SciPy has it too, but importing its special functions would add a tenth to a command's time.
"""

import math


def _poisson_term(half: float, power: float) -> float:
    return math.exp(power * math.log(half) - half - math.lgamma(power + 1))


def upper_tail(freedom: int, value: float) -> float:
    """The probability of exceeding `value`: Abramowitz and Stegun (1964), (26.4.4) and (26.4.5)."""
    if value <= 0:
        return 1.0
    half, odd = value / 2, freedom % 2
    terms = (_poisson_term(half, step + odd / 2) for step in range(freedom // 2))
    return math.fsum(terms) + odd * math.erfc(math.sqrt(half))


def upper_point(freedom: int, probability: float) -> float:
    """The value that is passed with this probability, which must be below 0.3."""
    # Beyond the mean the tail is convex, so Newton's steps rise steadily to the point.
    value = float(freedom)
    while True:
        density = _poisson_term(value / 2, freedom / 2 - 1) / 2
        step = (upper_tail(freedom, value) - probability) / density
        value += step
        if step < 1e-12 * value:
            return value
