"""Jobs, and the records that they leave.

A place is a path under one of three roots, so that no record holds an absolute path:
"results:" is the results folder, "project:" the workflow's own files, and "work:" the folder from
which it was run.
"""

import os
import platform
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cache, cached_property
from importlib import metadata
from pathlib import Path
from typing import Annotated, Any

from pydantic import StringConstraints

from unitroots.files import PROJECT, file_hash, value_hash
from unitroots.fingerprint import source_hashes
from unitroots.records import FORMAT_VERSION, Record, load_record, read_record
from unitroots.version import __version__

_LIBRARIES = ("snakemake", "numpy", "scipy", "numba", "pandas", "matplotlib")


Place = Annotated[str, StringConstraints(pattern="^(results|project|work):")]


def work_place(path: str | Path) -> str:
    return f"work:{Path(os.path.relpath(Path(path).expanduser())).as_posix()}"


def shown(place: str) -> str:
    return place.partition(":")[2]


def locate(place: str, results: Path) -> Path:
    root, _, path = place.partition(":")
    return {"results": results, "project": PROJECT, "work": Path()}[root] / path


@dataclass(frozen=True, eq=False)
class Job:
    """One step of the workflow, with all that decides its outputs."""

    rule: str
    name: str
    settings: Mapping[str, Any]
    outputs: list[str]
    # Files that no job makes, and the jobs whose outputs this one reads.
    sources: list[str] = field(default_factory=list)
    after: list["Job"] = field(default_factory=list)
    # Modules that the step loads by name, and so does not import.
    modules: tuple[str, ...] = ()
    seconds: float = 10.0
    # Outside the default target.
    optional: bool = False

    @property
    def step_module(self) -> str:
        return f"unitroots.pipeline.steps.{self.rule}"

    @property
    def record(self) -> str:
        return f"results:steps/{self.rule}/{self.name}.json"

    @cached_property
    def code(self) -> dict[str, str]:
        return source_hashes(self.step_module, *self.modules)


@dataclass(frozen=True)
class Code:
    sha256: str
    files: Mapping[str, str]


@dataclass(frozen=True)
class StepRecord:
    """The part of a job's record that decides whether its results are current."""

    rule: str
    name: str
    settings: Mapping[str, Any]
    inputs: Mapping[Place, str]
    outputs: Mapping[Place, str]
    after: Sequence[Place]
    code: Code
    versions: Mapping[str, str]


def load_step(path: Path) -> StepRecord:
    return load_record(StepRecord, path)


def hashes(places: Iterable[str], results: Path) -> dict[str, str]:
    """The SHA-256 of each place; a folder gives those of its files."""
    found: dict[str, str] = {}
    for place in places:
        path = locate(place, results)
        if path.is_dir():
            inside = sorted(each for each in path.iterdir() if not each.name.startswith("."))
            found |= {f"{place}/{each.name}": file_hash(each) for each in inside}
        else:
            found[place] = file_hash(path)
    return found


def _git(*arguments: str) -> str | None:
    if not (PROJECT / ".git").exists():
        return None
    try:
        command = ["git", "--no-optional-locks", *arguments]
        return subprocess.run(
            command, cwd=PROJECT, capture_output=True, check=True, text=True
        ).stdout
    except (OSError, subprocess.CalledProcessError):
        return None


def _version(library: str) -> str:
    """A job's own environment, as under conda, need not hold every library."""
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "not installed"


@cache
def software() -> Record:
    commit, changes = _git("rev-parse", "HEAD"), _git("status", "--porcelain")
    return {
        "git": {
            "commit": commit and commit.strip(),
            "clean": None if changes is None else not changes,
        },
        "versions": {"python": platform.python_version(), "unitroots": __version__}
        | {name: _version(name) for name in _LIBRARIES},
        "platform": f"{platform.system()} {platform.machine()}",
    }


def step_record(job: Job, results: Path) -> Record:
    """What is known when a job starts. Its outputs are added when it ends."""
    # As the earlier jobs recorded them, so that a stray file in an output folder is no input.
    made = (read_record(locate(earlier.record, results))["outputs"] for earlier in job.after)
    inputs = [*job.sources, *(place for outputs in made for place in outputs)]
    return {
        "format_version": FORMAT_VERSION,
        "rule": job.rule,
        "name": job.name,
        "settings": dict(job.settings),
        "inputs": hashes(inputs, results),
        "after": [earlier.record for earlier in job.after],
        "code": {"sha256": value_hash(job.code), "files": job.code},
        **software(),
        "time": datetime.now(UTC).isoformat(timespec="seconds"),
    }


def chain(places: Iterable[str], results: Path) -> list[Record]:
    """These step records and all before them, earliest first."""
    found: dict[str, Record] = {}

    def visit(place: str) -> None:
        if place not in found:
            record = read_record(locate(place, results))
            for earlier in record["after"]:
                visit(earlier)
            found[place] = record

    for place in places:
        visit(place)
    return list(found.values())


def result_record(
    title: str,
    step: Record,
    outputs: Mapping[str, str],
    earlier: list[Record],
    departures: Iterable[str] = (),
) -> Record:
    """The record beside a table or figure: its own step, a summary, and every step before it."""
    simulations = [each["settings"] for each in earlier if "experiment" in each["settings"]]
    experiments = {
        each["experiment"]: {name: each[name] for name in ("replications", "paper_replications")}
        for each in simulations
    }
    seeded = next(iter(simulations), step["settings"])
    return {
        **step,
        "title": title,
        "outputs": dict(outputs),
        "seed": seeded.get("seed"),
        "replication_factor": seeded.get("replication_factor"),
        "experiments": experiments,
        "departures": sorted(set(departures)),
        "data": [source for each in (*earlier, step) for source in each.get("data", [])],
        "steps": earlier,
    }
