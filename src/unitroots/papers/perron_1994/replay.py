"""Tables 1-3 and three experiments of Table 4, on the paper's own random draws.

Section 4 names the generator RAN1. Its seed, -T, was found by a scan at T = 100. A series holds
y_0 = 0 as an observation, so it has T + 1 values, and dates here count from t = 0 as well.

Beside each replayed table, one named "rival_ID" has the same draws under the reading that we
reject: F-sig with the joint tests that the data follow, or Table 4's stated critical value.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product

import numpy as np

from unitroots.cells import REPLAYED, Cell, Estimate, key, level_key
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import F_SIG, LagRule, fixed
from unitroots.papers.paper import Replay
from unitroots.papers.perron_1994.null_distributions import (
    LAG_RULES,
    LEVELS,
    MODELS,
    PANELS,
    SAMPLE_SIZES,
    TABULATED_LAGS,
)
from unitroots.papers.perron_1994.size_and_power import (
    CRITICAL_VALUES,
    ERRORS,
    INFERRED_TABLE_4,
    LENGTH,
    PRINTED_LAGS,
    ROOTS,
    SLOPE_CHANGES,
    TABLE_4_F_RULE,
    noise_process,
)
from unitroots.simulation.old_generators import ran1_normals
from unitroots.simulation.processes import moving_average
from unitroots.statistics.break_regression import broken_trend
from unitroots.statistics.breaks import DATE_RULES, Search, search_breaks
from unitroots.statistics.dickey_fuller import dickey_fuller

REPLICATIONS = 2000
RIVAL = "rival_"
# The experiments of Table 4 whose draws are those of T = 100. The others' were not recovered.
RECOVERED_ERRORS = (1, 6, 7)

# The paper states none of the following. Each was picked because it fits the print.
_USUAL_FIRST_DATE = 7
_FROM_LAGS_PLUS_TWO = ("1a", "1b", "2a")
_FROM_EIGHT = ("2b", "2c")
_FROM_TWO = ("3b", 200)
_LAST_BEFORE_END = 2
_TABLE_4_BREAK = 49

_NULL_RULES = {name: LAG_RULES[name] for name in TABULATED_LAGS} | {"joint": LagRule(F_SIG, 5)}


@cache
def _shocks(length: int) -> Floats:
    """The shocks e_0 = 0, e_1, .., e_T of each replication."""
    return np.pad(ran1_normals(-length, REPLICATIONS, length), ((0, 0), (1, 0)))


def _first_date(table: str, rule: LagRule) -> int:
    if table in _FROM_LAGS_PLUS_TWO:
        return rule.max_lags + 2
    return 8 if table in _FROM_EIGHT else _USUAL_FIRST_DATE


def _search(rule: LagRule, first: int, length: int) -> Search:
    """The search from this first date on. The kernel counts y_0 as observation 1."""
    return Search(rule, first + 1, length - _LAST_BEFORE_END + 1)


def _statistics(
    series: Floats, table: str, date_rule: str, rules: Mapping[str, LagRule]
) -> dict[str, Floats]:
    """The t ratio of each series under each lag rule, over the dates of one of Tables 1-3."""
    length = series.shape[1] - 1
    searches = [_search(rule, _first_date(table, rule), length) for rule in rules.values()]
    found = search_breaks(series, MODELS[int(table[0])], searches).statistic
    return dict(zip(rules, found[:, :, DATE_RULES.index(date_rule)].T, strict=True))


def _statistics_from_date_two(series: Floats) -> dict[str, Floats]:
    """Model 3 at the date of the least t ratio of gamma, which may come before the lags allow.

    The search over dates and lags does not reach such dates. But this date does not depend on the
    lags, so the two steps can be taken in turn.
    """
    search = _search(fixed(0), 2, series.shape[1] - 1)
    dates = search_breaks(series, MODELS[3], [search]).date[:, 0, DATE_RULES.index("fall")]
    trends = [broken_trend(y, MODELS[3], int(date)) for y, date in zip(series, dates, strict=True)]
    residuals = series - np.array(trends)
    return {name: dickey_fuller(residuals, "n", rule).tau for name, rule in _NULL_RULES.items()}


def _quantiles(table: str, row: str, statistics: Floats) -> Iterator[Cell]:
    """The q-quantile is the (2000 q)-th smallest value."""
    ordered = np.sort(statistics)
    for level in LEVELS:
        value = float(ordered[round(level * REPLICATIONS) - 1])
        yield Cell(table, row, key(q=level_key(level)), Estimate(value))


def null_rows(table: str, length: int) -> Iterator[Cell]:
    """The rows of one of Tables 1A-3C for one sample size."""
    series = _shocks(length).cumsum(axis=1)
    if (table, length) == _FROM_TWO:
        found = _statistics_from_date_two(series)
    else:
        # Table 2B is for a rise in the slope, and the other panels B for a fall.
        date_rule = "rise" if table == "2b" else PANELS[table[1]]
        found = _statistics(series, table, date_rule, _NULL_RULES)
    for lags in TABULATED_LAGS:
        yield from _quantiles(REPLAYED + table, key(T=length, k=lags), found[lags])
    yield from _quantiles(RIVAL + table, key(T=length, k="fsig"), found["joint"])


def table_4_rows(errors: int) -> Iterator[Cell]:
    """The rows of Table 4 for one error process. Its rival for F-sig is the rule of Tables 1-3."""
    phi, psi = ERRORS[errors]
    shocks = moving_average(_shocks(LENGTH), psi)
    kink = np.maximum(np.arange(LENGTH + 1) - _TABLE_4_BREAK, 0)
    rules = {name: LAG_RULES[name] for name in PRINTED_LAGS} | {"fshort": TABLE_4_F_RULE}
    points = CRITICAL_VALUES[3, "a"]
    for root, change in product(ROOTS, SLOPE_CHANGES):
        found = _statistics(noise_process(shocks, root, phi) - change * kink, "3a", "min-t", rules)
        rejections = {
            (REPLAYED, "tsig"): found["tsig"] < points["tsig"],
            (REPLAYED, "fsig"): found["fshort"] < points["fsig"],
            (RIVAL, "fsig"): found["fsig"] < points["fsig"],
        }
        for lags in filter(str.isdigit, PRINTED_LAGS):
            rejections[REPLAYED, lags] = found[lags] < INFERRED_TABLE_4
            rejections[RIVAL, lags] = found[lags] < points["fixed"]
        for (prefix, lags), rejected in rejections.items():
            row, column = key(exp=errors, k=lags), key(alpha=root, gamma=change)
            yield Cell(f"{prefix}4", row, column, Estimate(float(rejected.mean())))


def compute() -> Iterator[Cell]:
    for model, panel in product(MODELS, PANELS):
        for length in SAMPLE_SIZES[model]:
            yield from null_rows(f"{model}{panel}", length)
    for errors in RECOVERED_ERRORS:
        yield from table_4_rows(errors)


REPLAY = Replay("own_draws", compute, f"RAN1 with the seed -T, {REPLICATIONS:,} replications")
