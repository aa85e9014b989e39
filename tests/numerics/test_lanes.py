"""Series that share a set of lanes get the numbers that each gets alone."""

import numpy as np
import oracles
import pytest

from unitroots.numerics.lag_rules import MAIC, T_SIG, LagRule, fixed
from unitroots.numerics.lanes import LANES, rows_of, workspace
from unitroots.numerics.long_run_variance import Window, residual_variances, variances_by_window
from unitroots.statistics.dickey_fuller import (
    dickey_fuller,
    dickey_fuller_by_mean,
    dickey_fuller_grid,
)
from unitroots.statistics.forchini_marsh import StepMoments
from unitroots.statistics.yamamoto import normal_tests, normal_tests_by_lag

COUNT = 2 * LANES + 3
WALKS = np.array([oracles.random_walk(45, seed, ar=0.8 * np.sin(seed)) for seed in range(COUNT)])
STATISTICS = {
    "t-sig": lambda series: dickey_fuller(series, "ct", LagRule(T_SIG, 6)),
    "maic": lambda series: dickey_fuller(series, "c", LagRule(MAIC, 6)),
    "variances": lambda series: residual_variances(series, 2, Window("parzen")),
    "normal tests": lambda series: normal_tests(series, 3, 5),
    "t ratio": lambda series: StepMoments(series, np.full((45, 1), 45**-0.5)).t_ratio(),
}


@pytest.mark.parametrize("statistic", STATISTICS.values(), ids=STATISTICS)
def test_no_series_affects_its_neighbours(statistic):
    series = WALKS.copy()
    series[3], series[LANES + 1, 7] = 1.0, np.nan
    with np.errstate(all="ignore"):
        together = np.array(statistic(series))
        alone = np.concatenate([statistic(row[None]) for row in series], axis=-1)
    np.testing.assert_allclose(together, alone, rtol=1e-12)
    assert np.isfinite(np.delete(together, [3, LANES + 1], axis=-1)).all()


@pytest.mark.parametrize("rule", [fixed(0), LagRule(T_SIG, 4), LagRule(MAIC, 4)])
def test_trends_share_their_sums(rule):
    trends = ["n", "c", "ct"]
    for trend, [fit] in zip(trends, dickey_fuller_grid(WALKS, trends, [rule]), strict=True):
        np.testing.assert_allclose(fit, dickey_fuller(WALKS, trend, rule), rtol=1e-9)
    with pytest.raises(ValueError, match="not in order"):
        dickey_fuller_grid(WALKS, ["ct", "c"], [rule])


@pytest.mark.parametrize("rule", [fixed(0), LagRule(MAIC, 4)])
def test_means_are_added_inside_the_kernel(rule):
    expected = [dickey_fuller(WALKS + mean, "c", rule) for mean in WALKS[:3]]
    np.testing.assert_allclose(dickey_fuller_by_mean(WALKS, WALKS[:3], "c", rule), expected)
    with pytest.raises(ValueError, match="means of length 5"):
        dickey_fuller_by_mean(WALKS, np.ones(5), "c", rule)


def test_windows_and_extra_lags_share_a_call():
    windows, lags = [Window("bartlett", 13), Window("parzen"), Window("parzen", 2)], [9, 3]
    np.testing.assert_allclose(
        variances_by_window(WALKS, 1, windows),
        [residual_variances(WALKS, 1, window) for window in windows],
    )
    np.testing.assert_allclose(
        normal_tests_by_lag(WALKS, 2, lags), [normal_tests(WALKS, 2, lag) for lag in lags]
    )


def test_workspaces_are_zero_and_start_a_cache_line():
    for memory in (workspace(3, 5), rows_of(2, LANES + 1)):
        assert memory.ctypes.data % 64 == 0 and not memory.any()
    assert rows_of(2, LANES + 1).shape == (2, 2 * LANES)
