"""The verdict on the kinds of series that real data show: slumps, price levels and seasons."""

import pickle
import warnings
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import robust_oracles
import verdict_oracles as plain
import xarray as xr
from awkward_series import arma
from scipy.signal import lfilter

import unitroots
from unitroots import InputError, integration_order
from unitroots.inference.broken_trend import broken_trend_of
from unitroots.inference.checks import observations
from unitroots.inference.result import internals

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
TIME = np.arange(250)
DRIFT = 6 * np.interp(TIME / 250, [0, 0.3, 0.38, 1], [0, 1, 0.3, 0.1])


def monthly(values):
    return pd.Series(values, pd.period_range("2000-01", periods=len(values), freq="M"))


def verdict(y, **options):
    return integration_order(y, replications=99, **options)


def noise(length, seed):
    return arma(length, seed, [0])


def collapse(seed):
    y = np.cumsum(0.002 + 0.005 * noise(300, seed))
    y[242:248] -= [0.05, 0.19, 0.17, 0.10, 0.06, 0.03]
    return y


def hump(seed):
    return np.cumsum(DRIFT + arma(250, seed, [0.4]))


def seasonal_walk(seed, period=12, length=144):
    return lfilter([1], np.r_[1, np.zeros(period - 1), -1], noise(length, seed))


@pytest.mark.slow
@pytest.mark.parametrize("kind", [collapse, hump, lambda seed: arma(250, seed, ma=-0.8)])
def test_these_unit_roots_are_seldom_taken_for_stationary(kind):
    assert sum(verdict(kind(seed)).order == 0 for seed in range(40)) <= 8


@pytest.mark.slow
def test_a_walk_with_a_kink_is_mostly_a_firm_unit_root():
    kinks = (arma(250, seed) + 0.7 * np.maximum(TIME - 125, 0) for seed in range(40))
    assert sum(verdict(y).verdict == "I(1)" for y in kinks) >= 30


def test_a_slump_is_one_span_that_comes_first_and_doubts_even_robust_tests():
    y = monthly(collapse(0) + 0.08 * (np.arange(300) == 30))
    result = verdict(y)
    assert result.verdict == "I(1)" and result.outlier_positions == (30, *range(242, 248))
    [warning] = result.diagnostics
    assert warning.finding.startswith("the series has a slump or spike from 2020-03 to 2020-08")
    assert "an outlier at 2002-07" in warning.finding
    assert warning.doubts(unitroots.adf(y, method="robust"))
    assert not any(map(warning.doubts, result.tests.values()))


def test_a_broken_trend_fits_by_a_plain_t_ratio():
    answers = set()
    for y in (hump(0), hump(1), arma(250, 0, [0.5]) + 6 * (TIME > 90), arma(250, 3)):
        found = broken_trend_of(observations(y), "ct", verdict(y).tests["break"])
        assert found.fits == (plain.reversion_to(y, found.values) <= -4.24)
        answers.add(found.fits)
    assert answers == {True, False}


def test_the_stationary_test_removes_the_breaks_from_sample_and_draws_alike():
    y = arma(250, 1) + 9 * (TIME > 30) + 0.8 * np.maximum(TIME - 120, 0)
    test = verdict(y).tests["stationary"]
    expected = robust_oracles.union(plain.without_breaks(y, "ct", 30, bends=True), "ct")
    assert [test.statistic, *internals(test).procedure.statistics(y[None])] == pytest.approx(
        [expected, expected]
    )


def test_a_walk_under_noise_is_doubted_though_its_p_value_rejects():
    results = [verdict(arma(250, seed, ma=-0.8)) for seed in range(12)]
    doubted = [each for each in results if "wandering level under noise" in each.conclusion]
    assert doubted and any(each.pvalue <= 0.05 for each in doubted)
    assert {(each.order, each.verdict) for each in doubted} == {(1, "inconclusive")}


PRICES = np.cumsum(0.002 + 0.003 * noise(132, 0))
DECADES = np.interp(np.arange(61) / 10, np.arange(7), np.cumsum(1 + 0.5 * noise(7, 0)))


