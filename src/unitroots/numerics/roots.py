"""Where an increasing function takes given values, in few calls of a costly function."""

import math
from collections.abc import Callable, Iterable

# As shares of the first step. An estimate that moves less than _SETTLED is far closer than that.
_SETTLED, _RESOLUTION = 1e-7, 1e-8
_NEIGHBOURS = 5
# A root that takes more estimates than this is no smooth one, and only a narrow bracket will do.
_TRUSTED = 8


def _interpolate(points: list[tuple[float, float]]) -> float:
    """The value at zero of the polynomial through these (gap, x), by Lagrange's formula."""
    origin = points[0][1]
    return origin + sum(
        (x - origin) * math.prod(other / (other - gap) for other, _ in points if other != gap)
        for gap, x in points
    )


def _solve(
    function: Callable[[float], float], target: float, step: float, known: dict[float, float]
) -> float:
    """The argument at which the function equals `target`. Each new value is added to `known`."""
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
            estimates += 1
            settled = low <= guess <= high and abs(guess - best) < _SETTLED * step
            if gap == 0 or (settled and estimates <= _TRUSTED):
                return guess
            if high - low < _RESOLUTION * step:
                return guess if low <= guess <= high else (low + high) / 2
            if settled:  # step just past the root, to close the bracket
                guess += math.copysign(_RESOLUTION * step / 3, -gap)
            if not low < guess < high or (estimates > _TRUSTED and estimates % 2 == 0):
                guess = (low + high) / 2
        known[guess] = function(guess)
    raise ArithmeticError(f"the function never reaches {target}")


def solve_increasing(
    function: Callable[[float], float], targets: Iterable[float], start: float, step: float
) -> list[float]:
    """The arguments at which an increasing function takes these values.

    It looks outwards from `start`, then interpolates inversely through the nearest known points.
    The points found for one target serve the later ones. scipy.optimize takes longer to load than
    all the exact quantiles of a battery take to find.
    """
    known = {start: function(start)}
    return [float(_solve(function, target, step, known)) for target in targets]
