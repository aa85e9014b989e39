"""The rule of comparison, the findings, and that both can fail."""

import math
from dataclasses import replace

import numpy as np
import oracles
import pytest
import yaml
from projects import ROOT

from unitroots.audit.comparison import compare, judge, scoreboard
from unitroots.audit.findings import apply_findings
from unitroots.cells import Cell, Computed, Estimate
from unitroots.data.assemble import missing_series, registered_series
from unitroots.data.registry import load_registry
from unitroots.errors import InputError
from unitroots.numerics.lag_rules import F_SIG, F_SIG_SHORT, T_SIG, LagRule
from unitroots.papers.perron_1994 import empirical, nelson_plosser
from unitroots.statistics.breaks import BreakModel


def cell(stated, inferred=None, row="r", **more):
    return Cell("1", row, "c", stated, inferred, ("d",) if inferred else (), **more)


@pytest.mark.parametrize(
    ("computed", "printed", "verdict"),
    [
        (cell(Estimate(1.2349)), "1.23", "reproduced"),
        (cell(Estimate(1.2351)), "1.23", "unexplained"),
        (cell(Estimate(1.384, 0.03, 0.04)), "1.23", "reproduced"),
        (cell(Estimate(1.386, 0.03, 0.04)), "1.23", "unexplained"),
        (cell(Estimate("1929")), "1928", "unexplained"),
        (cell(Estimate(0.0099)), "<0.01", "reproduced"),
        (cell(Estimate(0.0101, 0.001, 0.002)), "<0.01", "unexplained"),
        (cell(Estimate(0.98)), ">0.99", "unexplained"),
        (cell(Estimate(math.nan)), "0.05", "unexplained"),
        (cell(Estimate(2.0), Estimate(1.23)), "1.23", "reproduced_with_departure"),
        (cell(Estimate(1.23), Estimate(1.23)), "1.23", "reproduced"),
        # The verdict rests on the declared reading, not on whichever is nearer.
        (cell(Estimate(1.23), Estimate(2.0)), "1.23", "unexplained"),
        (cell(Estimate(1.23), twin=Estimate(2.0)), "1.23", "unexplained"),
        (cell(Estimate(1.23), status="substitute_data"), "1.23", "substitute_data"),
        (cell(None, status="no_data"), "1.23", "no_data"),
        (cell(Estimate(1.23)), "", "illegible"),
    ],
)
def test_verdicts(computed, printed, verdict):
    assert judge(computed, printed).verdict == verdict


def test_a_substitute_never_counts_and_chance_misses_follow_the_normal_law():
    assert (
        scoreboard([judge(cell(Estimate(1.0), status="substitute_data"), "1.0")])["as_stated"] == 0
    )
    board = scoreboard([judge(cell(Estimate(1.0, 0.3, 0.4)), "1.000000")] * 1000)
    assert board["chance_misses"] == pytest.approx(2.7, abs=0.01)


def test_a_printed_cell_without_a_value_is_an_error():
    with pytest.raises(InputError, match="not computed"):
        compare(Computed([]), ROOT / "data/published/perron_1994.csv")


@pytest.mark.parametrize(
    ("kind", "row", "verdict", "flag"),
    [
        ("misprint", "miss", "explained", ""),
        ("unexplained", "miss", "unexplained", ""),
        ("misprint", "hit", "unexplained", "agree"),
        ("misprint", "nowhere", "unexplained", "do not exist"),
    ],
)
def test_findings_explain_misses_and_are_flagged_when_out_of_date(
    tmp_path, kind, row, verdict, flag
):
    printed = {
        ("1", name, "c"): judge(cell(Estimate(value), row=name), "1.00")
        for name, value in (("hit", 1.0), ("miss", 2.0))
    }
    finding = {
        "id": "f",
        "title": "t",
        "kind": kind,
        "certainty": "shown",
        "cells": [{"table": "1", "row": row}],
    }
    (tmp_path / "f.yaml").write_text(
        yaml.safe_dump([finding | {"evidence": "{{ cell('1', 'miss', 'c') }}"}])
    )
    [written] = apply_findings(tmp_path / "f.yaml", printed, {})
    assert printed["1", "miss", "c"].verdict == verdict
    assert flag in written["flag"] and bool(flag) == bool(written["flag"])
    assert written["evidence"] == "1.00 against our 2.00"


def source_series(name, collection="nelson_plosser"):
    registry = load_registry()
    entry = registry.collections[collection].series[name]
    source = registry.sources[entry.snapshot.source]
    return registered_series(
        missing_series("", name, entry), entry, entry.snapshot, source, source.snapshot_path
    )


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
                judge(cell(Estimate(case.search(LagRule(T_SIG, case.max_lags))[3])), text).verdict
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
