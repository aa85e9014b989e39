"""Cells, findings and replaced series, in a small run of the real workflow."""

import csv
import json

import pandas as pd
import pytest
from projects import ROOT

pytestmark = [pytest.mark.xdist_group("built"), pytest.mark.slow]


def comparisons(project):
    return [
        json.loads(path.read_text(encoding="utf-8"))
        for path in project.results.glob("*/comparison.json")
    ]


def test_every_printed_cell_has_a_verdict_and_the_scoreboard_adds_up(built):
    cells = built.cells()
    assert len(cells) == 7250 and not cells.duplicated(["paper", "table", "row", "column"]).any()
    boards = pd.DataFrame([each["scoreboard"] for each in comparisons(built)]).sum()
    assert {
        name: boards[name] for name in set(cells.verdict)
    } == cells.verdict.value_counts().to_dict()
    assert boards["cells"] == 7250
    valueless = cells[(cells.stated == "") & ~cells.verdict.isin(["no_data", "not_computable"])]
    assert len(valueless) == 40 and set(valueless.finding) == {"lm_is_zero"}
    assert (
        cells[cells.verdict.isin(["explained", "reproduced_with_departure", "no_data"])].finding
        != ""
    ).all()
    for words in ("7,250", "fetch=pinned", "replication_factor is 0.02", "report/index.html"):
        assert words in built.first_run


def test_findings_name_cells_that_exist_and_every_departure_has_one(built):
    for comparison in comparisons(built):
        findings = {each["id"]: each for each in comparison["findings"]}
        assert not [name for name, each in findings.items() if "do not exist" in each["flag"]]
        assert not [name for name, each in findings.items() if " nan" in each["evidence"]]
        assert {name for cell in comparison["cells"] for name in cell["departures"]} <= set(
            findings
        )


def test_results_that_need_no_simulation(built):
    cells = built.cells()
    agree = cells.verdict.str.startswith("reproduced")
    on_data = (cells.paper == "perron_1994") & cells.table.isin(["6", "7", "8a", "8b"])
    estimates = on_data & ~cells.column.str.startswith("stat=p_") & (cells.published != "")
    assert (agree[estimates].sum(), estimates.sum()) == (218, 220)
    table_2 = (
        (cells.paper == "forchini_marsh_2000")
        & (cells.table == "2")
        & ~cells.column.str.endswith("LM")
    )
    assert list(cells.verdict[table_2]) == ["reproduced"] * 80
    later = cells[(cells.paper == "perron_1994") & cells.table.isin(["9", "10", "11", "12"])]
    assert set(later.verdict) == {"substitute_data", "no_data"} and (later.note != "").all()


def test_the_simulation_confirms_schmidt_and_phillips_exact_quantiles(built):
    stored = json.loads(
        (built.results / "schmidt_phillips_1989/comparison.json").read_text(encoding="utf-8")
    )
    cells = pd.DataFrame(stored["cells"])
    exact, simulated = (
        cells[cells.table.str.match(f"{prefix}1[a-d]")].reset_index()
        for prefix in ("", "simulated_")
    )
    gaps = ((simulated.stated - exact.stated) / simulated.stated_se).astype(float)
    assert len(gaps) == 840 and 0.6 < (gaps**2).mean() ** 0.5 < 1.4


def test_a_users_series_replaces_the_papers(rebuilt):
    frame = pd.read_csv(ROOT / "data/snapshots/japan.csv")
    frame.to_csv(rebuilt.root / "french.csv", index=False)
    dataset = {"name": "french", "path": "french.csv", "replaces": "perron_1994/france"}
    rebuilt.configure(datasets=[dataset])
    assert "set `transform: log`" in rebuilt.snakemake(
        "results/data/international.json", succeeds=False
    )
    rebuilt.configure(datasets=[dataset | {"transform": "log"}])
    printed = rebuilt.snakemake("results/cells.csv")
    assert "`replaces` cuts the series from 1959Q1 to 1999Q2" in printed and "perron_6" in printed
    cells = rebuilt.cells().query("table == '9' and row == 'series=france;lag=both'")
    assert set(cells.verdict) == {"substitute_data"}
    assert set(cells.note) == {"your file french.csv, cut to 1965Q1 to 1988Q3"}
    assert cells.set_index("column").stated["stat=Tb"].startswith("197")


def test_a_table_is_laid_out_as_in_the_paper(built):
    with (built.results / "perron_1994/tables/table_1a.csv").open() as stream:
        header, printed, *rest = csv.reader(stream)
    assert header[:5] == ["T", "k", "reading", "q=0.01", "q=0.025"]
    assert printed[:5] == ["60", "0", "published", "-5.61", "-5.25"]
    assert rest[-1][:3] == ["inf", "", "verdict"]


def test_the_replay_and_the_transcription_are_in_cells_csv_and_in_the_summary(built):
    cells = built.cells()
    assert cells.transcription.value_counts().to_dict() == {
        "clear": 5461,
        "repaired": 1692,
        "illegible": 97,
    }
    both = cells[(cells.replayed != "") & (cells.published != "")]
    unit = 10.0 ** -both.published.str.partition(".")[2].str.len()
    gaps = (both.replayed.astype(float) - both.published.astype(float)).abs()
    to_the_digit = (gaps <= unit / 2 + 1e-9).sum()
    summary = " ".join(built.first_run.split())
    assert to_the_digit >= 930 and f"{to_the_digit} of them come out" in summary
    record = json.loads((built.results / "perron_1994/tables/table_4.provenance.json").read_bytes())
    assert "replay" in {step["rule"] for step in record["steps"]}


def test_each_paper_ends_with_what_is_not_replicated(built):
    for comparison in comparisons(built):
        page = (built.results / f"report/{comparison['paper']}.html").read_text(encoding="utf-8")
        is_paper = comparison["kind"] == "replication"
        assert bool(comparison["omissions"]) == ('id="omissions"' in page) == is_paper
