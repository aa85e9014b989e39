"""The test of Schmidt and Phillips (1989)."""

import math
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from unitroots.inference.checks import (
    choice,
    observations,
    refuse_polynomial,
    require_finite,
    whole_number,
)
from unitroots.inference.lag_search import LONGEST_SIMULATED
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.inference.sieve import correlation_warning
from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import net_of, polynomial_basis
from unitroots.numerics.long_run_variance import Window, residual_variances
from unitroots.statistics.schmidt_phillips import (
    NullDistribution,
    corrected,
    rho_statistics,
    tau_from_rho,
)


def _fit(degree: int, form: str, bandwidth: int | None, series: Floats) -> tuple[Floats, Floats]:
    rho = rho_statistics(series, degree)[-1]
    statistic = rho if form == "rho" else tau_from_rho(rho, series.shape[1], degree)
    if bandwidth == 0:
        return statistic, np.zeros_like(rho)
    # Eq. (28) has no lag weights and can be negative; Bartlett's keep it positive.
    window = Window("bartlett", None if bandwidth is None else bandwidth + 1)
    variances = residual_variances(series, degree + 1, window)
    return corrected(statistic, form, variances), variances.lags


def _statistics(degree: int, form: str, bandwidth: int | None, series: Floats) -> Floats:
    return _fit(degree, form, bandwidth, series)[0]


def schmidt_phillips(
    series: ArrayLike,
    *,
    degree: int = 1,
    form: str = "tau",
    bandwidth: int | str = 0,
    method: str = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The LM test of a unit root against stationarity around a polynomial trend.

    Parameters
    ----------
    degree : {1, 2, 3, 4}
        Of the trend.
    form : {"tau", "rho"}
        Uncorrected, the two are one test.
    bandwidth : int or "auto"
        0 assumes white noise and has an exact p-value. Otherwise the statistic is Z(tau) or
        Z(rho), with Bartlett weights on this many autocovariances, or on Andrews' (1991) choice.

    The other parameters and the errors are those of `adf`.

    References
    ----------
    Schmidt and Phillips (1989), eqs. (10), (11), (29) and (38).

    Examples
    --------
    >>> from unitroots import schmidt_phillips
    >>> y = [0.3, 1.1, 1.8, 1.9, 1.2, 1.6, 3.4, 3.9, 3.7, 5.2, 4.4, 4.1]
    >>> round(schmidt_phillips(y, bandwidth=1).statistic, 3)
    -2.458
    """
    degree = whole_number("degree", degree, 1, 4)
    choice("form", form, ("tau", "rho"))
    sampling = Sampling.checked(method, replications, seed)
    data = observations(series)
    refuse_polynomial(data, degree)
    basis = polynomial_basis(data.values.size, degree + 1)
    values = net_of(basis, data.standardised())
    width = None
    if bandwidth != "auto":
        width = whole_number("bandwidth", bandwidth, 0, values.size - 2, ' or "auto"')
    statistic, lags = _fit(degree, form, width, values[None])
    require_finite(statistic[0])
    length = min(values.size, LONGEST_SIMULATED)
    null_width = width and math.ceil(width * length / values.size)
    procedure = Procedure(
        "schmidt_phillips",
        {"degree": degree, "form": form, "bandwidth": null_width},
        length,
        partial(_statistics, degree, form, null_width),
        partial(NullDistribution, length, degree, form) if width == 0 else None,
    )
    assumes_white_noise = width == 0 and method != "bootstrap"
    remedy = 'use bandwidth="auto" or method="bootstrap"'
    return UnitRootResult(
        "schmidt_phillips",
        describe(degree=degree, form=form, bandwidth=bandwidth),
        float(statistic[0]),
        values.size - 1,
        int(lags[0]),
        STATIONARY["ct"] if degree == 1 else f"it is stationary around a trend of degree {degree}",
        procedure,
        sampling,
        values,
        warnings=correlation_warning(values, basis, 1, remedy) if assumes_white_noise else (),
    )
