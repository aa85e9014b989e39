"""`unitroots compare`."""

import json
import shutil
import tarfile
import zipfile

import numpy as np
import pandas as pd
import pytest
from projects import ROOT, WALK, Project

from unitroots.audit.changes.differences import compare_runs
from unitroots.audit.changes.paper_cells import changed_cells
from unitroots.audit.changes.screen import screen
from unitroots.audit.changes.table_rows import changed_rows
from unitroots.errors import InputError


def release(version, folder):
    with tarfile.open(ROOT / f"tests/promises/releases/{version}/stored.tar.xz") as stored:
        stored.extractall(folder / version, filter="data")
    return folder / version / "results"


def test_a_revision_shows_its_causes_and_then_its_consequences(small, small_original):
    noise = np.random.default_rng(3).standard_normal(110)
    pd.DataFrame({"year": range(1901, 2011), "y": noise}).to_csv(
        small.root / "walk.csv", index=False
    )
    small.configure(datasets=[WALK | {"options": {"lags": 2}}])
    small.snakemake()
    text = small.unitroots("compare", str(small_original.results), "results", succeeds=False)
    expected = [
        "datasets.walk.options.lags: 1 -> 2",
        "walk.csv: 1901 to 2000 (SHA-256",
        "-> 1901 to 2010",
        "walk/order y: I(1) -> I(0)",
        "walk/tests y, adf: none -> ***",
    ]
    positions = [text.index(words) for words in expected]
    assert positions == sorted(positions) and len(text.splitlines()) <= 24
    answer = json.loads(json.dumps(compare_runs(small_original.results, small.root).as_json()))
    statistics = [
        pd.read_csv(each.results / "datasets/walk/tests.csv").statistic[0]
        for each in (small_original, small)
    ]
    [moved] = [
        each for each in answer["consequences"] if each["subject"] == "walk/tests y, adf, statistic"
    ]
    assert [float(moved["old"]), float(moved["new"])] == statistics and not answer["same"]


def test_two_releases_differ_in_their_code_and_fit_on_a_screen(tmp_path, small_original):
    old, new = release("1.0.0", tmp_path), release("1.1.0", tmp_path)
    assert compare_runs(old, old).is_empty
    text = screen(compare_runs(old, new))
    assert "unitroots: 1.0.0 at" in text and "-> 1.1.0 at" in text and "setting" not in text
    far = screen(compare_runs(old, small_original.results))
    assert "seed: 3 -> 1" in far and len(far.splitlines()) <= 24


def test_another_library_is_a_cause(tmp_path):
    old = release("1.0.0", tmp_path)
    new = shutil.copytree(old, tmp_path / "new")
    for path in new.glob("steps/**/*.json"):
        record = json.loads(path.read_bytes())
        record["versions"]["numpy"] = "9.9"
        path.write_text(json.dumps(record))
    [cause] = compare_runs(old, new).causes
    assert (cause.kind, cause.subject, cause.new) == ("library", "numpy", "9.9")


@pytest.mark.parametrize(
    ("errors", "kind"), [(2.9, "within error"), (-2.9, "within error"), (3.1, "cell")]
)
def test_a_cell_is_listed_only_beyond_three_combined_standard_errors(tmp_path, errors, kind):
    old = release("1.1.0", tmp_path) / "forchini_marsh_2000/comparison.json"
    stored = json.loads(old.read_bytes())
    cell = next(each for each in stored["cells"] if each["stated_se"])
    cell["stated"] += errors * np.sqrt(2) * cell["stated_se"]
    (tmp_path / "new.json").write_text(json.dumps(stored))
    [change] = changed_cells("paper", old, tmp_path / "new.json")
    assert (change.kind, change.new) == (kind, cell["stated"])


def test_rows_are_matched_by_their_keys_and_new_columns_are_passed_over(tmp_path):
    (tmp_path / "old.csv").write_text(
        "series,test,pvalue,pvalue_se,break_date\n"
        "a,perron,0.051,0.002,1929\na,perron,0.5,0.005,1940\nb,adf,0.3,0.005,\n"
    )
    (tmp_path / "new.csv").write_text(
        "series,test,pvalue,pvalue_se,break_date,later\n"
        "c,adf,0.3,0.005,,x\na,perron,0.049,0.002,1929,x\na,perron,0.6,0.005,1941,x\n"
    )
    changes = changed_rows("t", tmp_path / "old.csv", tmp_path / "new.csv")
    assert [(each.kind, each.subject, each.old, each.new) for each in changes] == [
        ("within error", "t a, perron, pvalue", "0.051", "0.049"),
        ("stars", "t a, perron", "*", "**"),
        ("cell", "t a, perron #2, pvalue", "0.5", "0.6"),
        ("break date", "t a, perron #2", "1940", "1941"),
        ("row", "t b, adf", "present", None),
        ("row", "t c, adf", None, "present"),
    ]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("absent", "does not exist"),
        ("folder", "no results folder"),
        ("text.zip", "no readable zip file"),
        ("other.zip", "holds no results folders"),
        ("damaged.zip", "damaged.zip/results/run.json is not a readable record"),
    ],
)
def test_what_is_no_run_is_named(tmp_path, name, message):
    (tmp_path / "folder").mkdir()
    (tmp_path / "text.zip").write_text("text")
    for file, member in (("other.zip", "notes.txt"), ("damaged.zip", "results/run.json")):
        with zipfile.ZipFile(tmp_path / file, "w") as archive:
            archive.writestr(member, "{}")
    with pytest.raises(InputError, match=message):
        compare_runs(tmp_path / name, tmp_path / name)


def test_an_error_has_a_status_of_its_own(tmp_path):
    assert Project(tmp_path).start("compare", "old", "new").wait() == 2
