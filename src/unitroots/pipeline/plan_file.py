"""The plan as a file, so that a job need not load every paper to learn what it must do."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from unitroots.audit.job import Job
from unitroots.files import read_json, value_hash, write_json

_STORED_FIELDS = ("rule", "name", "settings", "outputs", "sources", "modules")


class Assignment(NamedTuple):
    """One job of a stored plan, with the run's results folder and mirror."""

    job: Job
    results: Path
    mirror: str | None


def store_plan(jobs: Iterable[Job], results: Path, mirror: str | None) -> Path:
    """Write the jobs to a file that is named by its content, and return its path."""
    stored = {}
    for job in jobs:
        fields = {name: getattr(job, name) for name in _STORED_FIELDS}
        stored[job.record] = {**fields, "after": [earlier.record for earlier in job.after]}
    plan = {"results": str(results), "mirror": mirror, "jobs": stored}
    path = Path(".snakemake", "plans", f"{value_hash(plan)[:16]}.json")
    if not path.exists():
        write_json(path, plan, None)
    return path


def load_assignment(plan_file: Path, rule: str, name: str) -> Assignment:
    """The job of this rule and name, linked to the jobs before it."""
    plan = read_json(plan_file)
    jobs: dict[str, Job] = {}
    for record, stored in plan["jobs"].items():
        after = [jobs[earlier] for earlier in stored["after"]]
        jobs[record] = Job(**{**stored, "after": after})
    job = next(job for job in jobs.values() if (job.rule, job.name) == (rule, name))
    return Assignment(job, Path(plan["results"]), plan["mirror"])
