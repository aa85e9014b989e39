"""Programs written against a release keep working, and what it stored opens whole.

tools/record_release.py made the records from each release's own code. They are never edited.
"""

import json
import shutil
import tarfile
from pathlib import Path

import public_surface
import pytest
from projects import Project

from unitroots.audit.paper_record import Comparison
from unitroots.records import load_record, read_record
from unitroots.version import __version__

RELEASES = sorted((Path(__file__).parent / "releases").iterdir())
pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
PAPER = "forchini_marsh_2000"


@pytest.fixture
def promised(release):
    return json.loads((release / "surface.json").read_bytes())


@pytest.fixture
def stored(release, tmp_path):
    with tarfile.open(release / "stored.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    return Project(tmp_path)


def assert_kept(then, now, where):
    """Keys may be added and prose reworded. All else is as it was, to rounding."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{where}: {key} is gone"
            assert_kept(value, now[key], f"{where}: {key}")
    elif isinstance(then, list):
        assert len(then) == len(now), where
        for index, pair in enumerate(zip(then, now, strict=True)):
            assert_kept(*pair, f"{where}: {index}")
    elif then != now:
        assert type(then) is type(now), where
        assert float(now) == pytest.approx(float(then), rel=1e-6, abs=1e-9), where


def test_signatures(promised):
    today = public_surface.signatures()
    for name, then in promised["signatures"].items():
        if "parameters" not in then:
            assert all(set(then[part]) <= set(today[name][part]) for part in then), name
            continue
        now = today[name]["parameters"]
        for position, parameter in enumerate(then["parameters"]):
            assert parameter in now, (name, parameter)
            assert parameter["kind"] == "KEYWORD_ONLY" or now[position] == parameter, name
        added = [each for each in now if each not in then["parameters"]]
        assert not [each for each in added if "_empty" in each["default"]], name


def test_flags_and_config_keys(promised):
    today = public_surface.flags()
    for command, flags in promised["flags"].items():
        assert set(flags) <= set(today[command]), command
    assert_kept(promised["config_keys"], public_surface.config_keys(), "config")


@pytest.mark.slow
def test_calls_give_the_same_answers(promised):
    for expression, then in promised["calls"].items():
        kept = {name: value for name, value in then.items() if name not in public_surface.PROSE}
        assert_kept(kept, public_surface.call(expression), expression)


@pytest.mark.slow
def test_commands_give_the_same_answers(promised, stored):
    for then in promised["commands"]:
        arguments, columns = then.pop("arguments"), then.pop("columns", [])
        now = public_surface.command(arguments, stored.root)
        assert now.get("columns", [])[: len(columns)] == columns, arguments
        assert_kept(then, now, " ".join(arguments))


def test_every_output_keeps_its_name_and_columns(promised, built):
    today = public_surface.outputs(built.results)
    assert len(promised["outputs"]) > 200
    for name, then in promised["outputs"].items():
        assert name in today
        if name.endswith(".csv"):
            assert today[name][: len(then)] == then, name
        assert set(then) <= set(today[name]), name


def test_the_stored_folder_opens_whole(release, stored):
    assert (release / "stored.tar.xz").stat().st_size < 1_000_000
    for path in stored.results.rglob("*.json"):
        assert read_record(path) == json.loads(path.read_bytes())
    path = stored.results / PAPER / "comparison.json"
    loaded = json.loads(json.dumps(load_record(Comparison, path), default=vars))
    then = json.loads(path.read_bytes())
    assert len(loaded["cells"]) == len(then["cells"]) > 600
    assert_kept(then["cells"], loaded["cells"], "cells")
    assert_kept(then["findings"], loaded["findings"], "findings")


@pytest.mark.slow
def test_verify_says_who_made_the_folder_and_checks_every_file(release, stored):
    if release.name == __version__:
        pytest.skip("this release is the current one")
    note, last = stored.unitroots("verify").splitlines()
    assert f"made by other code, unitroots {release.name}" in note
    files = [
        path
        for path in stored.results.rglob("[!.]*.*")
        if not {"logs", "steps", "run.json"} & set(path.relative_to(stored.results).parts)
    ]
    assert last == f"{len(files) + 1} files checked; problems: none"  # and walk.csv
    stored.edit(f"results/{PAPER}/tables/table_1.csv", "0", "1")
    (stored.results / "datasets/walk/tests.tex").unlink()
    shutil.copy(stored.results / "cells.csv", stored.results / "final.csv")
    stored.edit("mine.yaml", "lags: 1", "lags: 2")
    assert stored.verify() == [
        f"edited: {PAPER}/tables/table_1.csv",
        "missing: datasets/walk/tests.tex",
        "unaccounted: final.csv (no part of the last run)",
        "stale: run.json (the setting datasets changed)",
    ]


@pytest.mark.slow
def test_the_stored_config_runs_over_the_stored_results(stored):
    table = stored.results / "datasets/walk/tests.csv"
    before = table.read_text().splitlines()
    stored.snakemake("--configfile", "mine.yaml", "--config", "seed=3")
    assert not stored.verify() and not (stored.root / "edited_results").exists()
    for then, now in zip(before[1:], table.read_text().splitlines()[1:], strict=True):
        assert_kept(then.split(",")[:6], now.split(",")[:6], "tests.csv")
