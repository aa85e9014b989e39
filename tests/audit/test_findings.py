"""Findings explain misses, and lend each verdict no more certainty than they have."""

from dataclasses import asdict, fields
from itertools import product

import pytest
import yaml

from unitroots.audit.comparison import judge
from unitroots.audit.counts import Scoreboard, scoreboard, total
from unitroots.audit.findings import apply_findings
from unitroots.cells import Cell, Computed, Estimate
from unitroots.errors import InputError
from unitroots.report.scoreboard import COLUMNS, headline

SEARCHED = "found by search"
ORDER = ["shown", "likely", SEARCHED]
HIT, MISS = 1.0, 2.0


def cell(row, stated, inferred=None, departures=("d",)):
    if inferred is None:
        return Cell("1", row, "c", Estimate(stated))
    return Cell("1", row, "c", Estimate(stated), Estimate(inferred), departures)


def finding(name, kind, certainty, row=None, **more):
    cells = [{"table": "1", "row": row}] if row else []
    basics = {"id": name, "title": "t", "kind": kind, "certainty": certainty, "evidence": "e"}
    return basics | {"cells": cells} | more


@pytest.fixture
def audit(tmp_path):
    """Table 1 prints 1.00 everywhere. Gives the cells by row, and the written findings."""

    def run(cells, *findings):
        (tmp_path / "f.yaml").write_text(yaml.safe_dump({"findings": list(findings)}))
        judged = [judge(each, "1.00") for each in cells if each.table == "1"]
        printed = {each.key: each for each in judged}
        audited = apply_findings(tmp_path / "f.yaml", printed, Computed(cells))
        return {place[1]: each for place, each in audited.cells.items()}, audited.findings

    return run


@pytest.mark.parametrize(
    ("kind", "row", "verdict", "flag"),
    [
        ("misprint", "miss", "explained", ""),
        ("unexplained", "miss", "unexplained", ""),
        ("remark", "miss", "unexplained", ""),
        ("misprint", "hit", "unexplained", "agree"),
        ("misprint", "nowhere", "unexplained", "do not exist"),
    ],
)
def test_findings_explain_misses_and_are_flagged_when_out_of_date(audit, kind, row, verdict, flag):
    certainty = "open" if kind == "unexplained" else "shown"
    entry = finding("f", kind, certainty, row, evidence="{{ cell('1', 'miss', 'c') }}")
    cells, [written] = audit([cell("hit", HIT), cell("miss", MISS)], entry)
    assert cells["miss"].verdict == verdict
    assert cells["miss"].certainty == ("shown" if verdict == "explained" else None)
    assert flag in written.flag and bool(flag) == bool(written.flag)
    assert written.evidence.startswith("1.00 against our 2.00")


@pytest.mark.parametrize(
    ("kind", "more", "caveat"),
    [
        ("misprint", {}, True),
        ("formula error", {}, True),
        ("misprint", {"rules_out_scan": True}, False),
        ("numerical artefact", {}, False),
    ],
)
def test_a_fault_that_a_damaged_scan_could_give_says_so(audit, kind, more, caveat):
    _, [written] = audit([cell("miss", MISS)], finding("f", kind, "shown", "miss", **more))
    assert ("from a scan" in written.evidence) == caveat
    assert written.kind == (f"{kind} or scan damage" if caveat else kind)


@pytest.mark.parametrize(("first", "second", "cause"), list(product(ORDER, repeat=3)))
def test_a_searched_finding_is_never_counted_as_firm(audit, first, second, cause):
    both = ("a", "b")
    cells, _ = audit(
        [
            cell("free", HIT, HIT, both),
            cell("mended", MISS, HIT, both),
            cell("miss", MISS, MISS, both),
        ],
        finding("a", "departure", first),
        finding("b", "departure", second),
        finding("c", "misprint", cause, "*"),
        finding("r", "remark", SEARCHED, "*"),
    )
    assert cells["free"].certainty is None
    assert cells["mended"].certainty == max(first, second, key=ORDER.index)
    assert cells["miss"].certainty == max(first, second, cause, key=ORDER.index)
    board = scoreboard(list(cells.values()))
    firm, firm_cause = SEARCHED not in (first, second), SEARCHED not in (first, second, cause)
    assert (board.firm_departures, board.searched_departures) == (firm, not firm)
    assert (board.firm_explained, board.searched_explained) == (firm_cause, not firm_cause)
    assert headline(board).startswith(f"{1 + firm} of 3 ")
    assert sum(column.count(board) for column in COLUMNS[1:]) == board.compared == 3


