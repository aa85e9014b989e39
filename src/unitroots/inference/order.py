"""The order of integration: the steps of docs/robust.md, one after another."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from unitroots.errors import InputError
from unitroots.inference.checks import Observations, choice, dated_observations
from unitroots.inference.diagnostics import diagnose
from unitroots.inference.display import FrozenDict, warn_caller
from unitroots.inference.null import Sampling
from unitroots.inference.options import TrendWithConstant
from unitroots.inference.order_agreement import agreed
from unitroots.inference.order_decision import ORDER_AND_VERDICT, Decision, Evidence, decide
from unitroots.inference.order_result import OrderResult, Verdict
from unitroots.inference.order_tests import STATIONARY_ROOT, four_tests
from unitroots.inference.order_words import ordinary_words, seasonal_words
from unitroots.inference.persistence import persistence_of
from unitroots.inference.persistence_result import PersistenceResult
from unitroots.inference.result import describe
from unitroots.inference.robust import SHORTEST, bridged_and_cleaned
from unitroots.inference.seasonality import Seasonality, Seasons, seasons_of
from unitroots.inference.shared_help import with_shared_help
from unitroots.statistics.unsuited import is_mostly_one_value

ORDER_REPLICATIONS = 999
_BENCHMARK = math.log(0.5) / math.log(STATIONARY_ROOT)
# A half-life draws series of the full length, so a long series gets fewer of them.
_HALF_LIFE_LENGTH, _FEWEST_DRAWS = 2000, 99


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


def _evidence(data: Observations, trend: str, sampling: Sampling) -> Evidence:
    """The cleaned series and its tests. A refusal names its deeper cause, where that is known."""
    try:
        tested = bridged_and_cleaned(data, "a verdict on the order of integration")
        return Evidence(tested, trend, four_tests(tested, trend, sampling))
    except InputError:
        _refuse_explosion(data)
        if data.values.size >= SHORTEST and is_mostly_one_value(data.values):
            raise InputError(
                "the series is mostly one value, with too little else to test"
            ) from None
        raise


def _half_life(
    evidence: Evidence, decision: Decision, sampling: Sampling
) -> PersistenceResult | None:
    """The persistence of the tested series or, with two unit roots, of its difference."""
    # A break would bias the root towards one.
    if decision in (Decision.BROKEN_TREND, Decision.RARE_EVENTS):
        return None
    data, trend = evidence.data, evidence.trend
    if decision in (Decision.TWO_ROOTS, Decision.PERHAPS_TWO_ROOTS):
        data, trend = replace(data, values=np.diff(data.standardised())), "c"
    if data.values.size > _HALF_LIFE_LENGTH:
        hundreds = (sampling.replications + 1) * _HALF_LIFE_LENGTH // data.values.size // 100
        sampling = replace(sampling, replications=max(100 * hundreds - 1, _FEWEST_DRAWS))
    try:
        return persistence_of(data, trend, sampling)
    except InputError:
        return None  # its lags fit exactly, though those of the tests did not


def _with_seasonal_root(result: OrderResult, seasons: Seasons) -> OrderResult:
    """The result for the series itself, whose seasonal difference holds one ordinary unit root."""
    order, verdict = min(result.order + 1, 2), result.verdict
    if verdict is not Verdict.INCONCLUSIVE:
        verdict = Verdict.ONE_ROOT if order == 1 else Verdict.TWO_ROOTS
    return replace(
        result,
        order=order,
        verdict=verdict,
        broken_trend=None,
        _order_after_seasonal_difference=result.order,
        _zero_frequency=seasons.zero_frequency,
    )


def _judged(trend: str, sampling: Sampling, data: Observations) -> OrderResult:
    """The verdict on one series alone: its seasons, and then the order of what they leave."""
    seasons = seasons_of(data, sampling)
    is_seasonal = seasons.kind is not Seasonality.NONE
    has_roots = seasons.kind is Seasonality.UNIT_ROOTS
    evidence = _evidence(seasons.left, "c" if has_roots else trend, sampling)
    decision = decide(evidence)

    tested, broken = evidence.data, evidence.broken_trend
    lost = data.values.size - tested.values.size
    break_date = tested.label(broken.position)
    words = ordinary_words(decision, evidence.trend, break_date)
    words = seasonal_words(words, decision, seasons)
    result = OrderResult(
        *ORDER_AND_VERDICT[decision],
        finding=words.finding,
        advice=words.advice,
        tests=FrozenDict(evidence.tests),
        half_life=_BENCHMARK * data.units_per_step,
        half_life_unit=f"{data.unit}s",
        marginal=evidence.marginal or seasons.marginal,
        diagnostics=diagnose(data, tested, evidence.trend, is_seasonal),
        outliers=tested.outlier_dates,
        outlier_positions=tuple(position + lost for position in tested.outliers),
        specification=describe(
            trend=trend,
            period=data.seasonal_period if is_seasonal else None,
            replications=sampling.replications,
            seed=sampling.seed,
        ),
        nobs=data.values.size,
        seasonality=seasons.kind,
        period=data.seasonal_period,
        persistence=_half_life(evidence, decision, sampling),
        _opening=words.opening,
    )
    if decision is Decision.BROKEN_TREND:
        result = replace(
            result,
            break_date=break_date,
            break_position=broken.position + lost,
            broken_trend=tuple(broken.values.tolist()),
        )
    return _with_seasonal_root(result, seasons) if has_roots else result


@with_shared_help
def integration_order(
    series: "ArrayLike",
    *,
    trend: TrendWithConstant = "ct",
    replications: int = ORDER_REPLICATIONS,
    seed: int = 1,
    period: int | None = None,
) -> OrderResult:
    """Whether a series is I(0), I(0) around a broken trend, I(1) or I(2), and what to do with it.

    A series is I(d) if it must be differenced d times to become stationary. Seasons, slumps and
    outliers are taken out first. Then two unit roots are tested, and then one, without and with a
    break in the trend. The verdict is "inconclusive" if a lower order fits too, if a random walk
    under noise fits a series that seems stationary, or if the first difference contradicts it.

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
    period : int, optional
        The observations in a seasonal cycle, in place of that of the index. With 1, or with fewer
        than four cycles, seasons are not looked for.

    Returns
    -------
    OrderResult
        It has the `verdict`, the best estimate of the `order`, `advice` on what to do, the
        `seasonality`, the half-life in `persistence`, the four `tests`, and `warnings` on the
        series. Print it for a summary.

    Raises
    ------
    InputError
        If an option is invalid, or if the series holds text, an infinite value or an inner gap, is
        deterministic, grows too steeply to be tested, or is too short.

    Warns
    -----
    UserWarning
        If the verdict itself is in doubt, because the series looks explosive, interpolated, like
        year-on-year growth or as if it needs logs, or is mostly one value.

    References
    ----------
    Canova, F. and Hansen, B. E. (1995). Are seasonal patterns constant over time? A test for
    seasonal stability. Journal of Business & Economic Statistics 13, 237-252.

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
    return order_of(dated_observations(series, period), trend, replications, seed)


def order_of(data: Observations, trend: str, replications: int, seed: int) -> OrderResult:
    """`integration_order` for a series that is already checked and has its calendar."""
    sampling = Sampling.checked("robust", replications, seed, ("robust",))
    result = agreed(data, partial(_judged, trend, sampling))
    for warning in result.diagnostics:
        if warning.doubts_verdict:
            warn_caller(f"integration_order: {warning}")
    return result
