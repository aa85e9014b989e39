"""What a result says, and how it is shown, stored and computed in parallel."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import oracles
import pandas as pd
import pytest

import unitroots
from unitroots.inference import null
from unitroots.inference.catalogue import TESTS
from unitroots.inference.result import compute_nulls

WALK = oracles.random_walk(60, 3)
NOISE = np.random.default_rng(0).standard_normal(200)


@pytest.fixture
def own_cache(tmp_path, monkeypatch):
    """An empty store of nulls, and a list of the tests whose nulls are simulated."""
    monkeypatch.setattr("unitroots.inference.null_store.cache_folder", lambda _: tmp_path)
    monkeypatch.setattr(null, "_known", {})
    monkeypatch.delenv("UNITROOTS_FRESH_NULLS", raising=False)
    simulated = []
    with null.reporting_progress(lambda test, done, total: done < total or simulated.append(test)):
        yield simulated


@pytest.mark.parametrize(
    ("thousandths", "words"),
    [
        (1, "The null is rejected at 1%, in favour of the alternative."),
        (10, "The null is rejected at 1%, in favour of the alternative."),
        (11, "The null is rejected at 5%, in favour of the alternative."),
        (50, "The null is rejected at 5%, in favour of the alternative."),
        (51, "The null is rejected at 10%, but not at 5%."),
        (100, "The null is rejected at 10%, but not at 5%."),
        (101, "The null is not rejected at 10%, which does not prove it."),
        (1000, "The null is not rejected at 10%, which does not prove it."),
    ],
)
def test_conclusion_on_each_side_of_each_threshold(thousandths, words):
    result = unitroots.adf(WALK, lags=1, replications=999)
    draws = np.r_[-np.inf, result._settle().draws]
    moved = replace(result, statistic=draws[thousandths - 1])
    assert (moved.pvalue, moved.conclusion) == (thousandths / 1000, words)
    assert moved.pvalue_is_bound == (thousandths == 1)
    for level, point in moved.critical_values.items():
        assert (moved.statistic < point) == (moved.pvalue <= level)


def test_every_display_has_the_pvalue_and_the_long_ones_the_alternative():
    result = unitroots.adf(WALK, lags=1)
    assert f"p-value = {result.pvalue:.4g}" in repr(result) and "_sample" not in repr(result)
    for shown in (str(result), result._repr_html_()):
        assert f"{result.pvalue:.4g}" in shown and "stationary around a linear trend" in shown


def test_labels_stay_text_in_html():
    shown = unitroots.perron(pd.Series(WALK, [f"<b>{i}x" for i in range(60)]), lags=0)._repr_html_()
    assert "<b>" not in shown and "&lt;b&gt;" in shown


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_results_make_a_table_and_go_into_json():
    y = pd.Series(WALK, pd.period_range("1960Q1", periods=60, freq="Q"))
    results = [test(y, replications=99) for test in TESTS.values()]
    rows = [result.to_dict() for result in results]
    assert json.loads(json.dumps(rows, allow_nan=False)) == rows
    table = pd.DataFrame(rows).set_index("test")
    assert table["pvalue"].tolist() == [result.pvalue for result in results]
    assert table.loc["perron", "break_date"] == str(unitroots.perron(y).break_date)
    assert not any(column.startswith("_") for column in table)


def test_critical_values_travel_and_cannot_be_changed():
    points = unitroots.adf(WALK).critical_values
    assert pickle.loads(pickle.dumps(points)) == points
    assert json.loads(json.dumps(points))["0.05"] == points[0.05]
    with pytest.raises(TypeError):
        points[0.05] = 0.0


@pytest.mark.parametrize("options", [{}, {"method": "robust"}, {"lags": "maic-bic"}], ids=str)
def test_a_result_pickles_before_its_pvalue_is_known(options):
    result = unitroots.perron(WALK, replications=99, **options)
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


def test_a_floor_is_shown_as_a_bound():
    exact, simulated = unitroots.schmidt_phillips(NOISE), unitroots.adf(NOISE, replications=999)
    for result, floor in ((exact, "1e-09"), (simulated, "0.001")):
        assert result.pvalue == float(floor) and result.to_dict()["pvalue_is_bound"] is True
        assert f"P-value: < {floor} (" in str(result) and f"p-value < {floor}" in repr(result)
    assert "upper bound" in exact.pvalue_method
    assert "bound" not in unitroots.schmidt_phillips(WALK).pvalue_method


def test_the_two_cautions_on_perrons_test():
    step = pd.Series(10 * (np.arange(100) >= 60) + 0.1 * NOISE[:100], range(1901, 2001))
    options = {"lags": 0, "replications": 199}

    def cautions(result):
        text = " ".join(str(result).split())
        return "one period early" in text, "Lee and Strazicich" in text

    early, exact = unitroots.perron(step, **options), unitroots.zivot_andrews(step, **options)
    assert (early.break_date, exact.break_date) == (1959, 1960) and not early.warnings
    assert cautions(early) == (True, True) and cautions(exact) == (False, True)
    assert cautions(unitroots.perron(WALK, **options)) == (True, False)
    assert cautions(unitroots.perron(step, method="robust", **options)) == (True, False)
    assert cautions(unitroots.perron(step, break_date=1960, **options)) == (False, False)


DAMAGES = {
    "zeroed after 4 KB": lambda own, _: own[:4096].ljust(len(own), b"\0"),
    "one bit": lambda own, _: own[:5000] + bytes([own[5000] ^ 1]) + own[5001:],
    "cut short": lambda own, _: own[:-40],
    "empty": lambda own, _: b"",
    "another null": lambda _, other: other,
}


@pytest.mark.parametrize("damage", DAMAGES)
def test_a_damaged_null_is_simulated_again(damage, own_cache, tmp_path):
    def outcome(seed):
        null._known.clear()
        return unitroots.adf(WALK, lags=1, replications=1999, seed=seed).to_dict()

    expected = outcome(1)
    [path] = tmp_path.iterdir()
    outcome(2)
    [other] = set(tmp_path.iterdir()) - {path}
    assert outcome(1) == expected and len(own_cache) == 2
    sound = path.read_bytes()
    path.write_bytes(DAMAGES[damage](sound, other.read_bytes()))
    assert outcome(1) == expected and len(own_cache) == 3
    assert path.read_bytes() == sound


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_threads_change_no_number(own_cache, monkeypatch):
    monkeypatch.setenv("UNITROOTS_FRESH_NULLS", "1")

    def battery():
        null._known.clear()
        calls = [("adf", "auto"), ("adf", "auto"), ("schmidt_phillips", "auto")]
        calls += [("dfgls", "robust"), ("yamamoto", "bootstrap")]
        return [TESTS[name](WALK, method=method, replications=2999) for name, method in calls]

    expected = [result.to_dict() for result in battery()]
    for threads in (1, 3):
        own_cache.clear()
        compute_nulls(results := battery(), threads)
        assert own_cache == ["adf", "dfgls", "yamamoto"]
        assert [result.to_dict() for result in results] == expected and len(own_cache) == 3
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda result: result.to_dict(), battery())) == expected
