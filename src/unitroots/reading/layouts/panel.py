"""Long panels: periods that repeat, and the columns whose labels say for which series."""

from collections.abc import Mapping

import numpy as np

from unitroots.reading.cells.entries import Positions, distinct, groups_of, numbered
from unitroots.reading.cells.periods import Periods

# Fewer repeats than this are a slip in the file, which no column should explain away.
_FEWEST_REPEATS = 3


def _scrambled(codes: Positions, seed: int) -> Positions:
    """A random number for each code, so that a sum stands for a combination of codes."""
    table = np.random.default_rng(seed).integers(-(2**63), 2**63 - 1, int(codes.max()) + 1)
    return table[codes]


def _repeats(identities: Positions) -> int:
    return identities.size - distinct(identities).size


def is_stacked(periods: Periods) -> bool:
    return _repeats(periods.identities()) >= max(_FEWEST_REPEATS, 0.02 * len(periods))


def find_keys(periods: Periods, candidates: Mapping[int, Positions]) -> list[int]:
    """The fewest candidates that tell repeated periods apart; the earlier ones are dropped first.

    Flags and notes go because nothing repeats without them.
    """
    terms = {name: _scrambled(codes, seed) for seed, (name, codes) in enumerate(candidates.items())}
    identities = periods.identities()
    total = sum(terms.values(), identities)
    left = _repeats(total)
    keys = []
    for name, term in terms.items():
        if (without := _repeats(total - term)) < left + _FEWEST_REPEATS:
            total, left = total - term, without
        else:
            keys.append(name)
    return keys if left <= _repeats(identities) / 2 else []


def series_numbers(keys: list[Positions]) -> Positions:
    """For each row, the number of its series, in the order of first appearance."""
    if len(keys) == 1:
        return keys[0]
    return numbered(list(zip(*(codes.tolist() for codes in keys), strict=True)))


def are_unbroken(periods: Periods, numbers: Positions) -> bool:
    """Whether these series mostly have every period in their spans, as chance groups would not."""
    ranks = np.searchsorted(distinct(periods.starts), periods.starts)
    spans = sum(np.ptp(ranks[rows]) + 1 for rows in groups_of(numbers))
    return bool(len(periods) >= 0.7 * spans)
