"""How often each default test rejects a true unit root at 5%, on draws that no p-value has seen."""

import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
from arch.unitroot import ZivotAndrews
from scipy.signal import lfilter

from benchmarks.timing import print_table
from unitroots.inference.catalogue import DEFAULT_BATTERY, TESTS

SERIES = 2000
ERRORS = {
    "iid": ([1], [1]),
    "AR 0.5": ([1], [1, -0.5]),
    "MA 0.5": ([1, 0.5], [1]),
    "MA -0.5": ([1, -0.5], [1]),
}
LENGTHS = (50, 200)


def _rate(test: Callable[..., object], walks: np.ndarray) -> str:
    rejections = []
    for walk in walks:
        try:
            rejections.append(test(walk).pvalue <= 0.05)
        except ValueError:  # arch refuses a few short series
            continue
    return f"{100 * np.mean(rejections):.1f}" + "*" * (len(rejections) < len(walks))


def main() -> None:
    generator = np.random.default_rng(2024)
    designs = {
        f"T = {length}, {name}": lfilter(
            *filters, generator.standard_normal((SERIES, length))
        ).cumsum(axis=1)
        for length in LENGTHS
        for name, filters in ERRORS.items()
    }
    tests = {f"`{name}`": TESTS[name] for name in (*DEFAULT_BATTERY, "zivot_andrews")}
    tests["arch's Zivot-Andrews"] = ZivotAndrews
    for name in ("adf", "schmidt_phillips"):
        tests[f"`{name}`, bootstrap"] = partial(TESTS[name], method="bootstrap", replications=199)
    with warnings.catch_warnings(action="ignore"):
        rows = [
            [name, *(_rate(test, walks) for walks in designs.values())]
            for name, test in tests.items()
        ]
    print_table(["Test", *designs], rows)
