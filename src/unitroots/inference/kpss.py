"""The KPSS test, whose null is stationarity."""

from dataclasses import replace
from functools import partial
from typing import Literal

from numpy.typing import ArrayLike

from unitroots.errors import InputError
from unitroots.inference.checks import choice, observations, require_finite
from unitroots.inference.lag_search import kernel_lags, shortened_kernel
from unitroots.inference.limit_laws import LIMIT_LENGTH
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.options import (
    TrendWithConstant,
)
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.inference.shared_help import with_shared_help
from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.statistics.kpss import kpss_statistics
from unitroots.statistics.regressions import trend_fit

_PERSISTENCE = (
    "the p-value is for white noise, and a stationary series whose shocks fade slowly is rejected"
    " too often"
)


def _statistics(trend: str, lags: int | None, series: Floats) -> Floats:
    return kpss_statistics(series, trend, lags)[0]


def _procedure(trend: str, length: int, lags: int | None) -> Procedure:
    statistics = partial(_statistics, trend, lags)
    options = {"trend": trend, "lags": lags}
    return Procedure("kpss", options, length, statistics, unit_roots=0, rejects_large=True)


@with_shared_help
def kpss(
    series: "ArrayLike",
    *,
    trend: TrendWithConstant = "ct",
    lags: int | Literal["auto"] = "auto",
    method: Literal["auto", "simulation", "asymptotic"] = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The KPSS test of stationarity against a unit root.

    The statistic sums the squared partial sums of the detrended series, in units of its long-run
    variance. Large values reject. The null is stationarity, so unlike in the other tests a small
    p-value speaks for a unit root.

    Parameters
    ----------
    $series
    $trend_with_constant
    lags : int or "auto", default "auto"
        The number of autocovariances, with Bartlett's weights, in the long-run variance. "auto" is
        the choice of Hobijn, Franses and Ooms (2004).
    method : {"auto", "simulation", "asymptotic"}, default "auto"
        "auto" and "simulation" apply the test to Gaussian white noise. So a stationary series whose
        shocks fade slowly is rejected too often.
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
    Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Testing the null
    hypothesis of stationarity against the alternative of a unit root. Journal of Econometrics 54,
    159-178.

    Hobijn, B., Franses, P. H. and Ooms, M. (2004). Generalizations of the KPSS-test for
    stationarity. Statistica Neerlandica 58, 483-502.

    Examples
    --------
    A random walk is not stationary, and the test says so:

    >>> import numpy as np
    >>> from unitroots import kpss
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = kpss(walk)
    >>> round(result.statistic, 2), round(result.pvalue, 4)
    (0.47, 0.0001)
    >>> result.conclusion
    'The null of stationarity is rejected at 1%, in favour of the alternative.'
    """
    choice("trend", trend, ("c", "ct"))
    if method in ("bootstrap", "robust"):
        raise InputError(
            f'method "{method}" draws series with a unit root, but the null of kpss is stationarity'
        )
    sampling = Sampling.checked(method, replications, seed, ("auto", "simulation", "asymptotic"))
    data = observations(series)
    values = data.standardised()
    count = kernel_lags(lags, values.size)
    statistic, chosen = kpss_statistics(values, trend, count)
    procedure = replace(
        _procedure(trend, *shortened_kernel(count, values.size)),
        limit=_procedure(trend, LIMIT_LENGTH, 0),
        at_full_length=partial(_statistics, trend, count),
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
        _regression=partial(trend_fit, data.values, TREND_TERMS[trend]),
    )
