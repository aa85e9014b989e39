"""The HEGY test of unit roots at the seasonal frequencies."""

from functools import partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from unitroots.errors import InputError
from unitroots.inference.checks import (
    Observations,
    choice,
    dated_observations,
    feasible_number,
    require_finite,
    require_length,
    whole_number,
)
from unitroots.inference.display import FrozenDict
from unitroots.inference.hegy_result import HegyResult
from unitroots.inference.joint_null import JointDraws, JointSampling
from unitroots.inference.lag_search import rule_options
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.options import TrendWithConstant
from unitroots.inference.result import UnitRootResult, describe
from unitroots.inference.robust import refuse_short
from unitroots.inference.shared_help import with_shared_help
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import RULE_NAMES, LagRule, fixed
from unitroots.numerics.least_squares import net_of, orthonormal
from unitroots.simulation.wild_sieve import random_signs
from unitroots.statistics.hegy import ALL, SEASONAL, ZERO, hegy_statistics, hypotheses, is_t_ratio
from unitroots.statistics.seasons import seasonal_sums, within_seasons

LONGEST_CYCLE = 60
_FEWEST_CYCLES, _SHORTEST, _MOST_LAGS = 4, 20, 100
# Below this share of the largest value, a residual is rounding error.
_ROUNDING = 1e-13
_MOVING_AVERAGE = (
    "a negative seasonal moving average, which is common, makes this test reject far too often"
)
_JOINT_NULLS = {
    SEASONAL: "the series has a unit root at every seasonal frequency",
    ALL: "the series has a unit root at frequency zero and at every seasonal one",
}


def _spare_rows(length: int, period: int) -> int:
    """The rows that lags may use up, two for each, while three degrees of freedom remain."""
    return length - 3 * period - 4


