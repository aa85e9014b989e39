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
from unitroots.inference.options import (
    TrendWithConstant,
)
from unitroots.inference.order_result import OrderResult, Verdict
from unitroots.inference.order_tests import (
    STATIONARY_ROOT,
    break_test,
    difference_test,
    level_test,
    stationary_test,
)
from unitroots.inference.result import UnitRootResult, describe, internals
from unitroots.inference.robust import SHORTEST, cleaned, null_model
from unitroots.inference.shared_help import with_shared_help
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
        """Whether this test rejects at its threshold. A close call makes the verdict marginal."""
        test, threshold = self.tests[name], _THRESHOLDS[name]
        self.marginal |= abs(test.pvalue - threshold) < 2 * test.pvalue_se
        return test.pvalue <= threshold


def _tests(data: Observations, trend: str, sampling: Sampling) -> dict[str, UnitRootResult]:
    """The four tests. The last asks about the difference if two unit roots are not rejected."""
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
    """Refuse a series whose growth is so steep that the regressions look singular."""
    if data.values.size < SHORTEST:
        return
    fifths = np.array_split(np.abs(np.diff(data.standardised())), 5)
    sizes = np.array([np.median(fifth) for fifth in fifths])
    if np.all(sizes[2:] > 5 * sizes[1:-1]):
        raise InputError(
            "the series is explosive, and too steep to test; try its logarithm"
        ) from None


def _verdict(evidence: _Evidence) -> tuple[int, Verdict]:
    """The order and the verdict, by testing downwards from two unit roots."""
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
        advice = "do not difference; remove the trend, or include one in the model"
        return "the series is stationary around a linear trend", advice
    if verdict is Verdict.BROKEN_TREND:
        advice = "do not difference; remove the broken trend, or include it in the model"
        return "the series is stationary once a break is allowed for", advice
    shocks = "shocks" if order == 1 else "shocks to its changes"
    advice = "difference once" if order == 1 else "difference twice"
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
    """The result with its broken trend and the date of the break.

    The date is that of least squares, since that of the least t ratio tends to come too early.
    """
    fit = internals(result.tests["break"]).break_fit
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


@with_shared_help
def integration_order(
    series: "ArrayLike",
    *,
    trend: TrendWithConstant = "ct",
    replications: int = ORDER_REPLICATIONS,
    seed: int = 1,
) -> OrderResult:
    """Whether a series is I(0), I(0) around a broken trend, I(1) or I(2), and what to do with it.

    A series is I(d) if it must be differenced d times to become stationary. Outliers are replaced
    first. Then two unit roots are tested, and then one, without and with a break in the trend. A
    last test asks whether a stationary root of 0.8 fits too; if so, the verdict is "inconclusive".

    The p-values come from a wild bootstrap that allows for serial correlation, for changes in
    variance and for a break under the null. Its parts are published, but the way in which they
    are joined was tuned by simulation, and has no theorem.

    Parameters
    ----------
    series : array_like
        From 30 to 100,000 values, oldest first, as an array, a list or a pandas Series. Missing
        values at either end are left out. The index of a Series gives the dates, the seasonal cycle
        and the unit of the half-life.
    trend : {"c", "ct"}, default "ct"
        Whether a stationary series would have a constant, or a linear trend too.
    replications : int, default 999
        How many series are drawn for each of the four p-values, from 99 to 10,000,000.
    seed : int, default 1
        The seed of those draws. The same call always gives the same verdict.

    Returns
    -------
    OrderResult
        It has the `verdict`, the best estimate of the `order`, `advice` on what to do, the four
        `tests`, and `warnings` on the series. Print it for a summary.

    Raises
    ------
    InputError
        If an option is invalid, or if the series holds text, an infinite value or an inner gap, is
        deterministic, grows too steeply to be tested, or is too short.

    Warns
    -----
    UserWarning
        If the series looks seasonal or explosive, which puts the verdict itself in doubt.

    References
    ----------
    Pantula, S. G. (1989). Testing for unit roots in time series data. Econometric Theory 5,
    256-271.

    Smeekes, S. and Taylor, A. M. R. (2012). Bootstrap union tests for unit roots in the presence of
    nonstationary volatility. Econometric Theory 28, 422-456.

    $perron_1994

    Examples
    --------
    >>> import numpy as np
    >>> from unitroots import integration_order
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = integration_order(walk)
    >>> result.order, result.advice
    (1, 'difference once')
    >>> integration_order(np.diff(walk), trend="c").advice
    'use the series as it is'
    """
    choice("trend", trend, ("c", "ct"))
    data = observations(series)
    if hasattr(series, "iloc"):
        data = data.on(timeline_of(data.labels))
    return order_of(data, trend, replications, seed)


def order_of(data: Observations, trend: str, replications: int, seed: int) -> OrderResult:
    """`integration_order` for a series that is already checked and has its calendar."""
    sampling = Sampling.checked("robust", replications, seed, ("robust",))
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
