"""Claims tried on the print, the list of omissions, and the replay beside a verdict."""

import csv
import io
from dataclasses import replace

import documents
import pytest

from unitroots.audit.claims import tried_claims
from unitroots.audit.comparison import compare, judge
from unitroots.audit.counts import scoreboard
from unitroots.audit.omissions import omissions_of_run
from unitroots.cells import Cell, Claim, Computed, Curve, Estimate, Figure
from unitroots.report.csv_tables import cells_csv
from unitroots.report.scoreboard import remarks


@pytest.mark.parametrize(
    ("ours", "printed", "rests_on_print", "outcome"),
    [
        (0.16, "0.16", True, "overstated"),
        (0.16, ">0.05", True, "overstated"),
        (0.16, "0.04", True, "does not hold"),
        (0.16, "<0.05", True, "does not hold"),
        (0.16, "0.16", False, "does not hold"),
        (0.04, "0.16", True, "holds"),
    ],
)
def test_a_claim_that_fails_in_the_print_too_is_no_failed_replication(
    ours, printed, rests_on_print, outcome
):
    def claims(cells):
        holds = cells.stated("1", "r", "p") < 0.05
        yield Claim(
            "It rejects.", holds, "So.", threshold="p is small", rests_on_print=rests_on_print
        )

    cell = Cell("1", "r", "p", Estimate(ours))
    [claim] = tried_claims(claims, Computed([cell]), {("1", "r", "p"): judge(cell, printed)})
    assert claim.outcome == outcome and "We take it to hold if p is small." in claim.grounds
    assert ("no failure to replicate" in claim.grounds) == (outcome == "overstated")


def test_the_omissions_count_what_is_neither_reproduced_nor_explained():
    cells = [*documents.CELLS, replace(documents.CELLS[4], table="text")]
    figures = [Figure("1", "", "", "", [Curve("", [0], [0])]), Figure("2", "", "", "")]
    misses, substitutes, drawn = omissions_of_run(cells, [*figures, Figure("ours", "", "", "")])
    assert misses.what.endswith(": 2.") and "Table 1 (1), the prose (1)" in misses.why
    assert "substitute" in substitutes.what and drawn.what == "Figures: 2."
    assert drawn.why.endswith("no data to draw these: 2.")
    assert not list(omissions_of_run(documents.CELLS[:4], []))


def test_a_replay_is_shown_and_counted_but_changes_no_verdict(tmp_path):
    lines = [
        "1,a,c,1.00,clear,",
        "1,b,c,2.00,repaired,a smudge",
        "1,c,c,,illegible,",
        "1,d,c,2.00,clear,",
    ]
    (tmp_path / "p.csv").write_text("\n".join(["table,row,column,published,status,note", *lines]))
    cells = [Cell("1", row, "c", Estimate(2.0)) for row in "abcd"]
    cells += [Cell("replayed_1", row, "c", Estimate(1.004)) for row in "abc"]
    compared = list(compare(Computed(cells), tmp_path / "p.csv").values())
    written = list(csv.DictReader(io.StringIO(cells_csv([documents.paper(compared)]))))
    assert [(line["verdict"], line["transcription"], line["replayed"]) for line in written] == [
        ("unexplained", "clear", "1.004"),
        ("reproduced", "repaired", "1.004"),
        ("illegible", "illegible", "1.004"),
        ("reproduced", "clear", ""),
    ]
    board = scoreboard(compared)
    assert (board.firm, board.replayed, board.replayed_to_the_digit) == (2, 2, 1)
    notes = " ".join(remarks([documents.paper(compared)], 10, "snapshot"))
    assert "2 were clear, 1 were repaired from context and 1 are unreadable" in notes
    assert "2 legible cells were computed again" in notes and "1 of them come out" in notes
