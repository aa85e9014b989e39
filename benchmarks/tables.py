"""The summary of seven series from one dataset entry, against eight entries that run its tests.

The series are simulated, and as long as FRED-MD from 1985: five for logs and two rates.
"""

import os
import resource
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from benchmarks.battery import UNITROOTS
from benchmarks.timing import print_table
from unitroots.datasets.tables.layouts import SUMMARY_TESTS

_COLUMNS = {"log": ["a", "b", "c", "d", "e"], "none": ["r", "s"]}
_MONTHS = pd.period_range("1985-01", periods=488, freq="M", name="date")
Entry = dict[str, object]


def _write_data(path: Path) -> None:
    walks = np.random.default_rng(1).standard_normal((_MONTHS.size, 7)).cumsum(axis=0)
    frame = pd.DataFrame(walks, _MONTHS, [*_COLUMNS["log"], *_COLUMNS["none"]])
    frame[_COLUMNS["log"]] = np.exp(frame[_COLUMNS["log"]] / 100)
    frame.to_csv(path)


def _one_entry() -> list[Entry]:
    series = {name: f"log({name})" for name in _COLUMNS["log"]}
    series |= {name: name for name in _COLUMNS["none"]}
    return [{"name": "all", "series": series, "tables": ["summary"]}]


def _eight_entries() -> list[Entry]:
    return [
        {
            "name": f"{transform}_{diff}_{trend}",
            "columns": list(_COLUMNS[transform]),
            "transform": transform,
            "diff": diff,
            "tests": list(SUMMARY_TESTS),
            "options": {"trend": trend},
        }
        for transform, diff, trend in product(_COLUMNS, (0, 1), ("c", "ct"))
    ]


def _cpu_of_run(folder: Path, entries: Sequence[Entry]) -> float:
    """The CPU seconds of a whole run in a new folder, with no null distribution in the cache."""
    folder.mkdir()
    _write_data(folder / "data.csv")
    datasets = [{"path": "data.csv", **entry} for entry in entries]
    (folder / "config.yaml").write_text(yaml.safe_dump({"papers": [], "datasets": datasets}))
    cache = folder.parent / "cache"
    shutil.rmtree(cache / "nulls", ignore_errors=True)
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(
        [UNITROOTS, "replicate", "--cores", "2"],
        cwd=folder,
        env=os.environ | {"UNITROOTS_CACHE_DIR": str(cache)},
        check=True,
        capture_output=True,
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        # This compiles the kernels for both.
        _cpu_of_run(Path(scratch, "first"), _one_entry())
        eight = _cpu_of_run(Path(scratch, "eight"), _eight_entries())
        one = _cpu_of_run(Path(scratch, "one"), _one_entry())
    row = [f"{eight:.0f} s", f"{one:.0f} s", f"{one / eight:.2f}"]
    print_table(["CPU of eight entries", "CPU of one entry", "Ratio"], [row])
