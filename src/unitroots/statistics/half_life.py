"""The sum of an autoregression's coefficients, and the half-life of its shocks.

y_t = deterministic terms + root y_(t-1) + c_1 dy_(t-1) + .. + c_k dy_(t-k) + e_t.
"""

from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.statistics.lag_moments import nested_fits

# A response is followed until all of its state is below the first size, or it passes the second.
_DIED_OUT, _EXPLODED = 0.001, 1e12


class RootFit(NamedTuple):
    root: Floats
    standard_error: Floats


def root_fit(moments: Floats, length: int, trend: str) -> RootFit:
    """The least-squares root of each series of this length, from its `lag_moments`."""
    lags = moments.shape[1] - 2
    # Reversed, the columns start with y_(t-1) and end with dy_t.
    fits = nested_fits(moments, np.eye(lags + 2)[::-1], 1)
    freedom = (length - 1 - lags) - (1 + lags + TREND_TERMS[trend])
    variance = fits.ssr[:, -1] / freedom * fits.inverse[:, 0, 0]
    return RootFit(1 + fits.coefficients[:, -1, 0], np.sqrt(variance))


def lag_coefficients(moments: Floats, root: float) -> Floats:
    """Each series' c_1, .., c_k when the root is given."""
    lags = moments.shape[1] - 2
    unit = np.eye(lags + 2)
    columns = np.vstack([unit[1:-1], unit[0] - (root - 1) * unit[-1]])
    return nested_fits(moments, columns, lags).coefficients[:, -1]


def in_levels(root: float, coefficients: Floats) -> Floats:
    """The coefficients of y_(t-1), .., y_(t-k-1), for each row of c_1, .., c_k."""
    return np.diff(coefficients, prepend=-root, append=0.0)


@kernel
def _follow(coefficients: Floats, response: Floats, out: Floats) -> None:
    """Fill `out` with the half-life of each recursion. `response` starts as zeros."""
    order = coefficients.shape[1]
    for row in range(len(coefficients)):
        response[order] = 1.0
        last_large, last_alive, end = order, order, len(response) - 1
        for t in range(order + 1, len(response)):
            value = 0.0
            for lag in range(order):
                value += coefficients[row, lag] * response[t - 1 - lag]
            response[t] = value
            if not abs(value) < _EXPLODED:
                last_large = end
                break
            if abs(value) >= 0.5:
                last_large = t
            if abs(value) >= _DIED_OUT:
                last_alive = t
            elif t - last_alive >= order:
                break
        if last_large == end:
            out[row] = np.inf
        else:
            before, after = abs(response[last_large]), abs(response[last_large + 1])
            out[row] = last_large - order + (before - 0.5) / (before - after)


def half_lives(root: float, coefficients: Floats, horizon: int) -> Floats:
    """When the response to a unit shock falls below one half for good, for each row of c.

    It is infinite for a root of one or more, and beyond `horizon` periods.
    """
    recursions = as_batch(in_levels(root, coefficients))
    out = np.full(len(recursions), np.inf)
    if root < 1:
        _follow(recursions, np.zeros(recursions.shape[1] + horizon + 1), out)
    return out
