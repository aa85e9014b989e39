"""The order of integration: its tests, verdicts, words and warnings."""

import dataclasses
import json
import pickle
import warnings
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import robust_oracles as plain
import statsmodels.api as sm
from awkward_series import arma, awkward
from verdict_oracles import pattern_columns

import unitroots
from unitroots import InputError, integration_order
from unitroots.inference.checks import observations
from unitroots.inference.diagnostics import series_warnings
from unitroots.inference.durations import duration
from unitroots.inference.order_decision import ORDER_AND_VERDICT, Evidence, decide

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
TIME = np.arange(200)
QUARTERS = pd.period_range("1960Q1", periods=200, freq="Q")
WALK, NOISE = arma(200, 0), arma(200, 0, [0])

# From a separate implementation of the method, with 9,999 draws: the p-values of the tests
# "difference", "level", "break" and "stationary", then the order and the warnings. It left the
# breaks in the last test, so that p-value is given only for series that show none.
NELSON_PLOSSER = {
    "real_gnp": (0.000, 0.118, 0.151, 0.618, 1, []),
    "nominal_gnp": (0.000, 0.240, 0.086, None, 1, []),
    "real_pc_gnp": (0.000, 0.118, 0.158, 0.613, 1, []),
    "industrial_production": (0.000, 0.371, 0.227, None, 1, []),
    "employment": (0.000, 0.139, 0.704, None, 1, []),
    "unemployment_rate": (0.000, 0.013, 0.459, None, 0, []),
    "gnp_deflator": (0.000, 0.487, 0.646, None, 1, ["outlier"]),
    "cpi": (0.008, 0.670, 0.757, None, 1, ["outlier"]),
    "wages": (0.000, 0.179, 0.350, None, 1, []),
    "real_wages": (0.000, 0.478, 0.437, 0.104, 1, []),
    "money_stock": (0.000, 0.044, 0.536, None, 0, ["variance"]),
    "velocity": (0.000, 0.843, 0.598, 0.004, 1, []),
    "interest_rate": (0.081, 0.989, 0.984, None, 1, ["explosive"]),
    "stock_prices": (0.000, 0.546, 0.168, None, 1, []),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", NELSON_PLOSSER)
def test_nelson_and_plossers_series(name, nelson_plosser):
    *pvalues, expected_order, kinds = NELSON_PLOSSER[name]
    y = nelson_plosser[name].dropna()
    result = integration_order(y if name == "interest_rate" else np.log(y), replications=9999)
    for test, expected in zip(result.tests.values(), pvalues, strict=True):
        if expected is None:
            assert "breaks=removed" in test.specification
        else:
            assert test.pvalue == pytest.approx(expected, abs=3 * 2**0.5 * test.pvalue_se + 0.0005)
    assert result.order == expected_order or result.marginal
    assert [each.kind for each in result.diagnostics] == kinds
    assert result.outliers == ((1920,) if "outlier" in kinds else ())


@pytest.mark.parametrize(("name", "trend"), [("outliers", "ct"), ("AR 0.5", "ct"), ("I(2)", "c")])
def test_statistics_equal_plain_ones(name, trend):
    y = awkward(44, 5)[name]
    tests, y = integration_order(y, trend=trend, replications=99).tests, plain.clean(y)[0]
    difference, level = plain.union(np.diff(y), "c", bic_alone=True), plain.union(y, trend)
    assert {name: test.statistic for name, test in tests.items()} == pytest.approx(
        {
            "difference": difference,
            "level": level,
            "break": plain.least_break_t(y, trend, plain.null_path(y, trend)),
            "stationary": difference if name == "I(2)" else level,
        }
    )


@pytest.mark.parametrize(
    ("pvalues", "facts", "expected"),
    [
        ((0.10, 0.05, 0.01, 0.01), (), (0, "I(0)")),
        ((0.10, 0.05, 0.01, 0.01), ("noisy",), (1, "inconclusive")),
        ((0.101, 0.01, 0.05, 0.5), (), (0, "I(0) around a broken trend")),
        ((0.01, 0.051, 0.05, 0.5), (), (0, "I(0) around a broken trend")),
        ((0.01, 0.051, 0.05, 0.01), ("noisy",), (1, "inconclusive")),
        ((0.01, 0.051, 0.01, 0.10), ("far from the broken trend",), (1, "I(1)")),
        ((0.10, 0.051, 0.051, 0.10), ("noisy",), (1, "I(1)")),
        ((0.10, 0.051, 0.051, 0.101), (), (1, "inconclusive")),
        ((0.101, 0.01, 0.051, 0.10), (), (2, "I(2)")),
        ((0.101, 0.5, 0.5, 0.101), (), (2, "inconclusive")),
    ],
)
def test_verdict_on_each_side_of_each_threshold(pvalues, facts, expected):
    tests = integration_order(WALK, replications=99).tests
    evidence = Evidence(observations(WALK), "ct", tests)
    evidence.tests = {
        name: SimpleNamespace(pvalue=pvalue, pvalue_se=0.005)
        for name, pvalue in zip(tests, pvalues, strict=True)
    }
    evidence.broken_trend = SimpleNamespace(fits="far from the broken trend" not in facts)
    evidence.noisy_walk_fits = lambda with_break: "noisy" in facts
    assert ORDER_AND_VERDICT[decide(evidence)] == expected and evidence.marginal


@pytest.mark.parametrize(
    ("shape", "expected", "start", "words"),
    [
        (lambda e: e, 0, "I(0): ", "do not difference"),
        (lambda e: e + 8 * (TIME > 80), 0, "I(0) around a broken trend: ", "breaks after 19"),
        (np.cumsum, 1, "I(1): ", "difference once"),
        (lambda e: e.cumsum().cumsum(), 2, "I(2): ", "difference twice"),
        (lambda e: e[:30].cumsum(), 1, "inconclusive: the best estimate is I(1)", "half-li"),
    ],
    ids=["noise", "break", "walk", "twice", "short"],
)
def test_conclusions(shape, expected, start, words):
    series = (shape(arma(200, seed, [0])) for seed in range(7))
    results = [integration_order(pd.Series(y, QUARTERS[: len(y)]), replications=99) for y in series]
    right = [result for result in results if result.conclusion.startswith(start)]
    assert len(right) >= 4
    for result in right:
        assert result.order == expected and words in result.conclusion
        assert result.pvalue == result.tests["level"].pvalue
        assert (result.break_date is None) == (result.broken_trend is None) != ("broken" in start)


def test_a_broken_trend_is_dated_and_fitted_in_the_units_of_the_data():
    trend = 500 + 2 * TIME - 90 * (TIME > 120)
    result = integration_order(trend + 5 * NOISE, replications=199)
    assert result.break_date == result.break_position == 120
    np.testing.assert_allclose(result.broken_trend, trend, atol=4)


@pytest.mark.parametrize(
    ("index", "words"),
    [
        (None, "3.1 periods"),
        (range(1900, 1940), "3.1 years"),
        (range(1800, 2000, 5), "15.5 years"),
        (pd.date_range("2001-01-01", periods=40, freq="MS")[::-1], "3.1 months"),
    ],
)
def test_the_half_life_is_in_the_units_of_the_index(index, words):
    y = WALK[:40] if index is None else pd.Series(WALK[:40], index)
    result = integration_order(y, replications=99)
    assert f"{result.half_life:.1f} {result.half_life_unit}" == words
    low = result.persistence.half_life_interval[0]
    assert f"above {duration(low, result.half_life_unit)}" in result.conclusion


@pytest.mark.parametrize(("order", "ar"), [(1, [1]), (2, [2, -1])])
def test_a_firm_finding_promises_no_half_life(order, ar):
    # With correlated errors, the root 0.8 does not fix how long shocks last.
    result = integration_order(arma(400, 0, ar), replications=99)
    assert result.verdict == f"I({order})"
    assert "0.8 does not" in result.finding and "half-life" not in result.finding


@pytest.mark.parametrize("name", [*awkward(30, 0), "rounded"])
def test_level_scale_and_trend_do_not_matter(name):
    y = awkward(80, 11).get(name, np.round(0.4 * NOISE[:80]).cumsum())
    results = [
        integration_order(each, replications=99).to_dict()
        for each in (y, 1e-200 * y, 1e6 - 0.3 * y + 7.1 * TIME[:80])
    ]
    assert results[0] == results[1] == results[2]


def test_the_result_is_immutable_and_travels():
    y = pd.Series(NOISE + 8 * (TIME > 80) + 12 * (TIME == 30), QUARTERS)
    result = integration_order(y, replications=99)
    row = pickle.loads(pickle.dumps(result)).to_dict()
    assert json.loads(json.dumps(row)) == result.to_dict()
    assert (row["break_date"], row["outliers"]) == ("1980Q1", "1967Q3")
    assert isinstance(result, unitroots.OrderResult) and "p-value" in repr(result)
    assert all("1967Q3" in shown for shown in (str(result), result._repr_html_()))
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.order = 1
    with pytest.raises(TypeError):
        result.tests["level"] = None


def test_the_seed_fixes_the_pvalues():
    first, again, other = (
        integration_order(WALK[:50], seed=seed, replications=199).to_dict() for seed in (1, 1, 2)
    )
    assert first == again and first["pvalue"] != other["pvalue"]


@pytest.mark.parametrize(
    ("y", "kind", "dates", "words", "doubts_verdict"),
    [
        (WALK + 10 * (TIME == 61), "outlier", [61], "an outlier at 1975Q2", False),
        (arma(200, 1, sd=np.where(TIME > 80, 1, 3)), "variance", range(74, 86), "falls", False),
        (arma(200, 1, sd=np.where(TIME > 150, 3, 1)), "variance", range(145, 156), "rises", False),
        (arma(200, 1, [1.04]), "explosive", range(150), "take logs", True),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_warnings_give_the_date_the_doubt_and_the_remedy(y, kind, dates, words, doubts_verdict):
    with warnings.catch_warnings(record=True, action="always") as raised:
        result = integration_order(pd.Series(y, QUARTERS), replications=99)
    [warning], [text] = result.diagnostics, result.warnings
    assert warning.kind == kind and warning.positions[0] in dates
    assert all(part in text for part in (words, str(warning.dates[0]), "p-value", warning.remedy))
    assert len(raised) == doubts_verdict == ("in doubt" in result.conclusion)
    assert warning.doubts(unitroots.adf(y))
    assert warning.doubts(unitroots.adf(y, method="robust")) == doubts_verdict


@pytest.mark.parametrize("period", [2, 4, 12])
def test_the_seasonal_warning_is_an_f_test_at_one_percent(period):
    agreed = set()
    for seed in range(25):
        y = arma(96, seed) + 0.02 * seed * np.cos(2 * np.pi * TIME[:96] / period) * period / 2
        *designs, changes = pattern_columns(y, period)
        small, large = (sm.OLS(changes, np.column_stack(each)).fit() for each in designs)
        pvalue = large.compare_f_test(small)[1]
        found = series_warnings(dataclasses.replace(observations(y), seasonal_period=period))
        if abs(pvalue - 0.01) > 0.0005:
            assert ("seasonal" in [each.kind for each in found]) == (pvalue < 0.01)
            agreed.add(bool(pvalue < 0.01))
    assert agreed == {True, False}


@pytest.mark.slow
def test_clean_series_are_seldom_warned_of():
    kinds = [
        warning.kind
        for seed in range(800)
        for warning in series_warnings(
            dataclasses.replace(observations(arma(100, seed)), seasonal_period=4)
        )
    ]
    assert all(kinds.count(kind) <= 16 for kind in kinds)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "expected", "least"),
    [("noise", 0, 0.95), ("walk", 1, 0.86), ("variance falls", 1, 0.86), ("I(2)", 2, 0.76)],
)
def test_the_order_is_mostly_right(name, expected, least):
    found = [integration_order(awkward(100, seed)[name], replications=99) for seed in range(150)]
    assert np.mean([each.order == expected for each in found]) >= least


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        (WALK[:29], {}, "too few observations: 29, .* at least 30"),
        (WALK, {"trend": "n"}, "unknown trend"),
        (WALK, {"replications": 10}, "replications"),
        (np.r_[WALK[:50], np.nan, WALK[50:]], {}, "gap"),
        (TIME**2.0, {}, "exact trend"),
        (TIME % 2, {}, "deterministic"),
        (arma(200, 1, [1.15]), {}, "explosive.*logarithm"),
    ],
)
def test_refusals(y, options, message):
    with pytest.raises(InputError, match=message):
        integration_order(y, **options)
