"""The command line, as a user waits for it: kernels compiled, null distributions not yet stored."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.timing import best_times, duration, print_table

UNITROOTS = str(Path(sys.executable).with_name("unitroots"))
# The count of series and their length. The first is the unit of the ratios.
_SHAPES = ((1, 250), (100, 250), (1, 10_000), (1, 100_000))


def _command(*arguments: str) -> Callable[[], object]:
    environment = {**os.environ, "UNITROOTS_FRESH_NULLS": "1"}
    run = partial(subprocess.run, check=True, capture_output=True, env=environment)
    return partial(run, [UNITROOTS, *arguments])


def _walks(folder: str, count: int, length: int) -> str:
    path = Path(folder, f"{count}x{length}.csv")
    walks = np.random.default_rng(1).standard_normal((length, count)).cumsum(axis=0)
    header = ",".join(f"y{index}" for index in range(count))
    np.savetxt(path, walks, "%.6f", ",", header=header, comments="")
    return str(path)


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        paths = [_walks(folder, *shape) for shape in _SHAPES]
        for name in ("order", "test"):
            times = best_times(*(_command(name, path) for path in paths), rounds=2)
            for (count, length), seconds in zip(_SHAPES, times, strict=True):
                work = f"`unitroots {name}`, {count} series of {length:,} points"
                rows.append([work, duration(seconds), f"{seconds / times[0]:.1f}"])
    rows.append(["`unitroots --help`", duration(*best_times(_command("--help"))), "", ""])
    print_table(["Command", "Time", "Against one series of 250"], rows)
