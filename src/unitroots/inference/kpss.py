"""The KPSS test, whose null is stationarity."""

from functools import partial

from numpy.typing import ArrayLike

from unitroots.errors import InputError
from unitroots.inference.checks import choice, observations, require_finite
from unitroots.inference.lag_search import kernel_lags, shortened_kernel
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.numerics.arrays import Floats
from unitroots.statistics.kpss import kpss_statistics

_PERSISTENCE = (
    "the p-value is for white noise, and a stationary series whose shocks fade slowly is rejected"
    " too often"
)


def _statistics(trend: str, lags: int | None, series: Floats) -> Floats:
    return kpss_statistics(series, trend, lags)[0]


def kpss(
    series: ArrayLike,
    *,
    trend: str = "ct",
    lags: int | str = "auto",
    method: str = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The KPSS test of stationarity against a unit root. It rejects for large values.

    Unlike in the other tests, a small p-value speaks for a unit root.

    Parameters
    ----------
    trend : {"c", "ct"}
        Stationarity around a constant, or around a linear trend.
    lags : int or "auto"
        Autocovariances with Bartlett weights. "auto" is the choice of Hobijn, Franses and Ooms.
    method : {"auto", "simulation"}
        Both simulate Gaussian white noise.

    The other parameters and the errors are those of `adf`.

    References
    ----------
    Kwiatkowski, Phillips, Schmidt and Shin (1992); Hobijn, Franses and Ooms (2004).

    Examples
    --------
    >>> from unitroots import kpss
    >>> y = [0.3, 1.1, 1.8, 1.9, 1.2, 1.6, 3.4, 3.9, 3.7, 5.2, 4.4, 4.1]
    >>> round(kpss(y, trend="c", lags=1).statistic, 3)
    0.624
    """
    choice("trend", trend, ("c", "ct"))
    if method in ("bootstrap", "robust"):
        raise InputError(
            f'method "{method}" draws series with a unit root, but the null of kpss is stationarity'
        )
    sampling = Sampling.checked(method, replications, seed, ("auto", "simulation"))
    values = observations(series).standardised()
    count = kernel_lags(lags, values.size)
    statistic, chosen = kpss_statistics(values, trend, count)
    length, null_count = shortened_kernel(count, values.size)
    procedure = Procedure(
        "kpss",
        {"trend": trend, "lags": null_count},
        length,
        partial(_statistics, trend, null_count),
        unit_roots=0,
        rejects_large=True,
    )
    return UnitRootResult(
        "kpss",
        describe(trend=trend, lags=lags),
        require_finite(statistic[0]),
        values.size,
        int(chosen[0]),
        "it has a unit root",
        procedure,
        sampling,
        values,
        null_hypothesis="the series" + STATIONARY[trend].removeprefix("it"),
        _notes_on_rejection=(_PERSISTENCE,),
        _null_name="The null of stationarity",
    )
