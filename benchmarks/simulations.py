"""`batch` against a loop over arch, and a configured design against its bare arithmetic."""

import resource
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import yaml
from arch.unitroot import DFGLS

from benchmarks.battery import UNITROOTS
from benchmarks.timing import best_times, duration, print_table
from unitroots import batch
from unitroots.files import read_json
from unitroots.monte_carlo.entry import Simulation
from unitroots.monte_carlo.slices import slices_of
from unitroots.simulation.drawing import draw_series
from unitroots.simulation.streams import stream

DESIGN = {
    "name": "benchmark",
    "replications": 200_000,
    "lengths": [100, 200],
    "roots": [1, 0.9, 0.8],
    "processes": {"iid": {}, "arma": {"ar": [0.5], "ma": [-0.5]}, "t": {"t": 5}},
    "tests": ["adf", {"name": "dfgls", "lags": "bic"}, "kpss"],
}
_ROWS_IN_A_CALL = 5000


def _against_arch() -> None:
    walks = np.random.default_rng(0).standard_normal((20_000, 100)).cumsum(axis=1)
    ours, theirs = best_times(
        lambda: batch("dfgls", walks, lags="bic"),
        lambda: [DFGLS(y, trend="ct", max_lags=12, method="bic").stat for y in walks[:100]],
    )
    ours, theirs = ours / len(walks), theirs / 100
    row = [duration(ours), duration(theirs), f"{theirs / ours:.0f}"]
    print_table(["`batch`, a series", "arch, a series", "Times as fast"], [row])


def _bare_seconds(simulation: Simulation) -> float:
    """The CPU of the design's draws and `batch` calls alone, in this process."""
    start, generator = time.process_time(), stream(1, "bare", 0)
    for piece in slices_of(simulation):
        for root, tests in piece.tests_by_root.items():
            for _ in range(piece.replications // _ROWS_IN_A_CALL):
                series = draw_series(piece.process, root, generator, _ROWS_IN_A_CALL, piece.length)
                for test in tests:
                    batch(test.name, series, **test.options)
    return time.process_time() - start


def _workflow(replications: int) -> tuple[float, int]:
    """The CPU of a whole run, and the megabytes of its largest job of draws."""
    with tempfile.TemporaryDirectory() as scratch:
        config = {"papers": [], "simulations": [{**DESIGN, "replications": replications}]}
        Path(scratch, "config.yaml").write_text(yaml.safe_dump(config))
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [UNITROOTS, "replicate", "--cores", "1"]
        subprocess.run(command, cwd=scratch, check=True, capture_output=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        records = Path(scratch).glob("results/steps/simulation_draws/*/*.json")
        megabytes = max(read_json(path)["peak_megabytes"] for path in records)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, megabytes


def main() -> None:
    _against_arch()
    simulation = Simulation.model_validate(DESIGN)
    # The first run compiles the kernels.
    _workflow(100)
    _, small = _workflow(simulation.replications // 10)
    whole, large = _workflow(simulation.replications)
    bare = _bare_seconds(simulation)
    row = [f"{bare:.0f} s", f"{whole:.0f} s", f"{whole / bare:.2f}", f"{large} MB", f"{small} MB"]
    print_table(
        ["Bare CPU", "Workflow's CPU", "Ratio", "Memory", "With a tenth of the draws"], [row]
    )
