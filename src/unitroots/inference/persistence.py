"""How long the shocks to a series last: its median-unbiased root, and their half-life."""

from dataclasses import replace

from numpy.typing import ArrayLike

from unitroots.errors import InputError
from unitroots.inference.checks import (
    SPARE_OBSERVATIONS,
    Observations,
    choice,
    dated_observations,
    feasible_number,
    number,
    require_finite,
)
from unitroots.inference.display import warn_caller
from unitroots.inference.null import Sampling
from unitroots.inference.options import TrendWithConstant
from unitroots.inference.persistence_result import PersistenceResult
from unitroots.inference.result import describe
from unitroots.inference.robust import refuse_short
from unitroots.inference.seasonality import has_pattern
from unitroots.inference.shared_help import with_shared_help
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.simulation.grid_bootstrap import GridBootstrap

_MOST_LAGS = 100
_SEASONAL = (
    "the series is seasonal, which this autoregression does not allow for; use seasonally adjusted"
    " data, or integration_order"
)


def persistence_of(
    data: Observations, trend: str, sampling: Sampling, level: float = 0.90, lags: int | None = None
) -> PersistenceResult:
    """`persistence` for a series and options that are already checked."""
    length, replications, seed = data.values.size, sampling.replications, sampling.seed
    if lags is None:
        lags = int(4 * (length / 100) ** 0.25)  # Schwert (1989)
    bootstrap = GridBootstrap(data.standardised(), trend, lags, replications, seed)
    require_finite(bootstrap.standard_error)
    return PersistenceResult(
        f"{data.unit}s",
        level,
        lags,
        length - 1 - lags,
        describe(trend=trend, level=level, lags=lags, replications=replications, seed=seed),
        bootstrap,
        data.units_per_step,
    )


@with_shared_help
def persistence(
    series: "ArrayLike",
    *,
    trend: TrendWithConstant = "ct",
    level: float = 0.90,
    lags: int | None = None,
    replications: int = 999,
    seed: int = 1,
) -> PersistenceResult:
    """How long shocks last: the median-unbiased root and the half-life, each with an interval.

    The root is the sum of the coefficients of an autoregression. Least squares puts it too low, and
    the usual interval fails near one. So each candidate root is tested against series drawn with
    that root, and the interval holds those that are not rejected. The draws give the residuals
    random signs, which allows for changes in variance.

    The half-life is the time after which the response to a shock stays below one half. Breaks,
    outliers and seasons are not allowed for, and a break makes shocks seem to last longer.

    Parameters
    ----------
    series : array_like
        From 30 to 100,000 values, oldest first, as an array, a list or a pandas Series. Missing
        values at either end are left out. The index of a Series gives the unit of the half-life.
    $trend_with_constant
    level : float, default 0.90
        The confidence level of both intervals.
    lags : int, optional
        The number of lagged differences; by default 4 (T / 100)^(1/4) for T observations. There is
        no search, since lags chosen from the data make the intervals too short.
    replications : int, default 999
        How many series are drawn for each candidate root, from 99 to 10,000,000.
    seed : int, default 1
        The seed of those draws. The same call always gives the same estimates.

    Returns
    -------
    PersistenceResult
        It has the `root` and the `half_life`, a pair for each in `root_interval` and
        `half_life_interval`, and the `half_life_unit`. A half-life may be infinite.

    Raises
    ------
    $errors

    Warns
    -----
    UserWarning
        If the series is seasonal.

    References
    ----------
    Hansen, B. E. (1999). The grid bootstrap and the autoregressive model. Review of Economics and
    Statistics 81, 594-607.

    Mikusheva, A. (2007). Uniform inference in autoregressive models. Econometrica 75, 1411-1452.

    Examples
    --------
    The shocks to a random walk never fade, but 250 values cannot show that:

    >>> import numpy as np
    >>> from unitroots import persistence
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = persistence(walk)
    >>> low, high = result.root_interval
    >>> low < 1 < high
    True
    >>> result.half_life_interval[1]
    inf
    """
    choice("trend", trend, ("c", "ct"))
    sampling = Sampling.checked("robust", replications, seed, ("robust",))
    level = number("level", level, 0.01, 1)
    if round((1 - level) * (replications + 1), 9) < 2:
        raise InputError(f"{replications} replications are too few for the level {level}")
    data = dated_observations(series)
    refuse_short(data, "a half-life")
    if lags is not None:
        length = data.values.size
        feasible = (length - 2 - TREND_TERMS[trend] - SPARE_OBSERVATIONS) // 2
        lags = feasible_number("lags", lags, 0, min(feasible, _MOST_LAGS), length)
    result = persistence_of(data, trend, sampling, level, lags)
    if has_pattern(data):
        warn_caller(f"persistence: {_SEASONAL}")
        return replace(result, warnings=(_SEASONAL,))
    return result
