"""The summary of seven series from one dataset entry, against eight entries that run its tests.

The series are simulated, and as long as FRED-MD from 1985: five for logs and two rates. The last
release has no summary, so there the eight entries are the only route.
"""

import tempfile
from collections.abc import Sequence
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from benchmarks.clones import RELEASE, VERSION, Clone
from benchmarks.timing import print_table
from unitroots.datasets.tables.layouts import SUMMARY_TESTS

_COLUMNS = {"log": ["a", "b", "c", "d", "e"], "none": ["r", "s"]}
_MONTHS = pd.period_range("1985-01", periods=488, freq="M", name="date")
_TURNS = 3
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


def _cpu_of_run(clone: Clone, entries: Sequence[Entry]) -> float:
    """The CPU seconds of a whole run in a new folder, with no null distribution in the cache."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        _write_data(folder / "data.csv")
        datasets = [{"path": "data.csv", **entry} for entry in entries]
        (folder / "config.yaml").write_text(yaml.safe_dump({"papers": [], "datasets": datasets}))
        clone.forget_nulls()
        return clone.run("unitroots", "replicate", "--cores", "2", folder=folder).cpu


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        old, new = Clone(Path(scratch), RELEASE), Clone(Path(scratch), "HEAD")
        routes = {
            "One entry": (new, _one_entry()),
            "Eight entries": (new, _eight_entries()),
            f"Eight entries, release {VERSION}": (old, _eight_entries()),
        }
        # They take turns, so that a busy spell hits all alike. The first turn builds and compiles.
        turns = [[_cpu_of_run(*route) for route in routes.values()] for _ in range(_TURNS + 1)]
    best = np.min(turns[1:], axis=0)
    rows = (
        [name, f"{seconds:.0f} s", f"{best[0] / seconds:.2f}"]
        for name, seconds in zip(routes, best, strict=True)
    )
    print_table(["Route", "CPU", "One entry's share of that"], rows)
