"""Array types."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.int64]


def as_batch(series: ArrayLike) -> Floats:
    """Series as rows of the one array type for which the kernels are compiled."""
    batch = np.array(series, np.float64, order="C", ndmin=2, copy=None)
    return batch if batch.flags.writeable else batch.copy()
