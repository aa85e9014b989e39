"""Starts a local run's jobs from one process that has loaded their libraries.

Loading numba and SciPy costs more than most jobs' work. Each job is still a process of its own,
forked here, with its own streams and environment. A job that finds no server runs by itself, as on
a cluster or under conda.
"""

import atexit
import fcntl
import gc
import marshal
import os
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from unitroots.audit.recording import current_checkout, current_versions
from unitroots.pipeline.execution import execute
from unitroots.pipeline.handover import ADDRESS, STREAMS
from unitroots.pipeline.interruption import end_silently_on_ctrl_c
from unitroots.pipeline.plan_file import load_assignment

# A process with a pool of threads cannot be forked safely, and each job has one core anyway.
_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}
# glibc would hand each large array back to the system, and fault the next one in page by page.
_KEEP_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**26)}
# By rule, the modules whose `warm_up` does work that only a process's first call needs.
_KERNELS, _PLOTS = "unitroots.numerics.kernels", "unitroots.report.plots"
_WARMED = {"simulate": [_KERNELS], "analyse": [_KERNELS], "figures": [_PLOTS]}


def start_server() -> None:
    """Start the server for the jobs that this process runs from now on.

    The server and its jobs end when this process does, even if it is killed.
    """
    # Apple's system libraries do not survive a fork.
    if sys.platform != "linux":
        return
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        # Only its owner can enter this folder, and so reach the socket.
        folder = tempfile.mkdtemp(prefix="unitroots-")
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        listener.bind(f"{folder}/jobs")
        listener.listen(socket.SOMAXCONN)
        server = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
            stdin=subprocess.PIPE,
            pass_fds=[listener.fileno()],
            env=_KEEP_MEMORY | dict(os.environ) | _ONE_THREAD,
        )
        atexit.register(server.communicate)
        os.environ[ADDRESS] = listener.getsockname()


def _load(plan_file: str, rule: str, name: str) -> None:
    """Do here, once, what each job would do again. The job itself reports any failure."""
    with suppress(Exception):
        job = load_assignment(Path(plan_file), rule, name).job
        # The sources are hashed before they are loaded, and both are kept for later jobs.
        _ = job.code, current_checkout(), current_versions()
        for module in (job.step_module, *job.modules):
            import_module(module)
        for module in _WARMED.get(job.rule, ()):
            import_module(module).warm_up()
    gc.freeze()


def _become_job(
    client: socket.socket, streams: list[int], arguments: list[str], environment: dict[str, str]
) -> None:
    """In a forked process, take over the client's streams and environment, and run its job."""
    for stream, number in zip(streams, STREAMS, strict=True):
        os.dup2(stream, number)
    os.environ.clear()
    os.environ.update(environment)
    client.sendall(b".")
    # If Snakemake ends the waiting client, its socket closes, and SIGIO ends the job too.
    fcntl.fcntl(client, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(client, fcntl.F_SETFL, os.O_ASYNC)
    plan_file, rule, name, log = arguments
    execute(plan_file, rule, name, log, report=lambda status: client.sendall(bytes([status])))


def _serve(listener: socket.socket) -> None:
    """Fork a process for each client, until the run closes this process's standard input."""
    jobs: set[int] = set()
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        with suppress(OSError, EOFError), listener.accept()[0] as client:
            streams = socket.recv_fds(client, 1, len(STREAMS))[1]
            with client.makefile("rb") as request:
                arguments, environment = marshal.load(request)
            _load(*arguments[:3])
            if not (job := os.fork()):
                try:
                    listener.close()
                    _become_job(client, streams, arguments, environment)
                finally:
                    os._exit(1)
            jobs.add(job)
            for stream in streams:
                os.close(stream)
            while ended := os.waitpid(-1, os.WNOHANG)[0]:
                jobs.discard(ended)
    # A run waits for its jobs, so one that is still at work has outlived a killed run.
    for job in jobs:
        with suppress(OSError):
            os.kill(job, signal.SIGKILL)
            os.waitpid(job, 0)
    shutil.rmtree(Path(listener.getsockname()).parent, ignore_errors=True)


if __name__ == "__main__":
    end_silently_on_ctrl_c()
    gc.set_threshold(200_000)
    _serve(socket.socket(fileno=int(sys.argv[1])))
