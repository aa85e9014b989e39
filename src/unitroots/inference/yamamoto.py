"""The tests of Yamamoto (1993)."""

import math
from dataclasses import replace
from functools import partial

from numpy.typing import ArrayLike

from unitroots.inference.checks import (
    SPARE_OBSERVATIONS,
    choice,
    feasible_number,
    observations,
    require_finite,
    require_length,
)
from unitroots.inference.lag_search import LONGEST_SIMULATED
from unitroots.inference.limit_laws import ChiSquareTwo, StandardNormal
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.options import (
    Form,
    Method,
    Trend,
)
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.inference.shared_help import with_shared_help
from unitroots.inference.sieve import correlation_warning
from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import TREND_TERMS, net_of, polynomial_basis
from unitroots.statistics.regressions import levels_fit
from unitroots.statistics.yamamoto import double_root_wald, normal_tests

_HIGHEST_ORDER = 100
# The bias of these statistics fades only as 1 / sqrt(T), so long samples are simulated longer.
_LONGEST = 10 * LONGEST_SIMULATED


def _statistics(terms: int, form: str, order: int, extra_lag: int, series: Floats) -> Floats:
    tests = normal_tests(series, order, extra_lag)
    statistics: Floats = (tests.tau if form == "tau" else tests.rho)[terms]
    return statistics


@with_shared_help
def yamamoto(
    series: "ArrayLike",
    *,
    trend: Trend = "ct",
    form: Form = "tau",
    order: int = 1,
    extra_lag: int | None = None,
    method: Method = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """Yamamoto's test of a unit root against stationarity.

    It fits an autoregression in levels with one spare lag, and tests whether the coefficients of
    the other lags sum to one. Small values reject. The spare lag makes the statistic normal in the
    limit, but that limit is poor below some hundreds of observations, so the p-value is simulated.
    The statistics are eqs. (2.1), (2.3) and (2.4) of Yamamoto (1993).

    Parameters
    ----------
    $series
    $trend
    form : {"tau", "rho"}, default "tau"
        The t ratio for that sum being one, or the sum less one, times sqrt(T (extra_lag - order)).
    order : int, default 1
        The order of the autoregression in levels, without the spare lag.
    extra_lag : int, optional
        Which lag is the spare one, by default `order` + 1. The paper's modified test has 10.
    method : {"auto", "simulation", "bootstrap", "asymptotic"}, default "auto"
        How the p-value is found. "auto" is "simulation".
        $simulated_methods
        "asymptotic" takes the normal law.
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
        Also for "rho" with `order` above 1 and a distant spare lag, where its law is unknown.

    References
    ----------
    $yamamoto_1993

    Examples
    --------
    A random walk has a unit root, and the test does not reject it:

    >>> import numpy as np
    >>> from unitroots import yamamoto
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = yamamoto(walk)
    >>> round(result.statistic, 2), round(result.pvalue, 2)
    (0.45, 0.81)
    >>> result.conclusion
    'The null is not rejected at 10%, which does not prove it.'
    """
    terms = TREND_TERMS[choice("trend", trend, TREND_TERMS)]
    choice("form", form, ("tau", "rho"))
    sampling = Sampling.checked(method, replications, seed)
    data = observations(series)
    values = data.standardised(keep_level=trend == "n")
    basis = polynomial_basis(values.size, terms)
    values = net_of(basis, values)
    room = values.size - terms - SPARE_OBSERVATIONS - 1
    order = feasible_number("order", order, 1, min((room - 1) // 2, _HIGHEST_ORDER), values.size)
    lag = order + 1 if extra_lag is None else extra_lag
    lag = feasible_number("extra_lag", lag, order + 1, room - order, values.size)
    statistic = require_finite(_statistics(terms, form, order, lag, values)[0])
    length = min(values.size, _LONGEST)
    null_lag = order + math.ceil((lag - order) * length / values.size)
    options = {"trend": trend, "form": form, "order": order}
    statistics = partial(_statistics, terms, form, order, null_lag)
    procedure = Procedure("yamamoto", {**options, "extra_lag": null_lag}, length, statistics)
    procedure = replace(
        procedure,
        limit=replace(procedure, exact=StandardNormal, exact_name="standard normal"),
        at_full_length=partial(_statistics, terms, form, order, lag),
    )
    warnings: tuple[str, ...] = ()
    if method != "bootstrap":
        warnings = correlation_warning(
            values, basis, order, 'raise order, or use method="bootstrap"'
        )
        if form == "rho" and 1 < order < lag - 1:
            warnings += ("with a distant lag the law of rho depends on the other lags; use tau",)
    return UnitRootResult(
        "yamamoto",
        describe(**options, extra_lag=lag),
        statistic,
        values.size - lag,
        order - 1,
        STATIONARY[trend],
        procedure,
        sampling,
        values,
        warnings=warnings,
        _regression=partial(levels_fit, data.values, terms, [*range(1, order + 1), lag]),
    )


@with_shared_help
def double_unit_root(
    series: "ArrayLike",
    *,
    order: int = 2,
    method: Method = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """Yamamoto's test of two unit roots against fewer.

    It is a Wald test in an autoregression with two spare lags, from Remark 3 of Yamamoto (1993).
    Large values reject. The limit is chi-square with two degrees of freedom, but the p-value is
    simulated. There is no deterministic term, so the level of the series matters.

    Parameters
    ----------
    $series
    order : int, default 2
        The order of the autoregression in levels, without the spare lags. It is at least 2.
    method : {"auto", "simulation", "bootstrap", "asymptotic"}, default "auto"
        How the p-value is found. "auto" and "simulation" apply the test to Gaussian white noise
        that is cumulated twice. "bootstrap" draws from an autoregression fitted to the second
        differences, and so allows for serial correlation. "asymptotic" takes the chi-square law.
    $draws

    Returns
    -------
    $result

    Raises
    ------
    $errors

    References
    ----------
    $yamamoto_1993

    Examples
    --------
    A random walk has one unit root, and its running sum has two:

    >>> import numpy as np
    >>> from unitroots import double_unit_root
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> double_unit_root(walk).conclusion
    'The null is rejected at 1%, in favour of the alternative.'
    >>> result = double_unit_root(walk.cumsum())
    >>> round(result.statistic, 2), round(result.pvalue, 2)
    (0.56, 0.77)
    """
    sampling = Sampling.checked(method, replications, seed)
    data = observations(series)
    values = data.standardised(keep_level=True)
    feasible = min((values.size - 4 - SPARE_OBSERVATIONS) // 2, _HIGHEST_ORDER)
    require_length(values.size, 8 + SPARE_OBSERVATIONS)
    order = feasible_number("order", order, 2, feasible, values.size)
    procedure = Procedure(
        "double_unit_root",
        {"order": order},
        min(values.size, LONGEST_SIMULATED),
        partial(double_root_wald, order=order),
        unit_roots=2,
        rejects_large=True,
        at_full_length=partial(double_root_wald, order=order),
    )
    limit = replace(procedure, exact=ChiSquareTwo, exact_name="chi-square(2)")
    return UnitRootResult(
        "double_unit_root",
        describe(order=order),
        require_finite(double_root_wald(values, order)[0]),
        values.size - order - 2,
        order - 2,
        "it has fewer than two",
        replace(procedure, limit=limit),
        sampling,
        values,
        null_hypothesis="the series has two unit roots",
        _regression=partial(levels_fit, data.values, 0, range(1, order + 3)),
    )