@pytest.mark.parametrize(
    ("y", "kind", "words"),
    [
        (100 * np.exp(np.cumsum(0.012 + 0.01 * noise(200, 0))), "log", "test its logarithm"),
        (monthly(PRICES[12:] - PRICES[:-12]), "year-on-year", "test the level"),
        (DECADES, "interpolated", "only about 7 of its 61 values are real"),
        (np.random.default_rng(0).poisson(0.05, 120), "mostly one value", "as events"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unsuited_series_are_named_and_their_verdict_is_doubted(y, kind, words):
    with warnings.catch_warnings(record=True, action="always") as raised:
        result = verdict(y)
    [warning] = [each for each in result.diagnostics if each.kind == kind]
    assert words in str(warning) and any(words in str(each.message) for each in raised)
    assert "in doubt" in result.conclusion and result.seasonality == "none"
    assert not result.outliers or kind == "log"
    assert (result.advice == "do not difference") == (kind == "mostly one value")


@pytest.mark.slow
def test_a_series_and_its_difference_never_get_firm_advice_both_ways():
    disputed = 0
    for seed in range(25):
        y = hump(seed) if seed % 2 else np.cumsum(arma(150, seed, [0.95], ma=-0.5))
        level, difference = verdict(y), verdict(np.diff(y))
        disputed += "the tests disagree" in level.conclusion
        if "inconclusive" not in (level.verdict, difference.verdict):
            assert difference.order == max(level.order - 1, 0)
    assert disputed


@pytest.mark.parametrize(
    ("name", "expected", "advice"),
    [
        ("AirPassengers", (1, 1, 2), "take the seasonal difference, and difference once more"),
        ("UKgas", (1, 1, 2), "take the seasonal difference, and difference once more"),
        ("nottem", (0, 0, 0), "use seasonal dummies, and do not difference"),
    ],
)
def test_classic_seasonal_series(name, expected, advice):
    result = integration_order(np.log(plain.r_series(name)), replications=199)
    assert (result.ordinary_order, result.seasonal_order, result.order) == expected
    assert result.advice.startswith(advice) and "in doubt" not in result.conclusion


def test_a_program_that_knows_no_seasons_sees_the_root_at_frequency_zero():
    y = monthly(seasonal_walk(0) + 10 * (TIME[:144] == 135))
    result = verdict(y)
    assert (result.seasonality, result.ordinary_order) == ("unit roots", 0)
    assert (result.order, result.verdict, result.nobs) == (1, "I(1)", 144)
    zero = unitroots.hegy(y, lags=25, method="robust", replications=99).tests["zero"]
    assert result.pvalue == zero.pvalue == pickle.loads(pickle.dumps(result)).to_dict()["pvalue"]
    assert result.outliers == (y.index[135],)
    assert result.outlier_positions == result.diagnostics[0].positions == (135,)


def test_period_overrides_the_dates():
    y = arma(120, 0) + np.resize([4.0, 0, -4, 1, -1], 120)
    found = [verdict(monthly(y), period=period) for period in (None, 5, 1)]
    assert [each.seasonality for each in found] == ["none", "stable", "none"]
    assert [each.period for each in found] == [12, 5, None]
    with pytest.raises(InputError, match="period must be a whole number"):
        verdict(y, period=0)


def test_without_seasons_the_seasonal_steps_change_no_number():
    y = monthly(arma(120, 0))
    assert verdict(y).to_dict() == verdict(y, period=1).to_dict()


def test_a_cycle_that_is_too_long_to_test_says_so():
    result = verdict(noise(400, 0) + np.resize(3 * noise(70, 1), 400), period=70)
    assert result.seasonality == "stable" and "not tested" in result.conclusion


def test_an_exact_pattern_is_refused():
    with pytest.raises(InputError, match="apart from its seasonal pattern"):
        verdict(np.resize([1, 5, 2, 0], 80) + 0.1 * TIME[:80], period=4)


def test_the_half_life_is_that_of_persistence_on_the_series_or_its_difference():
    walk = arma(100, 0)
    once, twice = verdict(walk), verdict(walk.cumsum())
    assert once.persistence.to_dict() == unitroots.persistence(walk, replications=99).to_dict()
    of_changes = unitroots.persistence(walk[1:], trend="c", replications=99)
    assert (twice.order, twice.persistence.root) == (2, of_changes.root)


def test_a_result_without_the_later_fields_opens_whole():
    result = replace(verdict(arma(100, 0)))
    for name in list(vars(result))[list(vars(result)).index("seasonality") :]:
        del vars(result)[name]
    older = pickle.loads(pickle.dumps(result))
    assert older.finding in older.conclusion and older.to_dict()["root"] is None
    assert (older.seasonality, older.ordinary_order) == ("none", older.order)


def test_the_time_of_an_xarray_counts_as_an_index():
    dates = pd.date_range("2000-01-01", periods=144, freq="MS")
    array = xr.DataArray(seasonal_walk(0), {"time": dates}, "time")
    beside = xr.DataArray(array.to_numpy()[:, None], {"when": ("row", dates)}, ("row", "site"))
    expected = unitroots.adf(array.to_numpy()).statistic
    for each in (array[::-1], beside[::-1]):
        assert unitroots.adf(each).statistic == expected and unitroots.hegy(each).period == 12
    assert unitroots.perron(array).break_date in dates
    with pytest.raises(InputError, match="2004-03 is absent"):
        unitroots.adf(array.drop_isel(time=range(50, 60)))
