"""Rules that choose the number of lagged differences.

A rule reads two arrays of fits indexed [field, lags, position]: in `own` every lag order uses all
the observations that it can, in `common` all use those of the longest. A position is a candidate
break date; a test without a break has one position.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, Integers
from unitroots.numerics.chi_square import upper_point
from unitroots.numerics.kernels import routine

# Fields of a fit. SLOPE is alpha - 1; T2_LAST is the squared t ratio of the last lag.
SSR, DF, SLOPE, T_ALPHA, T2_LAST, T_BREAK = range(6)
FIELDS = 6

FIXED, T_SIG, F_SIG, F_SIG_SHORT, F_COMMON, AIC, BIC, MAIC, BIC_UNBIASED = range(9)
MAIC_CAPPED, MAIC_BIC, F_ONE_LAG, F_ONE_LAG_SHORT = range(9, 13)
RULE_NAMES = {
    "aic": AIC,
    "bic": BIC,
    "maic": MAIC,
    "t-sig": T_SIG,
    "f-sig": F_SIG,
    "f-common": F_COMMON,
}
# Users are also offered a rule that the kernels do not know: see `statistics.rescaled_lags`.
OFFERED_RULES = {**RULE_NAMES, "maic-bic": MAIC_BIC}
# On stationary data MAIC's bias term grows with T and drives it to the longest lag, which costs
# the test its power. MAIC_CAPPED stops the term here; the value was tuned by simulation.
BIAS_CAP = 25.0
_TESTING_RULES = (T_SIG, F_SIG, F_SIG_SHORT, F_COMMON, F_ONE_LAG, F_ONE_LAG_SHORT)


class LagRule(NamedTuple):
    """A way to choose among `min_lags` to `max_lags` lags; FIXED takes `max_lags`.

    T_SIG and F_SIG are those of Perron (1994, section 2.2) as he ran them, on own samples.
    F_COMMON is the valid F rule. Four variants serve the replications only. F_SIG_SHORT counts one
    degree of freedom less. F_ONE_LAG is F_SIG without its joint tests, and F_ONE_LAG_SHORT counts
    four degrees of freedom less than that. BIC_UNBIASED divides by the degrees of freedom, searches
    from zero lags and then raises its choice to `min_lags`.
    """

    kind: int
    max_lags: int
    min_lags: int = 0


def fixed(lags: int) -> LagRule:
    return LagRule(FIXED, lags, lags)


def encode(rules: Sequence[LagRule]) -> Integers:
    """Rules as the rows of an array, which is how the kernels take them."""
    return np.array(rules, dtype=np.int64).reshape(-1, 3)


@cache
def _chi_square_points(count: int) -> Floats:
    return np.array([upper_point(freedom, 0.10) for freedom in range(1, count + 1)])


def ten_percent_points(rules: Sequence[LagRule]) -> Floats:
    """The 90% points of chi-square that these rules need. Element j has j + 1 degrees."""
    testing = [rule.max_lags for rule in rules if rule.kind in _TESTING_RULES]
    return _chi_square_points(max(testing) + 1) if testing else np.empty(0)


@routine
def needs_common_sample(kind: int) -> bool:
    return F_COMMON <= kind <= MAIC_BIC


@routine
def _last_lag_significant(own: Floats, top: int, points: Floats, chosen: Integers) -> None:
    """The t-sig rule: choose the longest order whose last lag is significant."""
    for lags in range(1, top + 1):
        for i in range(chosen.size):
            chosen[i] = lags if own[T2_LAST, lags, i] > points[0] else chosen[i]


@routine
def _later_lags_significant(
    fits: Floats, top: int, lost: float, most: int, points: Floats, chosen: Integers
) -> None:
    """The F rules: choose the longest order from which on some lags are jointly significant.

    `lost` is taken off the degrees of freedom, and at `most` this many lags are tested together.
    """
    for lags in range(1, top + 1):
        for longer in range(lags, min(lags + most, top + 1)):
            point = points[longer - lags]
            for i in range(chosen.size):
                ssr = fits[SSR, longer, i]
                gain = (fits[DF, longer, i] - lost) * (fits[SSR, lags - 1, i] - ssr)
                chosen[i] = lags if gain > point * ssr else chosen[i]


@routine
def _least_criterion(
    common: Floats, kind: int, bottom: int, top: int, rows: int, best: Floats, chosen: Integers
) -> None:
    """The information criteria: choose the order from `bottom` to `top` with the least."""
    # exp(criterion) is compared, which needs no logarithm per fit.
    growth = np.exp((2.0 if kind in (AIC, MAIC, MAIC_CAPPED) else np.log(rows)) / rows)
    cap = 2.0 * BIAS_CAP / rows if kind == MAIC_CAPPED else np.inf
    penalty = 1.0
    for i in range(chosen.size):
        best[i] = np.inf
    for lags in range(bottom, top + 1):
        for i in range(chosen.size):
            score = common[SSR, lags, i] * penalty
            if kind == BIC_UNBIASED:
                score /= common[DF, lags, i]
            elif kind in (MAIC, MAIC_CAPPED):
                # Ng and Perron (2001), eq. (12). The fit without lags gives the sum of squares of
                # the detrended lagged level.
                precision = (common[T_ALPHA, 0, i] / common[SLOPE, 0, i]) ** 2
                level = precision * common[SSR, 0, i] / common[DF, 0, i]
                bias = 2.0 * common[SLOPE, lags, i] ** 2 * level / common[SSR, lags, i]
                bias = cap if bias > cap else bias
                # The series of exp, cut short, shows most losers to be so at less cost.
                if score * (1.0 + bias + bias * bias / 2.0) > best[i]:
                    continue
                score *= np.exp(bias)
            if score < best[i]:
                best[i], chosen[i] = score, lags
        penalty *= growth


@routine
def choose_lags(
    rule: Integers,
    own: Floats,
    common: Floats,
    length: int,
    points: Floats,
    scratch: Floats,
    chosen: Integers,
) -> None:
    """Fill `chosen` with the lag order at each position, for a series of this length."""
    kind, top, bottom = rule[0], rule[1], rule[2]
    for i in range(chosen.size):
        chosen[i] = 0
    if kind == T_SIG:
        _last_lag_significant(own, top, points, chosen)
    elif kind in (F_SIG, F_SIG_SHORT):
        _later_lags_significant(own, top, 1.0 if kind == F_SIG_SHORT else 0.0, top, points, chosen)
    elif kind in (F_ONE_LAG, F_ONE_LAG_SHORT):
        lost = 4.0 if kind == F_ONE_LAG_SHORT else 0.0
        _later_lags_significant(own, top, lost, 1, points, chosen)
    elif kind == F_COMMON:
        _later_lags_significant(common, top, 0.0, top, points, chosen)
    elif kind != FIXED:
        first = 0 if kind == BIC_UNBIASED else bottom
        _least_criterion(common, kind, first, top, length - top - 1, scratch, chosen)
    for i in range(chosen.size):
        chosen[i] = max(chosen[i], bottom)
