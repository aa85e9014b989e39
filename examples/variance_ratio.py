"""A statistic of one's own, for examples/own_statistic.yaml."""

import numpy as np


def statistic(series: np.ndarray) -> np.ndarray:
    """The variance ratio of Breitung (2002) for each row. It is small for a stationary series."""
    errors = series - series.mean(axis=1, keepdims=True)
    sums = errors.cumsum(axis=1)
    return (sums**2).sum(axis=1) / (series.shape[1] ** 2 * (errors**2).sum(axis=1))
