"""The reader beside pandas.read_csv and the last release's, at one size and ten times that."""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks.clones import RELEASE, VERSION, Clone
from benchmarks.timing import duration, print_table
from unitroots.reading.reader import read_file

ROUNDS = 5
# A clone runs this on a file, and prints the least CPU seconds of three readings.
_TIMER = """
import pathlib, sys, time, timeit
from unitroots.reading.reader import read_file

def read():
    data = read_file(pathlib.Path(sys.argv[1]))
    return [data.series(name) for name in data.select()]

print(min(timeit.repeat(read, "import gc; gc.enable()", time.process_time, repeat=3, number=1)))
"""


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


def _series_down(path: Path) -> object:
    frame = pd.read_csv(path, index_col="date", parse_dates=True).sort_index()
    return [frame[name].dropna() for name in frame]


def _series_long(path: Path) -> object:
    frame = pd.read_csv(path)
    codes, quarters = frame["period"].factorize()
    frame.index = pd.PeriodIndex(quarters, freq="Q")[codes]
    return [values.sort_index().dropna() for _, values in frame.groupby("area")["value"]]


def _series_across(path: Path) -> object:
    frame = pd.read_csv(path, index_col="area").rename(columns=int).T.sort_index()
    return [frame[name].dropna() for name in frame]


# How to make each file, its smaller size, and how pandas gets its series when told the layout.
FILES = {
    "Days down, 3 series": (_down, 10_000, _series_down),
    "Long panel, 200 quarters a series": (_long, 10_000, _series_long),
    "60 years across": (_across, 500, _series_across),
}
HEADINGS = (
    "File", "Rows", "unitroots", "pandas.read_csv", "Ratio", "pandas to series", "Ratio",
    "Our peak memory",
)  # fmt: skip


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


def against_release() -> None:
    table = []
    with TemporaryDirectory() as folder:
        path = Path(folder) / "data.csv"
        clones = Clone(Path(folder), RELEASE), Clone(Path(folder), "HEAD")
        for name, (make, size, _) in FILES.items():
            for rows in (size, 10 * size):
                make(rows).to_csv(path, index=False)
                turns = [
                    [float(each.run("python", "-c", _TIMER, str(path)).output) for each in clones]
                    for _ in range(ROUNDS)
                ]
                then, now = np.min(turns, axis=0)
                table.append(
                    (name, f"{rows:,}", duration(then), duration(now), f"{now / then:.2f}")
                )
    print_table(["File", "Rows", f"Release {VERSION}", "This version", "Ratio"], table)


def against_pandas() -> None:
    table = []
    with TemporaryDirectory() as folder:
        path = Path(folder) / "data.csv"
        for name, (make, size, to_series) in FILES.items():
            works = [partial(read, path) for read in (_every_series, pd.read_csv, to_series)]
            for rows in (size, 10 * size):
                make(rows).to_csv(path, index=False)
                turns = [[_processor_time(work) for work in works] for _ in range(ROUNDS)]
                ours, *theirs = np.min(turns, axis=0)
                times = [text for each in theirs for text in (duration(each), f"{ours / each:.1f}")]
                table.append((name, f"{rows:,}", duration(ours), *times, _peak(works[0])))
    print_table(HEADINGS, table)


def main() -> None:
    against_pandas()
    against_release()
