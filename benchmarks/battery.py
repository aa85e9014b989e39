"""The command line, as a user waits for it: kernels compiled, null distributions not yet stored."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.timing import duration, print_table

UNITROOTS = str(Path(sys.executable).with_name("unitroots"))


def _seconds(*arguments: str) -> str:
    start, environment = time.perf_counter(), {**os.environ, "UNITROOTS_FRESH_NULLS": "1"}
    subprocess.run([UNITROOTS, *arguments], check=True, capture_output=True, env=environment)
    return duration(time.perf_counter() - start)


def _cases(path: Path) -> Iterator[tuple[str, str]]:
    for length, count in ((30, 1), (250, 1), (250, 100), (10_000, 1), (100_000, 1)):
        walks = np.random.default_rng(1).standard_normal((length, count)).cumsum(axis=0)
        header = ",".join(f"y{index}" for index in range(count))
        np.savetxt(path, walks, "%.6f", ",", header=header, comments="")
        seconds = _seconds("test", str(path))
        if length > 30:  # the first only compiles
            yield f"Default battery, {count} series of {length:,} points", seconds
    yield "`unitroots --help`", _seconds("--help")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        print_table(["Command", "Time"], _cases(Path(folder, "walks.csv")))
