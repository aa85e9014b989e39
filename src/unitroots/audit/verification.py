"""What is wrong with a results folder, in the words of `unitroots verify`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from unitroots.audit.currency import Standing, Survey
from unitroots.audit.inventory import by_folder, files_in, unaccounted
from unitroots.audit.provenance import Job, locate, shown
from unitroots.audit.request import Request

_CAUSES_SHOWN = 3


class Fault(StrEnum):
    EDITED = "edited"
    MISSING = "missing"
    STALE = "stale"
    UNACCOUNTED = "unaccounted"
    REFERENCE = "differs from the reference"
    RECOMPUTED = "differs when recomputed"


@dataclass(frozen=True, order=True)
class Problem:
    fault: Fault
    # A file, a folder with a final slash, or a sentence.
    subject: str
    why: str = ""

    def concerns(self, name: str) -> bool:
        return name == self.subject or (self.subject[-1] == "/" and name.startswith(self.subject))

    def __str__(self) -> str:
        return f"{self.fault}: {self.subject}" + (f" ({self.why})" if self.why else "")


@dataclass(frozen=True)
class Verification:
    problems: Sequence[Problem]
    notes: Sequence[str]
    files: int


def _stale(job: Job, standing: Standing) -> Iterator[Problem]:
    why = "; ".join(standing.causes[:_CAUSES_SHOWN])
    if (more := len(standing.causes) - _CAUSES_SHOWN) > 0:
        why += f"; and {more} more"
    endings = (".csv", "/index.html", "/replication.pdf")
    products = [shown(place) for place in standing.outputs if place.endswith(endings)]
    return (Problem(Fault.STALE, name, why) for name in products or [f"{job.rule} {job.name}"])


def _grouped(fault: Fault, counts: Mapping[str, int], why: str = "") -> Iterator[Problem]:
    for name, count in counts.items():
        yield Problem(fault, name, "; ".join(filter(None, [f"{count} files" * (count > 1), why])))


def _inside(places: Iterable[str], results: Path) -> set[str]:
    """The paths from the results folder of those places that lie in it."""
    root, names = results.resolve(), set()
    for place in places:
        if place.startswith("results:"):
            names.add(shown(place))
        elif (path := locate(place, results).resolve()).is_relative_to(root):
            names.add(path.relative_to(root).as_posix())
    return names


def verify_folder(found: Survey, results: Path, request: Request) -> Verification:
    problems: set[Problem] = set()
    absent: set[str] = set()
    known = [f"work:{name}" for name in request.config_files]
    for job, standing in found.standings.items():
        known += [job.record, *job.sources, *standing.outputs]
        if not standing.recorded:
            # Which files belong in such a job's folder, only its record could say.
            inner = (name for each in job.outputs for name in files_in(results, shown(each)))
            known += [f"results:{name}" for name in inner]
        if job.optional and not standing.recorded and not standing.edited:
            continue
        problems |= {Problem(Fault.EDITED, shown(place)) for place in standing.edited}
        for place in standing.missing:
            if place.startswith("results:"):
                absent.add(shown(place))
            else:
                problems.add(Problem(Fault.MISSING, shown(place)))
        if standing.recorded and standing.causes:
            problems.update(_stale(job, standing))
    accounted = _inside(known, results)
    stray = unaccounted(
        results, accounted, set(Path(request.config["results_dir"]).parts) <= {".."}
    )
    problems.update(_grouped(Fault.MISSING, by_folder(absent, {*accounted, *stray} - absent)))
    strays = by_folder(stray, accounted)
    problems.update(_grouped(Fault.UNACCOUNTED, strays, "no part of the last run"))
    notes = [f"not here, so not checked: {shown(place)}" for place in found.unchecked]
    return Verification(sorted(problems), notes, found.files_checked)
