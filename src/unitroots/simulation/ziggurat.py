"""NumPy's standard normals from an SFC64 stream, with the stream's state kept in registers.

NumPy and numba call the bit generator through a pointer for each draw, which more than doubles the
cost. The method is that of Marsaglia and Tsang (2000), with NumPy's tables and use of the bits.
"""

import math

import numpy as np
from numpy.typing import NDArray

from unitroots.numerics.arrays import Floats
from unitroots.numerics.kernels import kernel, routine, ziggurat_tables

State = tuple[np.uint64, np.uint64, np.uint64, np.uint64]
_BOUNDS, _WIDTHS, _HEIGHTS, _TAIL = ziggurat_tables()
_WORD = np.uint64


@routine
def _next_word(state: State) -> tuple[np.uint64, State]:
    a, b, c, counter = state
    word, turned = a + b + counter, (c << _WORD(24)) | (c >> _WORD(40))
    return word, (b ^ (b >> _WORD(11)), c + (c << _WORD(3)), turned + word, counter + _WORD(1))


@routine
def _uniform(state: State) -> tuple[float, State]:
    word, state = _next_word(state)
    return float(word >> _WORD(11)) / 2.0**53, state


@routine
def _beyond_tail(state: State) -> tuple[float, State]:
    while True:
        first, state = _uniform(state)
        second, state = _uniform(state)
        excess = -math.log1p(-first) * (1 / _TAIL)
        if -2.0 * math.log1p(-second) > excess * excess:
            return _TAIL + excess, state


@kernel
def fill_normals(words: NDArray[np.uint64], out: Floats) -> None:
    """Fill `out`, and advance the state in `words`."""
    state = words[0], words[1], words[2], words[3]
    for i in range(out.size):
        while True:
            word, state = _next_word(state)
            bits = np.int64(word >> _WORD(8))
            layer, size = word & _WORD(255), (bits >> 1) & (2**52 - 1)
            x = size * (1 - 2 * (bits & 1)) * _WIDTHS[layer]
            if size < _BOUNDS[layer]:
                break
            if layer == 0:
                x, state = _beyond_tail(state)
                x = -x if size & 256 else x
                break
            share, state = _uniform(state)
            floor = _HEIGHTS[layer]
            if (_HEIGHTS[layer - _WORD(1)] - floor) * share + floor < math.exp(-0.5 * x * x):
                break
        out[i] = x
    words[0], words[1], words[2], words[3] = state
