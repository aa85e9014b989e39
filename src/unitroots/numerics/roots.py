"""Where an increasing function takes given values, in few calls of a costly function."""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise

# As shares of the first step. An estimate that moves less than _SETTLED is far closer than that.
_SETTLED, _RESOLUTION = 1e-6, 1e-9
_NEIGHBOURS = 5
# After this many estimates every other one halves the bracket, which always gains.
_TRUSTED = 8


def _interpolate(points: list[tuple[float, float]]) -> float:
    """The value at zero of the polynomial through these (gap, x), by Lagrange's formula."""
    origin = points[0][1]
    return origin + sum(
        (x - origin) * math.prod(other / (other - gap) for other, _ in points if other != gap)
        for gap, x in points
    )


def _is_straight(points: list[tuple[float, float]]) -> bool:
    """Whether three points lie nearly on a line. If not, a small step proves nothing."""
    slopes = [(gap - other) / (x - place) for (gap, x), (other, place) in pairwise(points[:3])]
    return len(slopes) == 2 and math.isclose(slopes[0], slopes[1], rel_tol=0.3)


def _solve(
    function: Callable[[float], float], target: float, step: float, known: dict[float, float]
) -> float:
    stride, estimates = step, 0
    for _ in range(400):
        low = max((x for x, y in known.items() if y < target), default=-math.inf)
        high = min((x for x, y in known.items() if y >= target), default=math.inf)
        if math.isinf(high - low):
            guess = low + stride if math.isinf(high) else high - stride
            stride *= 1.5
        else:
            by_gap = {y - target: x for x, y in known.items()}
            nearest = sorted(by_gap.items(), key=lambda point: abs(point[0]))[:_NEIGHBOURS]
            guess, (gap, best) = _interpolate(nearest), nearest[0]
            settled = low <= guess <= high and abs(guess - best) < _SETTLED * step
            if gap == 0 or (settled and _is_straight(nearest)):
                return guess
            if high - low < _RESOLUTION * step:
                return (low + high) / 2
            estimates += 1
            if not low < guess < high or (estimates > _TRUSTED and estimates % 2):
                guess = (low + high) / 2
        known[guess] = function(guess)
    raise ArithmeticError(f"the function never reaches {target}")


def solve_increasing(
    function: Callable[[float], float], targets: Iterable[float], start: float, step: float
) -> list[float]:
    """Look outwards from `start`, then interpolate inversely through the nearest known points.

    The points found for one target serve the later ones. scipy.optimize takes longer to load than
    all the exact quantiles of a battery take to find.
    """
    known = {start: function(start)}
    return [float(_solve(function, target, step, known)) for target in targets]
