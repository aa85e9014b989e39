"""Perron's regressions on his data."""

from dataclasses import replace

import numpy as np
import oracles
import pytest
from paper_series import source_series
from projects import ROOT

from unitroots.audit.comparison import judge
from unitroots.cells import Cell, Estimate
from unitroots.numerics.lag_rules import F_SIG, F_SIG_SHORT, T_SIG, LagRule
from unitroots.papers.perron_1994 import empirical, nelson_plosser
from unitroots.statistics.breaks import BreakModel


def test_the_comparison_notices_a_missing_dummy(monkeypatch):
    lines = (ROOT / "data/published/perron_1994.csv").read_text().splitlines()
    printed = [
        line.split(",")
        for line in lines
        if line.startswith("6,") and "lag=tsig,stat=t_alpha" in line
    ]

    def agreeing():
        count = 0
        for _, row, _, text, *_ in printed:
            name = row.split(";")[0].removeprefix("series=")
            case = empirical.Case(
                source_series(name), 1, "min-t", nelson_plosser.MODEL_1_SERIES[name]
            )
            count += (
                judge(
                    Cell("6", row, "t", Estimate(case.search(LagRule(T_SIG, case.max_lags))[3])),
                    text,
                ).verdict
                == "reproduced"
            )
        return count

    assert agreeing() == len(printed) == 8
    monkeypatch.setitem(empirical.MODELS, 1, BreakModel.ZIVOT_INTERCEPT)
    assert agreeing() <= 1


def test_the_shorter_count_of_freedom_decides_one_choice_only():
    cases = [
        (name, 1, rule, top)
        for name, top in nelson_plosser.MODEL_1_SERIES.items()
        for rule in ("min-t", "fall")
    ]
    cases += [
        (name, 2, rule, 5) for name in nelson_plosser.MODEL_2_SERIES for rule in ("min-t", "abs")
    ]
    differing = []
    for name, model, rule, top in cases:
        case = empirical.Case(source_series(name), model, rule, top)
        if case.search(LagRule(F_SIG, top)) != case.search(LagRule(F_SIG_SHORT, top)):
            differing.append((name, rule))
    assert differing == [("real_wages", "abs")]


def test_the_strike_dummy_equals_a_dummy_in_the_first_step():
    series = source_series("germany", "international")
    y, strike = np.array(series.values), series.periods.index("1968Q2")
    y[strike] -= 0.08
    case = empirical.Case(replace(series, values=y.tolist()), 3, "min-t", 3, "1968Q2")
    time, expected = np.arange(1.0, y.size + 1), []
    for date in range(5, y.size):
        extra = {"kink": np.maximum(time - date, 0), "strike": 1.0 * (time == strike + 1)}
        errors = oracles.ols(oracles.deterministic(y.size, "ct") | extra, y).residuals
        lags = oracles.choose_lags(errors, {}, "t-sig", 3)
        expected.append((oracles.autoregression(errors, {}, lags).t["level"], date, lags))
    date, lags, _, t_alpha = case.search(LagRule(T_SIG, 3))
    assert (t_alpha, date, lags) == pytest.approx(min(expected))
