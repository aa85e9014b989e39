"""Places: the names by which records refer to files.

A place is a path under one of three roots, so that no record holds an absolute path. "results:" is
the results folder, "project:" the workflow's own files, and "work:" the folder in which the run was
started. An example is "results:perron_1994/tables/table_6.csv".
"""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

from pydantic import StringConstraints

from unitroots.files import PROJECT, file_hash

Place = Annotated[str, StringConstraints(pattern="^(results|project|work):")]


def work_place(path: str | Path) -> Place:
    """The place of a user's file."""
    return f"work:{Path(os.path.relpath(Path(path).expanduser())).as_posix()}"


def path_of(place: Place) -> str:
    """A place without its root, as messages give it."""
    return place.partition(":")[2]


def locate(place: Place, results: Path) -> Path:
    """The file that a place names on this machine."""
    root, _, path = place.partition(":")
    return {"results": results, "project": PROJECT, "work": Path()}[root] / path


def hashes(places: Iterable[Place], results: Path) -> dict[Place, str]:
    """The SHA-256 of each place. A folder gives those of its files."""
    found: dict[Place, str] = {}
    for place in places:
        path = locate(place, results)
        if path.is_dir():
            inside = sorted(each for each in path.iterdir() if not each.name.startswith("."))
            found |= {f"{place}/{each.name}": file_hash(each) for each in inside}
        else:
            found[place] = file_hash(path)
    return found
