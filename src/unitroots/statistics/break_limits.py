"""The limit of the least t ratio over break dates: Perron (1994), Theorem 1(a).

Unlike a t ratio it takes the variance of the shocks to be one, and has no dummy for the period
after the break.
"""

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel


@kernel
def _least_ratio(walks: Floats, weights: Floats, first: int) -> Floats:
    """Projecting on a broken trend is to demean each regime, and then to remove its slopes."""
    count, length = walks.shape
    out, sums = np.empty(count), np.zeros((4, length + 1))
    ratios = np.full(length, np.inf)
    for row in range(count):
        level = w = e = tw = te = ww = we = 0.0
        for t in range(length):
            shock = walks[row, t] - level
            w, e, tw, te = w + level, e + shock, tw + t * level, te + t * shock
            ww, we = ww + level * level, we + level * shock
            sums[0, t + 1], sums[1, t + 1], sums[2, t + 1], sums[3, t + 1] = w, e, tw, te
            level = walks[row, t]
        for date in range(first, length - first + 1):
            j = np.uint64(date)
            w1, e1, w2, e2 = sums[0, j], sums[1, j], w - sums[0, j], e - sums[1, j]
            middle1, middle2 = (date - 1) / 2, (date + length - 1) / 2
            tw1, te1 = sums[2, j] - middle1 * w1, sums[3, j] - middle1 * e1
            tw2, te2 = tw - sums[2, j] - middle2 * w2, te - sums[3, j] - middle2 * e2
            # The coefficients of the level on the two means and the two trends.
            mean1, mean2 = weights[0, j] * w1, weights[1, j] * w2
            slope1 = weights[2, j] * tw1 + weights[4, j] * tw2
            slope2 = weights[4, j] * tw1 + weights[3, j] * tw2
            cross = we - mean1 * e1 - mean2 * e2 - slope1 * te1 - slope2 * te2
            square = ww - mean1 * w1 - mean2 * w2 - slope1 * tw1 - slope2 * tw2
            ratios[j] = cross / np.sqrt(square)
        least = np.inf
        for t in range(length):
            least = min(least, ratios[t])
        out[row] = least
    return out


def least_functional(walks: Floats, slope_breaks: bool) -> Floats:
    """For Model 1, or with `slope_breaks` Model 2, from random walks with standard normal steps."""
    batch = as_batch(walks)
    length, first = batch.shape[1], 1 + slope_breaks
    dates = np.arange(first, length - first + 1)
    sizes = np.array([dates, length - dates], dtype=np.float64)
    spreads = sizes * (sizes**2 - 1) / 12  # of time about its mean, in each regime
    weights = np.zeros((5, length))
    weights[:2, dates] = 1 / sizes
    if slope_breaks:
        weights[2:4, dates] = 1 / spreads
    else:
        weights[2:, dates] = 1 / spreads.sum(axis=0)
    return _least_ratio(batch, weights, first)
