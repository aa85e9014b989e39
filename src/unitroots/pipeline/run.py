"""What a run does outside its jobs: check the config, pick the jobs, take the folder, sum up."""

import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from unitroots.audit.job import Job
from unitroots.audit.job_status import JobStatus, check_jobs
from unitroots.audit.paper_record import Comparison
from unitroots.audit.places import locate
from unitroots.audit.request import Request, load_request
from unitroots.config import load_config
from unitroots.datasets.precheck import check_tests
from unitroots.errors import InputError
from unitroots.files import value_hash
from unitroots.pipeline.housekeeping import (
    remove_superseded_files,
    reset_future_dates,
    save_edited_files,
)
from unitroots.pipeline.plan import Plan
from unitroots.records import load_record, write_sealed
from unitroots.report.scoreboard import closing_summary

_START_SECONDS, _SHORT_JOB_SECONDS = 0.5, 1.0


def _check_folder(results: Path) -> None:
    nearest = next(path for path in (results, *results.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise InputError(f"results_dir: {nearest} is a file, not a folder")


def checked_plan(given: Mapping[str, Any]) -> Plan:
    """The plan for a config, once all is refused that can be refused before a job starts."""
    config = load_config(given)
    _check_folder(Path(config.results_dir).expanduser())
    for dataset in config.datasets:
        try:
            if dataset.path and not Path(dataset.path).expanduser().is_file():
                raise InputError(f"there is no file {dataset.path}")
            check_tests(dataset)
        except InputError as error:
            raise InputError(f"dataset {dataset.name!r}: {error}") from None
    return Plan(config)


@dataclass
class WorkflowRun:
    """One start of Snakemake. `running` has the jobs that it will do, once `begin` is called."""

    plan: Plan
    request: Request
    running: list[Job] = field(default_factory=list)

    @cached_property
    def statuses(self) -> Mapping[Job, JobStatus]:
        """The status of each planned job before the run."""
        return check_jobs(self.plan.jobs.values(), self.plan.results).statuses

    @property
    def is_recorded(self) -> bool:
        """Whether run.json already says how this run was asked for."""
        try:
            recorded = load_request(self.plan.results)
        except InputError:
            return False
        return value_hash(vars(recorded)) == value_hash(vars(self.request))

    @cached_property
    def _lock(self) -> FileLock:
        return FileLock(self.plan.results / ".lock", timeout=0, thread_local=False)

    def begin(self, outputs: Collection[str]) -> list[str]:
        """Prepare for the jobs that write these files, and return what the user must be told.

        The folder stays locked until this process ends, however it ends.
        """
        results = self.plan.results
        jobs = self.plan.jobs.values()
        self.running = [job for job in jobs if str(locate(job.record, results)) in outputs]
        try:
            results.mkdir(parents=True, exist_ok=True)
            self._lock.acquire()
            notes = save_edited_files({job: self.statuses[job] for job in self.running}, results)
            remove_superseded_files(self.plan, self.running)
            reset_future_dates(self.plan)
            write_sealed(results / "run.json", vars(self.request))
        except Timeout:
            raise InputError(f"another run is writing to {results}") from None
        except OSError as error:
            raise InputError(f"{error.filename or results}: {error.strerror}") from None
        return notes

    @property
    def expected_seconds(self) -> dict[str, float]:
        """Rough weights for the progress bar, by the path of each running job's record."""
        weights = {}
        for job in self.running:
            work = job.seconds if job.rule == "simulate" else _SHORT_JOB_SECONDS
            weights[str(locate(job.record, self.plan.results))] = _START_SECONDS + work
        return weights

    def summary(self) -> str:
        """The scoreboard, if this run wrote the report."""
        plan, config = self.plan, self.plan.config
        if plan.jobs["pages", "all"] not in self.running:
            return ""
        paths = [locate(job.outputs[0], plan.results) for job in plan.of("compare")]
        comparisons = [load_record(Comparison, path) for path in paths]
        return closing_summary(comparisons, config.replication_factor, config.fetch, plan.results)
