"""The jobs of a folder that another release made. Its plan is gone, so its records stand in."""

from collections.abc import Mapping
from pathlib import Path

from unitroots.audit.inventory import stored_steps
from unitroots.audit.job import Job

_REPORT = Job("pages", "all", {}, ["results:report/index.html"])
_LAST_RULES = ("pages", "accept_datasets", "rebuild_snapshot")


def recorded_jobs(results: Path, settings: Mapping[str, object]) -> list[Job]:
    """The jobs behind the report, rebuilt from their records, each after those that it needs.

    A job is expected to have these `settings`, and otherwise those that it recorded.
    """
    steps, jobs = stored_steps(results), dict[str, Job]()

    def job_of(place: str) -> Job:
        if place in jobs:
            return jobs[place]
        rule, _, name = place.removeprefix("results:steps/").removesuffix(".json").partition("/")
        # With no record, the one file known to be missing is the record itself.
        job = Job(rule, name, {}, [place])
        if record := steps.get(place):
            after = [job_of(earlier) for earlier in record.after]
            made = {output for earlier in after for output in earlier.outputs}
            # The project's own files are another release's too, and count as its code.
            sources = [
                each for each in record.inputs if each.startswith("work:") and each not in made
            ]
            expected = {name: settings.get(name, was) for name, was in record.settings.items()}
            job = Job(rule, name, expected, [*record.outputs], sources, after)
        return jobs.setdefault(place, job)

    whole = _REPORT.record in steps
    for place, record in steps.items():
        if not whole or record.rule in _LAST_RULES:
            job_of(place)
    # Without the report's own record the run did not finish, and the report counts as missing.
    return [*jobs.values()] if whole else [*jobs.values(), _REPORT]
