"""Serial correlation in the differences: a sieve bootstrap, and a check for white noise."""

import math
from dataclasses import dataclass

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.chi_square import upper_tail
from unitroots.numerics.least_squares import regress
from unitroots.simulation.processes import autoregression

_BURN_IN = 100


def _autocovariances(values: Floats, lags: int) -> Floats:
    products = [values[lag:] @ values[: values.size - lag] for lag in range(lags + 1)]
    return np.array(products) / values.size


@dataclass(frozen=True, eq=False)
class Sieve:
    """An autoregression for the differences, whose residuals are drawn again."""

    coefficients: Floats
    residuals: Floats

    @property
    def order(self) -> int:
        return self.coefficients.size

    @classmethod
    def fit(cls, differences: Floats) -> "Sieve":
        """Yule-Walker, which is always stationary, with the order chosen by AIC."""
        centred, size = differences - differences.mean(), differences.size
        longest = min(int(12 * (size / 100) ** 0.25), size // 4)
        covariances = _autocovariances(centred, longest)
        fits = []
        for order in range(longest + 1):
            distances = np.abs(np.arange(order) - np.arange(order)[:, None])
            coefficients = np.linalg.solve(covariances[distances], covariances[1 : order + 1])
            variance = covariances[0] - coefficients @ covariances[1 : order + 1]
            fits.append((size * math.log(variance) + 2 * order, coefficients))
        best = min(fits, key=lambda fit: fit[0])[1]
        residuals = np.convolve(centred, np.r_[1.0, -best], mode="valid")
        return cls(best, residuals - residuals.mean())

    def draw(self, generator: np.random.Generator, count: int, length: int) -> Floats:
        shocks = generator.choice(self.residuals, (count, _BURN_IN + length))
        return autoregression(shocks, self.coefficients)[:, _BURN_IN:]


def correlation_warning(
    series: Floats, regressors: Floats, order: int, remedy: str
) -> tuple[str, ...]:
    """Warn if the Ljung-Box test at 5% finds correlation left by an autoregression in levels."""
    lagged = [series[order - lag : series.size - lag] for lag in range(1, order + 1)]
    errors = regress(np.column_stack([*lagged, regressors[order:]]), series[order:]).residuals
    size = errors.size
    lags = order - 1 + max(min(8, size // 8), 1)
    covariances = _autocovariances(errors - errors.mean(), lags)
    # An exact fit, as of a series that alternates between two values, leaves nothing to test.
    if covariances[0] == 0:
        return ()
    squares = (covariances[1:] / covariances[0]) ** 2 / (size - np.arange(1, lags + 1))
    pvalue = upper_tail(lags - order + 1, size * (size + 2) * squares.sum())
    if not pvalue < 0.05:
        return ()
    cause = f"the residuals are serially correlated (Ljung-Box p = {pvalue:.2g})"
    return (f"white noise is assumed, but {cause}; {remedy}",)
