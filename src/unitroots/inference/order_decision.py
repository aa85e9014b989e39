"""From the four tests to a decision, testing downwards from two unit roots as in Pantula (1989)."""

from collections.abc import Mapping
from enum import Enum, auto

import numpy as np

from unitroots.inference.broken_trend import broken_trend_of
from unitroots.inference.checks import Observations
from unitroots.inference.order_result import Verdict
from unitroots.inference.order_tests import THRESHOLDS
from unitroots.inference.result import UnitRootResult
from unitroots.statistics.noisy_walk import walk_under_noise_fits
from unitroots.statistics.unsuited import is_mostly_one_value


class Decision(Enum):
    RARE_EVENTS = auto()
    STATIONARY = auto()
    BROKEN_TREND = auto()
    NOISY_WALK = auto()
    ONE_ROOT = auto()
    PERHAPS_ONE_ROOT = auto()
    TWO_ROOTS = auto()
    PERHAPS_TWO_ROOTS = auto()


ORDER_AND_VERDICT = {
    Decision.RARE_EVENTS: (0, Verdict.INCONCLUSIVE),
    Decision.STATIONARY: (0, Verdict.STATIONARY),
    Decision.BROKEN_TREND: (0, Verdict.BROKEN_TREND),
    Decision.NOISY_WALK: (1, Verdict.INCONCLUSIVE),
    Decision.ONE_ROOT: (1, Verdict.ONE_ROOT),
    Decision.PERHAPS_ONE_ROOT: (1, Verdict.INCONCLUSIVE),
    Decision.TWO_ROOTS: (2, Verdict.TWO_ROOTS),
    Decision.PERHAPS_TWO_ROOTS: (2, Verdict.INCONCLUSIVE),
}


class Evidence:
    """What a decision can ask about a cleaned series. Only the tests it asks for are simulated."""

    def __init__(self, data: Observations, trend: str, tests: Mapping[str, UnitRootResult]) -> None:
        self.data, self.trend, self.tests = data, trend, tests
        self.broken_trend = broken_trend_of(data, trend, tests["break"])
        self.is_mostly_one_value = is_mostly_one_value(data.values)
        self.marginal = False

    def rejects(self, name: str) -> bool:
        """Whether this test rejects at its threshold. A close call makes the verdict marginal."""
        test, threshold = self.tests[name], THRESHOLDS[name]
        self.marginal |= abs(test.pvalue - threshold) < 2 * test.pvalue_se
        return test.pvalue <= threshold

    def noisy_walk_fits(self, with_break: bool) -> bool:
        """Whether a random walk under noise fits as well as a stationary series."""
        # In a seasonal difference this doubt would take a second difference too often.
        if self.data.is_seasonal_difference:
            return False
        values = self.data.standardised()
        if with_break:
            regressors = self.broken_trend.regressors
        elif self.trend == "ct":
            regressors = np.arange(float(values.size))[None]
        else:
            regressors = np.empty((0, values.size))
        return walk_under_noise_fits(values, regressors)


def decide(evidence: Evidence) -> Decision:
    """The table of the verdict in docs/robust.md, from its first row down."""
    if evidence.is_mostly_one_value:
        return Decision.RARE_EVENTS
    if evidence.rejects("difference") and evidence.rejects("level"):
        is_noisy = evidence.noisy_walk_fits(with_break=False)
        return Decision.NOISY_WALK if is_noisy else Decision.STATIONARY
    if evidence.broken_trend.fits and evidence.rejects("break"):
        is_noisy = evidence.noisy_walk_fits(with_break=True)
        return Decision.NOISY_WALK if is_noisy else Decision.BROKEN_TREND
    if evidence.rejects("difference"):
        return Decision.ONE_ROOT if evidence.rejects("stationary") else Decision.PERHAPS_ONE_ROOT
    return Decision.TWO_ROOTS if evidence.rejects("stationary") else Decision.PERHAPS_TWO_ROOTS
