"""`unitroots order`, and the verdict with which `unitroots test` leads."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from scipy.stats import false_discovery_control
from verdict_oracles import r_series

import unitroots

QUICK = "--replications 199"


@pytest.fixture
def kinds():
    """A draw on which each verdict is the true one. docs/size.md says how often that is so."""
    shocks = np.random.default_rng(1).standard_normal((4, 200))
    return {
        "noise": shocks[0],
        "step": shocks[1] + 12 * (np.arange(200) > 99),
        "walk": shocks[2].cumsum(),
        "twice": shocks[3].cumsum().cumsum(),
    }


def line_of(name, output):
    [line] = [each for each in output.splitlines() if each.startswith(f"{name} ")]
    return re.split(r"\s{2,}", line)


def test_each_series_has_one_line_with_its_verdict_and_advice(terminal, kinds):
    result = terminal.write(**kinds).run("order")
    assert result.exit_code == 0
    assert [line_of(name, result.stdout)[1:3] for name in kinds] == [
        ["I(0)", "do not difference"],
        ["I(0), break 2000", "allow for the break"],
        ["I(1)", "difference once"],
        ["I(2)", "difference twice"],
    ]
    assert line_of("noise", result.stdout)[3] == "<0.001"


@pytest.mark.parametrize("cores", [1, 3])
def test_csv_equals_python_and_scipy_on_any_number_of_cores(terminal, kinds, cores):
    rows = terminal.write(**kinds).rows("order", f"{QUICK} --trend c --seed 7 --cores {cores}")
    for row, values in zip(rows, kinds.values(), strict=True):
        series = pd.Series(values, pd.period_range("1901", periods=200, freq="Y"))
        expected = unitroots.integration_order(series, trend="c", replications=199, seed=7)
        for name, value in expected.to_dict().items():
            if name.startswith("pvalue") or name in ("order", "verdict", "conclusion"):
                text = f"{value:.10g}" if isinstance(value, float) else str(value)
                assert row[name].replace("years", "periods") == text.replace("years", "periods")
    pvalues, qvalues = ([float(row[name]) for row in rows] for name in ("pvalue", "qvalue"))
    assert qvalues == pytest.approx(false_discovery_control(pvalues))


@pytest.mark.parametrize(
    ("name", "diff", "order", "advice"),
    [
        ("walk", 1, 0, "difference once at most"),
        ("noise", 1, 0, "difference once at most"),
        ("twice", 1, 1, "difference twice in all"),
        ("twice", 2, 0, "difference twice at most"),
    ],
)
def test_advice_is_for_the_series_as_given(terminal, kinds, name, diff, order, advice):
    terminal.write(y=np.exp(kinds[name] / 1000))
    [row] = terminal.rows("order", f"{QUICK} --log --diff {diff}")
    assert (row["order"], row["differences"]) == (str(order), str(order + diff))
    assert row["advice"] == advice and f"Advice: take logs; then {advice}" in row["conclusion"]
    assert "differences of logs" in row["conclusion"] and row["qvalue"] == ""
    assert (row["start"], row["nobs"]) == (str(1901 + diff), str(200 - diff))


def test_an_inconclusive_verdict_gives_its_half_life_in_the_units_of_the_data(terminal, log_gnp):
    quarters = pd.period_range("1950Q1", periods=log_gnp.size, freq="Q")
    shown = terminal.write(quarters, y=log_gnp.to_numpy()).run("order").stdout
    assert line_of("y", shown)[1].startswith("I(1), inconclusive")
    expected = unitroots.persistence(log_gnp)
    estimate, (low, _) = expected.half_life, expected.half_life_interval
    assert line_of("y", shown)[4] == f"{estimate:.1f} ({low:.1f} to inf) quarters"
    assert f"any half-life above {low:.1f} quarters" in shown and "3.1" not in shown
    [row] = terminal.rows("order")
    assert [float(row[f"half_life_{end}"]) for end in ("estimate", "low", "high")] == [
        estimate,
        *expected.half_life_interval,
    ]
    stored = json.loads(terminal.run("order", "--format json").stdout)["series"][0]["order"]
    assert (stored["root"], stored["half_life_high"]) == (expected.root, None)


def test_a_short_series_has_a_line_and_fails_no_other(terminal, noise):
    result = terminal.write(long=noise, short=noise[:20], tiny=noise[:5]).run("order", QUICK)
    assert result.exit_code == 0 and "too few observations: 20" in result.stdout
    assert line_of("short", result.stdout)[1] == line_of("tiny", result.stdout)[1] == "no verdict"
    alone = terminal.run("order", "--column short")
    assert (alone.exit_code, alone.stdout) == (1, "")
    assert "too few observations: 20, and a verdict needs 30" in alone.stderr


@pytest.mark.slow
def test_the_default_battery_leads_with_the_verdict_if_there_is_one(terminal, noise):
    shown = terminal.write(y=noise).run("test").stdout
    assert shown.startswith("y: I(0): ") and "Without a break" not in shown
    assert "9999 replications" not in shown
    assert "9999 replications" in terminal.run("test", "--verbose").stdout
    short = terminal.run("test", "--end 1920")
    assert short.exit_code == 0 and short.stdout.startswith("No verdict: too few observations")
    assert "perron" in short.stdout and "Without a break" in short.stdout


def test_a_warning_comes_once_and_names_the_p_values_in_doubt(terminal, noise):
    terminal.write(y=noise.cumsum() + 15 * (np.arange(100) == 49))
    tests = "--test adf --test dfgls:method=robust,replications=99"
    shown = terminal.run("test", tests).stdout
    assert shown.count("outlier at 1950") == 1 and "In doubt: the p-value of adf. " in shown
    assert "--method robust" in shown
    marked = [line for line in shown.splitlines()[2:4] if "(!)" in line]
    assert len(marked) == 1 and "adf" in marked[0]
    warnings = [row["warning"] for row in terminal.rows("test", tests)]
    assert warnings == ["in doubt: outlier 1950", "outliers replaced: 1950"]


def test_seasons_put_single_tests_in_doubt_but_not_the_verdict(terminal, noise):
    quarters = pd.period_range("1950Q1", periods=100, freq="Q")
    terminal.write(quarters, y=noise.cumsum() + np.tile([3, 0, -3, 0], 25))
    shown = terminal.run("order", QUICK).stdout
    assert "stable seasons" in line_of("y", shown)[1] and "Warning" not in shown
    [row] = terminal.rows("test", "--test adf:replications=99")
    assert row["warning"] == "in doubt: seasonal"


def test_logs_are_not_advised_for_logs(terminal, noise):
    terminal.write(y=np.exp(1.06 ** np.arange(100) / 10 + noise / 100))
    [row] = terminal.rows("order", f"{QUICK} --log")
    assert "explosive" in row["warning"] and "logs" not in row["warning"]


@pytest.mark.slow
def test_json_latex_and_plot(terminal, kinds, tmp_path):
    terminal.write(step=kinds["step"], short=kinds["walk"][:20])
    result = terminal.run("order", f"{QUICK} --format json --plot", tmp_path / "p.svg")
    step, short = json.loads(result.stdout)["series"]
    assert step["order"]["break_date"] == "2000" and short["order"] is None
    assert "Old regime ends 2000" in (tmp_path / "p.svg").read_text(encoding="utf-8")
    assert "I(0), break 2000 & " in terminal.run("order", "--format latex").stdout


def test_the_verdicts_with_and_without_diff_are_never_firm_both_ways(terminal):
    shocks = np.random.default_rng(0).standard_normal((12, 150))
    series = lfilter([1, -0.5], [1, -0.95], shocks).cumsum(axis=1)
    terminal.write(**{f"y{index}": y for index, y in enumerate(series)})
    levels, changes = (terminal.rows("order", f"--replications 99 --diff {n}") for n in (0, 1))
    disputed = 0
    for level, change in zip(levels, changes, strict=True):
        if "before the last difference" in change["conclusion"]:
            assert "the tests disagree" in level["conclusion"] and "both" in change["conclusion"]
            disputed += 1
        if "inconclusive" not in (level["verdict"], change["verdict"]):
            assert int(change["differences"]) == max(int(level["differences"]), 1)
    assert disputed


def test_seasonal_roots_in_the_table_and_the_last_columns(terminal):
    passengers = r_series("AirPassengers")
    terminal.write(passengers.index, air=passengers.to_numpy())
    advice = "take the seasonal difference, and difference once more"
    shown = terminal.run("order", f"{QUICK} --log").stdout
    assert line_of("air", shown)[1:3] == ["I(2), seasonal roots (d=1, D=1)", advice]
    [row] = terminal.rows("order", f"{QUICK} --log")
    assert (row["order"], row["differences"], row["advice"]) == ("2", "2", advice)
    assert [*row.values()][-9:-6] == ["unit roots", "1", "1"]
    assert terminal.rows("order", f"{QUICK} --log --period 1")[0]["seasonality"] == "none"
    assert "test its logarithm, with --log" in terminal.run("order", QUICK).stdout


def test_hegy_has_a_row_for_each_frequency(terminal, noise):
    terminal.write(y=noise.cumsum() + np.tile([3, 0, -3, 0], 25))
    test = "--test hegy:replications=199"
    rows = terminal.rows("test", f"{test} --period 4")
    expected = unitroots.hegy(noise.cumsum(), period=4, replications=199).tests
    assert [row["frequency"] for row in rows] == list(expected)
    assert [float(row["pvalue"]) for row in rows] == [each.pvalue for each in expected.values()]
    assert not any(row["warning"] for row in rows)
    shown = terminal.run("test", f"{test} --period 4").stdout
    assert "hegy 2/4" in shown and "By hegy, a unit root is rejected at 5% at 1/4, 2/4" in shown
    undated = terminal.run("test", test)
    assert undated.exit_code == 1 and "give --period" in undated.stderr


def test_a_narrow_terminal_gets_the_half_lives_in_a_table_of_their_own(
    terminal, kinds, monkeypatch
):
    monkeypatch.setattr("unitroots.report.terminal._room", lambda: 64)
    first, second = terminal.write(**kinds).run("order", QUICK).stdout.split("\n\n")[:2]
    assert "q-value" in first and "Half-life" not in first and "years" in line_of("walk", second)[1]
    assert max(map(len, first.splitlines())) <= 64
