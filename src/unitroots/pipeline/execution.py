"""One job, from the plan file to its record and log."""

import os
import resource
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from unitroots.audit.places import hashes
from unitroots.audit.recording import start_record
from unitroots.errors import InputError, escape_controls, message_of
from unitroots.files import write_text
from unitroots.pipeline.folder_lock import lock_for_job
from unitroots.pipeline.journal import keeping_journal
from unitroots.pipeline.plan_file import load_assignment
from unitroots.pipeline.task import Task, tell_user
from unitroots.records import write_sealed


def _peak_megabytes() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return round(peak / (2**20 if sys.platform == "darwin" else 2**10))


def _run(plan_file: Path, rule: str, name: str) -> str:
    """Start the job's record, run its step, and store the record with what the step wrote.

    Returns the text of the job's log.
    """
    job, results, mirror = load_assignment(plan_file, rule, name)
    lock_for_job(results)
    task = Task(job, results, mirror, start_record(job, results))
    with keeping_journal(job, results):
        import_module(job.step_module).run(task)
        task.add_to_record(
            cpu_seconds=round(time.process_time(), 2),
            peak_megabytes=_peak_megabytes(),
            outputs={} if task.record.failure else hashes(job.outputs, results),
        )
        write_sealed(task.path(job.record), task.record.as_json())
    if task.record.failure:
        return escape_controls(f"error: {task.record.failure}\n")
    return f"{rule} {name}: done in {time.process_time():.1f} s\n"


def execute(
    plan_file: str, rule: str, name: str, log: str, *, report: Callable[[int], object] = int
) -> NoReturn:
    """Run the job, pass its exit status to `report`, and end the process."""
    status = 1
    try:
        outcome = _run(Path(plan_file), rule, name)
        status = 0
    except (InputError, OSError) as error:
        outcome = escape_controls(f"error: {message_of(error)}\n")
    except Exception:
        outcome = traceback.format_exc()
    with suppress(OSError):
        if status:
            tell_user(outcome)
        sys.stdout.flush()
        sys.stderr.flush()
        write_text(Path(log), outcome)
    report(status)
    # Unloading the libraries would take longer than many a job.
    os._exit(status)
