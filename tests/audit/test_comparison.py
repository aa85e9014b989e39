"""The rule of comparison, the findings, and that both can fail."""

import math
from dataclasses import asdict

import pytest
from projects import ROOT

from unitroots.audit.comparison import compare, judge
from unitroots.audit.counts import scoreboard
from unitroots.audit.paper_record import Comparison
from unitroots.cells import Cell, Computed, Estimate
from unitroots.errors import InputError
from unitroots.files import write_json
from unitroots.records import load_record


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
    assert scoreboard([judge(cell(Estimate(1.0), status="substitute_data"), "1.0")]).as_stated == 0
    board = scoreboard([judge(cell(Estimate(1.0, 0.3, 0.4)), "1.000000")] * 1000)
    assert board.chance_misses == pytest.approx(2.7, abs=0.01)


def test_a_printed_cell_without_a_value_is_an_error():
    with pytest.raises(InputError, match="not computed"):
        compare(Computed([]), ROOT / "data/published/perron_1994.csv")


def test_a_record_without_the_later_keys_loads_and_counts_nothing_as_firm(tmp_path):
    mended = judge(cell(Estimate(2.0), Estimate(1.0)), "1.00")
    first_keys = {
        "cells": [dict(list(asdict(mended).items())[:-1])],
        "scoreboard": dict(list(asdict(scoreboard([mended])).items())[:13]),
        "claims": [{"claim": "c", "holds": False, "evidence": "e"}],
        "tables": [{"id": "1", "title": "t"}],
    }
    texts = dict.fromkeys(("paper", "title", "citation", "summary"), "")
    empty = {"labels": {}, "origins": {}, "findings": [], "figures": []}
    write_json(tmp_path / "old.json", {"format_version": 1, **first_keys, **texts, **empty})
    old = load_record(Comparison, tmp_path / "old.json")
    assert (old.scoreboard.with_departures, old.scoreboard.firm) == (1, 0)
    assert old.cells[0].certainty is None and old.claims[0].outcome == "does not hold"
