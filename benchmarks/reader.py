"""The reader beside pandas.read_csv, at one size and ten times that."""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks.timing import duration, print_table
from unitroots.reading.reader import read_file

ROUNDS = 5


def _walks(count: int, length: int) -> np.ndarray:
    return np.round(1000 + np.random.default_rng(0).standard_normal((count, length)).cumsum(1), 4)


def _down(rows: int) -> pd.DataFrame:
    days = np.datetime64("1750-01-01") + np.arange(rows)
    return pd.DataFrame(
        {"date": days.astype(str), **dict(zip("abc", _walks(3, rows), strict=True))}
    )


def _long(rows: int) -> pd.DataFrame:
    quarters = pd.period_range("1970Q1", periods=200, freq="Q").astype(str)
    keys = pd.MultiIndex.from_product([[f"Area {n}" for n in range(rows // 200)], quarters])
    frame = keys.to_frame(index=False, name=["area", "period"])
    return frame.assign(value=_walks(rows // 200, 200).ravel())


def _across(rows: int) -> pd.DataFrame:
    frame = pd.DataFrame(_walks(rows, 60), [f"Area {n}" for n in range(rows)], range(1961, 2021))
    return frame.reset_index(names="area")


FILES = {
    "Days down, 3 series": (_down, 10_000),
    "Long panel, 200 quarters a series": (_long, 10_000),
    "60 years across": (_across, 500),
}


def _every_series(path: Path) -> object:
    data = read_file(path)
    return [data.series(name) for name in data.select()]


def _processor_time(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def _peak(work: Callable[[], object]) -> str:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{peak / 1e6:.0f} MB"


def main() -> None:
    table = []
    with TemporaryDirectory() as folder:
        path = Path(folder) / "data.csv"
        works = partial(_every_series, path), partial(pd.read_csv, path)
        for name, (make, size) in FILES.items():
            for rows in (size, 10 * size):
                make(rows).to_csv(path, index=False)
                turns = [[_processor_time(work) for work in works] for _ in range(ROUNDS)]
                ours, theirs = np.min(turns, axis=0)
                times = duration(ours), duration(theirs), f"{ours / theirs:.1f}"
                table.append((name, f"{rows:,}", *times, _peak(works[0])))
    print_table(("File", "Rows", "unitroots", "pandas.read_csv", "Ratio", "Our peak memory"), table)
