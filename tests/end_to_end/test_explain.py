"""`unitroots explain` for a person, and on files that cannot be trusted."""

import json
import os
import shutil
import subprocess
import sys
import tarfile
from contextlib import chdir
from pathlib import Path

import pytest
from projects import ROOT

from unitroots.audit.paper_record import Comparison
from unitroots.errors import InputError
from unitroots.files import PACKAGE
from unitroots.pipeline.cell_lookup import find_cell
from unitroots.pipeline.explain import explain
from unitroots.records import load_record
from unitroots.report.grid import arrange_all
from unitroots.report.text import plain

PAPER = "forchini_marsh_2000"


@pytest.fixture
def stored(tmp_path):
    """The results of a paper and a dataset, at no cost."""
    with tarfile.open(ROOT / "tests/promises/releases/1.1.0/stored.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    return tmp_path / "results"


@pytest.mark.xdist_group("built")
def test_a_cell_is_found_by_its_labels_and_leads_to_its_function(built):
    answer = explain(built.results, "Perron (1994)", "Table 7", "money stock, F-sig", "t_α")
    assert answer.cell.key == ("7", "series=money_stock;lag=fsig", "stat=t_alpha")
    computed, *drawn = answer.functions
    assert computed.file == "papers/perron_1994/nelson_plosser.py" and drawn
    for function in answer.functions:
        line = (PACKAGE / function.file).read_text().splitlines()[function.line - 1]
        assert line.startswith((f"def {function.name}(", "@"))
    with pytest.raises(InputError, match=r"(?s)fits 2 rows.*Money stock, F-sig.*stock, t-sig"):
        explain(built.results, "perron_1994", "7", "Money stock", "t_alpha")


@pytest.mark.xdist_group("built")
def test_in_every_table_the_labels_of_the_report_find_the_last_cell(built):
    for path in built.results.glob("*/comparison.json"):
        comparison = load_record(Comparison, path)
        for grid in arrange_all(comparison):
            row = grid.rows[-1]
            index = max(index for index, cell in enumerate(row.cells) if cell)
            pieces = row.stubs, [grid.spans[index], grid.headings[index]]
            if grid.table.listing:
                pieces = row.stubs[:1], row.stubs[1:]
            labels = [plain(", ".join(filter(None, each))) for each in pieces]
            assert find_cell(comparison, grid.table.id, *labels)[0] == row.cells[index], labels


def test_a_number_from_another_runs_file_comes_with_a_warning(stored):
    path = stored / PAPER / "comparison.json"
    other = json.loads(path.read_bytes())
    cell = other["cells"][0]
    where = cell["table"], cell["row"], cell["column"]
    assert not explain(stored, PAPER, *where).problems
    cell["stated"] = 0.123
    path.write_text(json.dumps(other))
    assert explain(stored, PAPER, *where).problems == [f"edited: {PAPER}/comparison.json"]


def test_a_record_of_another_run_comes_with_a_warning(stored):
    path = stored / "datasets/walk/tests.provenance.json"
    path.write_text(json.dumps(json.loads(path.read_bytes()) | {"seed": 9}))
    problems = explain(stored, "datasets", "walk").problems
    assert problems == ["edited: datasets/walk/tests.provenance.json"]


def test_a_plot_of_a_stale_job_comes_with_a_warning(small):
    small.configure(seed=2)
    [problem] = explain(small.results, "datasets", "walk/plots/y").problems
    assert "the setting seed changed from 1 to 2" in problem


@pytest.mark.parametrize(
    "stray",
    ["table_1.provenance.sync-conflict-20260101.json", "table_1.z.provenance.json", "table_1.json"],
)
def test_a_stray_file_is_never_taken_for_the_record(stored, stray):
    tables = stored / PAPER / "tables"
    shutil.copy(tables / "table_2.provenance.json", tables / stray)
    assert "Table 1." in explain(stored, PAPER, "1").found.record.title


def test_a_record_that_is_empty_or_another_tables_is_named(stored):
    record = stored / PAPER / "tables/table_1.provenance.json"
    for text in ('{"format_version": 1}', record.with_name("table_2.provenance.json").read_text()):
        record.write_text(text)
        with pytest.raises(InputError, match=r"table_1\.provenance\.json is"):
            explain(stored, PAPER, "1")


@pytest.mark.parametrize("away", [False, True], ids=["at home", "away from its config"])
def test_the_rebuild_command_works_from_where_it_was_asked_for(small, tmp_path, away):
    results, table = small.results, "datasets/walk/tests.csv"
    if away:
        results = results.rename(small.root / "old results")
    original = (results / table).read_bytes()
    (results / table).unlink()
    called_in = small.root if away else tmp_path
    with chdir(called_in):
        command = explain(results, "datasets", "walk").rebuild_here
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path}
    subprocess.run(command, shell=True, cwd=called_in, env=environment, check=True)
    assert (results / table).read_bytes() == original
    assert not (called_in / "results").exists()
