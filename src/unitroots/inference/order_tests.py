"""The four robust tests behind an order of integration."""

from dataclasses import replace
from functools import partial

import numpy as np

from unitroots.inference.checks import Observations, refuse_polynomial, require_finite
from unitroots.inference.lag_search import LONGEST_SIMULATED
from unitroots.inference.null import Procedure, Sampling
from unitroots.inference.result import (
    STATIONARY,
    UNIT_ROOT,
    BreakFit,
    UnitRootResult,
    describe,
    internals,
)
from unitroots.inference.robust import null_model
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import MAIC, LagRule
from unitroots.simulation.wild_sieve import WildSieve, difference_model
from unitroots.statistics.break_removal import without_breaks
from unitroots.statistics.breaks import (
    BreakModel,
    Search,
    break_profile,
    search_breaks,
    search_range,
)
from unitroots.statistics.rescaled_lags import (
    BIC_ALONE,
    CAPPED,
    Criteria,
    default_limit,
    rescaled_lags,
)
from unitroots.statistics.union import union

# The stationary root that a verdict of I(1) or I(2) must have ruled out.
STATIONARY_ROOT = 0.8
THRESHOLDS = {"difference": 0.10, "level": 0.05, "break": 0.05, "stationary": 0.10}
_TRIM = 0.15
_BREAKS = {
    "c": (BreakModel.PERRON_INTERCEPT, "intercept", "its level"),
    "ct": (BreakModel.PERRON_BOTH, "both", "its level and slope"),
}


def _union_statistics(trend: str, criteria: Criteria, series: Floats) -> Floats:
    return union(series, trend, criteria).statistic


def _union_test(
    values: Floats, trend: str, criteria: Criteria, sampling: Sampling, null: str, alternative: str
) -> UnitRootResult:
    """The union of the OLS- and GLS-detrended Dickey-Fuller tests, on these values."""
    statistic, lags = union(values, trend, criteria)
    options = {"trend": trend, "lags": "bic" if criteria == BIC_ALONE else "maic-bic"}
    length = min(values.size, LONGEST_SIMULATED)
    return UnitRootResult(
        "union",
        describe(**options, max_lags=default_limit(values.size)),
        require_finite(statistic[0]),
        values.size - int(lags[0]) - 1,
        int(lags[0]),
        alternative,
        Procedure("union", options, length, partial(_union_statistics, trend, criteria)),
        sampling,
        values,
        null_hypothesis=null,
    )


def level_test(values: Floats, trend: str, sampling: Sampling, model: WildSieve) -> UnitRootResult:
    """The test of a unit root in the series."""
    sampling = replace(sampling, wild=model)
    return _union_test(values, trend, CAPPED, sampling, UNIT_ROOT, STATIONARY[trend])


def difference_test(values: Floats, sampling: Sampling, model: WildSieve) -> UnitRootResult:
    """The test of a unit root in the first difference, and so of two in the series."""
    null, alternative = "the series has two unit roots", "it has at most one"
    return _union_test(
        np.diff(values), "c", BIC_ALONE, replace(sampling, wild=model), null, alternative
    )


def stationary_test(
    test: UnitRootResult, sampling: Sampling, model: WildSieve, subject: str
) -> UnitRootResult:
    """The statistic of a union test, set against draws that revert. It rejects for large values."""
    procedure = internals(test).procedure
    options = {**procedure.options, "root": STATIONARY_ROOT}
    return replace(
        test,
        specification=f"{test.specification}, root={STATIONARY_ROOT}",
        null_hypothesis=f"{subject} is stationary with the root {STATIONARY_ROOT}",
        alternative_hypothesis="its root is nearer to one",
        _procedure=replace(procedure, options=options, rejects_large=True),
        _sampling=replace(sampling, wild=replace(model, root=STATIONARY_ROOT)),
    )


def _union_without_breaks(trend: str, jump: Floats | None, bends: bool, series: Floats) -> Floats:
    return union(without_breaks(series, trend, jump, bends), trend, CAPPED).statistic


def _level_test_without_breaks(
    values: Floats, trend: str, sampling: Sampling, model: WildSieve
) -> UnitRootResult:
    """`level_test`, with the model's breaks regressed out of the sample and of every draw.

    Left in, they would make draws that revert look as if they did not.
    """
    if not model.path.any():
        return level_test(values, trend, sampling, model)
    [net] = without_breaks(values, trend, model.jump_column(values.size), model.bends)
    test = level_test(net, trend, sampling, model)
    procedure = internals(test).procedure
    jump = model.jump_column(procedure.length)
    statistics = partial(_union_without_breaks, trend, jump, model.bends)
    return replace(
        test,
        specification=f"{test.specification}, breaks=removed",
        _procedure=replace(procedure, statistics=statistics),
    )


def _break_search(model: BreakModel, length: int, fewest: int) -> Search:
    most = default_limit(length) // 2
    return search_range(model, length, LagRule(MAIC, most, min(fewest, most)), _TRIM)


def _least_t_ratios(model: BreakModel, search: Search, series: Floats) -> Floats:
    return search_breaks(series, model, [search]).statistic[:, 0, 0]


def break_test(
    data: Observations, trend: str, sampling: Sampling, model: WildSieve
) -> UnitRootResult:
    """Perron's least t ratio, with MAIC at each date and a floor that the draws share."""
    values, (shape, name, change) = data.standardised(), _BREAKS[trend]
    fewest = rescaled_lags(values - model.path, trend, default_limit(values.size), BIC_ALONE)
    search = _break_search(shape, values.size, int(fewest[0]))
    profile = break_profile(values, shape, search)
    index = profile.picked["min-t"]
    require_finite(np.nan if index is None else profile.t_alpha[index])
    assert index is not None
    length = min(values.size, LONGEST_SIMULATED)
    statistics = partial(_least_t_ratios, shape, _break_search(shape, length, int(fewest[0])))
    rule, lags = search.rule, int(profile.lags[index])
    options = {"model": name, "lags": "maic", "min_lags": rule.min_lags, "max_lags": rule.max_lags}
    return UnitRootResult(
        "perron",
        describe(**options, trim=_TRIM),
        float(profile.t_alpha[index]),
        values.size - lags - 1,
        lags,
        f"{STATIONARY['ct']} with one break in {change}",
        Procedure("perron", options, length, statistics),
        replace(sampling, wild=model),
        values,
        break_date=data.label(profile.dates[index] - 1),
        _break_fit=BreakFit(shape, profile, index),
    )


def four_tests(data: Observations, trend: str, sampling: Sampling) -> dict[str, UnitRootResult]:
    """The tests by name. The last asks about the difference if two unit roots are not rejected."""
    refuse_polynomial(data, 2)
    values, model = data.standardised(), null_model(data, trend)
    steps_model = difference_model(np.diff(values))
    difference = difference_test(values, sampling, steps_model)
    difference = replace(difference, outliers=data.outlier_dates)
    tests = {
        "level": level_test(values, trend, sampling, model),
        "break": break_test(data, trend, sampling, model),
    }
    if difference.pvalue <= THRESHOLDS["difference"]:
        net = _level_test_without_breaks(values, trend, sampling, model)
        tests["stationary"] = stationary_test(net, sampling, model, "the series")
    else:
        subject = "the first difference"
        tests["stationary"] = stationary_test(difference, sampling, steps_model, subject)
    dated = {name: replace(test, outliers=data.outlier_dates) for name, test in tests.items()}
    return {"difference": difference, **dated}
