"""method="robust", the lag rule "maic-bic", and the warning that leads to it."""

import warnings

import numpy as np
import oracles
import pandas as pd
import pytest
import robust_oracles as plain
from awkward_series import arma, awkward

import unitroots
from unitroots import InputError
from unitroots.inference.catalogue import TESTS
from unitroots.inference.null import ROBUST_TESTS, reporting_progress
from unitroots.inference.result import internals

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
SERIES = awkward(100, 7)
TIME = np.arange(100)


@pytest.mark.parametrize("name", ROBUST_TESTS)
def test_outliers_are_replaced_and_reported(name):
    y = pd.Series(SERIES["outliers"], range(1900, 2000))
    with pytest.warns(UserWarning, match="2 outliers at 1909, 1997") as caught:
        result = TESTS[name](y, method="robust", replications=99)
    assert caught[0].filename == __file__
    assert result.outliers == (1909, 1997) and "1909" in str(result)
    assert result.statistic == pytest.approx(TESTS[name](plain.clean(y)[0]).statistic)
    assert result.pvalue_method.startswith("robust wild bootstrap")
    assert TESTS[name](y).outliers == ()


@pytest.mark.parametrize("name", ROBUST_TESTS)
def test_level_scale_and_trend_do_not_matter(name):
    y = SERIES["slope shift"] + 12 * (TIME == 20)
    first, second = (
        TESTS[name](each, method="robust", replications=99) for each in (y, 1e5 - 7 * y + 3 * TIME)
    )
    assert (first.pvalue, first.outliers) == (second.pvalue, second.outliers)


@pytest.mark.parametrize("name", sorted(set(TESTS) - set(ROBUST_TESTS)))
def test_other_tests_refuse_with_the_reason(name):
    with pytest.raises(InputError, match=r"has not been measured|null of kpss is stationarity"):
        TESTS[name](SERIES["walk"], method="robust")


@pytest.mark.parametrize(
    ("series", "options", "message"),
    [
        (SERIES["walk"][:29], {}, "29, and method .robust. needs at least 30"),
        (SERIES["walk"], {"trend": "n"}, "needs the trend"),
        (1.0 * (TIME == 40), {}, "apart from an outlier at 40, the series is constant"),
        (1.0 * (TIME > 40), {}, "apart from a break"),
        (np.maximum(TIME, 40), {}, "apart from a break"),
    ],
)
def test_refusals(series, options, message):
    with pytest.raises(InputError, match=message):
        unitroots.adf(series, method="robust", **options)


@pytest.mark.slow
def test_pvalue_agrees_with_a_plain_bootstrap():
    y, generator = SERIES["variance falls"] + 15 * (TIME > 60), np.random.default_rng(0)
    path = plain.null_path(y, "ct")
    phi, residuals = plain.sieve(y - path, "ct")
    signs = generator.choice([-1, 1], (1500, 99))
    draws = np.array([plain.draw(phi, each * residuals, path) for each in signs])
    result = unitroots.adf(y, lags=1, method="robust")
    statistics = internals(result).procedure.statistics(draws)
    assert result.pvalue == pytest.approx(np.mean(statistics <= result.statistic), abs=0.04)
    assert np.mean(statistics <= result.critical_values[0.1]) == pytest.approx(0.1, abs=0.025)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "options", "design"),
    [
        ("adf", {}, "variance falls"),
        ("perron", {"max_lags": 4}, "variance falls"),
        ("perron", {"max_lags": 4}, "level shift"),
    ],
)
def test_size_is_mended(name, options, design):
    walks = [awkward(100, seed)[design] for seed in range(300)]

    def rate(**method):
        return np.mean([TESTS[name](y, **options, **method).pvalue <= 0.05 for y in walks])

    assert rate() > 0.15 and 0.01 <= rate(method="robust", replications=99) <= 0.09


def test_a_long_series_takes_a_shorter_null_with_its_own_lags():
    result = unitroots.adf(arma(6000, 1, ma=-0.5), lags=9, method="robust", replications=399)
    assert "approximation at T = 2000" in result.pvalue_method
    assert result.critical_values[0.1] == pytest.approx(-3.13, abs=0.2)


@pytest.mark.parametrize("name", ["adf", "dfgls", "point_optimal", "perron", "zivot_andrews"])
def test_maic_bic_is_offered_wherever_lags_are_chosen(name):
    batch = np.array([SERIES[each] for each in ("walk", "MA -0.8", "AR 0.5", "noise")])
    results = [TESTS[name](y, lags="maic-bic") for y in batch]
    assert [each.lags for each in results] == [plain.lag_order(y, "ct") for y in batch]
    assert "lags=maic-bic, max_lags=8" in results[0].specification
    statistics = [each.statistic for each in results]
    np.testing.assert_allclose(internals(results[0]).procedure.statistics(batch), statistics)
    if name == "adf":
        trend = oracles.deterministic(100, "ct")
        expected = oracles.autoregression(batch[1], trend, results[1].lags).t["level"]
        assert statistics[1] == pytest.approx(expected)


@pytest.mark.slow
@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("length", [50, 150])
def test_dfgls_warns_where_maic_hides_stationarity(length, trend):
    noise = np.random.default_rng(length).standard_normal((200, length))
    simulations = []
    with reporting_progress(lambda *progress: simulations.append(progress)):
        results = [unitroots.dfgls(y, trend=trend, seed=length, replications=999) for y in noise]
        on_walks = [bool(unitroots.dfgls(y.cumsum(), trend=trend).warnings) for y in noise]
    assert not simulations
    missed = [each for each in results if each.pvalue > 0.05]
    assert len(missed) > 60 and np.mean([bool(each.warnings) for each in missed]) >= 0.9
    assert np.mean(on_walks) <= 0.03
    assert 'lags="maic-bic"' in next(each for each in missed if each.warnings).warnings[0]
    with warnings.catch_warnings(action="error"):
        mended = [unitroots.dfgls(y, trend=trend, lags="maic-bic").pvalue for y in noise]
    assert np.mean(np.array(mended) > 0.05) < 0.6 * len(missed) / len(noise)
