"""The augmented Dickey-Fuller test."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from unitroots.inference.checks import choice, require_finite
from unitroots.inference.lag_search import (
    LONGEST_SIMULATED,
    autoregression_rule,
    rule_options,
    shortened,
)
from unitroots.inference.limit_laws import dickey_fuller_limit
from unitroots.inference.null import REPLICATIONS, Procedure
from unitroots.inference.options import (
    Form,
    LagRuleName,
    MethodOrRobust,
    Trend,
)
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.inference.robust import outlier_warning, sample_and_sampling
from unitroots.inference.shared_help import with_shared_help
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import LagRule
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.numerics.quadratic_forms import Distribution, impulse_responses
from unitroots.statistics.dickey_fuller import rho_terms
from unitroots.statistics.regressions import polynomial_dickey_fuller_fit
from unitroots.statistics.rescaled_lags import dickey_fuller_any_rule

# Every evaluation of an exact law decomposes a matrix of this order.
LONGEST_EXACT = 600


def _statistics(trend: str, form: str, rule: LagRule, series: Floats) -> Floats:
    fit = dickey_fuller_any_rule(series, trend, rule)
    return fit.tau if form == "tau" else fit.rho


def _checked_statistics(trend: str, form: str, rule: LagRule, series: Floats) -> Floats:
    """The statistics, with NaN where the regression fits exactly, which only the t ratio shows."""
    fit = dickey_fuller_any_rule(series, trend, rule)
    return fit.tau if form == "tau" else np.where(np.isfinite(fit.tau), fit.rho, np.nan)


def _rho_law(length: int, trend: str) -> Distribution:
    return rho_terms(impulse_responses(length), trend).distribution()


@with_shared_help
def adf(
    series: "ArrayLike",
    *,
    trend: Trend = "ct",
    form: Form = "tau",
    lags: int | LagRuleName = "aic",
    max_lags: int | None = None,
    method: MethodOrRobust = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The augmented Dickey-Fuller test of a unit root against stationarity.

    It regresses y(t) on the deterministic terms, y(t-1) and lagged differences. With alpha the
    coefficient of y(t-1), the null is alpha = 1, and small values of the statistic reject it.

    Parameters
    ----------
    $series
    $trend
    form : {"tau", "rho"}, default "tau"
        The t ratio for alpha = 1, or T (alpha - 1) / (1 - the sum of the lag coefficients).
    lags : int or str, default "aic"
        The number of lagged differences, or a rule that chooses it.
        $lag_rules
    $max_lags
    method : {"auto", "simulation", "bootstrap", "asymptotic", "robust"}, default "auto"
        How the p-value is found. "auto" is exact for "rho" without lags, up to 600 observations,
        and otherwise "simulation".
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
    Dickey, D. A. and Fuller, W. A. (1979). Distribution of the estimators for autoregressive time
    series with a unit root. Journal of the American Statistical Association 74, 427-431.

    Said, S. E. and Dickey, D. A. (1984). Testing for unit roots in autoregressive-moving average
    models of unknown order. Biometrika 71, 599-607.

    $ng_perron_2001

    Examples
    --------
    A random walk has a unit root, and the test does not reject it:

    >>> import numpy as np
    >>> from unitroots import adf
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = adf(walk, trend="c")
    >>> round(result.statistic, 2), round(result.pvalue, 2)
    (-1.7, 0.43)
    >>> result.conclusion
    'The null is not rejected at 10%, which does not prove it.'

    Its differences are stationary:

    >>> adf(np.diff(walk), trend="c").conclusion
    'The null is rejected at 1%, in favour of the alternative.'
    """
    terms = TREND_TERMS[choice("trend", trend, TREND_TERMS)]
    choice("form", form, ("tau", "rho"))
    data, sampling = sample_and_sampling(series, trend, method, replications, seed)
    values = data.standardised(keep_level=trend == "n")
    rule = autoregression_rule(lags, max_lags, values.size, terms)
    fit = dickey_fuller_any_rule(values, trend, rule)
    require_finite(fit.tau[0])
    exact = form == "rho" and rule.max_lags == 0 and values.size <= LONGEST_EXACT
    length, null_rule = shortened(rule, values.size, LONGEST_SIMULATED, sampling)
    procedure = Procedure(
        "adf",
        {"trend": trend, "form": form, **rule_options(null_rule)},
        length,
        partial(_statistics, trend, form, null_rule),
        partial(_rho_law, length, trend) if exact else None,
        limit=dickey_fuller_limit(trend, form),
        at_full_length=partial(_checked_statistics, trend, form, rule),
    )
    chosen = int(fit.lags[0])
    return UnitRootResult(
        "adf",
        describe(trend=trend, form=form, **rule_options(rule)),
        require_finite((fit.tau if form == "tau" else fit.rho)[0]),
        values.size - chosen - 1,
        chosen,
        STATIONARY[trend],
        procedure,
        sampling,
        values,
        warnings=outlier_warning(data),
        outliers=data.outlier_dates,
        _regression=partial(polynomial_dickey_fuller_fit, data.values, terms, chosen),
    )
