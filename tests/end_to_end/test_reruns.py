"""Copied folders, other ways of giving a config, and accidents: reruns and `verify` stay right."""

import json
import os
import shutil
import subprocess
import time

import pytest
import yaml
from projects import ROOT, SMALL_CONFIG, WALK, Project, write_walk

from unitroots.files import file_hash
from unitroots.records import write_sealed

pytestmark = pytest.mark.slow
TABLE = "results/datasets/walk/tests.csv"


def recorded_seed(project):
    path = project.results / "datasets/walk/tests.provenance.json"
    return json.loads(path.read_text(encoding="utf-8"))["seed"]


def test_a_named_config_file_outranks_the_checkouts_own(tmp_path):
    project = Project.copy_of(ROOT, tmp_path / "checkout")
    write_walk(project.root / "walk.csv")
    (project.root / "mine.yaml").write_text(yaml.safe_dump(SMALL_CONFIG | {"seed": 7}))
    project.snakemake("--configfile", "mine.yaml")
    assert project.unitroots("verify").endswith("problems: none\n")
    project.edit(TABLE, "adf", "ADF")
    assert project.unitroots("verify", succeeds=False).startswith("edited: datasets/walk/tests.csv")


def test_a_copy_rebuilds_nothing_whatever_its_dates_until_a_setting_changes(small):
    for age, path in enumerate(sorted(small.results.rglob("*"), reverse=True)):
        os.utime(path, (1e9 - age, 1e9 - age))
    assert "Nothing to be done" in small.snakemake()
    # Dates in the future, as from a zip made further east, must not hide the change.
    for path in small.results.rglob("*"):
        os.utime(path, (time.time() + 9000,) * 2)
    small.snakemake("--config", "seed=5")
    assert recorded_seed(small) == 5 and not small.verify()


def test_a_run_with_nothing_to_build_still_records_how_it_was_asked(small):
    small.configure(seed=2)
    assert "the setting seed changed" in small.verify()[0]
    small.snakemake("--config", "seed=1")
    assert not small.verify()


def test_a_forced_rerun_passes_on(small):
    small.snakemake("--forcerun", "dataset")
    assert not small.verify()


def test_an_edit_is_kept_before_it_is_overwritten(small):
    original = (small.root / TABLE).read_bytes()
    small.edit(TABLE, "adf", "mine")
    (small.results / "datasets/walk/plots/notes.txt").write_text("mine too")
    small.snakemake("--dry-run")
    assert not (small.root / "edited_results").exists()
    assert f"{TABLE} was edited" in small.snakemake()
    [kept] = (small.root / "edited_results").iterdir()
    assert "mine" in (kept / "datasets/walk/tests.csv").read_text()
    assert (kept / "datasets/walk/plots/notes.txt").read_text() == "mine too"
    assert (small.root / TABLE).read_bytes() == original and not small.verify()


def test_an_emptied_folder_fails(small):
    for path in small.results.iterdir():
        if path.name != "run.json":
            shutil.rmtree(path) if path.is_dir() else path.unlink()
    output = small.unitroots("verify", succeeds=False)
    assert "missing: datasets/walk/" in output and "missing: cells.csv" in output


@pytest.mark.parametrize(
    "text",
    [
        '{"format_version": 1}',
        "[]",
        "",
        '{"format_version": 1, "config": {}, "config_files": [], "overrides": {}, "arguments": []}',
    ],
)
def test_a_damaged_request_is_named(small, text):
    (small.results / "run.json").write_text(text)
    [line] = small.unitroots("verify", succeeds=False).splitlines()
    assert line.startswith("error: results/run.json")


def test_a_damaged_or_edited_record_is_named(small):
    small.edit("results/steps/dataset/walk.json", '"seed": 1', '"seed": 2')
    (small.results / "steps/cells/all.json").write_text('{"format_version": 1, "outputs": 3}')
    assert small.verify() == ["edited: steps/cells/all.json", "edited: steps/dataset/walk.json"]


def test_strays_are_named_and_litter_is_not(small):
    for name in (".DS_Store", "datasets/walk/._tests.csv", "report/Thumbs.db"):
        (small.results / name).touch()
    assert not small.verify()
    shutil.copy(small.root / TABLE, small.results / "datasets/walk/tests_final.csv")
    shutil.copy(small.results / "steps/cells/all.json", small.results / "steps/cells/copy.json")
    assert [line.split(" (")[0] for line in small.verify()] == [
        "unaccounted: datasets/walk/tests_final.csv",
        "unaccounted: steps/cells/copy.json",
    ]


def test_a_stray_plot_is_no_input_of_the_report(small):
    (small.results / "datasets/walk/plots/copy.png").touch()
    (small.results / "report/index.html").unlink()
    small.snakemake()
    assert "copy.png" not in (small.results / "steps/pages/all.json").read_text()


def test_a_dropped_dataset_is_named_until_it_is_deleted(small):
    write_walk(small.root / "gdp{v2}.csv")
    small.configure(datasets=[WALK | {"name": "other", "path": "gdp{v2}.csv"}])
    small.snakemake()
    [problem] = small.verify()
    assert problem.startswith("unaccounted: datasets/walk/ (")
    assert "Not current     unaccounted" in small.unitroots("explain", "datasets", "walk")
    assert "Not current" not in small.unitroots("explain", "datasets", "other")
    shutil.rmtree(small.results / "datasets/walk")
    assert not small.verify()
    write_walk(small.root / "gdp{v2}.csv", seed=1)
    assert "edited: gdp{v2}.csv" in small.verify()


