"""A job as it is planned: what it reads, what it writes, and the code that does it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any

from unitroots.audit.places import Place, path_of
from unitroots.fingerprint import source_hashes

_RESULT_RECORD = ".provenance.json"
# The folders of results that hold a folder for each entry of the config.
USERS_FOLDERS = ("datasets", "simulations")


@dataclass(frozen=True, eq=False)
class Job:
    """One run of a rule, with all that decides its outputs."""

    rule: str
    name: str
    settings: Mapping[str, Any]
    outputs: list[Place]
    # Files that no job makes, and the jobs whose outputs this one reads.
    sources: list[Place] = field(default_factory=list)
    after: list["Job"] = field(default_factory=list)
    # Modules that the step loads by name, and so does not import.
    modules: tuple[str, ...] = ()
    # A rough cost, for the progress bar and a cluster's time limit.
    seconds: float = 10.0
    # An optional job is outside the default target.
    optional: bool = False

    @property
    def step_module(self) -> str:
        """The module whose function `run` does the job."""
        return f"unitroots.pipeline.steps.{self.rule}"

    @property
    def record(self) -> Place:
        """Where the job leaves its `StepRecord`."""
        return f"results:steps/{self.rule}/{self.name}.json"

    @cached_property
    def code(self) -> dict[str, str]:
        """The SHA-256 of each source file that the job runs."""
        return source_hashes(self.step_module, *self.modules)


def _result_records(jobs: Iterable[Job]) -> dict[str, Place]:
    found = {}
    for job in jobs:
        for place in job.outputs:
            if place.endswith(_RESULT_RECORD):
                path = PurePosixPath(path_of(place).removesuffix(_RESULT_RECORD))
                # The folder of a dataset or simulation has two parts, and that of a paper one.
                folder = path.parts[: 2 if path.parts[0] in USERS_FOLDERS else 1]
                found["/".join([*folder, path.name])] = place
    return found


def table_records(jobs: Iterable[Job]) -> dict[str, Place]:
    """The records beside these jobs' tables, by folder and name, as in "datasets/NAME/TABLE"."""
    return _result_records(job for job in jobs if job.rule != "figures")


def figure_records(jobs: Iterable[Job]) -> dict[str, Place]:
    """The records beside the figures of papers and studies, as in "PAPER/figure_ID"."""
    return _result_records(job for job in jobs if job.rule == "figures")
