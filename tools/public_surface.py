"""What a program written against unitroots can see, as JSON.

It runs against any release, so it uses only the public names, the commands and the config's models.
"""

import csv
import inspect
import io
import json
import os
import subprocess
import sys
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import typer

import unitroots
from unitroots.cli import app
from unitroots.config import Config, Dataset

# Sentences may be reworded from one release to the next.
PROSE = {"conclusion", "warning", "warnings", "notes", "refused", "advice", "finding"}


def signatures() -> dict[str, Any]:
    """Each function's parameters in order, and each class's public attributes."""
    found: dict[str, Any] = {}
    for name in unitroots.__all__:
        if inspect.isclass(public := getattr(unitroots, name)):
            names = {*dir(public), *getattr(public, "__annotations__", ())}
            found[name] = {
                "attributes": sorted(each for each in names if not each.startswith("_")),
                "bases": [base.__name__ for base in public.__mro__],
            }
        else:
            parameters = inspect.signature(public).parameters.values()
            found[name] = {
                "parameters": [
                    {"name": each.name, "kind": each.kind.name, "default": repr(each.default)}
                    for each in parameters
                ]
            }
    return found


def flags() -> dict[str, list[str]]:
    group: Any = typer.main.get_command(app)
    return {
        name: sorted(flag for each in command.params for flag in each.opts if flag[0] == "-")
        for name, command in {"": group, **group.commands}.items()
    }


def config_keys() -> dict[str, dict[str, str]]:
    return {
        model.__name__: {name: repr(field.default) for name, field in model.model_fields.items()}
        for model in (Config, Dataset)
    }


def _plain(value: object) -> object:
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items()}
    return value if isinstance(value, int | float | str | None) else str(value)


def call(expression: str) -> dict[str, object]:
    """`walk` is an array, and `gnp` the same values by year."""
    walk = np.random.default_rng(0).standard_normal(100).cumsum()
    names = {name: getattr(unitroots, name) for name in unitroots.__all__}
    names |= {"walk": walk, "gnp": pd.Series(walk, range(1901, 2001)), "np": np}
    with warnings.catch_warnings(action="ignore"):
        try:
            result = eval(expression, names)
        except unitroots.InputError:
            return {"raises": "InputError"}
        public = (name for name in dir(result) if name[0] != "_" and name not in PROSE)
        values = {name: getattr(result, name) for name in public}
    return {
        name: _plain(value)
        for name, value in values.items()
        if not callable(value) and not isinstance(value, tuple)
    }


def _without_prose(part: dict[str, object]) -> dict[str, object]:
    return {name: None if name in PROSE else value for name, value in part.items()}


def command(arguments: list[str], folder: Path) -> dict[str, object]:
    """Its exit status, and its output if that is meant for programs."""
    program = [sys.executable, "-c", "from unitroots.cli import main; main()", *arguments]
    done = subprocess.run(program, cwd=folder, capture_output=True, text=True)
    answer: dict[str, object] = {"status": done.returncode}
    if arguments[-1] == "json":
        answer["json"] = json.loads(done.stdout, object_hook=_without_prose)
    elif arguments[-1] == "csv":
        rows = csv.DictReader(io.StringIO(done.stdout))
        answer |= {"rows": [*map(_without_prose, rows)], "columns": rows.fieldnames}
    return answer


def outputs(results: Path) -> dict[str, list[str]]:
    """Each result with its columns or keys. A paper's intermediate files are no results."""
    found = {}
    for path in sorted(results.rglob("[!.]*.*")):
        name = path.relative_to(results)
        if {"logs", "steps", "experiments", "analyses"} & set(name.parts):
            continue
        found[name.as_posix()] = []
        if path.suffix == ".csv":
            with path.open(encoding="utf-8", newline="") as stream:
                found[name.as_posix()] = next(csv.reader(stream))
        elif path.suffix == ".json":
            found[name.as_posix()] = list(json.loads(path.read_bytes()))
    return found


if __name__ == "__main__":
    asked = json.load(sys.stdin)
    os.chdir(asked["folder"])
    surface = {
        "version": unitroots.__version__,
        "signatures": signatures(),
        "flags": flags(),
        "config_keys": config_keys(),
        "calls": {each: call(each) for each in asked["calls"]},
        "commands": [{"arguments": each, **command(each, Path())} for each in asked["commands"]],
        "outputs": outputs(Path(asked["results"])),
    }
    json.dump(surface, sys.stdout)
