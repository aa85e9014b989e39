"""The shipped examples in a working folder that is no checkout."""

import shutil
from pathlib import Path

import pytest
from projects import ROOT

from unitroots.pipeline.archive.code_files import code_files
from unitroots.pipeline.examples import copy_examples

OWN = "examples/own_statistic.yaml"
NEEDS = {
    "examples/ers_table_ii.yaml": [],
    "examples/nelson_plosser_1988.yaml": ["data/snapshots/npext.csv"],
    OWN: ["examples/variance_ratio.py"],
}


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def files_here():
    return sorted(path.as_posix() for path in Path().rglob("*") if path.is_file())


@pytest.mark.parametrize("example", NEEDS)
def test_an_example_is_copied_once_with_what_it_needs(example):
    arguments = ["--cores", "2", "--configfile", example]
    copied = [path.as_posix() for path in copy_examples(arguments)]
    assert sorted(copied) == files_here() == sorted([example, *NEEDS[example]])
    assert all(Path(name).read_bytes() == (ROOT / name).read_bytes() for name in copied)
    assert copy_examples(arguments) == []


def test_an_example_from_a_clone_gets_its_files_in_the_working_folder():
    copy_examples([f"--configfile={ROOT / OWN}", "--directory", "work"])
    assert files_here() == ["work/examples/variance_ratio.py"]


def test_a_file_of_the_user_is_kept():
    Path("examples").mkdir()
    Path("examples/variance_ratio.py").write_text("mine")
    copy_examples(["--configfile", OWN])
    assert Path("examples/variance_ratio.py").read_text() == "mine"


def test_other_configs_get_nothing():
    shutil.copy(ROOT / OWN, "own_statistic.yaml")
    with Path("own_statistic.yaml").open("a") as edited:
        edited.write("seed: 2\n")
    others = ["own_statistic.yaml", "ers_table_ii.yaml", "examples/unknown.yaml"]
    assert copy_examples(["--configfile", *others]) == []
    assert files_here() == ["own_statistic.yaml"]


def test_an_archive_holds_every_example():
    shipped = {path.relative_to(ROOT).as_posix() for path in ROOT.glob("examples/*.yaml")}
    assert shipped == set(NEEDS)
    assert shipped.union(*NEEDS.values()) <= set(code_files())