def default_max_lags(length: int, period: int) -> int:
    """Schwert's limit or two cycles of lags, but at most half of what the sample could fit."""
    wanted = max(int(12 * (length / 100) ** 0.25), 2 * period + 1)
    return min(wanted, _spare_rows(length, period) // 4, _MOST_LAGS)


def _lag_rule(lags: object, max_lags: object, length: int, period: int) -> LagRule:
    feasible = min(_spare_rows(length, period) // 2, _MOST_LAGS)
    if not isinstance(lags, str):
        count = feasible_number("lags", lags, 0, feasible, length)
        if max_lags is not None:
            whole_number("max_lags", max_lags, count, why=" (the fixed number of lags)")
        return fixed(count)
    kind = RULE_NAMES[choice("lag rule", lags, ("aic", "bic", "maic"))]
    if max_lags is None:
        return LagRule(kind, default_max_lags(length, period))
    return LagRule(kind, feasible_number("max_lags", max_lags, 0, feasible, length))


def _cycle(data: Observations) -> int:
    if data.seasonal_period is None:
        raise InputError(
            "the series has no dates with a seasonal cycle; give period, such as 4 for quarters"
        )
    return whole_number("period", data.seasonal_period, 2, LONGEST_CYCLE, " (the seasonal cycle)")


def _stochastic_part(values: Floats, period: int, trend: str) -> Floats:
    """The series less its deterministic terms, which changes no statistic and gains precision."""
    net = within_seasons(values, period)
    time = within_seasons(np.arange(float(values.size)), period)
    without_trend = net_of(orthonormal(time[:, None]), net)
    if np.max(np.abs(without_trend)) <= _ROUNDING * np.max(np.abs(values)):
        raise InputError("the series is an exact seasonal pattern, so nothing in it is random")
    return without_trend if trend == "ct" else net


def _of_shocks(period: int, trend: str, rule: LagRule, shocks: Floats) -> Floats:
    """All statistics of the seasonal random walks that have these shocks."""
    return hegy_statistics(seasonal_sums(shocks, period), period, trend, rule).statistics


def _one_column(joint: JointDraws, column: int, shocks: Floats) -> Floats:
    return joint.statistics(shocks)[:, column]


def frequency_tests(
    values: Floats, period: int, trend: str, rule: LagRule, sampling: Sampling
) -> dict[str, UnitRootResult]:
    """The test of each hypothesis, on values that are long enough for the cycle and the rule."""
    [statistics], [lags] = hegy_statistics(
        _stochastic_part(values, period, trend), period, trend, rule
    )
    wild = None
    if sampling.method == "robust":
        # Cavaliere, Skrobotov and Taylor (2019). The first cycle of each draw is zero.
        differences = values[period:] - values[:-period]
        wild = random_signs(np.r_[np.zeros(period - 1), differences - differences.mean()])
    options = {"period": period, "trend": trend, **rule_options(rule)}
    name_of_draws = f"hegy;{values.size};{describe(**options)}"
    joint = JointDraws(name_of_draws, partial(_of_shocks, period, trend, rule))
    tests = {}
    for column, name in enumerate(hypotheses(period)):
        procedure = Procedure(
            "hegy",
            {**options, "frequency": name},
            values.size,
            partial(_one_column, joint, column),
            unit_roots=0,
            rejects_large=not is_t_ratio(name, period),
        )
        draws = (sampling.method, sampling.replications, sampling.seed, wild)
        tests[name] = UnitRootResult(
            "hegy",
            describe(**options),
            require_finite(statistics[column]),
            values.size - period - int(lags),
            int(lags),
            "it lacks at least one of them" if name in _JOINT_NULLS else "it has none there",
            procedure,
            JointSampling(*draws, joint=joint, column=column),
            values,
            null_hypothesis=_JOINT_NULLS.get(
                name, f"the series has a unit root at frequency {name}"
            ),
            _notes_on_rejection=(_MOVING_AVERAGE,),
        )
    return tests


@with_shared_help
def hegy(
    series: "ArrayLike",
    *,
    period: int | None = None,
    trend: TrendWithConstant = "ct",
    lags: int | Literal["aic", "bic", "maic"] = "maic",
    max_lags: int | None = None,
    method: Literal["auto", "simulation", "robust"] = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> HegyResult:
    """The HEGY test of a unit root at frequency zero and at each seasonal frequency.

    A seasonal unit root lets the seasonal pattern drift without bound. The seasonal difference is
    regressed on seasonal dummies, its own lags, and filtered levels that each keep one frequency.
    Zero and half a cycle per observation have t ratios, whose small values reject. The other
    frequencies and the two joint tests have F ratios, whose large values reject.

    A negative seasonal moving average, as in the airline model, makes the test reject far too
    often. So for the choice of differences, prefer `integration_order`.

    Parameters
    ----------
    series : array_like
        At least four cycles and 20 values, oldest first, as an array, a list or a pandas Series.
        Missing values at either end are left out.
    period : int, optional
        The observations in a seasonal cycle, from 2 to 60. By default the index of a Series gives
        it: a year or, for daily and finer data, a week or a day.
    trend : {"c", "ct"}, default "ct"
        The deterministic terms: a constant for each season, or those and one linear trend.
    lags : int or {"aic", "bic", "maic"}, default "maic"
        The number of lagged seasonal differences, or the criterion that chooses it.
    max_lags : int, optional
        The most lags that a criterion may choose, up to 100. For T observations the default is the
        larger of 12 (T / 100)^(1/4) and 2 period + 1, but at most (T - 3 period - 4) / 4.
    method : {"auto", "simulation", "robust"}, default "auto"
        "auto" is "simulation": the whole test, with its choice of lags, is applied to Gaussian
        seasonal random walks of this length. "robust" builds the walks from the sample's seasonal
        differences with random signs, which allows for changes in variance. It needs 30 values,
        and replaces no outliers.
    $draws

    Returns
    -------
    HegyResult
        Its `tests` map "zero", "1/4", "2/4" (for a cycle of 4), "seasonal" and "all" to results
        with a `statistic` and a `pvalue`. Print it for a summary.

    Raises
    ------
    InputError
        If an option is invalid or the cycle unknown, or if the series holds text, an infinite value
        or an inner gap, is deterministic, or is too short for the options.

    References
    ----------
    Hylleberg, S., Engle, R. F., Granger, C. W. J. and Yoo, B. S. (1990). Seasonal integration and
    cointegration. Journal of Econometrics 44, 215-238.

    Smith, R. J., Taylor, A. M. R. and del Barrio Castro, T. (2009). Regression-based seasonal unit
    root tests. Econometric Theory 25, 527-560.

    Cavaliere, G., Skrobotov, A. and Taylor, A. M. R. (2019). Wild bootstrap seasonal unit root
    tests for time series with periodic nonstationary volatility. Econometric Reviews 38, 509-532.

    Examples
    --------
    An ordinary random walk has a unit root at frequency zero only:

    >>> import numpy as np
    >>> from unitroots import hegy
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = hegy(walk, period=4)
    >>> list(result.tests)
    ['zero', '1/4', '2/4', 'seasonal', 'all']
    >>> result.conclusion
    'A unit root is rejected at 5% at 1/4, 2/4, but not at zero.'
    """
    choice("trend", trend, ("c", "ct"))
    sampling = Sampling.checked(method, replications, seed, ("auto", "simulation", "robust"))
    if period is not None:
        whole_number("period", period, 2, LONGEST_CYCLE)
    data = dated_observations(series, period)
    cycle, length = _cycle(data), data.values.size
    require_length(length, max(_FEWEST_CYCLES * cycle, _SHORTEST))
    if method == "robust":
        refuse_short(data, 'method "robust"')
    rule = _lag_rule(lags, max_lags, length, cycle)
    tests = frequency_tests(data.standardised(), cycle, trend, rule, sampling)
    zero = tests[ZERO]
    return HegyResult(FrozenDict(tests), cycle, zero.specification, zero.lags, zero.nobs)
