"""A summary of any number of draws in bounded memory.

Draws are counted in bins one part in 1,024 wide, which are the leading bits of their float32 form.
That is far finer than any Monte Carlo error, needs no range in advance, and lets tallies be added.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np

from unitroots.files import replacing
from unitroots.numerics.arrays import Floats, Integers
from unitroots.numerics.kernels import kernel

_DROPPED_BITS = 13


@kernel
def _power_sums(draws: Floats) -> Floats:
    """To the eighth power, which the standard error of a kurtosis needs."""
    s1 = s2 = s3 = s4 = s5 = s6 = s7 = s8 = 0.0
    for i in range(draws.size):
        x, x2, x4 = draws[i], draws[i] ** 2, draws[i] ** 4
        s1, s2, s3, s4 = s1 + x, s2 + x2, s3 + x2 * x, s4 + x4
        s5, s6, s7, s8 = s5 + x4 * x, s6 + x4 * x2, s7 + x4 * x2 * x, s8 + x4 * x4
    return np.array([float(draws.size), s1, s2, s3, s4, s5, s6, s7, s8])


def _bins(draws: Floats) -> Integers:
    bits = draws.astype(np.float32).view(np.int32)
    # Flipping the magnitude of a negative number puts the bins in order.
    return np.asarray((bits ^ ((bits >> 31) & 0x7FFFFFFF)) >> _DROPPED_BITS)


def _lower_edges(bins: Integers) -> Floats:
    magnitude = (np.abs(bins) << _DROPPED_BITS).astype(np.int32).view(np.float32)
    return np.asarray(np.sign(bins) * magnitude, dtype=np.float64)


@dataclass(frozen=True, eq=False)
class Tally:
    bins: Integers
    counts: Integers
    power_sums: Floats

    @classmethod
    def of(cls, draws: Floats) -> "Tally":
        sums = _power_sums(np.ascontiguousarray(draws, dtype=np.float64))
        if not np.isfinite(sums[2]):
            raise ArithmeticError("a simulated statistic is not finite")
        bins, counts = np.unique(_bins(draws), return_counts=True)
        return cls(bins.astype(np.int64), counts, sums)

    def __add__(self, other: "Tally") -> "Tally":
        bins = np.concatenate([self.bins, other.bins])
        order = np.argsort(bins, kind="stable")
        bins, counts = bins[order], np.concatenate([self.counts, other.counts])[order]
        starts = np.flatnonzero(np.diff(bins, prepend=bins[0] - 1))
        sums = self.power_sums + other.power_sums
        return Tally(bins[starts], np.add.reduceat(counts, starts), sums)

    @property
    def size(self) -> int:
        return int(self.power_sums[0])

    @cached_property
    def _corners(self) -> tuple[Floats, Floats]:
        """The empirical distribution function, linear within each bin."""
        above = np.cumsum(self.counts)
        edges = np.column_stack([_lower_edges(self.bins), _lower_edges(self.bins + 1)])
        return edges.ravel(), np.column_stack([above - self.counts, above]).ravel() / self.size

    def cdf(self, value: float) -> float:
        return float(np.interp(value, *self._corners))

    def quantile(self, probability: float) -> float:
        edges, shares = self._corners
        return float(np.interp(probability, shares, edges))


def save_tallies(path: Path, tallies: Mapping[str, Tally]) -> None:
    parts = tallies.values()
    arrays = {
        "names": np.array(list(tallies)),
        "sizes": np.array([part.bins.size for part in parts]),
        "steps": np.diff(np.concatenate([part.bins for part in parts]), prepend=0).astype("<i4"),
        "counts": np.concatenate([part.counts for part in parts]).astype("<u4"),
        "power_sums": np.array([part.power_sums for part in parts]),
    }
    # An .npz file, but at the fastest compression: numpy's own takes a tenth of a job.
    with replacing(path) as scratch, ZipFile(scratch, "w") as archive:
        for name, array in arrays.items():
            np.save(buffer := BytesIO(), array)
            archive.writestr(ZipInfo(f"{name}.npy"), buffer.getvalue(), ZIP_DEFLATED, 1)


def load_tallies(path: Path) -> dict[str, Tally]:
    with np.load(path) as stored:
        ends = np.cumsum(stored["sizes"])[:-1]
        bins = np.split(np.cumsum(stored["steps"], dtype=np.int64), ends)
        counts = np.split(stored["counts"].astype(np.int64), ends)
        parts = zip(bins, counts, stored["power_sums"], strict=True)
        return {str(name): Tally(*part) for name, part in zip(stored["names"], parts, strict=True)}


def add_tallies(total: dict[str, Tally], more: Mapping[str, Tally]) -> None:
    for name, tally in more.items():
        total[name] = total[name] + tally if name in total else tally
