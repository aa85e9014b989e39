"""Whether a series that seems stationary is as well described as a random walk under noise.

Such a walk is an ARMA(1, 1) with the root 1 and a large negative MA term, which every unit-root
test rejects too often. The cosine transform makes the covariance of an ARMA process nearly
diagonal, so its restricted likelihood is a weighted regression. The grids and margins were tuned.
"""

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import net_of, orthonormal

# In (1 - root L) y_t = (1 - theta L) e_t.
_STATIONARY_ROOTS = np.r_[np.arange(-9, 9) / 10, 0.85, 0.9, 0.93, 0.96, 0.98]
_THETAS = np.r_[np.arange(-9, 5) / 10, np.arange(10, 20) / 20]
_WALK_THETAS = np.arange(20, 39) / 40
# In deviance, the walk must beat every AR(1) by the first, and trail no ARMA(1, 1) by the second.
_LEAD, _LAG = 2.0, 6.0


def _cosine_transform(rows: Floats) -> Floats:
    """The DCT-II of each row, up to a common factor, and without its constant term."""
    length = rows.shape[-1]
    spectrum = np.fft.rfft(rows, 2 * length)[..., 1:length]
    return (spectrum * np.exp(-0.5j * np.pi * np.arange(1, length) / length)).real


def least_deviance(series: Floats, regressors: Floats, roots: Floats, thetas: Floats) -> float:
    """The least of -2 ln(restricted likelihood) on a grid, up to a constant.

    `regressors` has a row for each deterministic term but the constant.
    """
    basis = orthonormal(_cosine_transform(regressors).T)
    columns = np.column_stack([basis, net_of(basis, _cosine_transform(series))])
    count, terms = basis.shape
    products = (columns[:, :, None] * columns[:, None, :]).reshape(count, -1)
    cosines = np.cos(np.pi * np.arange(1, series.size) / series.size)
    by_theta = 1 / (1 + thetas[:, None] ** 2 - 2 * thetas[:, None] * cosines)
    theta_logs, least = np.log(by_theta).sum(axis=1), np.inf
    for root in roots:
        by_root = 1 + root**2 - 2 * root * cosines
        moments = ((by_theta * by_root) @ products).reshape(-1, terms + 1, terms + 1)
        of_regressors = np.linalg.slogdet(moments[:, :terms, :terms]).logabsdet
        log_ssr = np.linalg.slogdet(moments).logabsdet - of_regressors
        deviance = of_regressors + (count - terms) * log_ssr - theta_logs - np.log(by_root).sum()
        least = min(least, deviance.min())
    return float(least)


def walk_under_noise_fits(series: Floats, regressors: Floats) -> bool:
    walk = least_deviance(series, regressors, np.ones(1), _WALK_THETAS)
    if least_deviance(series, regressors, _STATIONARY_ROOTS, np.zeros(1)) - walk <= _LEAD:
        return False
    return walk - least_deviance(series, regressors, _STATIONARY_ROOTS, _THETAS) < _LAG
