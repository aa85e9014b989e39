"""Run one job: python -m unitroots.pipeline PLAN_FILE RULE NAME LOG."""

import gc
import os
import resource
import sys
import time
import traceback
from importlib import import_module
from pathlib import Path

from unitroots.audit.provenance import hashes, step_record
from unitroots.errors import InputError, harmless
from unitroots.files import write_text
from unitroots.pipeline.task import load_task
from unitroots.records import write_sealed


def _peak_megabytes() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return round(peak / (2**20 if sys.platform == "darwin" else 2**10))


def run_job(plan_file: Path, rule: str, name: str) -> None:
    task = load_task(plan_file, rule, name)
    job = task.job
    task.record.update(step_record(job, task.results))
    import_module(job.step_module).run(task)
    used = {"cpu_seconds": round(time.process_time(), 2), "peak_megabytes": _peak_megabytes()}
    outputs = hashes(job.outputs, task.results)
    write_sealed(task.path(job.record), {**task.record, "outputs": outputs, **used})


def main(plan_file: str, rule: str, name: str, log: str) -> int:
    try:
        run_job(Path(plan_file), rule, name)
    except InputError as error:
        print(harmless(f"error: {error}"), file=sys.stderr)
        write_text(Path(log), f"error: {error}\n")
        return 1
    except Exception:
        write_text(Path(log), traceback.format_exc())
        raise
    write_text(Path(log), f"{rule} {name}: done in {time.process_time():.1f} s\n")
    return 0


if __name__ == "__main__":
    # Most of a short job is loading and unloading libraries, whose objects are no garbage.
    gc.set_threshold(200_000)
    status = main(*sys.argv[1:])
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)
