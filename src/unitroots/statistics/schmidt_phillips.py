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
from unitroots.numerics.imhof import probability_below
from unitroots.numerics.kernels import kernel
from unitroots.numerics.lanes import if_above
from unitroots.numerics.least_squares import PIVOT_TOLERANCE, net_of, polynomial_basis
from unitroots.numerics.long_run_variance import Variances
from unitroots.numerics.quadratic_forms import Distribution, RatioTerms

Number = TypeVar("Number", float, Floats)


@lru_cache(maxsize=32)
def _bases(length: int, degree: int) -> tuple[Floats, Floats]:
    """Polynomials up to this degree, and how much of each is in the partial sums of the last."""
    basis = as_batch(polynomial_basis(length - 1, degree + 1).T)
    return basis, np.sum(np.cumsum(basis[:-1], axis=1) * basis[1:], axis=1)


@kernel
def _rho(series: Floats, basis: Floats, overlaps: Floats, work: Floats, out: Floats) -> None:
    """Fill `out` with rho for each degree p and each series.

    Partial sums raise a polynomial's degree by one, so s needs no pass of its own for each p: net
    of degree p - 1, it differs from the lagged series only along the polynomial of degree p.
    """
    count, length = len(series), basis.shape[1] + 1
    steps, sums = work[0], work[1]
    for row in range(count):
        y, start = series[row], series[row, 0]
        drift, raw, step_squares, sum_squares = (
            (y[length - 1] - start) / (length - 1),
            0.0,
            0.0,
            0.0,
        )
        for t in range(length - 1):
            step = y[t + 1] - y[t]
            steps[t], sums[t] = step - drift, y[t] - start - drift * np.int32(t)
            raw += step * step
            step_squares += steps[t] * steps[t]
            sum_squares += sums[t] * sums[t]
        on_steps = 0.0
        for term in range(len(basis)):
            column, on_sums, next_on_steps = basis[term], 0.0, 0.0
            for t in range(length - 1):
                on_sums += column[t] * sums[t]
                next_on_steps += column[t] * steps[t]
            sum_squares -= on_sums * on_sums
            if term:
                step_squares -= on_steps * on_steps
                rest = on_sums - on_steps * overlaps[term - 1]
                kept = if_above(step_squares, PIVOT_TOLERANCE * raw)
                out[term - 1, row] = -length * kept / (2.0 * (sum_squares + rest * rest))
            on_steps = next_on_steps


def rho_statistics(series: Floats, degree: int, first: int | None = None) -> Floats:
    """Rho of each series, with a row for each degree of the trend from 1 to `degree`.

    With `first`, only that many observations are used.
    """
    batch = as_batch(series)
    count, length = batch[:, :first].shape
    out = np.empty((degree, count))
    _rho(batch, *_bases(length, degree), np.empty((2, length - 1)), out)
    return out


def tau_from_rho(rho: Number, length: int, degree: int) -> Number:
    """The t ratio that goes with rho. It is NaN where the regression fits exactly."""
    unexplained = if_above(2 * length + rho, PIVOT_TOLERANCE * 2 * length)
    tau: Number = -np.sqrt((length - degree - 2) * -rho / unexplained)
    return tau


def rho_from_tau(tau: float, length: int, degree: int) -> float:
    return -2 * length * tau**2 / (length - degree - 2 + tau**2)


def corrected(statistic: Floats, form: str, variances: Variances) -> Floats:
    """Z(rho) or Z(tau), eq. (29)."""
    ratio = variances.long_run / variances.short_run
    return statistic * (ratio if form == "rho" else np.sqrt(ratio))


def _lagged_sums(steps: Floats, basis: Floats) -> Floats:
    return net_of(basis, np.cumsum(steps, axis=1) - steps)


def rho_terms(series: Floats, degree: int) -> RatioTerms:
    """Rho as a ratio of quadratic forms, for its exact distribution."""
    length = series.shape[1]
    basis = polynomial_basis(length - 1, degree)
    steps = net_of(basis, np.diff(series))
    sums = _lagged_sums(steps, basis)
    return RatioTerms(-length / 2 * steps, steps, sums, sums)


@lru_cache(maxsize=32)
def _null_eigenvalues(length: int, degree: int) -> Floats:
    """Under the null, s's / u'u is a mean of these, weighted by independent chi-squares."""
    rows, basis, eigenvalues = length - 1, polynomial_basis(length - 1, degree), []
    # The form does not change when time is reversed, so it splits into an even and an odd half.
    for sign, half in ((1.0, rows - rows // 2), (-1.0, rows // 2)):
        units = np.eye(half, rows) + sign * np.eye(half, rows)[:, ::-1]
        norms = np.linalg.norm(units, axis=1)
        # Apply the map from shocks to s, and then its transpose.
        sums = _lagged_sums(net_of(basis, units), basis)
        images = _lagged_sums(sums[:, ::-1], basis)[:, ::-1]
        form = images[:, :half] + sign * images[:, : -half - 1 : -1]
        eigenvalues.append(np.linalg.eigvalsh(form / np.outer(norms, norms)))
    return np.sort(np.concatenate(eigenvalues))[degree:]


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
