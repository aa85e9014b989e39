"""The random numbers that two of the papers name: RAN1, RAN3 and the polar method.

They are those of Press, Flannery, Teukolsky and Vetterling (1986), Numerical Recipes, chapter 7,
written from their recurrences. They serve as evidence on the print, and none of our own values
comes from them.
"""

import math

import numpy as np

from unitroots.numerics.arrays import Floats, Integers
from unitroots.numerics.kernels import kernel

# RAN1's three congruences, each as (multiplier, increment, modulus).
_COARSE, _FINE, _PLACE = (7141, 54773, 259200), (8121, 28411, 134456), (4561, 51349, 243000)
_POOL = 97
# RAN3 is x_n = x_(n-55) - x_(n-24), modulo 10^9.
_LONG_LAG, _SHORT_LAG, _MODULUS = 55, 24, 10**9


def _step(state: int, congruence: tuple[int, int, int]) -> int:
    multiplier, increment, modulus = congruence
    return (multiplier * state + increment) % modulus


def _states(state: int, congruence: tuple[int, int, int], count: int) -> Integers:
    """The `count` states that follow this one."""
    multiplier, increment, modulus = congruence
    states = np.array([_step(state, congruence)], np.int64)
    # n steps of a congruence are again a congruence, so each pass doubles the known states.
    while states.size < count:
        states = np.concatenate([states, (multiplier * states + increment) % modulus])
        increment = (multiplier * increment + increment) % modulus
        multiplier = multiplier**2 % modulus
    return states[:count]


def ran1_uniforms(seed: int, count: int) -> Floats:
    """The first uniform numbers of RAN1 after it is started with this negative seed.

    Two congruences give the coarse and the fine part of each number. The numbers wait in a pool,
    and the third congruence picks the place that is drawn and refilled.
    """
    first = _step((_COARSE[1] - seed) % _COARSE[2], _COARSE)
    second = _step(first, _COARSE)
    coarse = _states(second, _COARSE, _POOL + count)
    fine = _states(first % _FINE[2], _FINE, _POOL + count)
    places = _POOL * _states(second % _PLACE[2], _PLACE, count) // _PLACE[2]
    numbers = ((coarse + fine / _FINE[2]) / _COARSE[2]).tolist()
    pool, drawn = numbers[:_POOL], []
    for place, refill in zip(places.tolist(), numbers[_POOL:], strict=True):
        drawn.append(pool[place])
        pool[place] = refill
    return np.array(drawn)


@kernel
def _subtract(states: Integers) -> None:
    for n in range(_LONG_LAG, states.size):
        difference = states[n - _LONG_LAG] - states[n - _SHORT_LAG]
        states[n] = difference + _MODULUS if difference < 0 else difference


def ran3_uniforms(generator: np.random.Generator, count: int) -> Floats:
    """Uniform numbers of RAN3, from 55 starting values that `generator` draws."""
    states = np.empty(_LONG_LAG + count, np.int64)
    states[:_LONG_LAG] = generator.integers(_MODULUS, size=_LONG_LAG)
    _subtract(states)
    return states[_LONG_LAG:] / _MODULUS


@kernel
def _polar(uniforms: Floats, out: Floats) -> int:
    """Fill `out`, whose size is even, as far as the uniforms reach. Returns how far that is."""
    filled = 0
    for pair in range(uniforms.size // 2):
        first, second = 2 * uniforms[2 * pair] - 1, 2 * uniforms[2 * pair + 1] - 1
        square = first * first + second * second
        if 0 < square < 1 and filled < out.size:
            factor = math.sqrt(-2 * math.log(square) / square)
            out[filled], out[filled + 1] = second * factor, first * factor
            filled += 2
    return filled


def polar_normals(uniforms: Floats, count: int) -> Floats:
    """The first `count` normal numbers that the polar method makes of these uniform ones."""
    out = np.empty(count + count % 2)
    if _polar(uniforms, out) < count:
        raise ValueError(f"{uniforms.size} uniform numbers are too few for {count} normal ones")
    return out[:count]


def _enough_uniforms(normals: int) -> int:
    # The polar method keeps a share pi / 4 of its pairs. The margin is over ten standard errors.
    return math.ceil(normals * 4 / math.pi + 12 * math.sqrt(normals) + 50)


def ran1_normals(seed: int, count: int, length: int) -> Floats:
    """Rows of normal numbers, in the order in which a program that uses RAN1 draws them."""
    uniforms = ran1_uniforms(seed, _enough_uniforms(count * length))
    return polar_normals(uniforms, count * length).reshape(count, length)


def ran3_normals(generator: np.random.Generator, count: int, length: int) -> Floats:
    """Rows of normal numbers from one run of RAN3, which `generator` starts."""
    uniforms = ran3_uniforms(generator, _enough_uniforms(count * length))
    return polar_normals(uniforms, count * length).reshape(count, length)
