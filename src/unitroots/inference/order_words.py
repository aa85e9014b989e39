"""A decision in words: what was found, and what to do."""

from typing import NamedTuple

from unitroots.inference.order_decision import ORDER_AND_VERDICT, Decision
from unitroots.inference.order_result import Verdict
from unitroots.inference.order_tests import STATIONARY_ROOT
from unitroots.inference.seasonality import Seasonality, Seasons

TIMES = {1: "once", 2: "twice", 3: "three times", 4: "four times"}
WITH_ONE_LESS = ", and check that your findings also hold with one difference less"
_AS_IT_IS = "use the series as it is"


class Words(NamedTuple):
    finding: str
    advice: str
    # What a conclusion says before the half-life. With None, it gives the finding and no more.
    opening: str | None = None


def ordinary_words(decision: Decision, trend: str, break_date: object) -> Words:
    """The words for a series without seasons."""
    check_levels = "difference once, and check that your findings also hold in levels"
    match decision:
        case Decision.RARE_EVENTS:
            return Words("the series is mostly one value", "do not difference")
        case Decision.STATIONARY if trend == "c":
            finding = "the series is stationary around a constant"
            return Words(finding, _AS_IT_IS, f"{finding}, and ")
        case Decision.STATIONARY:
            finding = "the series is stationary around a linear trend"
            advice = "do not difference; remove the trend, or include one in the model"
            return Words(finding, advice, f"{finding}, and ")
        case Decision.BROKEN_TREND:
            return Words(
                f"the series is stationary around a trend that breaks after {break_date}",
                "do not difference; remove the broken trend, or include it in the model",
            )
        case Decision.NOISY_WALK:
            return Words(
                "the best estimate is I(1): a unit root is rejected, but a slowly wandering level"
                " under noise fits as well as a stationary series",
                check_levels,
            )
        case Decision.ONE_ROOT:
            finding = f"a unit root fits the series, and the root {STATIONARY_ROOT} does not"
            return Words(finding, "difference once", "")
        case Decision.PERHAPS_ONE_ROOT:
            finding = "the best estimate is I(1), but the sample cannot rule out I(0)"
            return Words(finding, check_levels, f"{finding}; ")
        case Decision.TWO_ROOTS:
            return Words(
                f"two unit roots fit the series, and a second root of {STATIONARY_ROOT} does not",
                "difference twice",
                "in the first difference ",
            )
        case Decision.PERHAPS_TWO_ROOTS:
            finding = "the best estimate is I(2), but the sample cannot rule out I(1)"
            advice = "difference twice, and check that your findings also hold with one difference"
            return Words(finding, advice, f"{finding}; in the first difference ")


def with_dummies(advice: str) -> str:
    return f"use seasonal dummies, and {'do not difference' if advice == _AS_IT_IS else advice}"


def with_seasonal_difference(differences: int, has_break: bool) -> str:
    """The advice for seasonal unit roots and this many ordinary differences besides."""
    advice = "take the seasonal difference"
    if differences:
        return f"{advice}, and difference {TIMES[differences]} more"
    return f"{advice}, and allow for the break" if has_break else advice


def seasonal_words(words: Words, decision: Decision, seasons: Seasons) -> Words:
    """The words for the series as given, from those for what the seasonal steps left of it."""
    if seasons.kind is Seasonality.NONE:
        return words
    advice = with_dummies(words.advice)
    if seasons.kind is Seasonality.UNIT_ROOTS:
        order, verdict = ORDER_AND_VERDICT[decision]
        start = "the seasonal pattern changes over time; after the seasonal difference, "
        advice = with_seasonal_difference(order, verdict is Verdict.BROKEN_TREND)
        if verdict is Verdict.INCONCLUSIVE:
            advice += WITH_ONE_LESS
    elif seasons.is_tested:
        start = "the seasonal pattern is stable; without it, "
    else:
        start = "the seasonal pattern is taken as stable, which was not tested; without it, "
    opening = None if words.opening is None else start + words.opening
    return Words(start + words.finding, advice, opening)
