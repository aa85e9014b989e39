"""`unitroots archive`."""

import hashlib
import re
import shutil
import subprocess
import tarfile
import tomllib
import zipfile

import pytest
from projects import NASTY_NAME, ROOT, WALK, Project, write_walk

from unitroots.audit.changes.differences import compare_runs
from unitroots.errors import InputError
from unitroots.pipeline.archive.code_files import code_files


def names_in(file):
    with zipfile.ZipFile(file) as archive:
        return {name.partition("/")[2] for name in archive.namelist()}


def test_an_archive_passes_the_checks_of_its_own_readme_with_the_original_gone(small, tmp_path):
    """Installing needs the package index, so our interpreter stands in for `code/run`."""
    outside = tmp_path / "elsewhere" / "walk.csv"
    outside.parent.mkdir()
    (small.root / "walk.csv").rename(outside)
    small.configure(datasets=[WALK | {"path": str(outside)}], mirror="/a/private/mirror")
    assert "SHA-256" in small.unitroots("archive", str(tmp_path / "sent.zip"))
    shutil.rmtree(small.root)
    shutil.rmtree(outside.parent)

    received = Project.unpacked(tmp_path / "sent.zip", tmp_path / "at the journal")
    readme = (received.root / "README.md").read_text(encoding="utf-8")
    sums, recompute = re.findall(r"```sh\n(.*)\n```", readme)
    if shutil.which("sha256sum"):
        subprocess.run(sums, shell=True, cwd=received.root, check=True)
    before = set(received.root.rglob("*"))
    output = received.unitroots(*recompute.removeprefix("sh code/run unitroots").split())
    assert "a fresh run gives the same numbers" in output and output.endswith("problems: none\n")
    written = set(received.root.rglob("*")) - before
    assert not [path for path in written if "__pycache__" not in path.parts]
    assert "private" not in (received.root / "config.yaml").read_text()
    assert "outside/1/walk.csv" in readme and "results/datasets/walk/tests (.csv" in readme


def test_it_holds_the_run_and_nothing_else_and_is_the_same_from_a_copy(small, tmp_path):
    for name in ("diary.txt", "statistics.py", "results/.secret"):
        (small.root / name).write_text("mine")
    first = small.archive(tmp_path / "first.zip")
    second = small.copy_to(tmp_path / "copy").archive(tmp_path / "second.zip")
    assert first.read_bytes() == second.read_bytes()
    names = names_in(first)
    beside = {name for name in names if not name.startswith(("code/", "results/"))}
    assert beside == {"README.md", "SHA256SUMS", "config.yaml", "walk.csv"}
    assert not [name for name in names if re.search(r"secret|logs/|\.pyc", name)]
    root = Project.unpacked(first, tmp_path / "unpacked").root
    listed = dict(line.split("  ")[::-1] for line in (root / "SHA256SUMS").read_text().splitlines())
    assert listed == {
        name: hashlib.sha256((root / name).read_bytes()).hexdigest()
        for name in names - {"SHA256SUMS"}
    }


def test_a_file_whose_place_the_archive_needs_is_put_elsewhere(small, tmp_path):
    (small.root / "Code").mkdir()
    (small.root / "walk.csv").rename(small.root / "Code/walk.csv")
    small.configure(datasets=[WALK | {"path": "Code/walk.csv"}])
    file = small.archive(tmp_path / "a.zip")
    assert "outside/1/walk.csv" in names_in(file)
    assert not Project.unpacked(file, tmp_path / "unpacked").verify()


@pytest.mark.xdist_group("built")
def test_a_checkouts_archive_lists_every_table_and_leaves_the_users_things_out(rebuilt, tmp_path):
    for name in ("data/interviews.csv", "src/unitroots/notes.txt", "workflow/ideas.md"):
        (rebuilt.root / name).write_text("mine")
    rebuilt.unitroots("archive", "run.zip")
    file = rebuilt.root / "run.zip"
    assert not [name for name in names_in(file) if re.search("interviews|notes.txt|ideas", name)]
    received = Project.unpacked(file, tmp_path / "unpacked")
    assert received.unitroots("verify").endswith("problems: none\n")
    assert compare_runs(rebuilt.results, file).is_empty
    readme = (received.root / "README.md").read_text(encoding="utf-8")
    rows = readme.partition("## List of tables")[2].count("\n| ") - 2
    assert rows == len(list(rebuilt.results.rglob("*.provenance.json")))
    assert re.search(r"Table 7\..*\| papers/perron_1994/nelson_plosser.py \|", readme)
    assert NASTY_NAME not in readme and r"=cmd\|\<b\>" in readme and "GPL-2 or later" in readme


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("run.tar", "ends in .zip"),
        ("nowhere/run.zip", "no folder"),
        ("results/run.zip", "among the results"),
        ("old.zip", "exists"),
    ],
)
def test_a_bad_target_is_refused_and_nothing_is_lost(small, name, message):
    (small.root / "old.zip").write_text("mine")
    before = set(small.root.rglob("*"))
    with pytest.raises(InputError, match=message):
        small.archive(small.root / name)
    assert set(small.root.rglob("*")) == before and (small.root / "old.zip").read_text() == "mine"


def test_a_folder_that_verify_fails_is_refused(small, tmp_path):
    file = small.archive(tmp_path / "run.zip")
    sound = file.read_bytes()
    write_walk(small.root / "walk.csv", seed=1)
    with pytest.raises(InputError, match=r"(?s)`verify` finds.*edited: walk\.csv"):
        small.archive(file, overwrite=True)
    for name in ("config.yaml", "walk.csv"):
        (small.root / name).unlink()
    with pytest.raises(InputError, match=r"its data are not here: walk\.csv"):
        small.archive(file, overwrite=True)
    assert file.read_bytes() == sound


def test_another_releases_folder_is_refused_since_its_code_is_not_here(tmp_path):
    with tarfile.open(ROOT / "tests/promises/releases/1.1.0/stored.tar.xz") as stored:
        stored.extractall(tmp_path, filter="data")
    with pytest.raises(InputError, match=r"made by unitroots 1\.1\.0"):
        Project(tmp_path).archive(tmp_path / "run.zip")


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_the_archive_and_the_wheel_hold_every_file_that_a_run_needs():
    command = ["git", "ls-files", "src", "data", "workflow", "profiles"]
    tracked = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout.split()
    archived = set(code_files())
    assert set(tracked) <= archived
    hatch = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]
    bundled = set(hatch["build"]["targets"]["wheel"]["force-include"])
    assert all({name, name.partition("/")[0]} & {*bundled, "src"} for name in archived)
    tops = {name.partition("/")[0] for name in archived}
    assert bundled <= {*archived, *tops, "config.yaml"}
