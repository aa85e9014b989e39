"""Every count that a reader sees, worked out again from the lines of cells.csv."""

import re

import pandas as pd
import pytest
import yaml
from doc_parts import parts_from
from projects import ROOT
from scipy import stats

from unitroots.audit.reference import REFERENCE, TALLIED, verdict_counts
from unitroots.files import read_json
from unitroots.pipeline.manifests import load_paper

ORDER = ["shown", "likely", "found by search"]
FIRM, SEARCHED = "certainty in ['shown', 'likely']", "certainty == 'found by search'"
MENDED, EXPLAINED = "verdict == 'reproduced_with_departure'", "verdict == 'explained'"
COMPARED = "verdict in ['reproduced', 'reproduced_with_departure', 'explained', 'unexplained']"
COLUMNS = {
    "Compared": COMPARED,
    "Agree: as stated": "verdict == 'reproduced'",
    "Agree: firm departure": f"{MENDED} and {FIRM}",
    "Agree: searched": f"{MENDED} and {SEARCHED}",
    "Explained: firm": f"{EXPLAINED} and {FIRM}",
    "Explained: searched": f"{EXPLAINED} and {SEARCHED}",
    "Unexplained": "verdict == 'unexplained'",
}
PHRASES = {
    r"(\d+) of \d+ printed numbers": f"verdict == 'reproduced' or ({MENDED} and {FIRM})",
    r"of (\d+) printed numbers": COMPARED,
    r"(\d+) agree as stated but not": "agrees_as_stated == 'True' and verdict != 'reproduced'",
    r"Of (\d+) cells": "verdict != ''",
    r"(\d+) on substitute data": "verdict == 'substitute_data'",
    r"(\d+) without data": "verdict == 'no_data'",
    r"(\d+) illegible": "verdict == 'illegible'",
    r"(\d+) quoted": "verdict == 'not_computable'",
}
# An expectation, and no count of cells.
CHANCE = r"about (\d+) would arise by chance"


def lines_of(counts):
    rows = [key.split(";") for key, count in counts.items() for _ in range(count)]
    return pd.DataFrame(rows, columns=TALLIED)


def check(text, cells):
    """No number in a scoreboard goes unchecked."""
    text = re.sub(r"(?<=\d),(?=\d)", "", text)
    header, _, *rows = [line[2:-2].split(" | ") for line in re.findall(r"(?m)^\|.*", text)]
    blocks = {load_paper(name).title: part for name, part in cells.groupby("paper")} | {
        "All": cells
    }
    assert header[1:] == list(COLUMNS) and rows[-1][0] == "All"
    for title, *counts in rows:
        assert counts == [str(len(blocks[title].query(rule))) for rule in COLUMNS.values()], title
    prose = re.sub(r"(?m)^\|.*", "", text)
    for phrase, rule in PHRASES.items():
        assert re.findall(phrase, prose) == [str(len(cells.query(rule)))], phrase
    assert len(re.findall(r"\d+", re.sub(CHANCE, "", prose))) == len(PHRASES)
    return [title for title, *_ in rows]


@pytest.mark.parametrize("part", ["scoreboard", "pinned scoreboard"])
def test_the_manual_has_the_counts_of_the_reference_runs(part):
    reference, page = read_json(REFERENCE), (ROOT / "docs/findings.md").read_text(encoding="utf-8")
    run = reference if part == "scoreboard" else reference["pinned"]
    [text] = re.findall(rf"(?s)<!-- {part} -->\n(.*?)<!-- end -->", page)
    assert "Perron (1994)" in check(text, lines_of(run["verdicts"]))


def test_the_readmes_three_sentences_have_the_counts_of_the_reference_run():
    cells = lines_of(read_json(REFERENCE)["verdicts"]).query(COMPARED)
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    [text] = re.findall(r"(?s)<!-- result -->\n(.*?)<!-- end -->", readme)
    departing = cells.eval(f"{MENDED} and {FIRM}")
    firm = departing | cells.verdict.eq("reproduced")
    worst, *others = sorted(round(100 * share) for share in firm.groupby(cells.paper).mean())
    expected = [len(cells), firm.sum(), round(100 * firm.mean()), departing.sum(), 2000, worst]
    found = [int(each.replace(",", "")) for each in re.findall(r"\d[\d,]*\d", text)]
    assert found == [*expected, others[0], others[-1]]


def test_a_generated_scoreboard_has_the_counts_of_its_cells_csv(built):
    cells, parts = built.cells(), parts_from(built.results, built.results)
    assert len(check(parts["scoreboard"], cells)) == 6
    check(parts["pinned scoreboard"], lines_of(verdict_counts(built.results / "cells.csv")))
    printed = re.search(r"(?m)^All((?: +\d+)+)$", built.first_run)[1].split()
    assert printed == [str(len(cells.query(rule))) for rule in COLUMNS.values()]
    cells = cells[cells.tolerance != ""]
    ours = cells.inferred_se.where(cells.inferred != "", cells.stated_se).astype(float)
    error = (ours**2 + cells.paper_se.astype(float) ** 2) ** 0.5
    # Rounding can only add to the misses of an unrounded print, and at most undo its half unit.
    least = 2 * stats.norm.sf(cells.tolerance.astype(float)[error > 0] / error[error > 0]).sum()
    most = 2 * stats.norm.sf(3) * (error > 0).sum()
    assert least - 0.5 <= int(re.search(CHANCE, parts["scoreboard"])[1]) <= most + 0.5


def test_no_cell_is_surer_than_the_weakest_finding_that_it_needs(built):
    cells = built.cells()
    assert list(cells.columns[-3:]) == ["certainty", "transcription", "replayed"]
    resting = cells.verdict.isin(["reproduced_with_departure", "explained"])
    assert set(cells.certainty[~resting]) == {""} and set(cells.certainty[resting]) == set(ORDER)
    for paper, lines in cells[resting].groupby("paper"):
        declared = yaml.safe_load(
            (ROOT / f"data/findings/{paper}.yaml").read_text(encoding="utf-8")
        )
        written = read_json(built.results / paper / "comparison.json")["findings"]
        labels = {}
        for entry, earned in zip(declared["findings"], written, strict=True):
            risen = "held_out" in entry and earned["evidence"].endswith("makes it likely.")
            if entry["kind"] != "remark":
                labels[entry["id"]] = "likely" if risen else entry["certainty"]
        for cell in lines.itertuples():
            names = f"{cell.finding};{cell.departures}".split(";")
            needed = [labels[name] for name in names if name in labels]
            assert cell.certainty == max(needed, key=ORDER.index), cell
