"""The real workflow, small, in a temporary copy of the project."""

import os
import signal
import subprocess
import time
import zipfile

import pandas as pd
import pytest
from projects import ROOT, Project

pytestmark = pytest.mark.xdist_group("built")
VALUES = ["paper", "table", "row", "column", "stated", "stated_se", "inferred", "inferred_se"]


def test_a_second_run_does_nothing_unless_a_file_is_gone(rebuilt):
    assert "Nothing to be done" in rebuilt.snakemake()
    (rebuilt.results / "yamamoto_1993/tables/table_3.tex").unlink()
    assert rebuilt.pending() == {
        "tables/yamamoto_1993",
        "pdf/all",
        "pages/all",
        "accept_datasets/all",
    }


def test_values_depend_on_neither_the_print_nor_the_cores_nor_the_other_papers(built, tmp_path):
    project = Project.copy_of(ROOT, tmp_path / "blank")
    for path in (project.root / "data/published").iterdir():
        frame = pd.read_csv(path, dtype=str, keep_default_na=False)
        frame.assign(published="").to_csv(path, index=False)
    project.configure(papers=["perron_1994"], replication_factor=0.02)
    project.snakemake("results/cells.csv", cores=1)
    blank, cells = project.cells(), built.cells()
    assert not blank.verdict.str.startswith("reproduced").any()
    pd.testing.assert_frame_equal(
        blank[VALUES], cells[cells.paper == "perron_1994"][VALUES].reset_index(drop=True)
    )


def test_an_edit_rebuilds_what_depends_on_it_and_nothing_else(rebuilt):
    rebuilt.edit("src/unitroots/statistics/local_limits.py", "STEPS = 250", "STEPS = 100")
    pending = {step for step in rebuilt.pending() if not step.endswith("/all")}
    paper = "elliott_rothenberg_stock_1996"
    assert pending == {
        *(f"{rule}/{paper}" for rule in ("compare", "tables", "figures")),
        f"analyse/{paper}/asymptotic_power",
        f"analyse/{paper}/critical_values",
        f"simulate/{paper}/null_dfgls.0",
    }


def test_a_new_seed_redraws_but_keeps_exact_results_and_data(rebuilt):
    rebuilt.configure(seed=2)
    pending = rebuilt.pending()
    assert "simulate/yamamoto_1993/power_250.0" in pending
    assert not pending & {"series/nelson_plosser", "analyse/forchini_marsh_2000/error_models"}
    target = "results/forchini_marsh_2000/analyses/dynamic_models.json"
    before = pd.read_json(rebuilt.root / target, typ="series")["cells"]
    rebuilt.snakemake(target)
    after = pd.read_json(rebuilt.root / target, typ="series")["cells"]
    for old, new in zip(before, after, strict=True):
        if old["column"].endswith("DF"):
            assert old["stated"] != new["stated"]
        elif "LM" not in old["column"]:
            assert old == new


def test_an_altered_snapshot_stops_the_run(rebuilt):
    rebuilt.edit("data/snapshots/nelson_plosser.csv", "116.8", "116.9")
    output = rebuilt.snakemake("results/data/nelson_plosser.json", succeeds=False)
    assert "nelson_plosser.csv: series 'real_gnp': the file does not have the SHA-256" in output


def test_a_killed_run_resumes_with_no_half_written_file(built, tmp_path):
    project = Project(tmp_path)
    project.configure(papers=["forchini_marsh_2000"], replication_factor=0.02)
    silent = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = project.start("replicate", "--cores", "2", start_new_session=True, **silent)
    while not any(project.results.glob("steps/*/*/*.json")):
        assert process.poll() is None
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    assert not (project.results / "cells.csv").exists()
    assert all(
        zipfile.ZipFile(path).testzip() is None
        for path in project.results.glob("*/experiments/[!.]*")
    )
    project.snakemake()
    expected = built.cells().query("paper == 'forchini_marsh_2000'").reset_index(drop=True)
    pd.testing.assert_frame_equal(project.cells(), expected)
    assert not list(project.results.rglob(".partial-*"))
    assert "a fresh run gives the same numbers" in project.unitroots("verify", "--recompute")


def test_snakemakes_own_report_has_captions_and_categories(built, tmp_path):
    built.snakemake("--report", str(tmp_path / "report.html"))
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Perron (1994)", "Your data", "table_8b", "layout"))
