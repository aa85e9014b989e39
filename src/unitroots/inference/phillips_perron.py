"""The Phillips-Perron test."""

from functools import partial

from numpy.typing import ArrayLike

from unitroots.inference.checks import choice, observations, require_finite
from unitroots.inference.lag_search import kernel_lags, shortened_kernel
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.statistics.phillips_perron import phillips_perron_statistics


def _statistics(trend: str, form: str, lags: int | None, series: Floats) -> Floats:
    fit = phillips_perron_statistics(series, trend, lags)
    return fit.tau if form == "tau" else fit.rho


def phillips_perron(
    series: ArrayLike,
    *,
    trend: str = "ct",
    form: str = "tau",
    lags: int | str = "auto",
    method: str = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The Phillips-Perron test of a unit root: Dickey-Fuller with a kernel correction for lags.

    Parameters
    ----------
    trend : {"n", "c", "ct"}
    form : {"tau", "rho"}
        Z(t) or Z(alpha).
    lags : int or "auto"
        Autocovariances with Bartlett weights. "auto" is the choice of Andrews (1991).
    method : {"auto", "simulation", "bootstrap"}

    The other parameters and the errors are those of `adf`.

    References
    ----------
    Phillips and Perron (1988).

    Examples
    --------
    >>> from unitroots import phillips_perron
    >>> y = [0.3, 1.1, 1.8, 1.9, 1.2, 1.6, 3.4, 3.9, 3.7, 5.2, 4.4, 4.1]
    >>> round(phillips_perron(y, trend="c", lags=1).statistic, 3)
    -1.406
    """
    choice("trend", trend, TREND_TERMS)
    choice("form", form, ("tau", "rho"))
    sampling = Sampling.checked(method, replications, seed)
    values = observations(series).standardised(keep_level=trend == "n")
    count = kernel_lags(lags, values.size)
    fit = phillips_perron_statistics(values, trend, count)
    length, null_count = shortened_kernel(count, values.size)
    procedure = Procedure(
        "phillips_perron",
        {"trend": trend, "form": form, "lags": null_count},
        length,
        partial(_statistics, trend, form, null_count),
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
    )
