"""What is wrong with a results folder, in the words of `unitroots verify`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from unitroots.audit.inventory import by_folder, files_in, unaccounted
from unitroots.audit.job import Job
from unitroots.audit.job_status import FolderStatus, JobStatus
from unitroots.audit.places import locate, path_of
from unitroots.audit.request import Request

LAST_RUN = "the last run"
_CAUSES_SHOWN = 3


class Fault(StrEnum):
    """The kinds of problem, each as the word that opens its line."""

    EDITED = "edited"
    FAILED = "failed"
    MISSING = "missing"
    STALE = "stale"
    UNACCOUNTED = "unaccounted"
    REFERENCE = "differs from the reference"
    RECOMPUTED = "differs when recomputed"


@dataclass(frozen=True, order=True)
class Problem:
    """One line of what `verify` prints."""

    fault: Fault
    # A file, a folder with a final slash, or a sentence.
    subject: str
    why: str = ""

    def concerns(self, name: str) -> bool:
        """Whether the problem is with this file, or with a folder that holds it."""
        return name == self.subject or (self.subject[-1] == "/" and name.startswith(self.subject))

    def __str__(self) -> str:
        return f"{self.fault}: {self.subject}" + (f" ({self.why})" if self.why else "")


@dataclass(frozen=True)
class Verification:
    """All that `verify` found. `files` is the number of files that it hashed."""

    problems: Sequence[Problem]
    notes: Sequence[str]
    files: int


def first_causes(causes: Sequence[str]) -> str:
    """The first few causes as one phrase, with the number of the others."""
    shown = "; ".join(causes[:_CAUSES_SHOWN])
    more = len(causes) - _CAUSES_SHOWN
    return f"{shown}; and {more} more" if more > 0 else shown


def _failure(job: Job, status: JobStatus, results: Path) -> str:
    """The message with which a job failed in the last run, from its record or else its log."""
    if status.recorded:
        return status.failure
    try:
        log = (results / f"logs/{job.rule}/{job.name}.log").read_text("utf-8", errors="replace")
    except OSError:
        return ""
    return log.splitlines()[0].removeprefix("error: ") if log.startswith("error: ") else ""


def _stale(job: Job, status: JobStatus) -> Iterator[Problem]:
    """A problem for each table or report of a stale job, or else one for the job itself."""
    why = first_causes(status.causes)
    endings = (".csv", "/index.html", "/replication.pdf")
    products = [path_of(place) for place in status.outputs if place.endswith(endings)]
    return (Problem(Fault.STALE, name, why) for name in products or [f"{job.rule} {job.name}"])


def _grouped(fault: Fault, counts: Mapping[str, int], why: str = "") -> Iterator[Problem]:
    for name, count in counts.items():
        size = f"{count} files" if count > 1 else ""
        yield Problem(fault, name, "; ".join(filter(None, [size, why])))


def _inside(places: Iterable[str], results: Path) -> set[str]:
    """The paths from the results folder of those places that lie in it."""
    root, names = results.resolve(), set()
    for place in places:
        if place.startswith("results:"):
            names.add(path_of(place))
        elif (path := locate(place, results).resolve()).is_relative_to(root):
            names.add(path.relative_to(root).as_posix())
    return names


def verify_folder(found: FolderStatus, results: Path, request: Request) -> Verification:
    """The problems that follow from the jobs' statuses, and the files that no job accounts for."""
    problems: set[Problem] = set()
    absent: set[str] = set()
    known = [f"work:{name}" for name in request.config_files]
    for job, status in found.statuses.items():
        known += [job.record, *job.sources, *status.outputs]
        if not status.recorded:
            # Which files belong in such a job's folder, only its record could say.
            inner = (name for each in job.outputs for name in files_in(results, path_of(each)))
            known += [f"results:{name}" for name in inner]
        if job.optional and not status.recorded and not status.edited:
            continue
        problems |= {Problem(Fault.EDITED, path_of(place)) for place in status.edited}
        if failure := _failure(job, status, results):
            problems.add(Problem(Fault.FAILED, LAST_RUN, failure))
        for place in status.missing:
            if place.startswith("results:"):
                absent.add(path_of(place))
            else:
                problems.add(Problem(Fault.MISSING, path_of(place)))
        if status.recorded and status.causes:
            problems.update(_stale(job, status))
    accounted = _inside(known, results)
    stray = unaccounted(results, accounted, shared=request.shares_working_folder)
    problems.update(_grouped(Fault.MISSING, by_folder(absent, {*accounted, *stray} - absent)))
    strays = by_folder(stray, accounted)
    problems.update(_grouped(Fault.UNACCOUNTED, strays, "no part of the last run"))
    notes = [f"not here, so not checked: {path_of(place)}" for place in found.unchecked]
    return Verification(sorted(problems), notes, found.files_checked)
