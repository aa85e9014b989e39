"""How often the 90% intervals of `persistence` hold the true root and the true half-life."""

import numpy as np
from scipy.signal import lfilter

from benchmarks.designs import Design, percent
from benchmarks.timing import print_table
from unitroots import persistence

_LARGEST_ROOTS = (0.5, 0.9, 0.98, 1.0)
# The second autoregressive root, the MA coefficient, and the later standard deviation.
_ERRORS = {
    "iid": (0.0, 0.0, 1.0),
    "AR 0.5": (0.5, 0.0, 1.0),
    "MA -0.5": (0.0, -0.5, 1.0),
    "sd /3 at 20%": (0.0, 0.0, 1 / 3),
}
_SERIES_BY_LENGTH = {100: 300, 250: 200, 1000: 100}


def _truth(design: Design) -> tuple[float, float]:
    """The sum of the coefficients of the infinite autoregression, and the half-life."""
    polynomial = np.poly(design.roots)
    root = 1 - polynomial.sum() / (1 + design.ma)
    if design.roots[0] == 1:
        return 1.0, np.inf
    response = np.abs(lfilter([1, design.ma], polynomial, np.eye(1, 1000)[0]))
    last = np.flatnonzero(response >= 0.5)[-1]
    return root, last + (response[last] - 0.5) / (response[last] - response[last + 1])


def _coverage(design: Design, length: int) -> tuple[str, str]:
    root, half_life = _truth(design)
    series = enumerate(design.sample(_SERIES_BY_LENGTH[length], length))
    found = [persistence(y, replications=99, seed=seed) for seed, y in series]
    roots, times = zip(*((f.root_interval, f.half_life_interval) for f in found), strict=True)
    return (
        percent(low <= root <= high for low, high in roots),
        percent(low <= half_life <= high for low, high in times),
    )


def main() -> None:
    tables: tuple[list[list[str]], ...] = ([], [])
    for name, (second, ma, sd) in _ERRORS.items():
        designs = [Design((root, second), ma=ma, later_sd=sd, at=0.2) for root in _LARGEST_ROOTS]
        cells = [[_coverage(each, length) for each in designs] for length in _SERIES_BY_LENGTH]
        for part, table in enumerate(tables):
            table.append([name, *(" / ".join(pair[part] for pair in cell) for cell in cells)])
    for title, table in zip(("Root covered", "Half-life covered"), tables, strict=True):
        print_table([title, *(f"T = {length:,}" for length in _SERIES_BY_LENGTH)], table)
