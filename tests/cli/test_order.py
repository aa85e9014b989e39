"""`unitroots order`, and the verdict with which `unitroots test` leads."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from scipy.stats import false_discovery_control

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
    assert "cannot rule out that shocks fade with a half-life of 3.1 quarters" in shown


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


def test_seasonality_puts_the_verdict_in_doubt(terminal, noise):
    quarters = pd.period_range("1950Q1", periods=100, freq="Q")
    terminal.write(quarters, y=noise.cumsum() + np.tile([3, 0, -3, 0], 25))
    shown = terminal.run("order", QUICK).stdout
    assert line_of("y", shown)[1].endswith("(!)") and "In doubt: the verdict" in shown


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
