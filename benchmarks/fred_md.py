"""python -m benchmarks.fred_md FILE: the verdicts on FRED-MD, beside the last release's.

FILE is a monthly vintage of FRED-MD, which the project does not ship.
"""

import csv
import io
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from benchmarks.clones import RELEASE, VERSION, Clone, Finished
from benchmarks.timing import print_table
from unitroots.inference.order_result import Verdict

# McCracken and Ng's codes for the series that they take logs of.
_IN_LOGS = ("4", "5", "6")
_PRICE_INDICES = ("CPI", "CUSR", "PCEPI", "PPI", "WPS", "DDURRG", "DNDGRG", "DSERRG")


def _order(clone: Clone, path: Path, codes: Mapping[str, str]) -> list[Finished]:
    """`unitroots order` on the series that are tested in logs, and then on the others."""
    runs = []
    for options, in_logs in ((["--log"], True), ([], False)):
        columns = [f"--column={name}" for name in codes if (codes[name] in _IN_LOGS) == in_logs]
        arguments = ["order", str(path), "--format=csv", "--cores=1", *options, *columns]
        # A series with a gap is refused, and the others go on.
        runs.append(clone.run("unitroots", *arguments, check=False))
    return runs


def _row(version: str, runs: Sequence[Finished]) -> list[object]:
    rows = [row for run in runs for row in csv.DictReader(io.StringIO(run.output))]
    counts = [sum(row["verdict"] == verdict for row in rows) for verdict in Verdict]
    prices = [row for row in rows if row["series"].startswith(_PRICE_INDICES)]
    stationary = f"{sum(row['order'] == '0' for row in prices)} of {len(prices)}"
    return [version, *counts, stationary, f"{_cpu(runs):.0f} s"]


def _cpu(runs: Sequence[Finished]) -> float:
    return sum(run.cpu for run in runs)


def main(path: Path) -> None:
    with path.open(encoding="utf-8", newline="") as stream:
        _, *pairs = next(csv.DictReader(stream)).items()
    with tempfile.TemporaryDirectory() as scratch:
        old, new = Clone(Path(scratch), RELEASE), Clone(Path(scratch), "HEAD")
        for clone in (old, new):
            # This builds the environment and compiles the kernels.
            _order(clone, path, {pairs[0][0]: "5", pairs[1][0]: "1"})
        then, now = (_order(clone, path, dict(pairs)) for clone in (old, new))
    print_table(
        ["Version", *Verdict, "Price indices of order 0", "CPU"],
        [_row("This version", now), _row(f"Release {VERSION}", then)],
    )
    print(f"This version takes {_cpu(now) / _cpu(then):.2f} times the CPU of the release.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
