"""What the tests with lagged differences share."""

import math

from unitroots.inference.checks import SPARE_OBSERVATIONS, lag_rule
from unitroots.numerics.lag_rules import FIXED, RULE_NAMES, LagRule

# Longer samples take their null distribution from this length.
LONGEST_SIMULATED = 2000


def autoregression_rule(lags: object, max_lags: object, length: int, terms: int) -> LagRule:
    return lag_rule(
        lags, max_lags, length, lambda count: 2 * count + 2 + terms + SPARE_OBSERVATIONS
    )


def shortened(rule: LagRule, length: int, longest: int) -> tuple[int, LagRule]:
    """The length to simulate, and the rule with its lags cut in the same proportion."""
    if length <= longest:
        return length, rule
    lags = math.ceil(rule.max_lags * longest / length)
    return longest, LagRule(rule.kind, lags, lags if rule.kind == FIXED else 0)


def rule_options(rule: LagRule) -> dict[str, object]:
    if rule.kind == FIXED:
        return {"lags": rule.max_lags}
    name = next(name for name, kind in RULE_NAMES.items() if kind == rule.kind)
    return {"lags": name, "max_lags": rule.max_lags}
