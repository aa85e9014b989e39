"""What the papers' claims share."""

from collections.abc import Iterable
from dataclasses import replace

from unitroots.cells import Claim

# The sizes that we take to be near a nominal 5%.
_LEAST_SIZE, _LARGEST_SIZE = 0.025, 0.075
NEAR_NOMINAL = f"between {_LEAST_SIZE} and {_LARGEST_SIZE}"


def are_near_nominal(sizes: Iterable[float]) -> bool:
    return all(_LEAST_SIZE < size < _LARGEST_SIZE for size in sizes)


def listed(numbers: Iterable[float], decimals: int = 3) -> str:
    """Two or more numbers as in a sentence: "0.100, 0.200 and 0.300"."""
    *others, last = (f"{number:.{decimals}f}" for number in numbers)
    return f"{', '.join(others)} and {last}"


def on_data(claim: Claim, is_substitute: bool) -> Claim:
    """The claim as its data allow: on a substitute it can only lead to the same conclusion."""
    if not is_substitute:
        return claim
    evidence = f"{claim.evidence} This rests on substitute data."
    return replace(claim, holds=None, same_on_substitute=claim.holds, evidence=evidence)
