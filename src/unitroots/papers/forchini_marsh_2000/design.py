"""The models (48) to (51) of Section 6."""

import numpy as np

from unitroots.numerics.arrays import Floats

REPLICATIONS = 50_000
LEVEL = 0.05  # the paper never prints it
LENGTHS = (30, 50)
ROOTS = tuple(round(0.80 + 0.02 * step, 2) for step in range(10))


def regressors(shape: str, length: int) -> Floats:
    """The two regressors of a model: "linear" is eqs. (48) and (50), "wave" (49) and (51)."""
    share = np.arange(1, length + 1) / length
    if shape == "linear":
        return np.column_stack([np.ones(length), 1 - 2 * share])
    return np.column_stack([np.sin(2 * np.pi * share), share])


def drift(shape: str, length: int) -> Floats:
    """The mean of the shocks in the dynamic models (50) and (51)."""
    return 0.1 * regressors(shape, length) @ ([0.3, 5.0] if shape == "linear" else [1.0, 1.0])
