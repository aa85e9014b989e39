"""Outliers, rescaled lags, the union and break dates, against plain NumPy."""

import numpy as np
import oracles
import pytest
import robust_oracles as plain
from awkward_series import arma, awkward

from unitroots.statistics.break_regression import broken_trend, least_squares_date
from unitroots.statistics.breaks import BreakModel
from unitroots.statistics.outliers import median, without_outliers
from unitroots.statistics.rescaled_lags import BIC_ALONE, CAPPED, UNCAPPED, rescaled_lags
from unitroots.statistics.union import union

BATCH = np.array([*awkward(90, 1).values(), *awkward(90, 2).values()])


@pytest.mark.parametrize("length", [30, 90, 201])
def test_outliers(length):
    found = 0
    for y in awkward(length, length).values():
        (values, dates), (expected, expected_dates) = without_outliers(y), plain.clean(y)
        assert dates == expected_dates
        np.testing.assert_allclose(values, expected)
        found += len(dates)
    assert found >= 3


def test_outliers_are_told_from_shifts_and_from_turbulence():
    series = awkward(100, 3)
    assert without_outliers(series["outliers"]).outliers == (9, 97)
    assert without_outliers(series["wild ends"]).outliers == (0, 99)
    for name in ("walk", "level shift", "slope shift", "variance falls", "I(2)"):
        assert without_outliers(series[name]).outliers == ()


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_lag_orders(trend):
    orders = []
    for criteria, options in (
        (CAPPED, {}),
        (UNCAPPED, {"cap": np.inf}),
        (BIC_ALONE, {"bic_alone": True}),
    ):
        orders.append(rescaled_lags(BATCH, trend, 7, criteria).tolist())
        assert orders[-1] == [plain.lag_order(y, trend, **options) for y in BATCH]
    assert orders[0] != orders[1] != orders[2] != orders[0]


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("criteria", [CAPPED, BIC_ALONE])
def test_union(trend, criteria):
    expected = [plain.union(y, trend, criteria == BIC_ALONE) for y in BATCH]
    np.testing.assert_allclose(union(BATCH, trend, criteria).statistic, expected, rtol=1e-7)


@pytest.mark.parametrize("model", [BreakModel.PERRON_INTERCEPT, BreakModel.PERRON_BOTH])
def test_least_squares_date(model):
    for y in (oracles.random_walk(50, 1), arma(50, 2, [0.3]), awkward(50, 3)["slope shift"]):
        best = min(range(8, 44), key=lambda date: np.sum((y - broken_trend(y, model, date)) ** 2))
        assert least_squares_date(y, model, 8, 43) == best


@pytest.mark.parametrize("size", [1, 2, 3, 10, 99, 100])
def test_our_median_is_numpys_to_the_last_bit(size):
    values = np.random.default_rng(size).standard_t(2, size)
    assert median(values) == np.median(values)