def test_verify_finds_the_projects_data_from_anywhere(small, tmp_path):
    write_walk(small.root / "walk.csv", seed=1)
    assert "edited: walk.csv" in Project(tmp_path).verify("small/results")
    assert "edited: walk.csv" in Project(small.results).verify(".")


def test_results_may_share_the_working_folder(small):
    shutil.rmtree(small.results)
    (small.root / "notes.txt").touch()
    small.snakemake("--config", "results_dir=.")
    assert not small.verify(".")
    (small.root / "datasets/walk/copy.csv").touch()
    assert len(small.verify(".")) == 1


def test_a_repeated_key_stops_the_run_and_loses_nothing(small):
    with (small.root / "config.yaml").open("a") as stream:
        stream.write("seed: 2\nseed: 3\n")
    assert "config.yaml: the key 'seed' is given twice" in small.snakemake(succeeds=False)
    assert recorded_seed(small) == 1


def test_an_empty_config_file_is_ignored_or_named(small):
    (small.root / "config.yaml").rename(small.root / "mine.yaml")
    (small.root / "config.yaml").touch()
    small.snakemake("--configfile", "mine.yaml")
    assert not small.verify()
    assert "config.yaml is empty" in small.snakemake("--configfile", "config.yaml", succeeds=False)


def test_no_job_starts_after_a_termination_signal(tmp_path):
    project = Project(tmp_path)
    project.configure(papers=["yamamoto_1993"], replication_factor=0.02)
    process = project.start("replicate", "--cores", "1", stderr=subprocess.DEVNULL)
    while not any(project.results.glob("steps/*/*/[!.]*.json")):
        assert process.poll() is None
        time.sleep(0.01)
    process.terminate()
    finished = len(list(project.results.glob("steps/*/*/[!.]*.json")))
    assert process.wait(60) != 0
    time.sleep(1)
    # The job that was running may finish, and one may have been starting.
    assert len(list(project.results.glob("steps/**/*.json"))) <= finished + 2


def test_fewer_replications_leave_no_part_behind(tmp_path):
    project, part = Project(tmp_path), "forchini_marsh_2000/experiments"
    project.configure(papers=["forchini_marsh_2000"], replication_factor=0.02)
    target = "results/forchini_marsh_2000/analyses/dynamic_models.json"
    project.snakemake(target)
    first = min((project.results / part).iterdir())
    record = project.results / f"steps/simulate/forchini_marsh_2000/{first.stem}.json"
    # A second part, as a larger factor would have left it.
    stored = json.loads(record.read_text().replace(".0", ".1"))
    del stored["record_sha256"]
    record.with_name(record.name.replace(".0", ".1")).write_text(json.dumps(stored))
    surplus = shutil.copy(first, first.with_name(first.name.replace(".0", ".1")))
    project.snakemake(target, "--config", "seed=2")
    assert first.exists() and not surplus.exists()


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_a_clone_that_converts_line_endings_is_like_any_other(tmp_path):
    clone = ["git", "clone", "--quiet", "-c", "core.autocrlf=true", ROOT, tmp_path / "clone"]
    subprocess.run(clone, check=True)
    assert b"\r" not in (tmp_path / "clone/run").read_bytes()
    for path in (tmp_path / "clone/data/snapshots").iterdir():
        assert file_hash(path) == file_hash(ROOT / "data/snapshots" / path.name)


@pytest.mark.skipif(not os.access("/dev/full", os.W_OK), reason="no /dev/full")
@pytest.mark.parametrize("command", ["--version", "--help", "verify", "explain datasets walk"])
def test_a_full_disk_gives_one_message(small, command):
    with open("/dev/full", "w") as full:  # noqa: PTH123
        process = small.start(*command.split(), stdout=full, stderr=subprocess.PIPE)
    message = process.communicate()[1]
    assert message == "error: the output cannot be written: No space left on device\n"
    assert process.returncode == 1


def test_verify_and_the_run_judge_the_file_that_an_absolute_path_names(small, tmp_path):
    small.configure(datasets=[WALK | {"path": str(small.root / "walk.csv")}])
    (tmp_path / "one").mkdir()
    copy = small.copy_to(tmp_path / "one" / "level down")
    assert not copy.verify() and not copy.pending()
    write_walk(small.root / "walk.csv", seed=1)
    assert "edited: ../../small/walk.csv" in copy.verify()
    assert "dataset/walk" in copy.pending()


def test_a_changed_option_is_named_with_both_values(small):
    small.configure(datasets=[WALK | {"options": {"lags": 8}}])
    assert "the setting dataset.options.lags changed from 1 to 8" in small.verify()[0]


def test_other_libraries_are_noted_by_verify_and_by_a_run_that_mixes_them(small):
    path = small.results / "steps/dataset/walk.json"
    record = json.loads(path.read_bytes())
    record["versions"]["numpy"] = "1.0"
    write_sealed(path, record)
    assert "note: made with numpy 1.0 and " in small.unitroots("verify")
    assert "results made with numpy 1.0" in small.snakemake("results/cells.csv", "--force")


def test_verify_says_with_which_message_a_job_failed(small):
    shutil.rmtree(small.results / "datasets")
    (small.results / "steps/dataset/walk.json").unlink()
    (small.results / "logs/dataset/walk.log").write_text("error: walk.csv: no numbers\n")
    assert "failed: the last run (walk.csv: no numbers)" in small.verify()
