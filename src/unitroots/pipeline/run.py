"""What a run does outside its jobs: check the config, pick the jobs, take the folder, sum up."""

import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from unitroots.audit.currency import Standing, survey
from unitroots.audit.paper_record import Comparison
from unitroots.audit.provenance import Job, locate
from unitroots.audit.request import Request, load_request
from unitroots.config import load_config
from unitroots.datasets.precheck import check_tests
from unitroots.errors import InputError
from unitroots.files import value_hash
from unitroots.pipeline.housekeeping import bring_dates_back, clear_remains, keep_edits
from unitroots.pipeline.plan import Plan
from unitroots.records import load_record, write_sealed
from unitroots.report.scoreboard import closing_summary


def _check_folder(results: Path) -> None:
    nearest = next(path for path in (results, *results.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise InputError(f"results_dir: {nearest} is a file, not a folder")


def checked_plan(given: Mapping[str, Any]) -> Plan:
    """Refuse all that can be refused before a job starts."""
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
class Run:
    plan: Plan
    request: Request
    running: list[Job] = field(default_factory=list)

    @cached_property
    def standings(self) -> Mapping[Job, Standing]:
        return survey(self.plan.jobs.values(), self.plan.results).standings

    @property
    def is_recorded(self) -> bool:
        """Whether run.json already says how this run was asked for."""
        try:
            return value_hash(vars(load_request(self.plan.results))) == value_hash(
                vars(self.request)
            )
        except InputError:
            return False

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
            notes = keep_edits({job: self.standings[job] for job in self.running}, results)
            clear_remains(self.plan, self.running)
            bring_dates_back(self.plan)
            write_sealed(results / "run.json", vars(self.request))
        except Timeout:
            raise InputError(f"another run is writing to {results}") from None
        except OSError as error:
            raise InputError(f"{error.filename or results}: {error.strerror}") from None
        return notes

    @property
    def expected_seconds(self) -> dict[str, float]:
        """Rough weights for the progress bar, by the path of each running job's record."""
        return {
            str(locate(job.record, self.plan.results)): 0.5
            + (job.seconds if job.rule == "simulate" else 1.0)
            for job in self.running
        }

    def summary(self) -> str:
        """The scoreboard, if this run wrote the report."""
        plan, config = self.plan, self.plan.config
        if plan.jobs["pages", "all"] not in self.running:
            return ""
        paths = [locate(job.outputs[0], plan.results) for job in plan.of("compare")]
        comparisons = [load_record(Comparison, path) for path in paths]
        return closing_summary(comparisons, config.replication_factor, config.fetch, plan.results)
