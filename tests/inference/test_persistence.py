"""`persistence`, against a grid bootstrap and impulse responses written apart from it."""

import json
import math
import pickle
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import verdict_oracles as plain
from awkward_series import arma
from scipy.signal import lfilter

from unitroots import InputError, persistence
from unitroots.inference.durations import half_life_in_brief
from unitroots.inference.persistence_result import half_life_clause, unit_root_clause
from unitroots.statistics.half_life import half_lives

INF = math.inf


@pytest.mark.parametrize(("trend", "lags"), [("ct", 2), ("c", 0)])
def test_each_estimate_puts_the_sample_at_its_quantile_of_plain_draws(trend, lags):
    y, count = arma(60, 4, [1.1, -0.3], sd=np.linspace(1, 2, 60)), 500
    result = persistence(y, trend=trend, lags=lags, replications=3999)
    root, error, residuals = plain.root_fit(y, trend, lags)
    signs = np.random.default_rng(0).choice([-1, 1], (count, len(residuals)))
    shocks = np.column_stack([np.zeros((count, lags + 1)), signs * residuals])
    low, high = result.root_interval
    for candidate, expected in ((low, 0.95), (result.root, 0.5), (high, 0.05)):
        draws = lfilter([1], plain.polynomial_at(y, trend, lags, candidate), shocks)
        roots, errors = np.transpose([plain.root_fit(each, trend, lags)[:2] for each in draws])
        share = np.mean((roots - candidate) / errors <= (root - candidate) / error)
        assert abs(share - expected) < 3.5 * np.sqrt(expected * (1 - expected) / count)
    polynomial = plain.polynomial_at(y, trend, lags, result.root)
    assert result.half_life == pytest.approx(plain.half_life(polynomial), rel=1e-4)


def test_without_lags_the_ends_of_the_half_life_are_those_of_the_root():
    result = persistence(arma(300, 0, [0.85]), lags=0, replications=199)
    expected = [plain.half_life([1, -root]) for root in result.root_interval]
    assert result.half_life_interval == pytest.approx(expected, rel=1e-4)
    assert result.half_life == pytest.approx(np.log(0.5) / np.log(result.root), rel=0.01)


def test_half_lives_follow_the_response_to_its_last_crossing():
    # A hump, a response that swings back above one half, one that dies at once, and an explosion.
    lags = np.array([[0.6, 0.0], [0.9, -0.3], [-0.7, -0.2], [2.5, 0.0]])
    polynomials = [[1, -0.8 - a, a - b, b] for a, b in lags[:3]]
    assert half_lives(0.8, lags, 1000) == pytest.approx([*map(plain.half_life, polynomials), INF])
    assert half_lives(0.999, np.empty((1, 0)), 100) == half_lives(1.0, lags[:1], 100) == INF


def test_real_gnp_is_near_the_estimate_of_andrews_and_chen(log_gnp):
    # R's BootPR 1.0 gives 0.887 by their method, which differs from Hansen's in its draws.
    result = persistence(log_gnp, lags=1)
    assert result.root == pytest.approx(0.887, abs=0.02)
    assert (result.half_life_unit, result.half_life_interval[1]) == ("years", INF)


@pytest.mark.slow
def test_at_a_unit_root_the_interval_covers_and_the_estimate_is_median_unbiased():
    found = [persistence(arma(100, seed), replications=99) for seed in range(120)]
    assert 0.8 <= np.mean([f.root_interval[0] <= 1 <= f.root_interval[1] for f in found]) <= 0.97
    assert 0.37 <= np.mean([each.root <= 1 for each in found]) <= 0.63


def test_the_unit_is_that_of_the_dates_and_the_result_travels():
    y = arma(60, 1, [0.7])
    by_period = persistence(y, replications=99)
    dated = persistence(pd.Series(9 - 1e9 * y, range(1700, 2000, 5)), replications=99)
    assert (by_period.half_life_unit, dated.half_life_unit) == ("periods", "years")
    assert dated.half_life == pytest.approx(5 * by_period.half_life, rel=1e-4)
    row = pickle.loads(pickle.dumps(dated)).to_dict()
    assert json.loads(json.dumps(row, allow_nan=False)) == dated.to_dict()
    assert all("years" in shown for shown in (str(dated), repr(dated), dated._repr_html_()))


def test_seasons_get_a_warning():
    with pytest.warns(UserWarning, match="seasonal"):
        assert persistence(plain.r_series("nottem")).warnings


@pytest.mark.parametrize(
    ("times", "stationary", "integrated", "brief"),
    [
        (
            (5.24, 3, 30),
            "shocks halve in about 5.2 months (90% interval: 3.0 months to 2.5 years)",
            "a unit root is not rejected, but half-lives from 3.0 months to 2.5 years fit better",
            "5.2 (3.0 to 30) months",
        ),
        (
            (150, 36, INF),
            "shocks halve in about 12 years (at least 3.0 years; the sample sets no upper limit)",
            "a unit root fits, and so does any half-life above 3.0 years",
            "12 (3.0 to inf) years",
        ),
        (
            (INF, 23, INF),
            "shocks take at least 23 months to halve, and may never do so",
            "a unit root fits, and so does any half-life above 23 months",
            "inf (23 to inf) months",
        ),
        (
            (INF, INF, INF),
            "no finite half-life fits",
            "a unit root fits, and no finite half-life does",
            "inf",
        ),
    ],
)
def test_words(times, stationary, integrated, brief):
    result = SimpleNamespace(
        half_life=times[0], half_life_interval=times[1:], half_life_unit="months", level=0.9
    )
    assert (half_life_clause(result), unit_root_clause(result)) == (stationary, integrated)
    assert half_life_in_brief(*times, "months") == brief


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        (arma(29, 0), {}, "too few observations: 29"),
        (arma(30, 0), {"lags": 12}, "from 0 to 11"),
        (arma(50, 0), {"lags": "aic"}, "lags must be a whole number"),
        (arma(50, 0), {"level": 90}, "level must be"),
        (arma(50, 0), {"level": 0.99, "replications": 99}, "too few for the level 0.99"),
        (np.sin(np.arange(100) / 3), {}, "deterministic"),
    ],
)
def test_refusals(y, options, message):
    with pytest.raises(InputError, match=message):
        persistence(y, **options)
