"""Checking a results folder against its records, by content."""

import csv
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from unitroots.audit.provenance import Job, locate
from unitroots.errors import InputError
from unitroots.files import file_hash
from unitroots.records import Record, read_record

# Sums may be ordered differently on another processor. That moves an exact value in its last
# digits, and now and then one simulated draw across a critical value.
ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE = 1e-4, 1e-5


@dataclass
class Verification:
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    files: int = 0


def _changed(before: Mapping[str, object], now: Mapping[str, object]) -> list[str]:
    return [name for name in {**before, **now} if before.get(name) != now.get(name)]


def _shown(place: str) -> str:
    return place.partition(":")[2]


class _Checker:
    def __init__(self, results: Path, at_home: bool) -> None:
        self.results, self.at_home = results, at_home
        self.outcome = Verification()
        self.causes: dict[str, list[str]] = {}
        self.made: dict[str, str] = {}
        self.hash_of = cache(self._hash_of)

    def _hash_of(self, place: str) -> str | None:
        path = locate(place, self.results)
        self.outcome.files += 1
        return file_hash(path) if path.is_file() else None

    def _check_file(self, place: str, recorded: str) -> bool:
        """Whether the file is as recorded, or is someone else's and did not come along."""
        found = self.hash_of(place)
        if found is None and place.startswith("work:") and not self.at_home:
            self.outcome.notes.append(f"not here, so not checked: {_shown(place)}")
            return True
        if found != recorded:
            self.outcome.problems.append(f"{'edited' if found else 'missing'}: {_shown(place)}")
        return found == recorded

    def _staleness(self, job: Job, record: Record) -> Iterator[str]:
        for name in _changed(record["settings"], job.settings):
            yield f"the setting {name} changed"
        for name in _changed(record["code"]["files"], job.code):
            yield f"the code in {name} changed"
        for place, recorded in record["inputs"].items():
            if place.startswith("results:"):
                if self.made.get(place, recorded) != recorded:
                    yield f"its input {_shown(place)} was rebuilt"
            elif not self._check_file(place, recorded):
                yield f"the data in {_shown(place)} changed"
        for earlier in job.after:
            yield from self.causes.get(earlier.record, [])

    def check(self, job: Job) -> bool:
        """Whether the job has been run at all. Jobs must come in the order of the workflow."""
        path = locate(job.record, self.results)
        if not path.exists():
            made = [place for place in job.outputs if place.startswith("results:")]
            if not any(locate(place, self.results).exists() for place in made):
                return False
            self.outcome.problems.append(f"missing: {_shown(job.record)}")
            return True
        try:
            record = read_record(path)
            self.made |= record["outputs"]
            for place, recorded in record["outputs"].items():
                self._check_file(place, recorded)
            causes = self.causes[job.record] = list(dict.fromkeys(self._staleness(job, record)))
        except (InputError, KeyError):
            self.outcome.problems.append(f"edited: {_shown(job.record)}")
            return True
        self.outcome.problems += [
            f"missing: {_shown(place)}"
            for place in record["after"]
            if not locate(place, self.results).exists()
        ]
        if causes:
            why = "; ".join(causes[:3]) + (
                f"; and {len(causes) - 3} more" if len(causes) > 3 else ""
            )
            products = [
                place for place in record["outputs"] if place.endswith(("csv", "index.html"))
            ]
            self.outcome.problems += [f"stale: {_shown(place)} ({why})" for place in products]
            if not products:
                self.outcome.problems.append(f"stale: {job.rule} {job.name} ({why})")
        return True


def verify_jobs(jobs: Iterable[Job], results: Path, at_home: bool) -> Verification:
    """`at_home` says whether the user's own files are expected beside the results."""
    checker = _Checker(results, at_home)
    if unbuilt := [job for job in jobs if not checker.check(job) and not job.optional]:
        names = ", ".join(f"{job.rule} {job.name}" for job in unbuilt[:3])
        checker.outcome.notes.append(f"{len(unbuilt)} steps have not been run, such as {names}")
    outcome = checker.outcome
    outcome.problems = sorted(set(outcome.problems))
    outcome.notes = list(dict.fromkeys(outcome.notes))
    return outcome


def same_number(first: str, second: str) -> bool:
    try:
        one, other = float(first), float(second)
    except ValueError:
        return first == second
    tolerances = {"rel_tol": RELATIVE_TOLERANCE, "abs_tol": ABSOLUTE_TOLERANCE}
    return first == second or math.isclose(one, other, **tolerances)


def read_rows(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8", newline="", errors="replace") as stream:
        return list(csv.reader(stream))


def differing_numbers(results: Path, recomputed: Path) -> Iterator[str]:
    """The first difference in each CSV file that was built again."""
    for fresh in sorted(recomputed.rglob("*.csv")):
        name = fresh.relative_to(recomputed)
        if not (results / name).exists():
            continue
        ours, theirs = read_rows(results / name), read_rows(fresh)
        if list(map(len, ours)) != list(map(len, theirs)):
            yield f"differs when recomputed: {name} has another shape"
            continue
        differences = (
            f"differs when recomputed: {name}, line {line}: {old} is now {new}"
            for line, rows in enumerate(zip(ours, theirs, strict=True), 1)
            for old, new in zip(*rows, strict=True)
            if not same_number(old, new)
        )
        if first := next(differences, None):
            yield first
