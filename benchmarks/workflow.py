"""The workflow on two cores: cold, warm, by paper, and at ten times the replications."""

import os
import subprocess
import tempfile
import time
from collections import Counter
from functools import cache
from pathlib import Path

import yaml

from benchmarks.battery import UNITROOTS
from benchmarks.timing import print_table
from unitroots.files import PROJECT, read_json


def _run(label: str, cache_folder: str, *config: str) -> tuple[list[str], Counter[str]]:
    with tempfile.TemporaryDirectory() as folder:
        command = [UNITROOTS, "replicate", "--cores", "2", "--config", "seed=1", *config]
        environment, start = (
            {**os.environ, "UNITROOTS_CACHE_DIR": cache_folder},
            time.perf_counter(),
        )
        subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
        wall, results = time.perf_counter() - start, Path(folder, "results")
        steps = {
            f"results:{path.relative_to(results)}": read_json(path)
            for path in results.glob("steps/**/*.json")
        }

    @cache
    def longest_path(step: str) -> float:
        return steps[step]["cpu_seconds"] + max(map(longest_path, steps[step]["after"]), default=0)

    by_rule: Counter[str] = Counter()
    for step in steps.values():
        by_rule[step["rule"]] += step["cpu_seconds"]
    work, peak = by_rule.total(), max(step["peak_megabytes"] for step in steps.values())
    share = max(map(longest_path, steps)) / work
    return [
        label,
        f"{wall:.0f} s",
        f"{work:.0f} s",
        str(len(steps)),
        f"{share:.0%}",
        f"{peak} MB",
    ], by_rule


def main() -> None:
    papers = yaml.safe_load((PROJECT / "config.yaml").read_bytes())["papers"]
    with tempfile.TemporaryDirectory() as kernels:
        cold, (warm, by_rule) = (
            _run("Default, first run", kernels)[0],
            _run("Default, kernels cached", kernels),
        )
        rows = [
            cold,
            warm,
            *(_run(f"`{paper}`", kernels, f"papers=[{paper}]")[0] for paper in papers),
        ]
        larger = "papers=[yamamoto_1993]", "replication_factor=100"
        rows.append(_run("`yamamoto_1993`, factor 100", kernels, *larger)[0])
    print_table(["Run", "Wall time", "CPU in jobs", "Jobs", "Longest path", "Largest job"], rows)
    print_table(
        ["Rule", "Share of CPU"],
        ((rule, f"{used / by_rule.total():.0%}") for rule, used in by_rule.most_common(5)),
    )
