"""Whether a job's results are current, by its own record. The workflow and `verify` both ask here.

File dates and Snakemake's metadata play no part, so the answer survives a move, a copy or a zip.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from unitroots.audit.provenance import Job, StepRecord, load_step, locate, shown
from unitroots.errors import InputError
from unitroots.files import file_hash, value_hash
from unitroots.version import __version__


@dataclass(frozen=True)
class Standing:
    """How a job stands. `edited` and `missing` hold places: its outputs, record or sources."""

    # The outputs that its record lists, or else those that are planned.
    outputs: tuple[str, ...]
    recorded: bool
    edited: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    # What has changed since it ran, or since a job before it ran.
    causes: tuple[str, ...] = ()
    # A job before it will run again, if only to restore a file.
    follows_rerun: bool = False

    @property
    def is_current(self) -> bool:
        faults = self.edited or self.missing or self.causes or self.follows_rerun
        return self.recorded and not faults


@dataclass(frozen=True)
class Survey:
    standings: Mapping[Job, Standing]
    files_checked: int
    # The user's own files, where the folder has left them behind.
    unchecked: tuple[str, ...]


def changed_keys(before: Mapping[str, object], now: Mapping[str, object]) -> list[str]:
    """Compared as JSON, in which a tuple is a list and 1 is not true."""
    names = {**before, **now}
    return [name for name in names if value_hash(before.get(name)) != value_hash(now.get(name))]


@dataclass
class _Surveyor:
    results: Path
    at_home: bool
    same_code: bool
    standings: dict[Job, Standing] = field(default_factory=dict)
    records: dict[Job, StepRecord] = field(default_factory=dict)
    unchecked: set[str] = field(default_factory=set)
    checked: int = 0

    def __post_init__(self) -> None:
        self.hash_of = cache(self._hash_of)

    def _hash_of(self, place: str) -> str | None:
        if not (path := locate(place, self.results)).is_file():
            return None
        self.checked += 1
        try:
            return file_hash(path)
        except OSError as error:
            raise InputError(f"{path} cannot be read: {error.strerror}") from None

    def _differs(self, place: str, recorded: str) -> bool:
        if self.hash_of(place) is None and place.startswith("work:") and not self.at_home:
            self.unchecked.add(place)
            return False
        return self.hash_of(place) != recorded

    def _code_changes(self, job: Job, record: StepRecord) -> list[str]:
        names = changed_keys(record.code.files, job.code) if self.same_code else []
        if names and (version := record.versions["unitroots"]) != __version__:
            return [f"made by other code, unitroots {version}"]
        return [f"the code in {name} changed" for name in names]

    def _input_changes(self, job: Job, record: StepRecord) -> Iterator[str]:
        planned = [earlier.record for earlier in job.after]
        if list(record.after) != planned or not set(job.sources) <= set(record.inputs):
            yield "it now has other inputs"
        for earlier in job.after:
            yield from self.standings[earlier].causes
            made = self.records[earlier].outputs if earlier in self.records else {}
            for place, digest in made.items():
                if record.inputs.get(place, digest) != digest:
                    yield f"its input {shown(place)} was rebuilt"

    def _unrecorded(self, job: Job, damaged: bool) -> Standing:
        absent = [place for place in job.outputs if not locate(place, self.results).exists()]
        missing = [place for place in absent if place.startswith("results:")]
        # Beside its missing outputs, a missing record is no news.
        lacks_record = not damaged and len(absent) < len(job.outputs)
        return Standing(
            tuple(job.outputs),
            recorded=False,
            edited=(job.record,) * damaged,
            missing=(*missing, *[job.record] * lacks_record),
            causes=tuple(cause for each in job.after for cause in self.standings[each].causes),
        )

    def standing(self, job: Job) -> Standing:
        path = locate(job.record, self.results)
        try:
            record = self.records[job] = load_step(path)
        except InputError:
            return self._unrecorded(job, damaged=path.exists())
        sources = {place: record.inputs[place] for place in job.sources if place in record.inputs}
        files = {**record.outputs, **sources}
        differing = [place for place, digest in files.items() if self._differs(place, digest)]
        causes = [
            *(
                f"the setting {name} changed"
                for name in changed_keys(record.settings, job.settings)
            ),
            *self._code_changes(job, record),
            *(f"the data in {shown(place)} changed" for place in differing if place in sources),
            *self._input_changes(job, record),
        ]
        return Standing(
            tuple(record.outputs),
            recorded=True,
            edited=tuple(place for place in differing if self.hash_of(place)),
            missing=tuple(place for place in differing if not self.hash_of(place)),
            causes=tuple(dict.fromkeys(causes)),
            follows_rerun=not all(self.standings[earlier].is_current for earlier in job.after),
        )


def survey(
    jobs: Iterable[Job], results: Path, *, at_home: bool = True, same_code: bool = True
) -> Survey:
    """The standing of each job, which must come after those that it needs.

    `at_home` says that the user's own files are expected beside the results. Without `same_code`,
    as for the results of another release, the code is not compared.
    """
    surveyor = _Surveyor(results, at_home, same_code)
    for job in jobs:
        surveyor.standings[job] = surveyor.standing(job)
    return Survey(surveyor.standings, surveyor.checked, tuple(sorted(surveyor.unchecked)))