def test_a_departure_without_a_finding_is_not_firm(audit):
    cells, _ = audit([cell("mended", MISS, HIT)])
    assert scoreboard(list(cells.values())).firm == 0


def test_a_cause_explains_only_the_misses_that_it_mends(audit):
    others = [
        Cell("other", row, "c", Estimate(1.1, 0.0, se)) for row, se in (("a", 0.04), ("b", 0.03))
    ]
    cells, written = audit(
        [cell("a", MISS), cell("b", MISS), *others],
        finding("rest", "unexplained", "open", "*", evidence="{{ own.unexplained }}"),
        finding(
            "f", "misprint", "likely", "*", only_if="one.fits(cell('other', one.cell.row, 'c'))"
        ),
    )
    assert [(each.verdict, *each.findings) for each in cells.values()] == [
        ("explained", "f"),
        ("unexplained", "rest"),
    ]
    assert written[0].evidence == "1"
    _, [idle] = audit([cell("a", MISS)], finding("f", "misprint", "likely", "*", only_if="false"))
    assert "accounts for none" in idle.flag


@pytest.mark.parametrize(
    ("mended", "spoilt", "neither", "departures", "certainty"),
    [
        (7, 0, 0, ("d",), "likely"),
        (40, 1, 1, ("d",), "likely"),
        (0, 0, 0, ("d",), SEARCHED),
        (6, 0, 0, ("d",), SEARCHED),
        (8, 1, 0, ("d",), SEARCHED),
        (20, 0, 5, ("d",), SEARCHED),
        (20, 0, 0, ("d", "another"), SEARCHED),
    ],
)
def test_a_searched_reading_rises_only_by_predicting_other_cells(
    audit, mended, spoilt, neither, departures, certainty
):
    pairs = [(MISS, HIT)] * mended + [(HIT, MISS)] * spoilt + [(MISS, MISS)] * neither
    held_out = [
        cell(f"out{i}", *pair, departures) for i, pair in enumerate(pairs + [(HIT, HIT)] * 30)
    ]
    fitted = [cell(f"fitted{i}", MISS, HIT) for i in range(50)]
    entry = finding("d", "departure", SEARCHED, held_out=[{"table": "1", "row": "out*"}])
    cells, [written] = audit(fitted + held_out, entry)
    assert cells["fitted0"].certainty == written.certainty == certainty
    assert ("makes it likely" in written.evidence) == (certainty == "likely")


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (finding("f", "misprint", "open"), "go together"),
        (finding("f", "unexplained", "shown"), "go together"),
        (finding("f", "typo", "shown"), "must be one of"),
        (finding("f", "misprint", "sure"), "found by search"),
        (finding("f", "departure", "shown", held_out=[{"table": "1"}]), "held_out"),
        (finding("f", "remark", "shown", only_if="true"), "only_if"),
        (finding("f", "misprint", "shown", "*", only_if="one.typo"), "finding f.*typo"),
        (finding("f", "misprint", "shown", "*", only_if="one ==="), "finding f"),
    ],
)
def test_an_incoherent_finding_is_refused(audit, entry, words):
    with pytest.raises(InputError, match=f"(?s)f.yaml.*{words}"):
        audit([cell("miss", MISS)], entry)


def test_totals_add_every_count_and_the_wording_keeps_them_apart():
    board = Scoreboard(*range(1, len(fields(Scoreboard)) + 1))
    assert asdict(total([board, board])) == {name: 2 * n for name, n in asdict(board).items()}
