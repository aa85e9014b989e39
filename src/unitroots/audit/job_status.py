"""Whether a job's results are current, by its own record. The workflow and `verify` both ask here.

File dates and Snakemake's metadata play no part, so the answer survives a move, a copy or a zip.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path, PurePosixPath

from unitroots.audit.job import Job
from unitroots.audit.places import Place, locate, path_of
from unitroots.audit.provenance import StepRecord
from unitroots.audit.recording import load_step
from unitroots.audit.settings import changed_settings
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
    # Why its download failed, if that is all that its record says.
    failure: str = ""

    @property
    def is_current(self) -> bool:
        """Whether running the job again could change nothing."""
        faults = self.edited or self.missing or self.causes or self.follows_rerun
        return self.recorded and not faults and not self.failure

    @property
    def reasons(self) -> list[str]:
        """Why the job must run again. A current job has none."""
        if not self.recorded and not self.edited:
            return ["it has not run yet, or its record is gone"]
        found = ["it failed last time"] if self.failure else []
        found += self.causes
        found += [f"{path_of(place)} was edited" for place in self.edited]
        found += [f"{path_of(place)} is missing" for place in self.missing]
        if self.follows_rerun and not found:
            found.append("a job before it will run")
        return found


@dataclass(frozen=True)
class FolderStatus:
    """The status of every job of a results folder."""

    statuses: Mapping[Job, JobStatus]
    files_checked: int
    # The user's own files, where the folder has left them behind.
    unchecked: tuple[str, ...]
    records: Mapping[Job, StepRecord]
    # Each of the user's files that the config now names in another folder: its two places.
    moves: Collection[tuple[Place, Place]]


def changed_keys(before: Mapping[str, object], now: Mapping[str, object]) -> list[str]:
    """The keys whose values differ as JSON, in which a tuple is a list and 1 is not true."""
    names = {**before, **now}
    return [name for name in names if value_hash(before.get(name)) != value_hash(now.get(name))]


def _is_users(place: Place) -> bool:
    return place.startswith("work:")


@dataclass
class _FolderChecker:
    """Finds the status of one job after another, and hashes each file only once."""

    results: Path
    with_users_files: bool
    same_code: bool
    statuses: dict[Job, JobStatus] = field(default_factory=dict)
    records: dict[Job, StepRecord] = field(default_factory=dict)
    unchecked: set[str] = field(default_factory=set)
    moves: set[tuple[Place, Place]] = field(default_factory=set)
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
        if self.hash_of(place) is None and _is_users(place) and not self.with_users_files:
            self.unchecked.add(place)
            return False
        return self.hash_of(place) != recorded

    def _code_changes(self, job: Job, record: StepRecord) -> list[str]:
        names = changed_keys(record.code.files, job.code) if self.same_code else []
        if names and (version := record.versions["unitroots"]) != __version__:
            return [f"made by other code, unitroots {version}"]
        return [f"the code in {name} changed" for name in names]

    def _recorded_sources(self, job: Job, record: StepRecord) -> dict[Place, str]:
        """The recorded hash of each source that the job has read.

        A file of the user's that keeps its name may lie in another folder by now, as when the
        config gives an absolute path and the working folder has moved. Its content decides.
        """
        found = {place: record.inputs[place] for place in job.sources if place in record.inputs}
        new = [place for place in job.sources if place not in found]
        gone = [place for place in record.inputs if place not in found]
        for place in filter(_is_users, new):
            name = PurePosixPath(path_of(place)).name
            alike = [each for each in gone if PurePosixPath(path_of(each)).name == name]
            if former := next(filter(_is_users, alike), None):
                gone.remove(former)
                found[place] = record.inputs[former]
                self.moves.add((former, place))
        return found

    def _is_move(self, old: object, new: object) -> bool:
        """Whether two values of a setting are the places, or the paths, of a file that moved."""
        if not isinstance(old, str) or not isinstance(new, str):
            return False
        return (old, new) in self.moves or (f"work:{old}", f"work:{new}") in self.moves

    def _setting_changes(self, job: Job, record: StepRecord) -> Iterator[str]:
        for change in changed_settings(record.settings, job.settings):
            if change.key == "templates":
                yield "the report's templates changed"
            elif not self._is_move(change.old, change.new):
                yield str(change)

    def _input_changes(
        self, job: Job, record: StepRecord, sources: Collection[Place]
    ) -> Iterator[str]:
        planned = [earlier.record for earlier in job.after]
        if list(record.after) != planned or set(job.sources) != set(sources):
            yield "it now has other inputs"
        for earlier in job.after:
            yield from self.statuses[earlier].causes
            made = self.records[earlier].outputs if earlier in self.records else {}
            for place, digest in made.items():
                if record.inputs.get(place, digest) != digest:
                    yield f"its input {path_of(place)} was rebuilt"
                elif _is_users(place) and place not in record.inputs:
                    yield f"it was made without {path_of(place)}"

    def _unrecorded(self, job: Job, damaged: bool) -> JobStatus:
        """The status of a job whose record is absent, or is there but `damaged`."""
        absent = [place for place in job.outputs if not locate(place, self.results).exists()]
        missing = [place for place in absent if place.startswith("results:")]
        # Beside its missing outputs, a missing record is no news.
        if not damaged and (len(absent) < len(job.outputs) or not job.outputs):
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
        sources = self._recorded_sources(job, record)
        files = {**record.outputs, **sources}
        differing = [place for place, digest in files.items() if self._differs(place, digest)]
        causes = [
            *self._setting_changes(job, record),
            *self._code_changes(job, record),
            *(f"the data in {path_of(place)} changed" for place in differing if place in sources),
            *self._input_changes(job, record, sources),
        ]
        return JobStatus(
            tuple(record.outputs),
            recorded=True,
            edited=tuple(place for place in differing if self.hash_of(place)),
            missing=tuple(place for place in differing if not self.hash_of(place)),
            causes=tuple(dict.fromkeys(causes)),
            follows_rerun=not all(self.statuses[earlier].is_current for earlier in job.after),
            failure=record.failure,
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
    unchecked = tuple(sorted(checker.unchecked))
    return FolderStatus(
        checker.statuses, checker.checked, unchecked, checker.records, checker.moves
    )
