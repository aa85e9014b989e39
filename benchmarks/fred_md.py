"""python -m benchmarks.fred_md FILE: the verdicts on FRED-MD, and their cost.

FILE is a monthly vintage of FRED-MD, which the project does not ship.
"""

import csv
import io
import resource
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

from benchmarks.battery import UNITROOTS
from benchmarks.timing import print_table
from unitroots.inference.order_result import Verdict

# McCracken and Ng's codes for the series that they take logs of.
_IN_LOGS = ("4", "5", "6")
_PRICE_INDICES = ("CPI", "CUSR", "PCEPI", "PPI", "WPS", "DDURRG", "DNDGRG", "DSERRG")


def _verdicts(path: str, codes: Mapping[str, str]) -> list[dict[str, str]]:
    rows = []
    for options, in_logs in ((["--log"], True), ([], False)):
        columns = [f"--column={name}" for name in codes if (codes[name] in _IN_LOGS) == in_logs]
        arguments = [UNITROOTS, "order", path, "--format=csv", "--cores=1", *options, *columns]
        # A series with a gap is refused, and the others go on.
        done = subprocess.run(arguments, capture_output=True, text=True, check=False)
        rows += csv.DictReader(io.StringIO(done.stdout))
    return rows


def _processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main(path: str) -> None:
    with Path(path).open(encoding="utf-8", newline="") as stream:
        _, *pairs = next(csv.DictReader(stream)).items()
    _verdicts(path, {pairs[0][0]: "5", pairs[1][0]: "1"})  # compiles the kernels
    start = _processor_seconds()
    rows = _verdicts(path, dict(pairs))
    seconds = _processor_seconds() - start
    counts = [sum(row["verdict"] == verdict for row in rows) for verdict in Verdict]
    prices = [row for row in rows if row["series"].startswith(_PRICE_INDICES)]
    stationary = f"{sum(row['order'] == '0' for row in prices)} of {len(prices)}"
    print_table(
        [*Verdict, "Price indices of order 0", "Processor seconds"],
        [[*counts, stationary, f"{seconds:.0f}"]],
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
