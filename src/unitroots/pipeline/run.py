"""What a run does outside its jobs: check the config, pick the jobs, take the folder, sum up."""

import atexit
import os
import shutil
import tempfile
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from unitroots.audit.job import Job
from unitroots.audit.job_status import FolderStatus, JobStatus, check_jobs
from unitroots.audit.paper_record import Comparison
from unitroots.audit.places import locate
from unitroots.audit.recording import load_step, other_versions
from unitroots.audit.request import Request, load_request
from unitroots.audit.verification import first_causes
from unitroots.config import load_config
from unitroots.datasets.precheck import check_tests
from unitroots.errors import InputError
from unitroots.files import value_hash
from unitroots.monte_carlo.precheck import check_simulation, rough_time
from unitroots.pipeline.folder_lock import lock_for_run
from unitroots.pipeline.housekeeping import (
    remove_superseded_files,
    reset_future_dates,
    save_edited_files,
)
from unitroots.pipeline.plan import Plan
from unitroots.records import load_record, write_sealed
from unitroots.report.scoreboard import closing_summary
from unitroots.sources.unavailable import DEAD_HOSTS

_START_SECONDS, _SHORT_JOB_SECONDS = 0.5, 1.0
# The rules whose time depends on a user's data or on a server, by how their names begin.
_OPEN_ENDED = ("dataset", "fetch")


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
    for simulation in config.simulations:
        try:
            check_simulation(simulation)
        except InputError as error:
            raise InputError(f"simulation {simulation.name!r}: {error}") from None
    return Plan(config)


def _share_dead_hosts() -> None:
    """Give this run's downloads a folder in which to note the hosts that they give up."""
    os.environ[DEAD_HOSTS] = tempfile.mkdtemp(prefix="unitroots-")
    atexit.register(shutil.rmtree, os.environ[DEAD_HOSTS], ignore_errors=True)


@dataclass
class WorkflowRun:
    """One start of Snakemake. `running` has the jobs that it will do, once `begin` is called."""

    plan: Plan
    request: Request
    running: list[Job] = field(default_factory=list)

    @cached_property
    def _before(self) -> FolderStatus:
        return check_jobs(self.plan.jobs.values(), self.plan.results)

    @property
    def statuses(self) -> Mapping[Job, JobStatus]:
        """The status of each planned job before the run."""
        return self._before.statuses

    @property
    def is_recorded(self) -> bool:
        """Whether run.json already says how this run was asked for."""
        try:
            recorded = load_request(self.plan.results)
        except InputError:
            return False
        return value_hash(vars(recorded)) == value_hash(vars(self.request))

    def _path_of_record(self, job: Job) -> str:
        return str(locate(job.record, self.plan.results))

    def _jobs_writing(self, outputs: Collection[str]) -> list[Job]:
        return [job for job in self.plan.jobs.values() if self._path_of_record(job) in outputs]

    def reasons(self, outputs: Collection[str]) -> Iterator[str]:
        """For a dry run: a line on each job that writes these files, with why it would run."""
        for job in self._jobs_writing(outputs):
            reasons = self.statuses[job].reasons or ["it is forced, or follows a job that is"]
            yield f"{job.rule} {job.name}: {first_causes(reasons)}"

    def simulation_times(self) -> Iterator[str]:
        """For a dry run: how long each of the user's simulations takes as a whole."""
        for simulation in self.plan.config.simulations:
            yield f"Simulation {simulation.name!r}: all its draws take {rough_time(simulation)}."

    def mixed_versions(self) -> list[str]:
        """A note if the results that this run keeps were made with other libraries."""
        running = set(self.running)
        kept = [record for job, record in self._before.records.items() if job not in running]
        if running and (versions := other_versions(kept)):
            return [f"results made with {', '.join(versions)} are kept; --forceall remakes them"]
        return []

    def begin(self, outputs: Collection[str]) -> list[str]:
        """Prepare for the jobs that write these files, and return what the user must be told.

        The folder stays locked until this process ends, however it ends.
        """
        results, notes = self.plan.results, []
        self.running = self._jobs_writing(outputs)
        try:
            results.mkdir(parents=True, exist_ok=True)
            if not lock_for_run(results) and os.access(results, os.W_OK):
                notes.append(f"{results} cannot be locked, so start no second run in it")
            notes += save_edited_files({job: self.statuses[job] for job in self.running}, results)
            remove_superseded_files(self.plan, set(self.running))
            reset_future_dates(self.plan)
            write_sealed(results / "run.json", vars(self.request))
        except OSError as error:
            raise InputError(f"{error.filename or results}: {error.strerror}") from None
        if any(job.rule.startswith("fetch") for job in self.running):
            _share_dead_hosts()
        return notes

    @property
    def open_ended(self) -> list[str]:
        """The paths of the records of those running jobs whose time cannot be foreseen."""
        jobs = [job for job in self.running if job.rule.startswith(_OPEN_ENDED)]
        return list(map(self._path_of_record, jobs))

    @property
    def expected_seconds(self) -> dict[str, float]:
        """Rough weights for the progress bar, by the path of each running job's record."""
        weights = {}
        for job in self.running:
            draws = job.rule in ("simulate", "simulation_draws")
            work = job.seconds if draws else _SHORT_JOB_SECONDS
            weights[self._path_of_record(job)] = _START_SECONDS + work
        return weights

    def failed_downloads(self, written: Collection[str]) -> list[str]:
        """The message of each download that the run, which wrote these files, did without."""
        fetches = [job for job in self._jobs_writing(written) if job.rule.startswith("fetch")]
        records = (load_step(job.record, self.plan.results) for job in fetches)
        return [record.failure for record in records if record.failure]

    def summary(self, written: Collection[str]) -> str:
        """The scoreboard, if the report is among the files that this run wrote."""
        plan, config = self.plan, self.plan.config
        if self._path_of_record(plan.jobs["pages", "all"]) not in written:
            return ""
        paths = [locate(job.outputs[0], plan.results) for job in plan.of("compare")]
        comparisons = [load_record(Comparison, path) for path in paths]
        return closing_summary(comparisons, config.replication_factor, config.fetch, plan.results)
