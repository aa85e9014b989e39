"""The draws of one slice, kept as a tally for each root and test."""

import json
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from unitroots.errors import InputError
from unitroots.monte_carlo.slices import Slice
from unitroots.numerics.arrays import Floats
from unitroots.simulation.drawing import draw_series
from unitroots.simulation.estimates import Sample
from unitroots.simulation.experiment import Draws, tally_blocks
from unitroots.simulation.streams import blocks, stream
from unitroots.simulation.tally import Tally

Statistics = Mapping[str, Callable[[Floats], Floats]]

_PILOT_SERIES = 20
# A tally holds single precision. A statistic beyond this keeps its side, and loses its size.
_LARGEST = 1e30
# A file of tallies cannot be empty, even if every statistic failed.
_DRAWN = "drawn"


class Tallied(NamedTuple):
    """What a tally counts: a test's statistic, signed so that small rejects, less `centre`."""

    root: float
    label: str
    centre: float


def _centre(pilot: Floats) -> float:
    """What to take off a statistic that lies far from zero for its spread; else zero.

    A tally's bins are a thousandth of a value wide, which is too coarse for 100 +- 0.01.
    """
    finite = pilot[np.isfinite(pilot)]
    if not finite.size:
        return 0.0
    low, middle, high = np.quantile(finite, [0.1, 0.5, 0.9])
    return float(middle) if abs(middle) > 8 * (high - low) else 0.0


def _tallies_at(
    piece: Slice, root: float, statistics: Statistics, seed: int, part: int
) -> dict[str, Tally]:
    """One part of the draws at one root. Each root has its own stream, which all tests share."""
    name = f"simulations/{piece.process_name};{piece.length};{root!r}"
    tests = piece.tests_by_root[root]

    def signed(generator: np.random.Generator, count: int) -> dict[str, Floats]:
        with np.errstate(over="ignore", invalid="ignore"):
            series = draw_series(piece.process, root, generator, count, piece.length)
        found = {test.label: statistics[test.label](series) for test in tests}
        return {t.label: -found[t.label] if t.rejects == "large" else found[t.label] for t in tests}

    # Every part draws the same pilot, so that their tallies can be added.
    pilot = signed(stream(seed, f"{name};pilot", 0), _PILOT_SERIES)
    centres = {label: _centre(values) for label, values in pilot.items()}

    def draw(generator: np.random.Generator, count: int) -> Draws:
        yield _DRAWN, np.zeros(1)
        for label, values in signed(generator, count).items():
            if (finite := values[np.isfinite(values)]).size:
                key = json.dumps(Tallied(root, label, centres[label]))
                yield key, np.clip(finite - centres[label], -_LARGEST, _LARGEST)

    work = blocks(seed, name, piece.replications, piece.block_size, part, piece.parts)
    return tally_blocks(draw, work)


def draw_part(piece: Slice, statistics: Statistics, seed: int, part: int) -> dict[str, Tally]:
    """The tallies of one job. A replication whose statistic is not finite is in none of them."""
    tallies: dict[str, Tally] = {}
    for root in piece.tests_by_root:
        tallies |= _tallies_at(piece, root, statistics, seed, part)
    return tallies


def samples_of(tallies: Mapping[str, Tally]) -> dict[tuple[float, str], Sample]:
    """A slice's signed statistics by root and label, from the sums of its parts' tallies."""
    samples = {}
    for key, tally in tallies.items():
        if key != _DRAWN:
            root, label, centre = Tallied(*json.loads(key))
            if (root, label) in samples:
                raise InputError(f"test {label!r} gave different statistics for the same series")
            samples[root, label] = Sample(tally, tally.size, shift=centre)
    return samples
