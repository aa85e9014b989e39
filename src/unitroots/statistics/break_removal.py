"""Series less their trend, a given jump, and the change of slope that fits each best."""

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.least_squares import TREND_TERMS, net_of, orthonormal, polynomial_basis

_TRIM = 0.15


def _products_with_kinks(rows: Floats, dates: slice) -> Floats:
    """Each row's product with max(t - date, 0), for these dates."""
    twice_summed = rows[:, :0:-1].cumsum(axis=1).cumsum(axis=1)
    return twice_summed[:, ::-1][:, dates]


def without_breaks(series: Floats, trend: str, jump: Floats | None, bends: bool) -> Floats:
    """Each row's residuals on the trend, on the column `jump`, and if it `bends` on one kink.

    The kink's date is searched in each row, so that draws pay for the search as the sample does.
    """
    batch = as_batch(series)
    length = batch.shape[1]
    basis = polynomial_basis(length, TREND_TERMS[trend])
    if jump is not None:
        basis = orthonormal(np.column_stack([basis, jump]))
    residuals = net_of(basis, batch)
    if not bends:
        return residuals
    time, margin = np.arange(float(length)), int(_TRIM * length)
    dates = slice(margin, length - margin)
    after = length - 1 - time[dates]
    own_squares = after * (after + 1) * (2 * after + 1) / 6
    own_squares -= np.sum(_products_with_kinks(basis.T, dates) ** 2, axis=0)
    products = _products_with_kinks(residuals, dates)
    best = np.argmax(products**2 / own_squares, axis=1)
    slopes = products[np.arange(len(batch)), best] / own_squares[best]
    kinks = net_of(basis, np.maximum(time - time[dates][best, None], 0.0))
    return residuals - slopes[:, None] * kinks
