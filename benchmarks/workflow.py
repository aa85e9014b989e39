"""What a new user waits for, against the last release: each in a fresh clone with its ./run."""

import os
import shutil
import signal
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import numpy as np

from benchmarks.clones import RELEASE, VERSION, Clone, Finished
from benchmarks.timing import print_table
from unitroots.files import read_json
from unitroots.records import JsonObject

_TURNS = 5


def _first_job(clone: Clone) -> float:
    """The seconds until the first job starts, at which Snakemake makes its log folder."""
    start, process = time.perf_counter(), clone.start("snakemake", "--cores", "2")
    while not (clone.root / "results" / "logs").exists():
        if process.poll() is not None:
            raise subprocess.CalledProcessError(process.returncode, process.args)
        time.sleep(0.05)
    seconds = time.perf_counter() - start
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    return seconds


def _workflow(clone: Clone, factor: float, *, compiled: bool, cores: int) -> Finished:
    """A whole run. `compiled` keeps the kernels of the run before it."""
    stored = clone.cache / "nulls" if compiled else clone.cache
    for folder in (clone.root / "results", clone.root / ".snakemake", stored):
        shutil.rmtree(folder, ignore_errors=True)
    setting = f"replication_factor={factor}"
    return clone.run("snakemake", "--cores", str(cores), "--config", setting)


def _steps(clone: Clone) -> dict[str, JsonObject]:
    results = clone.root / "results"
    paths = results.glob("steps/**/*.json")
    return {f"results:{path.relative_to(results)}": read_json(path) for path in paths}


def _wall_of_one_series(clone: Clone, command: str) -> float:
    clone.forget_nulls()
    return clone.run("unitroots", command, "../walk.csv").wall


def _cpu_side_by_side(clones: Sequence[Clone], factor: float, *, compiled: bool) -> list[float]:
    """The CPU of each clone's run. They run at once on a core each, so a busy spell hits both."""
    with ThreadPoolExecutor() as pool:
        runs = [pool.submit(_workflow, each, factor, compiled=compiled, cores=1) for each in clones]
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
        new = Clone(Path(scratch), "HEAD")
        both = Clone(Path(scratch), RELEASE), new
        first = [_first_job(each) for each in both]
        default = _cpu_side_by_side(both, 10, compiled=False)
        steps = [_steps(each) for each in both]
        quick = _cpu_side_by_side(both, 0.1, compiled=True)
        quick_cold = _cpu_side_by_side(both, 0.1, compiled=False)
        alone = _workflow(new, 10, compiled=False, cores=2)
        walk = np.random.default_rng(1).standard_normal(250).cumsum()
        np.savetxt(Path(scratch, "walk.csv"), walk, "%.6f", header="y", comments="")
        # They take turns, so that a busy spell hits all alike. The first turn may compile.
        turns = [
            [_wall_of_one_series(each, command) for command in ("test", "order") for each in both]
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
