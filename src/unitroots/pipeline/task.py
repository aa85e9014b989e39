"""A job as its step sees it."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from unitroots.audit.provenance import Job, hashes, locate, result_record
from unitroots.files import PACKAGE, read_json, value_hash, write_json
from unitroots.records import Record


@dataclass(frozen=True)
class Task:
    job: Job
    results: Path
    # Where files come from does not change them, so the mirror is no setting of any job.
    mirror: str | None
    # The step may add facts to its record.
    record: Record = field(default_factory=dict)

    def path(self, place: str) -> Path:
        return locate(place, self.results)

    @property
    def output(self) -> Path:
        return self.path(self.job.outputs[0])

    def made_by(self, rule: str) -> list[Path]:
        """The first output of each earlier job of this rule."""
        return [self.path(job.outputs[0]) for job in self.job.after if job.rule == rule]

    def write_provenance(
        self,
        stem: str,
        endings: Iterable[str],
        title: str,
        earlier: list[Record],
        departures: Iterable[str] = (),
    ) -> None:
        """Write the record beside the files `stem`.ending, where `stem` is a place."""
        outputs = hashes([f"{stem}.{ending}" for ending in endings], self.results)
        record = result_record(title, self.record, outputs, earlier, departures)
        write_json(self.path(f"{stem}.provenance.json"), record)


def store_plan(jobs: Iterable[Job], results: Path, mirror: str | None) -> Path:
    """Write the jobs to a file, so that a step need not load every paper to find its own."""
    fields = ("rule", "name", "settings", "outputs", "sources", "modules")
    stored = {
        job.record: {name: getattr(job, name) for name in fields}
        | {"after": [earlier.record for earlier in job.after]}
        for job in jobs
    }
    plan = {"results": str(results), "mirror": mirror, "jobs": stored}
    path = Path(".snakemake", "plans", f"{value_hash(plan)[:16]}.json")
    if not path.exists():
        write_json(path, plan, None)
    return path


def package_alone() -> Path:
    """A folder that holds this package and none of the libraries that are installed beside it."""
    link = Path(".snakemake", "packages", value_hash(str(PACKAGE))[:16], PACKAGE.name)
    link.parent.mkdir(parents=True, exist_ok=True)
    with suppress(FileExistsError):
        link.symlink_to(PACKAGE)
    return link.parent.absolute()


def load_task(plan_file: Path, rule: str, name: str) -> Task:
    plan = read_json(plan_file)
    jobs: dict[str, Job] = {}
    for record, stored in plan["jobs"].items():
        jobs[record] = Job(**{**stored, "after": [jobs[earlier] for earlier in stored["after"]]})
    job = next(job for job in jobs.values() if (job.rule, job.name) == (rule, name))
    return Task(job, Path(plan["results"]), plan["mirror"])
