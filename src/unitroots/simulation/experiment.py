"""A Monte Carlo experiment, run block by block."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.simulation.streams import blocks
from unitroots.simulation.tally import Tally, TallyBuilder

Draws = Iterable[tuple[str, Floats]]

_FEWEST_REPLICATIONS = 100
_SECONDS_PER_PART = 4.0


@dataclass(frozen=True)
class Experiment:
    """A Monte Carlo experiment. `draw(generator, count)` yields named arrays of statistics."""

    name: str
    draw: partial[Draws] | Callable[[np.random.Generator, int], Draws]
    paper_replications: int
    # The rough cost of a replication. It decides how the work is cut into jobs, and no number.
    microseconds: float
    block_size: int = 500

    def replications(self, factor: float) -> int:
        return max(round(self.paper_replications * factor), _FEWEST_REPLICATIONS)

    def seconds(self, factor: float) -> float:
        return self.replications(factor) * self.microseconds / 1e6

    def parts(self, factor: float) -> int:
        """Into how many jobs the experiment is cut, at this replication factor."""
        block_count = math.ceil(self.replications(factor) / self.block_size)
        return min(math.ceil(self.seconds(factor) / _SECONDS_PER_PART), block_count)

    def run(self, paper: str, seed: int, factor: float, part: int) -> dict[str, Tally]:
        """Draw the blocks of one part, and return a tally of each statistic."""
        name, total = f"{paper}/{self.name}", self.replications(factor)
        work = blocks(seed, name, total, self.block_size, part, self.parts(factor))
        return tally_blocks(self.draw, work)


def tally_blocks(
    draw: Callable[[np.random.Generator, int], Draws],
    work: Iterable[tuple[np.random.Generator, int]],
) -> dict[str, Tally]:
    """Draw these blocks, each a stream and a count, and return a tally of each statistic."""
    # Freeing one large array makes glibc keep its heap. Otherwise it returns each block's
    # memory to the system and faults it in again, which can double the cost.
    np.empty(30_000_000, np.uint8)
    counters: dict[str, TallyBuilder] = defaultdict(TallyBuilder)
    for generator, count in work:
        for key, draws in draw(generator, count):
            counters[key].add(draws)
    return {key: counter.tally() for key, counter in counters.items()}
