"""The test of Schmidt and Phillips (1989)."""

import math
from functools import partial
from typing import Literal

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
from unitroots.inference.limit_laws import LIMIT_LENGTH
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.options import (
    Form,
    Method,
)
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.inference.shared_help import with_shared_help
from unitroots.inference.sieve import correlation_warning
from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import net_of, polynomial_basis
from unitroots.numerics.long_run_variance import Window, residual_variances
from unitroots.statistics.regressions import schmidt_phillips_fit
from unitroots.statistics.schmidt_phillips import (
    NullDistribution,
    corrected,
    rho_statistics,
    tau_from_rho,
)


def _fit(degree: int, form: str, bandwidth: int | None, series: Floats) -> tuple[Floats, Floats]:
    """The statistic of each row, and the number of autocovariances that its correction used."""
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


@with_shared_help
def schmidt_phillips(
    series: "ArrayLike",
    *,
    degree: int = 1,
    form: Form = "tau",
    bandwidth: int | Literal["auto"] = 0,
    method: Method = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The Schmidt-Phillips test of a unit root against stationarity around a polynomial trend.

    It is the Lagrange multiplier test, which estimates the trend from the differences. Small
    values reject. The statistics are eqs. (10), (11), (29) and (38) of Schmidt and Phillips (1989).

    Parameters
    ----------
    $series
    degree : int, default 1
        The degree of the trend, from 1 to 4.
    form : {"tau", "rho"}, default "tau"
        The t ratio, or the scaled coefficient. With `bandwidth` 0 the two give the same p-value.
    bandwidth : int or "auto", default 0
        0 assumes that the errors are white noise. Otherwise the statistic is corrected with this
        many autocovariances under Bartlett's weights; "auto" is the choice of Andrews (1991).
    method : {"auto", "simulation", "bootstrap", "asymptotic"}, default "auto"
        How the p-value is found. "auto" is exact with `bandwidth` 0, and otherwise "simulation".
        $simulated_methods
        $asymptotic_method
    $draws

    Returns
    -------
    $result

    Raises
    ------
    $errors

    Warns
    -----
    $white_noise_warning

    References
    ----------
    Schmidt, P. and Phillips, P. C. B. (1989). Testing for a unit root in the presence of
    deterministic trends. Cowles Foundation Discussion Paper 933.

    $andrews_1991

    Examples
    --------
    A random walk has a unit root, and the test does not reject it:

    >>> import numpy as np
    >>> from unitroots import schmidt_phillips
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = schmidt_phillips(walk)
    >>> round(result.statistic, 2), round(result.pvalue, 2)
    (-1.78, 0.58)
    >>> result.conclusion
    'The null is not rejected at 10%, which does not prove it.'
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
        limit=Procedure(
            "schmidt_phillips",
            {"degree": degree, "form": form, "bandwidth": 0},
            LIMIT_LENGTH,
            partial(_statistics, degree, form, 0),
        ),
        at_full_length=partial(_statistics, degree, form, width),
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
        _regression=partial(schmidt_phillips_fit, data.values, degree),
    )
