"""Perron's own draws, against the print and against plain least squares."""

import csv

import numpy as np
import oracles
import pytest
from projects import ROOT
from scipy import stats

from unitroots.audit.comparison import judge, with_replay
from unitroots.audit.evidence import BlockEvidence, Selector
from unitroots.cells import Cell, Computed, Estimate
from unitroots.config import load_config
from unitroots.numerics.lag_rules import F_ONE_LAG, F_ONE_LAG_SHORT, LagRule
from unitroots.papers.perron_1994 import replay
from unitroots.pipeline.plan import Plan
from unitroots.statistics.breaks import BreakModel, Search, break_profile
from unitroots.statistics.dickey_fuller import dickey_fuller

pytestmark = pytest.mark.xdist_group("replay")


@pytest.fixture(scope="module")
def replayed():
    return Computed(replay.compute())


@pytest.fixture(scope="module")
def block(replayed):
    with (ROOT / "data/published/perron_1994.csv").open(encoding="utf-8") as stream:
        lines = [line for line in csv.DictReader(stream) if line["table"][0] in "1234"]
    printed = [
        judge(Cell(line["table"], line["row"], line["column"], Estimate("")), line["published"])
        for line in lines
    ]

    def pick(table, row="*", prefix="replayed_"):
        cells = Selector(table=table, row=row).pick(printed)
        return BlockEvidence([with_replay(cell, replayed, prefix) for cell in cells])

    return pick


@pytest.mark.parametrize(
    ("table", "length", "points"),
    [("1a", 60, [-5.607, -4.928, -3.622, -2.219]), ("3b", 100, [-4.958, -4.198, -2.728, -0.667])],
)
def test_check_values_from_an_independent_program(replayed, table, length, points):
    columns = ["q=0.01", "q=0.05", "q=0.50", "q=0.99"]
    found = [replayed.stated(f"replayed_{table}", f"T={length};k=0", each) for each in columns]
    assert found == pytest.approx(points, abs=0.0005)


def test_most_of_the_print_comes_out_to_the_digit(block):
    assert block("*").to_the_digit >= 930 and block("*").replayed == 1305
    untuned = block("1a", "T=[68]0;k=0")
    assert untuned.to_the_digit == untuned.count == 18


def test_the_findings_that_the_replay_is_said_to_show(block):
    assert max(block("2a").replay_gaps) < 0 and len(block("2a").replay_gaps) > 80
    assert block("3a", "T=200;*").to_the_digit < 5 < 40 < block("3c", "T=200;*").to_the_digit
    assert block("4", "*k=?").to_the_digit > 120 and not block("4", "*k=?", "rival_").to_the_digit
    for table in ("[123]?", "4"):
        ours, rival = (block(table, "*k=fsig", prefix) for prefix in ("replayed_", "rival_"))
        assert ours.to_the_digit > rival.to_the_digit


def test_no_setting_reaches_the_replay():
    def job(**settings):
        [found] = Plan(load_config({"papers": ["perron_1994"], **settings})).of("replay")
        return found.settings, found.after, found.sources

    settings, after, sources = job(seed=1, replication_factor=10)
    assert job(seed=2, replication_factor=0.1) == (settings, after, sources)
    assert not after and not sources and "RAN1" in settings["draws"]


@pytest.mark.parametrize(("kind", "lost"), [(F_ONE_LAG, 0), (F_ONE_LAG_SHORT, 4)])
def test_the_one_lag_rules_against_least_squares(kind, lost):
    def lags(y, extra):
        fits = [oracles.autoregression(y, extra, order) for order in range(6)]
        gains = {k: (fits[k].df - lost) * (fits[k - 1].ssr / fits[k].ssr - 1) for k in range(1, 6)}
        return max((k for k, gain in gains.items() if gain > stats.chi2.ppf(0.9, 1)), default=0)

    walks = np.array([oracles.random_walk(30, seed, ar=0.3) for seed in range(40)])
    assert list(dickey_fuller(walks, "n", LagRule(kind, 5)).lags) == [lags(y, {}) for y in walks]
    time, search = np.arange(1.0, 31), Search(LagRule(kind, 5), 15, 15)
    for y in walks:
        extra = oracles.deterministic(30, "ct") | {
            "pulse": 1.0 * (time == 16),
            "step": 1.0 * (time > 15),
        }
        assert break_profile(y, BreakModel.PERRON_INTERCEPT, search).lags[0] == lags(y, extra)
