"""The limit of the least t ratio over break dates: Perron (1994), Theorem 1(a).

Unlike a t ratio it takes the variance of the shocks to be one, and has no dummy for the period
after the break.
"""

from typing import Any

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.kernels import kernel
from unitroots.numerics.lanes import (
    LANES,
    as_lanes,
    groups,
    if_at_most,
    load_rows,
    square_root,
    workspace,
)


@kernel
def _least_ratio(walks: Floats, weights: Floats, first: int, work: Floats, out: Floats) -> None:
    """Fill `out` with the least value of the functional over the dates, for each walk.

    Projecting on a broken trend is to demean each regime, and then to remove its slopes.
    """
    length, paths, least = walks.shape[1], as_lanes(work), as_lanes(out)
    for group in range(len(least)):
        load_rows(walks, group * LANES, paths[1:])
        w = e = tw = te = ww = we = 0.0
        for t in range(length):
            level, shock = paths[t], paths[t + 1] - paths[t]
            w, e, tw, te = w + level, e + shock, tw + t * level, te + t * shock
            ww, we = ww + level * level, we + level * shock
        # The same sums over the first regime.
        w1 = e1 = tw_early = te_early = 0.0
        lowest: Any = np.inf
        for date in range(1, length - first + 1):
            level, shock = paths[date - 1], paths[date] - paths[date - 1]
            w1, e1 = w1 + level, e1 + shock
            tw_early, te_early = tw_early + (date - 1) * level, te_early + (date - 1) * shock
            if date < first:
                continue
            w2, e2, middle1, middle2 = w - w1, e - e1, (date - 1) / 2, (date + length - 1) / 2
            tw1, te1 = tw_early - middle1 * w1, te_early - middle1 * e1
            tw2, te2 = tw - tw_early - middle2 * w2, te - te_early - middle2 * e2
            # The coefficients of the level on the two means and the two trends.
            mean1, mean2 = weights[0, date] * w1, weights[1, date] * w2
            slope1 = weights[2, date] * tw1 + weights[4, date] * tw2
            slope2 = weights[4, date] * tw1 + weights[3, date] * tw2
            cross = we - mean1 * e1 - mean2 * e2 - slope1 * te1 - slope2 * te2
            square = ww - mean1 * w1 - mean2 * w2 - slope1 * tw1 - slope2 * tw2
            ratio = cross / square_root(square)
            lowest = if_at_most(ratio, lowest, ratio, lowest)
        least[group] = lowest


def least_functional(walks: Floats, slope_breaks: bool) -> Floats:
    """The functional of Model 1, or with `slope_breaks` Model 2, on standard normal walks."""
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
    _least_ratio(batch, weights, first, workspace(length + 1), out := workspace(groups(len(batch))))
    return out.ravel()[: len(batch)]
