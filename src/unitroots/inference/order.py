"""The order of integration, tested downwards from two as Pantula (1989) advises."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from unitroots.errors import InputError
from unitroots.inference.checks import Observations, choice, observations, refuse_polynomial
from unitroots.inference.diagnostics import diagnose
from unitroots.inference.display import FrozenDict, warn_caller
from unitroots.inference.null import Sampling
from unitroots.inference.order_result import OrderResult, Verdict
from unitroots.inference.order_tests import (
    STATIONARY_ROOT,
    break_test,
    difference_test,
    level_test,
    stationary_test,
)
from unitroots.inference.result import UnitRootResult, break_fit, describe
from unitroots.inference.robust import SHORTEST, cleaned, null_model
from unitroots.reading.index import timeline_of
from unitroots.simulation.wild_sieve import difference_model
from unitroots.statistics.break_regression import broken_trend, least_squares_date

ORDER_REPLICATIONS = 999
_THRESHOLDS = {"difference": 0.10, "level": 0.05, "break": 0.05, "stationary": 0.10}
_HALF_LIFE = math.log(0.5) / math.log(STATIONARY_ROOT)


class _Evidence:
    """The tests, and which of them the verdict has asked for. Only those are simulated."""

    def __init__(self, tests: dict[str, UnitRootResult]) -> None:
        self.tests, self.marginal = tests, False

    def rejects(self, name: str) -> bool:
        test, threshold = self.tests[name], _THRESHOLDS[name]
        self.marginal |= abs(test.pvalue - threshold) < 2 * test.pvalue_se
        return test.pvalue <= threshold


def _tests(data: Observations, trend: str, sampling: Sampling) -> dict[str, UnitRootResult]:
    refuse_polynomial(data, 2)
    values, model = data.standardised(), null_model(data, trend)
    steps_model = difference_model(np.diff(values))
    difference = difference_test(values, sampling, steps_model)
    level = level_test(values, trend, sampling, model)
    with_break = break_test(data, trend, sampling, model)
    if difference.pvalue <= _THRESHOLDS["difference"]:
        stationary = stationary_test(level, sampling, model, "the series")
    else:
        stationary = stationary_test(difference, sampling, steps_model, "the first difference")
    return {"difference": difference, "level": level, "break": with_break, "stationary": stationary}


def _refuse_explosion(data: Observations) -> None:
    """Steep growth drowns the shocks, and makes the regressions look singular."""
    if data.values.size < SHORTEST:
        return
    fifths = np.array_split(np.abs(np.diff(data.standardised())), 5)
    sizes = np.array([np.median(fifth) for fifth in fifths])
    if np.all(sizes[2:] > 5 * sizes[1:-1]):
        raise InputError(
            "the series is explosive, and too steep to test; try its logarithm"
        ) from None


def _verdict(evidence: _Evidence) -> tuple[int, Verdict]:
    at_most_one = evidence.rejects("difference")
    if at_most_one and evidence.rejects("level"):
        return 0, Verdict.STATIONARY
    if evidence.rejects("break"):
        return 0, Verdict.BROKEN_TREND
    order, verdict = (1, Verdict.ONE_ROOT) if at_most_one else (2, Verdict.TWO_ROOTS)
    return order, verdict if evidence.rejects("stationary") else Verdict.INCONCLUSIVE


def _words(order: int, verdict: Verdict, trend: str, half_life: str) -> tuple[str, str]:
    """The finding and the advice."""
    if verdict is Verdict.STATIONARY:
        if trend == "c":
            return "the series is stationary around a constant", "use the series as it is"
        return "the series is stationary around a linear trend", (
            "do not difference; remove the trend, or include one in the model"
        )
    if verdict is Verdict.BROKEN_TREND:
        return "the series is stationary once a break is allowed for", (
            "do not difference; remove the broken trend, or include it in the model"
        )
    shocks, advice = (
        ("shocks", "difference once")
        if order == 1
        else ("shocks to its changes", "difference twice")
    )
    if verdict is Verdict.INCONCLUSIVE:
        other = "in levels" if order == 1 else "with one difference"
        return (
            f"the best estimate is I({order}), but the sample cannot rule out that {shocks} fade"
            f" with a half-life of {half_life}",
            f"{advice}, and check that your findings also hold {other}",
        )
    roots = "a unit root fits" if order == 1 else "two unit roots fit"
    return (
        f"{roots} the series, and the sample rules out that {shocks} fade with a half-life of"
        f" {half_life} or less",
        advice,
    )


def _with_break(result: OrderResult, data: Observations) -> OrderResult:
    """Dated by least squares, since the date of the least t ratio tends to come too early."""
    fit = break_fit(result.tests["break"])
    assert fit is not None
    first, last = fit.profile.dates[[0, -1]].tolist()
    date = least_squares_date(data.standardised(), fit.model, first, last)
    scale, label = np.max(np.abs(data.values)), data.label(date - 1)
    return replace(
        result,
        finding=f"the series is stationary around a trend that breaks after {label}",
        break_date=label,
        break_position=date - 1,
        broken_trend=tuple((scale * broken_trend(data.values / scale, fit.model, date)).tolist()),
    )


def integration_order(
    series: ArrayLike,
    *,
    trend: str = "ct",
    replications: int = ORDER_REPLICATIONS,
    seed: int = 1,
) -> OrderResult:
    """Whether a series is I(0), I(0) around a broken trend, I(1) or I(2), and what to do with it.

    Outliers are replaced first. The p-values allow for serial correlation, for changes in variance
    and for a break under the null. Where both a unit root and a root of 0.8 fit, the verdict is
    "inconclusive". docs/robust.md gives the method, and docs/size.md its error rates.

    Parameters
    ----------
    series : array, list or pandas Series
        At least 30 observations. A pandas index gives the dates, the seasonal cycle and the unit
        of the half-life.
    trend : {"c", "ct"}
        Whether a stationary series would have a constant, or a linear trend too.
    replications, seed : int
        Of each of the four p-values.

    Raises
    ------
    InputError
        For gaps, text, a deterministic series or too few observations.

    Warns
    -----
    UserWarning
        For a seasonal or an explosive series, which puts the verdict itself in doubt.

    Examples
    --------
    >>> import numpy as np
    >>> from unitroots import integration_order
    >>> result = integration_order(np.random.default_rng(0).standard_normal(250).cumsum())
    >>> result.order, result.advice
    (1, 'difference once')
    """
    choice("trend", trend, ("c", "ct"))
    sampling = Sampling.checked("robust", replications, seed, ("robust",))
    data = observations(series)
    if hasattr(series, "iloc"):
        data = data.on(timeline_of(data.labels))
    try:
        data = cleaned(data, "a verdict on the order of integration")
        tests = _tests(data, trend, sampling)
    except InputError:
        _refuse_explosion(data)
        raise
    evidence = _Evidence(tests)
    order, verdict = _verdict(evidence)
    half_life, unit = _HALF_LIFE * data.units_per_step, f"{data.unit}s"
    result = OrderResult(
        order,
        verdict,
        *_words(order, verdict, trend, f"{half_life:,.1f} {unit}"),
        FrozenDict(tests),
        half_life,
        unit,
        evidence.marginal,
        diagnose(data, trend),
        data.outlier_dates,
        data.outliers,
        describe(trend=trend, replications=replications, seed=seed),
        data.values.size,
    )
    for warning in result.diagnostics:
        if warning.doubts_verdict:
            warn_caller(f"integration_order: {warning}")
    return _with_break(result, data) if verdict is Verdict.BROKEN_TREND else result
