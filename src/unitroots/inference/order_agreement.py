"""No firm advice both ways: the verdicts on a series and on its difference must fit together.

They test for a second unit root with different lags, trends and outliers, and so can disagree.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from unitroots.errors import InputError
from unitroots.inference.checks import Observations
from unitroots.inference.order_result import OrderResult, Verdict

UNDER_BOTH = ", and check that your findings hold under both answers"


def contradict(level: OrderResult, difference: OrderResult) -> bool:
    """Whether both verdicts are firm, and call for different numbers of differences."""
    if Verdict.INCONCLUSIVE in (level.verdict, difference.verdict):
        return False
    if level.seasonal_order != difference.seasonal_order:
        return True
    # The difference of a stationary series is stationary too.
    return difference.ordinary_order != max(level.ordinary_order - 1, 0)


def _label(result: OrderResult) -> str:
    roots = " with seasonal unit roots" if result.seasonal_order else ""
    return f"I({result.order}){roots}"


def _disputed(result: OrderResult, other: OrderResult, where: str, expected: str) -> OrderResult:
    """The result, made inconclusive by the `other`, whose order should have been as `expected`."""
    if result.seasonal_order != other.seasonal_order:
        expected = "the same seasonal roots"
    return replace(
        result,
        verdict=Verdict.INCONCLUSIVE,
        finding=f"the best estimate is {_label(result)}, but the tests disagree: they find"
        f" {_label(other)} {where}, which should have {expected}",
        advice=result.advice + UNDER_BOTH,
        _opening=None,
    )


def agreed(data: Observations, judge: Callable[[Observations], OrderResult]) -> OrderResult:
    """The judge's verdict, made inconclusive if one on a neighbouring series contradicts it.

    The neighbours are the series' difference and, if it is known to be one itself, its level.
    """

    def on_neighbour(neighbour: Observations) -> OrderResult | None:
        try:
            return judge(neighbour)
        except InputError:
            return None  # with no verdict there, there is no advice to contradict

    result = judge(data)
    if result.verdict is Verdict.INCONCLUSIVE:
        return result
    values = data.values
    if data.is_differenced:
        summed = np.r_[0.0, np.cumsum(values)]
        level = on_neighbour(replace(data, values=summed, labels=range(summed.size)))
        if level and contradict(level, result):
            return _disputed(result, level, "before the last difference", "one unit root more")
    difference = on_neighbour(replace(data, values=np.diff(values), labels=data.labels[1:]))
    if difference and contradict(result, difference):
        expected = "one unit root less" if result.order else "no unit root"
        return _disputed(result, difference, "for its first difference", expected)
    return result
