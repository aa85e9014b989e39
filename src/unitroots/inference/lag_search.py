"""What the tests with lagged differences share."""

import math

from unitroots.inference.checks import SPARE_OBSERVATIONS, lag_rule, whole_number
from unitroots.inference.null import Sampling
from unitroots.numerics.lag_rules import FIXED, OFFERED_RULES, LagRule

# Longer samples take their null distribution from this length.
LONGEST_SIMULATED = 2000


def autoregression_rule(lags: object, max_lags: object, length: int, terms: int) -> LagRule:
    return lag_rule(
        lags, max_lags, length, lambda count: 2 * count + 2 + terms + SPARE_OBSERVATIONS
    )


def shortened(rule: LagRule, length: int, longest: int, sampling: Sampling) -> tuple[int, LagRule]:
    """The length to simulate, and the rule with its lags cut in the same proportion.

    Robust draws keep the sample's serial correlation, so they keep its lags too.
    """
    if length <= longest or sampling.wild:
        return min(length, longest), rule
    lags = math.ceil(rule.max_lags * longest / length)
    return longest, LagRule(rule.kind, lags, lags if rule.kind == FIXED else 0)


def rule_options(rule: LagRule) -> dict[str, object]:
    if rule.kind == FIXED:
        return {"lags": rule.max_lags}
    name = next(name for name, kind in OFFERED_RULES.items() if kind == rule.kind)
    return {"lags": name, "max_lags": rule.max_lags}


def kernel_lags(lags: object, length: int) -> int | None:
    """The autocovariances in a kernel estimate, or None where the data are to choose."""
    if isinstance(lags, str) and lags == "auto":
        return None
    limit = "" if isinstance(lags, str) else f" (the feasible limit for {length} observations)"
    return whole_number("lags", lags, 0, length - 2, f'{limit} or "auto"')


def shortened_kernel(lags: int | None, length: int) -> tuple[int, int | None]:
    """The length to simulate, and the autocovariances in the same proportion."""
    simulated = min(length, LONGEST_SIMULATED)
    return simulated, lags and min(math.ceil(lags * simulated / length), simulated - 2)
