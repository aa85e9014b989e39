"""The record beside a table or figure, typed, and what it says of data, simulations and code."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path, PurePosixPath

from pydantic import TypeAdapter, ValidationError

from unitroots.audit.provenance import Code, Job, shown
from unitroots.errors import InputError
from unitroots.records import Record, load_record

_RECORD = ".provenance.json"


@dataclass(frozen=True)
class DataSource:
    series: str
    vintage: str
    origin: str


@dataclass(frozen=True)
class Replications:
    replications: int
    paper_replications: int


@dataclass(frozen=True)
class Checkout:
    commit: str | None
    clean: bool | None

    def __str__(self) -> str:
        state = "clean" if self.clean else "with uncommitted changes"
        return f"{self.commit} ({state})" if self.commit else "not run from a git checkout"


@dataclass(frozen=True)
class Step:
    """A job, with the hashes of what it read and wrote."""

    rule: str
    name: str
    code: Code
    inputs: Mapping[str, str]
    outputs: Mapping[str, str]


@dataclass(frozen=True)
class Lineage(Step):
    """The job that wrote a result, and all that came before it."""

    title: str
    data: Sequence[DataSource]
    seed: int | None
    replication_factor: float | None
    experiments: Mapping[str, Replications]
    departures: Sequence[str]
    git: Checkout
    versions: Mapping[str, str]
    platform: str
    time: str
    steps: Sequence[Step]

    @property
    def origins(self) -> dict[str, list[str]]:
        """The names of the series, by where they came from and their vintage."""
        found: dict[str, list[str]] = {}
        for source in self.data:
            vintage = "the paper's vintage" if source.vintage == "paper" else source.vintage
            found.setdefault(f"{source.origin} ({vintage})", []).append(source.series)
        return found

    @property
    def software(self) -> str:
        return ", ".join(f"{name} {version}" for name, version in self.versions.items())

    @property
    def replications(self) -> str:
        """How many replications an experiment has, as a number or a range; empty if none."""
        counts = sorted({each.replications for each in self.experiments.values()})
        return " to ".join(f"{count:,}" for count in dict.fromkeys(counts[:1] + counts[-1:]))


def table_records(jobs: Iterable[Job]) -> dict[str, str]:
    """The places of their tables' records, by "PAPER/table_ID" or "datasets/NAME/tests"."""
    stems = {
        place: PurePosixPath(shown(place).removesuffix(_RECORD))
        for job in jobs
        for place in job.outputs
        if place.endswith(_RECORD) and job.rule != "figures"
    }
    return {
        str(stem if stem.parts[0] == "datasets" else stem.parents[1] / stem.name): place
        for place, stem in stems.items()
    }


def load_lineage(path: Path) -> Lineage:
    return load_record(Lineage, path)


def as_lineage(record: Record) -> Lineage:
    try:
        return _adapter().validate_python(record)
    except ValidationError:
        raise InputError("a provenance record is damaged; run the workflow again") from None


@cache
def _adapter() -> TypeAdapter[Lineage]:
    return TypeAdapter(Lineage)


def provenance_lines(lineage: Lineage) -> Iterator[tuple[str, str]]:
    for origin, names in lineage.origins.items():
        yield "Data", f"{', '.join(names)}: {origin}"
    if lineage.seed is not None:
        factor = lineage.replication_factor
        yield "Seed", f"{lineage.seed}" + (f", replication factor {factor:g}" if factor else "")
    # A study has no print, and so no paper's count.
    printed = any("data/published/" in place for step in lineage.steps for place in step.inputs)
    for name, counts in lineage.experiments.items():
        theirs = f" (paper: {counts.paper_replications:,})" if printed else ""
        yield "Simulation", f"{name}: {counts.replications:,} replications{theirs}"
    if lineage.departures:
        yield "Departures", ", ".join(lineage.departures)
    yield "Commit", str(lineage.git)
    yield "Software", lineage.software
    yield "Run", f"{lineage.time} on {lineage.platform}"
