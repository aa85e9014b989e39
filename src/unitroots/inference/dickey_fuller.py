"""The augmented Dickey-Fuller test."""

from functools import partial

from numpy.typing import ArrayLike

from unitroots.inference.checks import choice, require_finite
from unitroots.inference.lag_search import (
    LONGEST_SIMULATED,
    autoregression_rule,
    rule_options,
    shortened,
)
from unitroots.inference.null import REPLICATIONS, Procedure
from unitroots.inference.result import STATIONARY, UnitRootResult, describe
from unitroots.inference.robust import outlier_warning, sample_and_sampling
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import LagRule
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.numerics.quadratic_forms import Distribution, impulse_responses
from unitroots.statistics.dickey_fuller import rho_terms
from unitroots.statistics.rescaled_lags import dickey_fuller_any_rule

# Every evaluation of an exact law decomposes a matrix of this order.
LONGEST_EXACT = 600


def _statistics(trend: str, form: str, rule: LagRule, series: Floats) -> Floats:
    fit = dickey_fuller_any_rule(series, trend, rule)
    return fit.tau if form == "tau" else fit.rho


def _rho_law(length: int, trend: str) -> Distribution:
    return rho_terms(impulse_responses(length), trend).distribution()


def adf(
    series: ArrayLike,
    *,
    trend: str = "ct",
    form: str = "tau",
    lags: int | str = "aic",
    max_lags: int | None = None,
    method: str = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """Augmented Dickey-Fuller test of a unit root against stationarity.

    Parameters
    ----------
    series : array, list or pandas Series
        Missing values at either end are left out.
    trend : {"n", "c", "ct"}
        No deterministic term, a constant, or a constant and a linear trend.
    form : {"tau", "rho"}
        The t ratio, or T (alpha - 1) / (1 - the sum of the lag coefficients).
    lags : int or {"aic", "bic", "maic", "maic-bic", "t-sig", "f-sig", "f-common"}
        A number of lagged differences, or a rule that chooses it.
    max_lags : int, optional
        The limit of the rule; by default 12 (T / 100)^(1/4), with 8 for "maic-bic", and less in
        short series.
    method : {"auto", "simulation", "bootstrap", "robust"}
        "auto" is exact where possible, and otherwise simulates Gaussian random walks.
        "bootstrap" resamples an autoregression fitted to the differences. "robust" replaces
        outliers, and draws series with the sample's serial correlation, changes in variance and
        breaks. It needs 30 observations and the trend "c" or "ct".
    replications, seed : int
        Of a simulated p-value.

    Raises
    ------
    InputError
        For gaps, text, a constant or exact trend, too few observations or too many lags.

    References
    ----------
    Dickey and Fuller (1979); Said and Dickey (1984).

    Examples
    --------
    >>> from unitroots import adf
    >>> y = [0.3, 1.1, 1.8, 1.9, 1.2, 1.6, 3.4, 3.9, 3.7, 5.2, 4.4, 4.1]
    >>> round(adf(y, trend="c", lags=0).statistic, 3)
    -1.408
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
    )
