"""The two tests of Elliott, Rothenberg and Stock (1996)."""

from functools import partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from unitroots.errors import InputError
from unitroots.inference.checks import Observations, choice, require_finite, whole_number
from unitroots.inference.lag_search import (
    LONGEST_SIMULATED,
    autoregression_rule,
    rule_options,
    shortened,
)
from unitroots.inference.limit_laws import LIMIT_LENGTH, dickey_fuller_limit
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.options import (
    LagRuleName,
    MethodOrRobust,
    TrendWithConstant,
)
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.inference.robust import outlier_warning, sample_and_sampling
from unitroots.inference.shared_help import with_shared_help
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import BIC, MAIC, LagRule, fixed
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.numerics.long_run_variance import Window, residual_variances
from unitroots.statistics.dickey_fuller import dickey_fuller
from unitroots.statistics.gls import gls_fit
from unitroots.statistics.regressions import gls_regression
from unitroots.statistics.rescaled_lags import dickey_fuller_any_rule

# For the warning on MAIC, all tuned by simulation. DF-GLS's 5% point is about a + b / T. ADF's t
# ratio is about -sqrt(T) for white noise, and must pass a share of that, kept within two bounds.
_FIVE_PERCENT_POINT = {"c": (-1.93, -9.0), "ct": (-2.8, -12.0)}
_SHARE_OF_WHITE_NOISE = 0.6
_STATIONARY_BOUNDS = {"c": (3.4, 4.6), "ct": (4.0, 5.0)}
_OBSERVATIONS_PER_LAG = 40


def _fit(estimator: str, trend: str, rule: LagRule | None, series: Floats) -> tuple[Floats, Floats]:
    """Statistics and lags: of DF-GLS, or of P_T with this estimator of the long-run variance."""
    gls = gls_fit(series, trend)
    if rule is not None and estimator == "dfgls":
        fit = dickey_fuller_any_rule(gls.detrended, "n", rule, trend)
        return fit.tau, fit.lags
    if rule is not None and estimator == "ar":
        # Unlike eq. (14) this has the trend too, so that P_T is invariant to its slope.
        fit = dickey_fuller_any_rule(series, trend, rule)
        return gls.point_optimal(fit.long_run_variance), fit.lags
    window = Window(estimator, None if rule is None else rule.max_lags + 1)
    variances = residual_variances(series, TREND_TERMS[trend], window)
    return gls.point_optimal(variances.long_run), variances.lags


def _statistics(estimator: str, trend: str, rule: LagRule | None, series: Floats) -> Floats:
    return _fit(estimator, trend, rule, series)[0]


def _checked_statistics(estimator: str, trend: str, rule: LagRule | None, series: Floats) -> Floats:
    """The statistics, with NaN for a series that the single test would refuse."""
    found = _statistics(estimator, trend, rule, series)
    if estimator == "dfgls" and rule:
        # GLS detrending leaves a constant behind, which would hide an exact fit.
        found[~np.isfinite(dickey_fuller_any_rule(series, trend, rule).tau)] = np.nan
    return found


def _limit(test: str, trend: str) -> Procedure:
    """The limit law of either test. With a constant, DF-GLS has that of Dickey-Fuller without."""
    if (test, trend) == ("dfgls", "c"):
        return dickey_fuller_limit("n", "tau")
    estimator = "dfgls" if test == "dfgls" else "ar"
    statistics = partial(_statistics, estimator, trend, fixed(0))
    options = {"trend": trend, "variance": None if test == "dfgls" else "ar", "lags": 0}
    return Procedure(test, options, LIMIT_LENGTH, statistics)


