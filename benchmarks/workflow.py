"""What a new user waits for, against the last release: each in a fresh clone with its own ./run.

It needs the package index, and measures the last commit, not the working tree.
"""

import os
import shutil
import signal
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from benchmarks.timing import print_table
from unitroots.files import PROJECT, read_json
from unitroots.records import JsonObject

RELEASE, VERSION = "e3c476c", "1.1.0"
_TURNS = 5


@dataclass(frozen=True)
class Cost:
    """The seconds of a command. Its CPU includes every process that it waited for."""

    wall: float
    cpu: float


class Clone:
    """A fresh clone at one commit, with its own environment and cache."""

    def __init__(self, folder: Path, commit: str) -> None:
        self.root, self.cache = folder / commit, folder / f"{commit}-cache"
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", PROJECT, self.root], check=True)
        subprocess.run(["git", "checkout", "--quiet", commit], cwd=self.root, check=True)

    def _start(self, *command: str) -> subprocess.Popen[bytes]:
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith("PYTHON") and not name.endswith("_NUM_THREADS")
        }
        own = {"UNITROOTS_CACHE_DIR": str(self.cache), "PIP_NO_CACHE_DIR": "1"}
        return subprocess.Popen(
            ["./run", *command],
            cwd=self.root,
            env=inherited | own,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    def cost(self, *command: str) -> Cost:
        start, process = time.perf_counter(), self._start(*command)
        _, status, used = os.wait4(process.pid, 0)
        if status:
            raise subprocess.CalledProcessError(status, command)
        return Cost(time.perf_counter() - start, used.ru_utime + used.ru_stime)

    def first_job(self) -> float:
        """The seconds until the first job starts, at which Snakemake makes its log folder."""
        start, process = time.perf_counter(), self._start("snakemake", "--cores", "2")
        while not (self.root / "results" / "logs").exists():
            if process.poll() is not None:
                raise subprocess.CalledProcessError(process.returncode, process.args)
            time.sleep(0.05)
        seconds = time.perf_counter() - start
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        return seconds

    def workflow(self, factor: float, *, compiled: bool, cores: int) -> Cost:
        """The cost of a whole run. `compiled` keeps the kernels of the run before it."""
        stored = self.cache / "nulls" if compiled else self.cache
        for folder in (self.root / "results", self.root / ".snakemake", stored):
            shutil.rmtree(folder, ignore_errors=True)
        setting = f"replication_factor={factor}"
        return self.cost("snakemake", "--cores", str(cores), "--config", setting)

    def steps(self) -> dict[str, JsonObject]:
        results = self.root / "results"
        paths = results.glob("steps/**/*.json")
        return {f"results:{path.relative_to(results)}": read_json(path) for path in paths}

    def one_series(self, command: str) -> float:
        shutil.rmtree(self.cache / "nulls", ignore_errors=True)
        return self.cost("unitroots", command, "../walk.csv").wall


def _cpu_side_by_side(clones: Sequence[Clone], factor: float, *, compiled: bool) -> list[float]:
    """The CPU of each clone's run. They run at once on a core each, so a busy spell hits both."""
    with ThreadPoolExecutor() as pool:
        runs = [pool.submit(each.workflow, factor, compiled=compiled, cores=1) for each in clones]
    return [run.result().cpu for run in runs]


def _longest_chain(steps: Mapping[str, JsonObject]) -> float:
    @cache
    def ending_at(step: str) -> float:
        return steps[step]["cpu_seconds"] + max(map(ending_at, steps[step]["after"]), default=0)

    return max(map(ending_at, steps)) / sum(step["cpu_seconds"] for step in steps.values())


def _row(work: str, then: float, now: float, unit: str = "s") -> list[str]:
    shown = [f"{value:.{0 if value >= 20 else 2}f} {unit}" for value in (then, now)]
    return [work, *shown, f"{now / then:.2f}"]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        both = old, new = Clone(Path(scratch), RELEASE), Clone(Path(scratch), "HEAD")
        first = [each.first_job() for each in both]
        default = _cpu_side_by_side(both, 10, compiled=False)
        steps = [each.steps() for each in both]
        quick = _cpu_side_by_side(both, 0.1, compiled=True)
        quick_cold = _cpu_side_by_side(both, 0.1, compiled=False)
        alone = new.workflow(10, compiled=False, cores=2)
        walk = np.random.default_rng(1).standard_normal(250).cumsum()
        np.savetxt(Path(scratch, "walk.csv"), walk, "%.6f", header="y", comments="")
        # They take turns, so that a busy spell hits all alike. The first turn may compile.
        turns = [
            [each.one_series(command) for command in ("test", "order") for each in (old, new)]
            for _ in range(_TURNS + 1)
        ]
    old_test, test, old_order, order = map(min, zip(*turns, strict=True))
    peaks = [max(step["peak_megabytes"] for step in each.values()) for each in steps]
    rows = [
        _row("Default run, nothing compiled, CPU", *default),
        _row("Quick look, kernels compiled, CPU", *quick),
        _row("Quick look, nothing compiled, CPU", *quick_cold),
        _row("`unitroots test` on 250 points, wall", old_test, test),
        _row("`unitroots order` on 250 points, wall", old_order, order),
        _row("First `./run snakemake` to its first job, wall", *first),
        _row("Peak memory of the largest job", *peaks, "MB"),
    ]
    print_table(["Work", f"Release {VERSION}", "This version", "Ratio"], rows)
    by_rule: Counter[str] = Counter()
    for step in steps[1].values():
        by_rule[step["rule"]] += step["cpu_seconds"]
    shares = ((rule, f"{used / by_rule.total():.0%}") for rule, used in by_rule.most_common(5))
    print_table(["Rule", "Share of the jobs' CPU"], shares)
    print(
        f"{len(steps[1])} jobs; the longest chain is {_longest_chain(steps[1]):.1%} of their CPU."
    )
    print(f"Alone on two cores, with nothing compiled, the default run takes {alone.wall:.0f} s.")
