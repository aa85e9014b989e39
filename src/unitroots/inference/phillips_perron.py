"""The Phillips-Perron test."""

from functools import partial
from typing import Literal

from numpy.typing import ArrayLike

from unitroots.inference.checks import choice, observations, require_finite
from unitroots.inference.lag_search import kernel_lags, shortened_kernel
from unitroots.inference.limit_laws import dickey_fuller_limit
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.options import (
    Form,
    Method,
    Trend,
)
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.inference.shared_help import with_shared_help
from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.statistics.phillips_perron import phillips_perron_statistics
from unitroots.statistics.regressions import polynomial_dickey_fuller_fit


def _statistics(trend: str, form: str, lags: int | None, series: Floats) -> Floats:
    fit = phillips_perron_statistics(series, trend, lags)
    return fit.tau if form == "tau" else fit.rho


@with_shared_help
def phillips_perron(
    series: "ArrayLike",
    *,
    trend: Trend = "ct",
    form: Form = "tau",
    lags: int | Literal["auto"] = "auto",
    method: Method = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The Phillips-Perron test of a unit root against stationarity.

    It is the Dickey-Fuller test without lagged differences, whose statistic is then corrected for
    serial correlation by an estimate of the long-run variance. Small values reject.

    Parameters
    ----------
    $series
    $trend
    form : {"tau", "rho"}, default "tau"
        The corrected t ratio, Z(t), or the corrected coefficient, Z(alpha).
    lags : int or "auto", default "auto"
        The number of autocovariances, with Bartlett's weights, in the long-run variance. "auto" is
        the choice of Andrews (1991).
    method : {"auto", "simulation", "bootstrap", "asymptotic"}, default "auto"
        How the p-value is found. "auto" is "simulation".
        $simulated_methods
        $asymptotic_method
    $draws

    Returns
    -------
    $result

    Raises
    ------
    $errors

    References
    ----------
    Phillips, P. C. B. and Perron, P. (1988). Testing for a unit root in time series regression.
    Biometrika 75, 335-346.

    $andrews_1991

    Examples
    --------
    A random walk has a unit root, and the test does not reject it:

    >>> import numpy as np
    >>> from unitroots import phillips_perron
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = phillips_perron(walk, trend="c")
    >>> round(result.statistic, 2), round(result.pvalue, 2)
    (-1.75, 0.41)
    >>> result.conclusion
    'The null is not rejected at 10%, which does not prove it.'
    """
    choice("trend", trend, TREND_TERMS)
    choice("form", form, ("tau", "rho"))
    sampling = Sampling.checked(method, replications, seed)
    data = observations(series)
    values = data.standardised(keep_level=trend == "n")
    count = kernel_lags(lags, values.size)
    fit = phillips_perron_statistics(values, trend, count)
    length, null_count = shortened_kernel(count, values.size)
    procedure = Procedure(
        "phillips_perron",
        {"trend": trend, "form": form, "lags": null_count},
        length,
        partial(_statistics, trend, form, null_count),
        limit=dickey_fuller_limit(trend, form),
        at_full_length=partial(_statistics, trend, form, count),
    )
    return UnitRootResult(
        "phillips_perron",
        describe(trend=trend, form=form, lags=lags),
        require_finite((fit.tau if form == "tau" else fit.rho)[0]),
        values.size - 1,
        int(fit.lags[0]),
        STATIONARY[trend],
        procedure,
        sampling,
        values,
        _regression=partial(polynomial_dickey_fuller_fit, data.values, TREND_TERMS[trend], 0),
    )
