"""A simulation cut into slices, each with all that its own draws depend on, and nothing more.

So a new process or length makes new slices, and leaves the others as they are.
"""

from collections.abc import Iterator
from typing import Annotated

from pydantic import BeforeValidator

from unitroots.monte_carlo.cost import DRAWING, cost_of
from unitroots.monte_carlo.entry import Simulation, Test, as_test, roots_for
from unitroots.sections import Section
from unitroots.simulation.process import Process

# The name of the slice that gives the Gaussian critical values. No user's process can have it.
REFERENCE = ""
_BLOCK_POINTS = 50_000
# A job takes about this long, and a slice has at most so many jobs.
_SECONDS_PER_PART, _MOST_PARTS = 8.0, 50


class Slice(Section):
    """One process at one length, with the roots and tests that are tried on it."""

    process_name: str
    process: Process
    length: int
    roots: list[float]
    tests: list[Annotated[Test, BeforeValidator(as_test)]]
    replications: int

    @property
    def tests_by_root(self) -> dict[float, list[Test]]:
        found: dict[float, list[Test]] = {}
        for test in self.tests:
            for root in roots_for(test, self.roots):
                found.setdefault(root, []).append(test)
        return found

    @property
    def block_size(self) -> int:
        """The series that are drawn together. It depends on the length alone, as the draws must."""
        return max(_BLOCK_POINTS // self.length, 1)

    @property
    def seconds(self) -> float:
        """Its rough cost in processor time."""
        per_observation = sum(
            DRAWING + sum(cost_of(test, self.length) for test in tests)
            for tests in self.tests_by_root.values()
        )
        return per_observation * self.length * self.replications / 1e6

    @property
    def parts(self) -> int:
        """Into how many jobs it is cut."""
        block_count = -(-self.replications // self.block_size)
        return min(int(self.seconds / _SECONDS_PER_PART) + 1, block_count, _MOST_PARTS)


def slices_of(simulation: Simulation) -> Iterator[Slice]:
    """For each length, the Gaussian reference under the null, and then each process."""
    processes = {REFERENCE: Process(), **simulation.processes}
    for length in simulation.lengths:
        for name, process in processes.items():
            yield Slice(
                process_name=name,
                process=process,
                length=length,
                roots=[] if name == REFERENCE else simulation.roots,
                tests=simulation.tests,
                replications=simulation.replications,
            )


def rough_seconds(simulation: Simulation) -> float:
    """The rough processor time of a whole simulation."""
    return sum(each.seconds for each in slices_of(simulation))
