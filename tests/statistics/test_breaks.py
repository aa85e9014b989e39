import numpy as np
import oracles
import pytest

from unitroots.numerics.lag_rules import RULE_NAMES, LagRule, fixed
from unitroots.statistics.breaks import (
    DATE_RULES,
    BreakModel,
    Search,
    break_profile,
    search_breaks,
    search_range,
)


def lag_rule(name, top):
    return fixed(top) if name == "fixed" else LagRule(RULE_NAMES[name], top)


@pytest.mark.slow
@pytest.mark.parametrize("model", BreakModel, ids=lambda model: model.name)
@pytest.mark.parametrize(
    ("rule", "top"),
    [("fixed", 0), ("fixed", 1), ("fixed", 4), ("t-sig", 7), *((name, 3) for name in RULE_NAMES)],
)
def test_every_date_equals_plain_least_squares(model, rule, top):
    """The range runs to T - 1, so it takes in the dates at which the design is singular."""
    y = oracles.random_walk(36 + top, seed=top, ar=0.35)
    profile = break_profile(y, model, Search(lag_rule(rule, top), top + 2, len(y) - 1))
    expected = np.array(
        [oracles.break_fit(y, model.name, date, rule, top) for date in profile.dates]
    )
    computed = np.column_stack([profile.lags, profile.alpha, profile.t_alpha, profile.t_break])
    np.testing.assert_allclose(computed, expected, rtol=1e-8, atol=1e-9)
    t_alpha, t_break = expected[:, 2], expected[:, 3]
    scores = {"min-t": t_alpha, "fall": t_break, "rise": -t_break, "abs": -abs(t_break)}
    for name, score in scores.items():
        assert score[profile.picked[name]] == pytest.approx(np.nanmin(score), abs=1e-8)


@pytest.mark.parametrize("model", BreakModel, ids=lambda model: model.name)
def test_long_series_keep_their_precision_at_both_ends(model):
    y = oracles.random_walk(20_000, seed=3)
    profile = break_profile(y, model, search_range(model, len(y), fixed(2)))
    for index in (1, 2, 255, 256, 257, 9_996, 9_997, -256, -3, -2):
        _, _, t_alpha, t_break = oracles.break_fit(y, model.name, profile.dates[index], "fixed", 2)
        assert profile.t_alpha[index] == pytest.approx(t_alpha, abs=1e-5)
        assert profile.t_break[index] == pytest.approx(t_break, abs=1e-4)


@pytest.mark.parametrize("model", BreakModel, ids=lambda model: model.name)
@pytest.mark.parametrize("top", [4, 7])
def test_searches_run_together_equal_searches_run_alone(model, top):
    series = np.array([oracles.random_walk(50, seed) for seed in range(5)])
    rules = [fixed(0), fixed(2), *(lag_rule(name, top) for name in RULE_NAMES)]
    searches = [search_range(model, 50, rule, trim) for rule in rules for trim in (0, 0.15)]
    together = search_breaks(series, model, searches)
    for row, y in enumerate(series):
        for column, search in enumerate(searches):
            alone = break_profile(y, model, search)
            picks = [alone.picked[name] for name in DATE_RULES]
            np.testing.assert_allclose(together.statistic[row, column], alone.t_alpha[picks])
            np.testing.assert_array_equal(together.date[row, column], alone.dates[picks])


def test_dates_outside_the_sample_never_reach_the_kernel():
    with pytest.raises(ValueError, match="do not fit"):
        break_profile(oracles.random_walk(30), BreakModel.PERRON_BOTH, Search(fixed(4), 5, 20))


def hard_series():
    shocks = np.random.default_rng(5).standard_normal(120)
    wild_start = shocks.cumsum() + 1e6 * (np.arange(120) == 3)
    late_start = np.r_[shocks[:6], np.zeros(108), shocks[:6]].cumsum()
    return [shocks, shocks.cumsum(), shocks.cumsum().cumsum(), wild_start, late_start]


@pytest.mark.parametrize("model", [each for each in BreakModel if each], ids=lambda each: each.name)
@pytest.mark.parametrize("y", hard_series(), ids=["noise", "walk", "twice", "wild", "flat"])
def test_orders_reached_by_updates_equal_those_fitted_alone(model, y):
    """A search with a rule steps down from its longest order; a fixed order is fitted directly."""
    searches = [Search(fixed(lags), 14, 118) for lags in range(13)]
    together = search_breaks(y, model, [Search(lag_rule("t-sig", 12), 14, 118), *searches])
    alone = [search_breaks(y, model, [search]).statistic[0, 0, 0] for search in searches]
    np.testing.assert_allclose(together.statistic[0, 1:, 0], alone, rtol=1e-7)
