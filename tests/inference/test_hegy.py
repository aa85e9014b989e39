"""`hegy`, against R's uroot and plain least squares."""

import json
import pickle

import numpy as np
import pytest
import verdict_oracles as plain
from awkward_series import arma
from scipy.signal import lfilter

from unitroots import InputError, hegy

# From hegy.test of R's uroot 2.1-2 with seasonal dummies, in the order of our tests.
UROOT = [
    (
        "AirPassengers",
        {"lags": 1},
        [-1.71991, 4.03686, 6.35262, 8.27303, 4.06076, 6.93209, -2.77802, 6.85718, 6.60094],
    ),
    ("UKgas", {"lags": 1}, [-1.94047, 2.01965, -2.89045, 4.09631, 4.18752]),
    (
        "nottem",
        {"trend": "c", "lags": 0},
        [-4.56909, 24.82383, 23.77024, 19.14884, 19.50742, 19.08789, -5.20050, 27.26204, 26.07896],
    ),
    (
        "nottem",
        {"period": 5, "trend": "c", "lags": 3},
        [-11.07258, 30.46463, 33.63742, 34.70469, 78.16527],
    ),
]


def statistics(result):
    return [test.statistic for test in result.tests.values()]


def seasonal_walk(length, period, seed, ar=0.0, sd=1.0):
    return lfilter([1], np.r_[1, np.zeros(period - 1), -1], arma(length, seed, [ar], sd=sd))


@pytest.mark.parametrize(("name", "options", "expected"), UROOT)
def test_statistics_equal_uroots_in_every_digit(name, options, expected):
    y = plain.r_series(name)
    result = hegy(y if name == "nottem" else np.log(y), **options)
    assert [round(each, 5) for each in statistics(result)] == expected


def test_p_values_are_near_those_of_uroots_response_surface():
    result = hegy(np.log(plain.r_series("UKgas")), lags=1)
    pvalues = [test.pvalue for test in result.tests.values()]
    assert pvalues == pytest.approx([0.594, 0.577, 0.036, 0.186, 0.256], abs=0.05)
    assert result.conclusion == "A unit root is rejected at 5% at 2/4, but not at zero, 1/4."


@pytest.mark.parametrize("rule", ["aic", "bic", "maic"])
@pytest.mark.parametrize(
    ("period", "trend"), [(2, "ct"), (3, "c"), (4, "ct"), (7, "c"), (12, "ct")]
)
def test_lags_and_statistics_equal_plain_ones(period, trend, rule):
    y = seasonal_walk(101, period, period, ar=0.6)
    result = hegy(y, period=period, trend=trend, lags=rule, max_lags=5)
    assert result.lags == plain.hegy_lags(y, period, trend, rule, 5)
    assert statistics(result) == pytest.approx(plain.hegy(y, period, trend, result.lags))
    assert result.nobs == 101 - period - result.lags


def test_the_longest_cycle_on_its_shortest_series():
    y = seasonal_walk(240, 60, 0)
    result = hegy(y, period=60, lags=2)
    assert list(result.tests)[-4:] == ["29/60", "30/60", "seasonal", "all"]
    assert np.isfinite(statistics(result)).all() and result.nobs == 178


@pytest.mark.parametrize("method", ["simulation", "robust"])
def test_p_values_agree_with_draws_made_here(method):
    y, generator = seasonal_walk(60, 4, 3, sd=np.linspace(3, 1, 60)), np.random.default_rng(0)
    w, count = y[4:] - y[:-4], 400
    shocks = generator.standard_normal((count, 60))
    if method == "robust":
        shocks = np.sign(shocks) * np.r_[np.zeros(4), w - w.mean()]
    walks = lfilter([1], [1, 0, 0, 0, -1], shocks)
    drawn = np.array([statistics(hegy(each, period=4, lags="bic")) for each in walks])
    result = hegy(y, period=4, lags="bic", method=method, replications=1999)
    for (name, test), draws in zip(result.tests.items(), drawn.T, strict=True):
        below = np.mean(draws <= test.statistic)
        share = below if name in ("zero", "2/4") else 1 - below
        assert abs(test.pvalue - share) < 3.5 * np.sqrt(share * (1 - share) * 1.2 / count) + 0.002


def test_pattern_trend_and_scale_do_not_matter():
    y = seasonal_walk(80, 4, 1)
    moved = 1e3 * (np.tile([5e4, 0, -3e4, 1], 20) + 7 * np.arange(80) - y)
    first, second = (
        hegy(each, period=4, method="robust", replications=99).to_dict() for each in (y, moved)
    )
    assert first == pytest.approx(second)


def test_the_result_travels():
    result = hegy(seasonal_walk(80, 4, 1), period=4, method="robust", replications=99)
    row = pickle.loads(pickle.dumps(result)).to_dict()
    assert json.loads(json.dumps(row)) == result.to_dict()
    assert all("1/4" in shown for shown in (str(result), result._repr_html_()))
    assert "p-value" in repr(result)


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        (arma(100, 0), {}, "no dates with a seasonal cycle; give period"),
        (arma(300, 0), {"period": 61}, "period must be a whole number from 2 to 60"),
        (arma(100, 0), {"period": 1}, "from 2 to 60"),
        (arma(47, 0), {"period": 12}, "too few observations: 47, .* 48"),
        (arma(29, 0), {"period": 4, "method": "robust"}, "at least 30"),
        (arma(40, 0), {"period": 4, "lags": 13}, "from 0 to 12"),
        (arma(40, 0), {"period": 4, "lags": "t-sig"}, "Valid: aic, bic, maic"),
        (np.tile([1, 5, 2, 0], 20) + 0.1 * np.arange(80), {"period": 4}, "exact seasonal pattern"),
    ],
)
def test_refusals(y, options, message):
    with pytest.raises(InputError, match=message):
        hegy(y, **options)
