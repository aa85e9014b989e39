"""The LM statistics of Schmidt and Phillips (1989), eqs. (9)-(11), (29) and (36)-(38).

Let u be the differences net of a polynomial of degree p - 1, and s their lagged partial sums net
of the same polynomial. Since u sums to zero, s'u = -u'u / 2 for any data. So rho = -T u'u / 2s's,
and tau is a function of rho.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel
from unitroots.numerics.least_squares import PIVOT_TOLERANCE, dot, net_of, polynomial_basis
from unitroots.numerics.long_run_variance import Variances
from unitroots.numerics.quadratic_forms import (
    Distribution,
    RatioTerms,
    impulse_responses,
    probability_below,
)

Number = TypeVar("Number", float, Floats)


@lru_cache(maxsize=32)
def _bases(length: int, degree: int) -> tuple[Floats, Floats]:
    basis = as_batch(polynomial_basis(length - 1, degree).T)
    return basis, np.cumsum(basis, axis=1) - basis


@kernel
def _rho(series: Floats, basis: Floats, partial_sums: Floats) -> Floats:
    count, length = series.shape
    steps, sums = np.empty(length - 1), np.empty(length - 1)
    out = np.empty((basis.shape[0], count))
    for row in range(count):
        y, start = series[row], series[row, 0]
        for t in range(length - 1):
            steps[t], sums[t] = y[t + 1] - y[t], y[t] - start
        step_squares = raw = dot(steps, steps)
        for term in range(basis.shape[0]):
            weight, sum_squares = dot(basis[term], steps), 0.0
            step_squares -= weight**2
            for t in range(length - 1):
                sums[t] -= weight * partial_sums[term, t]
                sum_squares += sums[t] ** 2
            for lower in range(term + 1):
                sum_squares -= dot(basis[lower], sums) ** 2
            sound = step_squares > PIVOT_TOLERANCE * raw
            out[term, row] = -length * step_squares / (2.0 * sum_squares) if sound else np.nan
    return out


def rho_statistics(series: Floats, degree: int) -> Floats:
    """One row for each degree of the trend from 1 to `degree`, since they share their sums."""
    batch = as_batch(series)
    return _rho(batch, *_bases(batch.shape[1], degree))


def tau_from_rho(rho: Number, length: int, degree: int) -> Number:
    tau: Number = -np.sqrt((length - degree - 2) * -rho / (2 * length + rho))
    return tau


def rho_from_tau(tau: float, length: int, degree: int) -> float:
    return -2 * length * tau**2 / (length - degree - 2 + tau**2)


def corrected(statistic: Floats, form: str, variances: Variances) -> Floats:
    """Z(rho) or Z(tau), eq. (29)."""
    ratio = variances.long_run / variances.short_run
    return statistic * (ratio if form == "rho" else np.sqrt(ratio))


def rho_terms(series: Floats, degree: int) -> RatioTerms:
    """Rho as a ratio of quadratic forms, for its exact distribution."""
    length = series.shape[1]
    basis = polynomial_basis(length - 1, degree)
    steps = net_of(basis, np.diff(series))
    sums = net_of(basis, np.cumsum(steps, axis=1) - steps)
    return RatioTerms(-length / 2 * steps, steps, sums, sums)


@lru_cache(maxsize=32)
def _null_eigenvalues(length: int, degree: int) -> Floats:
    """Under the null, s's / u'u is a mean of these, weighted by independent chi-squares."""
    sums = rho_terms(impulse_responses(length), degree).c
    # The form does not change when time is reversed, so it splits into an even and an odd half.
    half, mirrored = (length - 1) // 2, sums[:, ::-1]
    odd = (sums - mirrored)[:, :half] / np.sqrt(2)
    even = np.hstack([(sums + mirrored)[:, :half] / np.sqrt(2), sums[:, half : length - 1 - half]])
    eigenvalues = np.concatenate([np.linalg.eigvalsh(part.T @ part) for part in (even, odd)])
    return np.sort(eigenvalues)[degree:]


@dataclass(frozen=True)
class NullDistribution(Distribution):
    """The exact law of rho or tau for a Gaussian random walk."""

    length: int
    degree: int
    form: str

    def cdf(self, value: float) -> float:
        if value >= 0:
            return 1.0
        rho = value if self.form == "rho" else rho_from_tau(value, self.length, self.degree)
        eigenvalues = _null_eigenvalues(self.length, self.degree)
        return probability_below(eigenvalues + self.length / (2 * rho))

    def centre_and_spread(self) -> tuple[float, float]:
        return (-4.0 - 3 * self.degree, 4.0) if self.form == "rho" else (-2.5, 0.5)
