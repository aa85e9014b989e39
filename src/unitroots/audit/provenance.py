"""The provenance record, as jobs write it and as `explain`, `verify` and the report read it.

Each job leaves a `StepRecord` in results/steps/. Beside each table and figure lies a
`ResultRecord`, which is the record of its job together with those of all jobs before it.
`recording.py` makes both. A field that an earlier release did not write needs a default.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import BaseModel, ConfigDict

from unitroots.audit.places import Place
from unitroots.records import JsonObject


class _Stored(BaseModel):
    # Further keys are kept, so that a record is written out again just as it was read.
    model_config = ConfigDict(frozen=True, extra="allow", defer_build=True)

    def as_json(self) -> JsonObject:
        """The JSON form, which leaves out the fields that were never given."""
        return self.model_dump(exclude_unset=True)


class Code(_Stored):
    """The source files that a job ran: the SHA-256 of each, and one hash of them all."""

    sha256: str
    files: Mapping[str, str]


class Checkout(_Stored):
    """The state of the git checkout. `clean` is None outside one, and `commit` may be too."""

    commit: str | None
    clean: bool | None
    # There is a checkout, but git is absent or refuses it, as it does another user's.
    unreadable: bool = False

    def __str__(self) -> str:
        if self.unreadable:
            return "run from a git checkout whose commit could not be read"
        if not self.commit:
            return "not run from a git checkout"
        if self.clean is None:
            return f"{self.commit} (installed from it)"
        return f"{self.commit} ({'clean' if self.clean else 'with uncommitted changes'})"


class DataSource(_Stored):
    """Where one series came from. Further keys, such as its citation, depend on the source."""

    series: str
    vintage: str
    origin: str


class Replications(_Stored):
    """How many replications an experiment has here, and how many it has in the paper."""

    replications: int
    paper_replications: int


class StepRecord(_Stored):
    """What one job read, ran and wrote. Files are given by place, with their SHA-256."""

    format_version: int
    rule: str
    name: str
    settings: Mapping[str, Any]
    inputs: Mapping[Place, str]
    # The records of the jobs whose outputs this one read.
    after: Sequence[Place]
    code: Code
    git: Checkout
    versions: Mapping[str, str]
    platform: str
    time: str
    # Only the jobs that read data, download a file or compute p-values add these three.
    data: Sequence[DataSource] = ()
    retrieval: Mapping[str, str] = {}
    pvalue_methods: Sequence[str] = ()
    # Why a download failed. Such a job has no outputs, and the later jobs do without them.
    failure: str = ""
    # Empty while the job is running.
    outputs: Mapping[Place, str]
    cpu_seconds: float | None = None
    peak_megabytes: int | None = None

    @property
    def software(self) -> str:
        """The versions of Python and the libraries, as a phrase."""
        return ", ".join(f"{name} {version}" for name, version in self.versions.items())


class ResultRecord(StepRecord):
    """The record of a table or figure. Its `outputs` are the files of that result alone."""

    title: str
    # These four, and `data`, sum up the job and all before it.
    seed: int | None
    replication_factor: float | None
    experiments: Mapping[str, Replications]
    departures: Sequence[str]
    # The jobs before this one, earliest first.
    steps: Sequence[StepRecord]

    @property
    def origins(self) -> dict[str, list[str]]:
        """The names of the series, by where they came from and their vintage."""
        found: dict[str, list[str]] = {}
        for source in self.data:
            vintage = "the paper's vintage" if source.vintage == "paper" else source.vintage
            found.setdefault(f"{source.origin} ({vintage})", []).append(source.series)
        return found

    @property
    def replications(self) -> str:
        """How many replications an experiment has, as a number or a range; empty if none."""
        counts = {each.replications for each in self.experiments.values()}
        if len(counts) > 1:
            return f"{min(counts):,} to {max(counts):,}"
        return f"{counts.pop():,}" if counts else ""

    def summary(self) -> list[tuple[str, str]]:
        """The data, seed, simulations and software behind the result, each with its label."""
        lines = [("Data", f"{', '.join(names)}: {at}") for at, names in self.origins.items()]
        for source in self.data:
            if formula := (source.model_extra or {}).get("formula"):
                lines.append(("Formula", f"{source.series} = {formula}"))
        if self.seed is not None:
            seed = str(self.seed)
            if self.replication_factor:
                seed += f", replication factor {self.replication_factor:g}"
            lines.append(("Seed", seed))
        read = [place for step in self.steps for place in step.inputs]
        has_print = any("data/published/" in place for place in read)
        for name, counts in self.experiments.items():
            is_papers = has_print and not name.startswith("extra_")
            theirs = f" (paper: {counts.paper_replications:,})" if is_papers else ""
            lines.append(("Simulation", f"{name}: {counts.replications:,} replications{theirs}"))
        if self.departures:
            lines.append(("Departures", ", ".join(self.departures)))
        lines.append(("Commit", str(self.git)))
        lines.append(("Software", self.software))
        lines.append(("Run", f"{self.time} on {self.platform}"))
        return lines
