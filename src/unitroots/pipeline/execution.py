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

from unitroots.audit.provenance import hashes, step_record
from unitroots.errors import InputError, harmless, message_of
from unitroots.files import write_text
from unitroots.pipeline.task import load_task
from unitroots.records import write_sealed


def _peak_megabytes() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return round(peak / (2**20 if sys.platform == "darwin" else 2**10))


def _run(plan_file: Path, rule: str, name: str) -> None:
    task = load_task(plan_file, rule, name)
    job = task.job
    task.record.update(step_record(job, task.results))
    import_module(job.step_module).run(task)
    used = {"cpu_seconds": round(time.process_time(), 2), "peak_megabytes": _peak_megabytes()}
    outputs = hashes(job.outputs, task.results)
    write_sealed(task.path(job.record), {**task.record, "outputs": outputs, **used})


def execute(
    plan_file: str, rule: str, name: str, log: str, *, report: Callable[[int], object] = int
) -> NoReturn:
    """Run the job, pass its exit status to `report`, and end the process."""
    status = 1
    try:
        _run(Path(plan_file), rule, name)
        status, outcome = 0, f"{rule} {name}: done in {time.process_time():.1f} s\n"
    except (InputError, OSError) as error:
        outcome = harmless(f"error: {message_of(error)}\n")
    except Exception:
        outcome = traceback.format_exc()
    with suppress(OSError):
        if status:
            # On a terminal the progress bar holds the current line.
            sys.stderr.write("\r\x1b[K" * sys.stderr.isatty() + outcome)
        sys.stdout.flush()
        sys.stderr.flush()
        write_text(Path(log), outcome)
    report(status)
    # Unloading the libraries would take longer than many a job.
    os._exit(status)
