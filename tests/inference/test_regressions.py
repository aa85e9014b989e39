"""The regression behind a result, against arch and statsmodels."""

import dataclasses
import pickle

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from arch import unitroot as arch

import unitroots
from unitroots.inference.catalogue import TESTS

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

WALK = 50 + 3 * np.random.default_rng(5).standard_normal(90).cumsum()
TIME = np.arange(1.0, 91)


def test_adf_has_the_coefficients_of_arch():
    result = unitroots.adf(WALK, lags=2)
    theirs = arch.ADF(WALK, trend="ct", lags=2).regression
    names = {"lagged_level": "Level.L1", "lagged_difference_2": "Diff.L2", "trend": "trend"}
    for ours, name in names.items():
        assert result.coefficients[ours] == pytest.approx(theirs.params[name])
        assert result.standard_errors[ours] == pytest.approx(theirs.bse[name])


@pytest.mark.parametrize("scale", [1, 1e-120, 1e120])
@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("adf", {"trend": "n"}),
        ("adf", {}),
        ("dfgls", {"lags": 2}),
        ("schmidt_phillips", {"form": "tau"}),
        *(
            (test, {"model": model, "lags": 2})
            for test in ("perron", "zivot_andrews")
            for model in ("intercept", "both", "slope")
        ),
    ],
)
def test_the_statistic_is_the_t_ratio_of_the_lagged_level(name, options, scale):
    result = TESTS[name](scale * WALK, **options)
    ratio = result.coefficients["lagged_level"] / result.standard_errors["lagged_level"]
    assert ratio == pytest.approx(result.statistic)


def test_perron_has_the_coefficients_of_plain_least_squares():
    result = unitroots.perron(WALK, model="both", lags=0, break_date=39)
    after = TIME > 40
    columns = {
        "constant": np.ones(90),
        "trend": TIME,
        "level_shift": after,
        "slope_change": after * TIME,
        "one_period_dummy": TIME == 41,
        "lagged_level": np.roll(WALK, 1),
    }
    fit = sm.OLS(np.diff(WALK), pd.DataFrame(columns, dtype=float)[1:]).fit()
    assert dict(result.coefficients) == pytest.approx(fit.params.to_dict())
    assert dict(result.standard_errors) == pytest.approx(fit.bse.to_dict())


def test_the_detrended_series():
    residuals = sm.OLS(WALK, sm.add_constant(TIME)).fit().resid
    assert unitroots.kpss(WALK).detrended == pytest.approx(residuals)
    detrended = np.array(unitroots.dfgls(WALK, lags=1).detrended)
    assert np.diff(WALK - detrended, 2) == pytest.approx(0, abs=1e-9)
    assert arch.ADF(detrended, trend="n", lags=1).stat == pytest.approx(
        arch.DFGLS(WALK, trend="ct", lags=1).stat
    )
    assert unitroots.adf(WALK).detrended is None


def test_the_statistic_at_each_date_is_that_of_the_test_at_that_date():
    series = pd.Series(WALK, index=range(1901, 1991))
    result = unitroots.perron(series, lags=1)
    by_date = result.statistic_by_date
    assert min(by_date, key=by_date.get) == result.break_date
    for date in (1910, 1950, 1980):
        at_date = unitroots.perron(series, lags=1, break_date=date)
        assert by_date[date] == pytest.approx(at_date.statistic)
    assert not unitroots.adf(series).statistic_by_date


@pytest.mark.parametrize("name", TESTS)
def test_the_regression_survives_pickling(name):
    result = TESTS[name](WALK)
    assert pickle.loads(pickle.dumps(result)).coefficients == result.coefficients


@pytest.mark.parametrize("function", [unitroots.integration_order, unitroots.persistence])
def test_other_results_keep_their_private_parts_out_of_a_data_frame(function):
    result = function(WALK, replications=199)
    assert not [name for name in pd.DataFrame([result]) if name.startswith("_")]
    assert pickle.loads(pickle.dumps(result)).conclusion == result.conclusion


def test_a_data_frame_of_results_has_the_pvalue_and_nothing_private():
    result = unitroots.adf(WALK, lags=1)
    frame = pd.DataFrame([result])
    assert frame.pvalue[0] == result.pvalue
    assert not [name for name in frame if name.startswith("_")]
    assert dataclasses.replace(result, statistic=-9.0).pvalue < 0.001


def test_a_date_near_an_end_draws_a_warning_that_names_trim():
    series = WALK.copy()
    series[-3:] -= [15, 30, 45]
    with pytest.warns(UserWarning) as caught:
        unitroots.perron(series, break_rule="fall", lags=0)
    assert any("set trim" in str(each.message) for each in caught)
    trimmed = unitroots.perron(series, break_rule="fall", lags=0, trim=0.15)
    assert not any("trim" in each for each in trimmed.warnings)
