"""The tests of Yamamoto (1993)."""

import math
from functools import partial

from numpy.typing import ArrayLike

from unitroots.inference.checks import (
    SPARE_OBSERVATIONS,
    choice,
    observations,
    require_finite,
    require_length,
    whole_number,
)
from unitroots.inference.lag_search import LONGEST_SIMULATED
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.inference.sieve import correlation_warning
from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import TREND_TERMS, net_of, polynomial_basis
from unitroots.statistics.yamamoto import double_root_wald, normal_tests

_HIGHEST_ORDER = 100
# The bias of these statistics fades only as 1 / sqrt(T), so long samples are simulated longer.
_LONGEST = 10 * LONGEST_SIMULATED


def _statistics(terms: int, form: str, order: int, extra_lag: int, series: Floats) -> Floats:
    tests = normal_tests(series, order, extra_lag)
    statistics: Floats = (tests.tau if form == "tau" else tests.rho)[terms]
    return statistics


def yamamoto(
    series: ArrayLike,
    *,
    trend: str = "ct",
    form: str = "tau",
    order: int = 1,
    extra_lag: int | None = None,
    method: str = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """An asymptotically normal test of a unit root, from an autoregression with a spare lag.

    Parameters
    ----------
    form : {"tau", "rho"}
        The t ratio for the first `order` coefficients summing to one, or that sum less one,
        times sqrt(T (extra_lag - order)).
    order : int
        Of the autoregression in levels.
    extra_lag : int, optional
        The spare lag, by default `order` + 1. The paper's modified test has 10.

    The other parameters and the errors are those of `adf`. The p-value is simulated, because the
    normal limit is poor below some hundreds of observations.

    References
    ----------
    Yamamoto (1993), eqs. (2.1), (2.3) and (2.4).

    Examples
    --------
    >>> from unitroots import yamamoto
    >>> y = [0.3, 1.1, 1.8, 1.9, 1.2, 1.6, 3.4, 3.9, 3.7, 5.2, 4.4, 4.1]
    >>> round(yamamoto(y).statistic, 3)
    -2.042
    """
    terms = TREND_TERMS[choice("trend", trend, TREND_TERMS)]
    choice("form", form, ("tau", "rho"))
    sampling = Sampling.checked(method, replications, seed)
    values = observations(series).standardised(keep_level=trend == "n")
    basis = polynomial_basis(values.size, terms)
    values = net_of(basis, values)
    room = values.size - terms - SPARE_OBSERVATIONS - 1
    why = f" (the feasible limit for {values.size} observations)"
    order = whole_number("order", order, 1, min((room - 1) // 2, _HIGHEST_ORDER), why)
    lag = order + 1 if extra_lag is None else extra_lag
    lag = whole_number("extra_lag", lag, order + 1, room - order, why)
    statistic = require_finite(_statistics(terms, form, order, lag, values)[0])
    length = min(values.size, _LONGEST)
    null_lag = order + math.ceil((lag - order) * length / values.size)
    options = {"trend": trend, "form": form, "order": order}
    statistics = partial(_statistics, terms, form, order, null_lag)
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
        Procedure("yamamoto", {**options, "extra_lag": null_lag}, length, statistics),
        sampling,
        values,
        warnings=warnings,
    )


def double_unit_root(
    series: ArrayLike,
    *,
    order: int = 2,
    method: str = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The Wald test of two unit roots, with no deterministic term. It rejects for large values.

    `order`, at least 2, is that of the autoregression in levels. The other parameters and the
    errors are those of `adf`. The limit is chi-square(2); the p-value is simulated.

    References
    ----------
    Yamamoto (1993), Remark 3.

    Examples
    --------
    >>> from unitroots import double_unit_root
    >>> y = [0.3, 1.1, 1.8, 1.9, 1.2, 1.6, 3.4, 3.9, 3.7, 5.2, 4.4, 4.1]
    >>> round(double_unit_root(y).statistic, 3)
    4.897
    """
    sampling = Sampling.checked(method, replications, seed)
    values = observations(series).standardised(keep_level=True)
    feasible = min((values.size - 4 - SPARE_OBSERVATIONS) // 2, _HIGHEST_ORDER)
    require_length(values.size, 8 + SPARE_OBSERVATIONS)
    why = f" (the feasible limit for {values.size} observations)"
    order = whole_number("order", order, 2, feasible, why)
    procedure = Procedure(
        "double_unit_root",
        {"order": order},
        min(values.size, LONGEST_SIMULATED),
        partial(double_root_wald, order=order),
        unit_roots=2,
        rejects_large=True,
    )
    return UnitRootResult(
        "double_unit_root",
        describe(order=order),
        require_finite(double_root_wald(values, order)[0]),
        values.size - order - 2,
        order - 2,
        "it has fewer than two",
        procedure,
        sampling,
        values,
        null_hypothesis="the series has two unit roots",
    )
