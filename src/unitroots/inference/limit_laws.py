"""The limit laws behind method="asymptotic". None is copied from a table.

Most are simulated once, by the test itself without lags on long series. Yamamoto's are known.
"""

from functools import partial
from statistics import NormalDist

from unitroots.inference.null import Procedure
from unitroots.numerics.arrays import Floats
from unitroots.numerics.chi_square import upper_tail
from unitroots.numerics.lag_rules import fixed
from unitroots.numerics.quadratic_forms import Distribution
from unitroots.statistics.dickey_fuller import dickey_fuller

# The length that stands for the limit, as in Perron (1994), section 4.
LIMIT_LENGTH = 1000


class StandardNormal(Distribution):
    """The limit of Yamamoto's (1993) statistics."""

    def cdf(self, value: float) -> float:
        return NormalDist().cdf(value)

    def centre_and_spread(self) -> tuple[float, float]:
        return 0.0, 1.0


class ChiSquareTwo(Distribution):
    """The limit of the Wald statistic for two unit roots."""

    def cdf(self, value: float) -> float:
        return 1 - upper_tail(2, value)

    def centre_and_spread(self) -> tuple[float, float]:
        return 2.0, 2.0


def _dickey_fuller(trend: str, form: str, series: Floats) -> Floats:
    fit = dickey_fuller(series, trend, fixed(0))
    return fit.tau if form == "tau" else fit.rho


def dickey_fuller_limit(trend: str, form: str) -> Procedure:
    """The limit that the ADF and Phillips-Perron statistics share, whatever their lags."""
    options = {"trend": trend, "form": form, "lags": 0}
    return Procedure("adf", options, LIMIT_LENGTH, partial(_dickey_fuller, trend, form))