def _blind_spot_warning(
    values: Floats, trend: str, rule: LagRule, statistic: float
) -> tuple[str, ...]:
    """A warning if DF-GLS does not reject although the series looks plainly stationary.

    Far from a unit root MAIC takes many lags, and the test loses power: Perron and Qu (2007).
    """
    limit, correction = _FIVE_PERCENT_POINT[trend]
    if rule.kind != MAIC or statistic < limit + correction / values.size:
        return ()
    few_lags = LagRule(BIC, min(rule.max_lags, values.size // _OBSERVATIONS_PER_LAG))
    ratio = dickey_fuller(values, trend, few_lags).tau[0]
    least, most = _STATIONARY_BOUNDS[trend]
    if not -ratio > min(max(_SHARE_OF_WHITE_NOISE * values.size**0.5, least), most):
        return ()
    return (
        "the lag rule maic has probably hidden stationarity, since with few lags the ADF t ratio is"
        f' {ratio:.1f}; use lags="maic-bic", or integration_order',
    )


def _result(
    estimator: str, trend: str, rule: LagRule | None, data: Observations, sampling: Sampling
) -> UnitRootResult:
    """The result of `dfgls` or `point_optimal`. Without a `rule`, the data choose the bandwidth."""
    values, warnings = data.standardised(), outlier_warning(data)
    test = "dfgls" if estimator == "dfgls" else "point_optimal"
    statistic, lags = _fit(estimator, trend, rule, values)
    at_full_length = partial(_checked_statistics, estimator, trend, rule)
    require_finite(at_full_length(values)[0])
    if estimator == "dfgls" and rule:
        warnings += _blind_spot_warning(values, trend, rule, statistic[0])
    length, null_rule = shortened(rule or fixed(0), values.size, LONGEST_SIMULATED, sampling)
    options = {"trend": trend, "variance": None if test == "dfgls" else estimator}
    procedure = Procedure(
        test,
        options | (rule_options(null_rule) if rule else {}),
        length,
        partial(_statistics, estimator, trend, rule and null_rule),
        limit=_limit(test, trend),
        at_full_length=at_full_length,
    )
    return UnitRootResult(
        test,
        describe(**options, **(rule_options(rule) if rule else {"lags": "auto"})),
        float(statistic[0]),
        values.size - 1 - (int(lags[0]) if estimator in ("dfgls", "ar") else 0),
        int(lags[0]),
        STATIONARY[trend],
        procedure,
        sampling,
        values,
        warnings=warnings,
        outliers=data.outlier_dates,
        _regression=partial(
            gls_regression, data.values, trend, int(lags[0]) if test == "dfgls" else None
        ),
    )


@with_shared_help
def dfgls(
    series: "ArrayLike",
    *,
    trend: TrendWithConstant = "ct",
    lags: int | LagRuleName = "maic",
    max_lags: int | None = None,
    method: MethodOrRobust = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The DF-GLS test of a unit root against stationarity.

    It is the Dickey-Fuller t test on a series whose trend was removed by generalised least
    squares, which gives it more power than `adf` near a unit root. Small values reject. The
    statistic is eq. (11) of Elliott, Rothenberg and Stock (1996).

    Parameters
    ----------
    $series
    $trend_with_constant
    lags : int or str, default "maic"
        The number of lagged differences, or a rule that chooses it. Every rule but "maic-bic" is
        applied to the GLS-detrended series.
        $lag_rules
    $max_lags
    method : {"auto", "simulation", "bootstrap", "asymptotic", "robust"}, default "auto"
        How the p-value is found. "auto" is "simulation".
        $simulated_methods
        $asymptotic_method
        $robust_method
    $draws

    Returns
    -------
    $result

    Raises
    ------
    $errors

    Warns
    -----
    $outlier_warning
        Also if "maic" seems to have hidden stationarity, as it often does in a series that is far
        from a unit root. The remedy is lags="maic-bic".

    References
    ----------
    $elliott_1996

    $ng_perron_2001

    Examples
    --------
    A random walk has a unit root, and the test does not reject it:

    >>> import numpy as np
    >>> from unitroots import dfgls
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = dfgls(walk, trend="c")
    >>> round(result.statistic, 2), round(result.pvalue, 2)
    (-1.42, 0.16)
    >>> result.conclusion
    'The null is not rejected at 10%, which does not prove it.'
    """
    terms = TREND_TERMS[choice("trend", trend, ("c", "ct"))]
    data, sampling = sample_and_sampling(series, trend, method, replications, seed)
    rule = autoregression_rule(lags, max_lags, data.values.size, terms)
    return _result("dfgls", trend, rule, data, sampling)


@with_shared_help
def point_optimal(
    series: "ArrayLike",
    *,
    trend: TrendWithConstant = "ct",
    variance: Literal["ar", "bartlett", "parzen"] = "ar",
    lags: int | LagRuleName | Literal["auto"] | None = None,
    max_lags: int | None = None,
    method: MethodOrRobust = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The feasible point-optimal test, P_T, of a unit root against stationarity.

    It compares how well the trend fits under a unit root and under a root just below one, in
    units of the long-run variance. Small values reject. The statistic is eq. (9) of Elliott,
    Rothenberg and Stock (1996), and the autoregressive variance is their eq. (13).

    Parameters
    ----------
    $series
    $trend_with_constant
    variance : {"ar", "bartlett", "parzen"}, default "ar"
        The estimator of the long-run variance: from an autoregression, or a sum of autocovariances
        with Bartlett's or Parzen's weights.
    lags : int or str, optional
        For "bartlett" and "parzen", the number of autocovariances, or by default "auto", the choice
        of Andrews (1991). For "ar", the number of lagged differences or a rule, by default "maic".
        $lag_rules
    $max_lags
        It applies only to "ar".
    method : {"auto", "simulation", "bootstrap", "asymptotic", "robust"}, default "auto"
        How the p-value is found. "auto" is "simulation".
        $simulated_methods
        $asymptotic_method
        $robust_method
    $draws

    Returns
    -------
    $result

    Raises
    ------
    $errors

    Warns
    -----
    $outlier_warning

    References
    ----------
    $elliott_1996

    $andrews_1991

    $ng_perron_2001

    Examples
    --------
    A random walk has a unit root, and the test does not reject it:

    >>> import numpy as np
    >>> from unitroots import point_optimal
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = point_optimal(walk, trend="c")
    >>> round(result.statistic, 2), round(result.pvalue, 2)
    (6.39, 0.18)
    >>> result.conclusion
    'The null is not rejected at 10%, which does not prove it.'
    """
    terms = TREND_TERMS[choice("trend", trend, ("c", "ct"))]
    choice("variance", variance, ("ar", "bartlett", "parzen"))
    data, sampling = sample_and_sampling(series, trend, method, replications, seed)
    size, rule = data.values.size, None
    if variance == "ar":
        rule = autoregression_rule("maic" if lags is None else lags, max_lags, size, terms)
    elif max_lags is not None:
        raise InputError(f"max_lags does not apply to variance={variance!r}; give lags")
    elif lags not in (None, "auto"):
        rule = fixed(whole_number("lags", lags, 0, size - 2, ' or "auto"'))
    return _result(variance, trend, rule, data, sampling)
