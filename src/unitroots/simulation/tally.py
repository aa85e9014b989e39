"""A summary of any number of draws in bounded memory.

Draws are counted in bins one part in 1,024 wide, which are the leading bits of their float32 form.
That is far finer than any Monte Carlo error, needs no range in advance, and lets tallies be added.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np
from numpy.typing import NDArray

from unitroots.files import replacing
from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel, routine

Whole = NDArray[np.integer[Any]]

_DROPPED_BITS = 13
# The bins of one sign and one power of two make a page.
_PAGE_BITS = 10
_PAGES = 512


@routine
def _bin(draw: float) -> int:
    """The bin of a draw, counted from the lowest. A negative one is flipped to keep the order."""
    bits = int(np.float32(draw).view(np.int32))
    return ((bits ^ ((bits >> 31) & 0x7FFFFFFF)) >> _DROPPED_BITS) + (_PAGES << _PAGE_BITS) // 2


@kernel
def _count(draws: Floats, rows: Whole, counts: Whole, sums: Floats) -> int:
    """Give each new page a row of `counts`, and return the last row given.

    Nothing is counted unless all these rows exist. Row 0 stands for the pages not in use.
    """
    used = 0
    for page in range(_PAGES):
        used = max(used, rows[page])
    for i in range(draws.size):
        page = _bin(draws[i]) >> _PAGE_BITS
        if not rows[page]:
            rows[page] = used = used + 1
    if used < len(counts):
        for i in range(draws.size):
            position = _bin(draws[i])
            counts[rows[position >> _PAGE_BITS], position & (1 << _PAGE_BITS) - 1] += 1
        # To the eighth power, which the standard error of a kurtosis needs.
        s1 = s2 = s3 = s4 = s5 = s6 = s7 = s8 = 0.0
        for i in range(draws.size):
            x = draws[i]
            x2, x4 = x * x, (x * x) * (x * x)
            s1, s2, s3, s4 = s1 + x, s2 + x2, s3 + x2 * x, s4 + x4
            s5, s6, s7, s8 = s5 + x4 * x, s6 + x4 * x2, s7 + x4 * x2 * x, s8 + x4 * x4
        for power, total in enumerate((float(draws.size), s1, s2, s3, s4, s5, s6, s7, s8)):
            sums[power] += total
    return used


def _lower_edges(bins: Whole) -> Floats:
    magnitude = (np.abs(bins) << _DROPPED_BITS).astype(np.int32).view(np.float32)
    return np.asarray(np.sign(bins) * magnitude, dtype=np.float64)


@dataclass(frozen=True, eq=False)
class Tally:
    """The draws of one statistic: counts in the bins that occur, and sums of powers 0 to 8."""

    bins: Whole
    counts: Whole
    power_sums: Floats

    @classmethod
    def of(cls, draws: Floats) -> "Tally":
        counter = TallyBuilder()
        counter.add(draws)
        return counter.tally()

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

    def cdf(self, value: float) -> float:
        return float(np.interp(value, *_corners(self)))

    def quantile(self, probability: float) -> float:
        edges, shares = _corners(self)
        return float(np.interp(probability, shares, edges))


@lru_cache(maxsize=64)
def _corners(tally: Tally) -> tuple[Floats, Floats]:
    """The empirical distribution function, linear within each bin."""
    above = np.cumsum(tally.counts)
    edges = np.column_stack([_lower_edges(tally.bins), _lower_edges(tally.bins + 1)])
    return edges.ravel(), np.column_stack([above - tally.counts, above]).ravel() / tally.size


class TallyBuilder:
    """A tally that grows block by block, with a count for every bin of the pages in use."""

    def __init__(self) -> None:
        self._rows = np.zeros(_PAGES, np.int32)
        self._counts = np.zeros((1, 1 << _PAGE_BITS), np.uint32)
        self._sums = np.zeros(9)

    def add(self, draws: Floats) -> None:
        draws = as_batch(draws)[0]
        while (used := _count(draws, self._rows, self._counts, self._sums)) >= len(self._counts):
            more = np.zeros((used + 2 - len(self._counts), 1 << _PAGE_BITS), np.uint32)
            self._counts = np.concatenate([self._counts, more])

    def tally(self) -> Tally:
        if not np.isfinite(self._sums[2]):
            raise ArithmeticError("a simulated statistic is not finite")
        pages = np.flatnonzero(self._rows)
        counts = self._counts[self._rows[pages]].ravel()
        positions = np.flatnonzero(counts > 0)
        first_bins = (pages - _PAGES // 2 - np.arange(pages.size)) << _PAGE_BITS
        bins = (first_bins[positions >> _PAGE_BITS] + positions).astype(np.int32)
        return Tally(bins, counts[positions], self._sums.copy())


def save_tallies(path: Path, tallies: Mapping[str, Tally]) -> None:
    """Write named tallies to one .npz file, which has the same bytes for the same draws."""
    parts = tallies.values()
    counts = np.concatenate([part.counts for part in parts])
    arrays = {
        "names": np.array(list(tallies)),
        "sizes": np.array([part.bins.size for part in parts]),
        "steps": np.diff(np.concatenate([part.bins for part in parts]), prepend=np.int32(0)),
        "counts": counts.astype(np.min_scalar_type(counts.max())),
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
        bins = np.split(np.cumsum(stored["steps"], dtype=np.int32), ends)
        counts = np.split(stored["counts"].astype(np.uint32), ends)
        parts = zip(bins, counts, stored["power_sums"], strict=True)
        return {str(name): Tally(*part) for name, part in zip(stored["names"], parts, strict=True)}


def add_tallies(total: dict[str, Tally], more: Mapping[str, Tally]) -> None:
    """Add each of `more` to the tally of the same name in `total`."""
    for name, tally in more.items():
        total[name] = total[name] + tally if name in total else tally
