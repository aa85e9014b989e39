"""What a run does to the folder before its first job: it saves edits and removes old files."""

import os
import shutil
import time
from collections.abc import Collection, Iterator, Mapping
from datetime import datetime
from itertools import count
from pathlib import Path

from unitroots.audit.inventory import files_in, stored_steps
from unitroots.audit.job import Job
from unitroots.audit.job_status import JobStatus
from unitroots.audit.places import locate, path_of
from unitroots.files import file_hash
from unitroots.pipeline.journal import unfinished_hashes
from unitroots.pipeline.plan import Plan

KEPT = Path("edited_results")
_NAMES_SHOWN = 10
# Steps whose number changes with the settings of their paper or simulation, and the rule of the
# job that sums them up.
_INTERMEDIATE = {"simulate": "compare", "analyse": "compare", "simulation_draws": "simulation"}


def _at_risk(job: Job, status: JobStatus, results: Path) -> Iterator[str]:
    """The files that this job will overwrite, and that are not as it left them."""
    intact = set(status.outputs) - set(status.edited) if status.recorded else set()
    unfinished = unfinished_hashes(job, results)
    for name in (path_of(place) for place in job.outputs if place.startswith("results:")):
        for each in files_in(results, name) if (results / name).is_dir() else [name]:
            if f"results:{each}" in intact or not (results / each).exists():
                continue
            if not (results / each).is_file() or file_hash(results / each) not in unfinished:
                yield each


def save_edited_files(running: Mapping[Job, JobStatus], results: Path) -> list[str]:
    """Copy the edited results that these jobs would overwrite into edited_results/.

    Returns the lines that tell the user so.
    """
    names = [name for job, status in running.items() for name in _at_risk(job, status, results)]
    if not names:
        return []
    stamp = f"{datetime.now():%Y-%m-%d_%H%M%S}"
    folders = (KEPT / (f"{stamp}_{number}" if number else stamp) for number in count())
    folder = next(each for each in folders if not each.exists())
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(results / name, folder / name)
    lines = [
        f"{results / name} was edited or has no record, so it is rebuilt; it is kept as"
        f" {folder / name}"
        for name in names[:_NAMES_SHOWN]
    ]
    if len(names) > _NAMES_SHOWN:
        lines.append(f"so are {len(names) - _NAMES_SHOWN} more files, all kept in {folder}")
    return lines


def reset_future_dates(plan: Plan) -> None:
    """Give the present date to every result that is dated in the future.

    Snakemake takes such a date for a fault, but unpacking a zip made further east gives one.
    """
    now = time.time()
    for job in plan.jobs.values():
        for path in (locate(place, plan.results) for place in (*job.outputs, job.record)):
            for each in (path, *path.glob(".snakemake_timestamp")):
                if each.exists() and each.stat().st_mtime > now:
                    os.utime(each)


def _remove_unedited(outputs: Mapping[str, str], results: Path) -> None:
    for place, digest in outputs.items():
        path = locate(place, results)
        inside = place.startswith("results:") and ".." not in Path(path_of(place)).parts
        if inside and path.is_file() and file_hash(path) == digest:
            path.unlink()


def remove_superseded_files(plan: Plan, running: Collection[Job]) -> None:
    """Remove what the jobs about to run supersede. A dropped paper or dataset stays untouched."""
    for leftover in plan.results.rglob(".partial-*"):
        leftover.unlink(missing_ok=True)
    planned = {job.record: job for job in plan.jobs.values()}
    for place, record in stored_steps(plan.results).items():
        if (job := planned.get(place)) in running:
            assert job is not None
            former = {
                output: digest
                for output, digest in record.outputs.items()
                if not {output, output.rpartition("/")[0]} & set(job.outputs)
            }
            _remove_unedited(former, plan.results)
        elif not job and (_INTERMEDIATE.get(record.rule), record.name.split("/")[0]) in plan.jobs:
            _remove_unedited(record.outputs, plan.results)
            locate(place, plan.results).unlink()
