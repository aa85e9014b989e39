"""The locks that keep two runs, or a run and the jobs of a killed one, out of one folder.

The system drops a lock when its process ends, however it ends.
"""

import fcntl
import os
import time
from contextlib import suppress
from pathlib import Path

from unitroots.errors import InputError
from unitroots.locks import can_lock

_RUN, _JOBS = ".lock", ".jobs.lock"
# The jobs of a run that was killed a moment ago need this long to notice.
_PATIENCE_SECONDS, _POLL_SECONDS = 2.0, 0.05


def _open(path: Path) -> int:
    return os.open(path, os.O_RDWR | os.O_CREAT, 0o666)


def _took(descriptor: int) -> bool:
    """Try to lock an open file for this process alone."""
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def lock_for_run(results: Path) -> bool:
    """Take the folder until this process ends. The answer is False if it cannot be locked."""
    if not can_lock(results / _RUN) or not can_lock(results / _JOBS):
        return False
    if not _took(_open(results / _RUN)):
        raise InputError(f"another run is writing to {results}")
    jobs, deadline = _open(results / _JOBS), time.monotonic() + _PATIENCE_SECONDS
    try:
        while not _took(jobs):
            if time.monotonic() > deadline:
                raise InputError(
                    f"a job of an earlier run is still writing to {results}; wait for it, or end it"
                )
            time.sleep(_POLL_SECONDS)
    finally:
        os.close(jobs)
    return True


def lock_for_job(results: Path) -> None:
    """Keep later runs out of the folder until this process ends. Other jobs may share it."""
    # The run has said so if the folder cannot be locked.
    with suppress(OSError):
        fcntl.flock(_open(results / _JOBS), fcntl.LOCK_SH)
