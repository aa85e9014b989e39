"""The locks, the conda environment and ./run agree with pyproject.toml."""

import os
import shutil
import subprocess
import sys
import tomllib

import pytest
import yaml
from build_environment import empty_own_environment, locks_serve, pins
from packaging.requirements import Requirement
from projects import ROOT

NOT_ON_CONDA_FORGE = ["pandas-datareader", "snakemake"]
ON_CONDA_FORGE = {
    "matplotlib>=3.9": "matplotlib-base>=3.9",
    "typst>=0.15.2,<0.16": "typst-py>=0.15.1,<0.16",
}


def test_conda_environment_and_lock_follow_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    environment = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    python, *from_conda, pip, from_pip = environment
    assert (python, pip) == (f"python{project['requires-python']},<3.14", "pip")
    assert [Requirement(each).name for each in from_pip["pip"]] == NOT_ON_CONDA_FORGE
    wanted = [*project["dependencies"], *project["optional-dependencies"]["parquet"]]
    assert {*from_conda, *from_pip["pip"]} == {ON_CONDA_FORGE.get(each, each) for each in wanted}
    main, dev = (set(pins(name)) for name in ("requirements.lock", "requirements-dev.lock"))
    assert not [pin for pin in main | dev if "://" in pin]
    assert {pin.split()[0] for pin in main} < {pin.split()[0] for pin in dev}
    tools = project["optional-dependencies"]["dev"]
    for lock, requirements in ((main, project["dependencies"]), (dev, tools)):
        versions = dict(pin.split()[0].split("==") for pin in lock)
        for each in map(Requirement, requirements):
            assert versions[each.name.lower()] in each.specifier
    assert not [pin for pin in main if pin.startswith(("ruff", "mypy", "playwright", "arch"))]


@pytest.mark.parametrize(
    ("machine", "served"),
    [
        (("Linux", "x86_64", "2.36"), True),
        (("Darwin", "arm64", "15.1.1"), True),
        (("Linux", "x86_64", "2.17"), False),
        (("Linux", "x86_64", ""), False),
        (("Darwin", "x86_64", "15.1"), False),
    ],
)
def test_the_lock_is_used_only_where_it_has_wheels(machine, served):
    assert locks_serve(*machine) == served


def test_run_names_the_python_that_it_needs_before_it_builds_anything(tmp_path):
    shutil.copy(ROOT / "run", tmp_path)
    shutil.copy(ROOT / "requirements.lock", tmp_path)
    later = tmp_path / "python3.14"
    later.write_text(
        f'#!/bin/sh\nexec "{sys.executable}" -c "import sys; sys.version_info = (3, 14, 0); $2"\n'
    )
    later.chmod(0o755)
    environment = os.environ | {"PYTHON": str(later)}
    done = subprocess.run([tmp_path / "run", "true"], env=environment, capture_output=True)
    assert done.returncode == 1 and b"3.11, 3.12 or 3.13 is needed" in done.stderr
    assert not (tmp_path / ".venv").exists()


def test_run_leaves_an_activated_environment_that_it_did_not_make(tmp_path):
    (tmp_path / "tools").mkdir()
    for name in ("run", "requirements.lock", "tools/build_environment.py"):
        shutil.copy(ROOT / name, tmp_path / name)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / ".venv"], check=True)
    before = set(tmp_path.rglob("*"))
    environment = os.environ | {"PYTHON": str(tmp_path / ".venv/bin/python")}
    done = subprocess.run([tmp_path / "run", "true"], env=environment, capture_output=True)
    assert done.returncode == 1 and b"was not made by ./run" in done.stderr
    assert set(tmp_path.rglob("*")) == before


@pytest.mark.parametrize("mark", ["made-by-run", "built-main"])
def test_run_empties_its_own_environment_and_still_knows_it(tmp_path, mark):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib64").symlink_to("lib")
    (tmp_path / mark).touch()
    empty_own_environment(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["made-by-run"]
