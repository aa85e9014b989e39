"""The kernels of which data-generating processes are built.

Rows are series, and values before the sample are zero.
"""

from collections.abc import Sequence

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel
from unitroots.simulation.ziggurat import fill_normals


def normals(generator: np.random.Generator, count: int, length: int) -> Floats:
    """The same numbers as generator.standard_normal((count, length)), in a fraction of the time."""
    if not isinstance(bits := generator.bit_generator, np.random.SFC64):
        return generator.standard_normal((count, length))
    state, out = bits.state, np.empty(count * length)
    fill_normals(state["state"]["state"], out)
    bits.state = state
    return out.reshape(count, length)


@kernel
def _first_order(shocks: Floats, root: float, out: Floats) -> None:
    count, length = shocks.shape
    # Each step waits for the one before, so four series go side by side.
    for i in range(0, count, 4):
        j, k, m = min(i + 1, count - 1), min(i + 2, count - 1), min(i + 3, count - 1)
        a = b = c = d = 0.0
        for t in range(length):
            a, b = root * a + shocks[i, t], root * b + shocks[j, t]
            c, d = root * c + shocks[k, t], root * d + shocks[m, t]
            out[i, t], out[j, t], out[k, t], out[m, t] = a, b, c, d


@kernel
def _higher_order(out: Floats, coefficients: Floats) -> None:
    for t in range(out.shape[1]):
        for lag in range(1, min(t, coefficients.size) + 1):
            earlier = np.uint64(t - lag)
            for row in range(out.shape[0]):
                out[row, t] += coefficients[lag - 1] * out[row, earlier]


def autoregression(shocks: Floats, coefficients: Sequence[float] | Floats) -> Floats:
    """The series y_t = a_1 y_(t-1) + .. + a_p y_(t-p) + e_t, for each row of shocks e."""
    batch = as_batch(shocks)
    if len(coefficients) == 1:
        _first_order(batch, float(coefficients[0]), out := np.empty_like(batch))
    else:
        _higher_order(out := batch.copy(), np.array(coefficients, dtype=np.float64))
    return out


def random_walks(generator: np.random.Generator, count: int, length: int) -> Floats:
    walks = normals(generator, count, length)
    _first_order(walks, 1.0, walks)
    return walks


def moving_average(shocks: Floats, coefficient: float) -> Floats:
    """The series e_t + coefficient e_(t-1), for each row of shocks e."""
    out = np.empty(shocks.shape)
    # One pass over all rows costs far less than one for each; the first column is then mended.
    np.multiply(shocks.ravel()[:-1], coefficient, out=out.ravel()[1:])
    out[:, 0] = 0.0
    out += shocks
    return out


@kernel
def _garch_variances(
    shocks: Floats, persistence: float, reaction: float, constant: float, out: Floats
) -> None:
    for row in range(len(shocks)):
        variance = 1.0
        for t in range(shocks.shape[1]):
            out[row, t], shock = variance, shocks[row, t]
            variance = constant + (persistence + reaction * shock * shock) * variance


def garch(shocks: Floats, persistence: float, reaction: float, constant: float = 1.0) -> Floats:
    """Errors z_t = sqrt(h_t) e_t, with h_t = constant + persistence h_(t-1) + reaction z_(t-1)^2.

    h_1 is one.
    """
    batch = as_batch(shocks)
    _garch_variances(batch, persistence, reaction, constant, out := np.empty_like(batch))
    return np.multiply(np.sqrt(out, out=out), batch, out=out)
