"""Whether a job's results are current, by its own record. The workflow and `verify` both ask here.

File dates and Snakemake's metadata play no part, so the answer survives a move, a copy or a zip.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from unitroots.audit.job import Job
from unitroots.audit.places import locate, path_of
from unitroots.audit.provenance import StepRecord
from unitroots.audit.recording import load_step
from unitroots.errors import InputError
from unitroots.files import file_hash, value_hash
from unitroots.version import __version__


@dataclass(frozen=True)
class JobStatus:
    """What has happened to a job's files and inputs since it last ran."""

    # The outputs that its record lists, or else those that are planned.
    outputs: tuple[str, ...]
    recorded: bool
    # Places among its outputs, its sources and its record.
    edited: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    # What has changed since it ran, or since a job before it ran.
    causes: tuple[str, ...] = ()
    # A job before it will run again, if only to restore a file.
    follows_rerun: bool = False

    @property
    def is_current(self) -> bool:
        """Whether running the job again could change nothing."""
        faults = self.edited or self.missing or self.causes or self.follows_rerun
        return self.recorded and not faults


@dataclass(frozen=True)
class FolderStatus:
    """The status of every job of a results folder."""

    statuses: Mapping[Job, JobStatus]
    files_checked: int
    # The user's own files, where the folder has left them behind.
    unchecked: tuple[str, ...]


def changed_keys(before: Mapping[str, object], now: Mapping[str, object]) -> list[str]:
    """The keys whose values differ as JSON, in which a tuple is a list and 1 is not true."""
    names = {**before, **now}
    return [name for name in names if value_hash(before.get(name)) != value_hash(now.get(name))]


@dataclass
class _FolderChecker:
    """Finds the status of one job after another, and hashes each file only once."""

    results: Path
    with_users_files: bool
    same_code: bool
    statuses: dict[Job, JobStatus] = field(default_factory=dict)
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
        if self.hash_of(place) is None and place.startswith("work:") and not self.with_users_files:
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
            yield from self.statuses[earlier].causes
            made = self.records[earlier].outputs if earlier in self.records else {}
            for place, digest in made.items():
                if record.inputs.get(place, digest) != digest:
                    yield f"its input {path_of(place)} was rebuilt"

    def _unrecorded(self, job: Job, damaged: bool) -> JobStatus:
        """The status of a job whose record is absent, or is there but `damaged`."""
        absent = [place for place in job.outputs if not locate(place, self.results).exists()]
        missing = [place for place in absent if place.startswith("results:")]
        # Beside its missing outputs, a missing record is no news.
        if not damaged and len(absent) < len(job.outputs):
            missing.append(job.record)
        return JobStatus(
            tuple(job.outputs),
            recorded=False,
            edited=(job.record,) if damaged else (),
            missing=tuple(missing),
            causes=tuple(cause for each in job.after for cause in self.statuses[each].causes),
        )

    def status(self, job: Job) -> JobStatus:
        """The status of a job, from its record. The jobs before it must have theirs already."""
        try:
            record = self.records[job] = load_step(job.record, self.results)
        except InputError:
            return self._unrecorded(job, damaged=locate(job.record, self.results).exists())
        sources = {place: record.inputs[place] for place in job.sources if place in record.inputs}
        files = {**record.outputs, **sources}
        differing = [place for place, digest in files.items() if self._differs(place, digest)]
        settings = changed_keys(record.settings, job.settings)
        causes = [
            *(f"the setting {name} changed" for name in settings),
            *self._code_changes(job, record),
            *(f"the data in {path_of(place)} changed" for place in differing if place in sources),
            *self._input_changes(job, record),
        ]
        return JobStatus(
            tuple(record.outputs),
            recorded=True,
            edited=tuple(place for place in differing if self.hash_of(place)),
            missing=tuple(place for place in differing if not self.hash_of(place)),
            causes=tuple(dict.fromkeys(causes)),
            follows_rerun=not all(self.statuses[earlier].is_current for earlier in job.after),
        )


def check_jobs(
    jobs: Iterable[Job], results: Path, *, with_users_files: bool = True, same_code: bool = True
) -> FolderStatus:
    """The status of each job. Every job must come after those that it needs.

    `with_users_files` says that the user's own files are expected beside the results. Without
    `same_code`, as for the results of another release, the code is not compared.
    """
    checker = _FolderChecker(results, with_users_files, same_code)
    for job in jobs:
        checker.statuses[job] = checker.status(job)
    return FolderStatus(checker.statuses, checker.checked, tuple(sorted(checker.unchecked)))
