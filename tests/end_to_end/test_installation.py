"""The locks, the conda environment and ./run agree with pyproject.toml."""

import os
import shutil
import subprocess
import sys
import tomllib

import pytest
import yaml
from build_environment import locks_serve, pins
from packaging.requirements import Requirement
from projects import ROOT


def test_conda_environment_and_lock_follow_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    environment = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert environment[0] == f"python{project['requires-python']}"
    assert environment[-1]["pip"] == project["dependencies"]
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
