"""What the tests with lagged differences share."""

import math

from unitroots.errors import InputError
from unitroots.inference.checks import SPARE_OBSERVATIONS, feasible_number, lag_rule
from unitroots.inference.null import Sampling
from unitroots.numerics.lag_rules import FIXED, OFFERED_RULES, LagRule

# Longer samples take their null distribution from this length.
LONGEST_SIMULATED = 2000


def autoregression_rule(lags: object, max_lags: object, length: int, terms: int) -> LagRule:
    """The checked lag rule of a Dickey-Fuller regression with `terms` deterministic terms."""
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
    """A rule as the options `lags` and `max_lags` that ask for it."""
    if rule.kind == FIXED:
        return {"lags": rule.max_lags}
    name = next(name for name, kind in OFFERED_RULES.items() if kind == rule.kind)
    return {"lags": name, "max_lags": rule.max_lags}


def kernel_lags(lags: object, length: int) -> int | None:
    """The autocovariances in a kernel estimate, or None where the data are to choose."""
    if not isinstance(lags, str):
        return feasible_number("lags", lags, 0, length - 2, length, ' or "auto"')
    if lags != "auto":
        raise InputError(
            f'lags must be a whole number from 0 to {length - 2} or "auto", not {lags!r}'
        )
    return None


def shortened_kernel(lags: int | None, length: int) -> tuple[int, int | None]:
    """The length to simulate, and the autocovariances in the same proportion."""
    simulated = min(length, LONGEST_SIMULATED)
    return simulated, lags and min(math.ceil(lags * simulated / length), simulated - 2)
