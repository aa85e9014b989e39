"""Matplotlib as it ships, without the user's backend or matplotlibrc.

Matplotlib reads both as it is first imported, and may fail on either. So import this before it.
"""

import os
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from typing import Any

from unitroots.files import PACKAGE

_NEUTRAL = {"MPLBACKEND": "agg", "MATPLOTLIBRC": os.devnull}


@contextmanager
def _neutral_surroundings() -> Iterator[None]:
    """An environment and a current folder in which Matplotlib finds no settings."""
    before = {name: os.environ[name] for name in _NEUTRAL if name in os.environ}
    os.environ.update(_NEUTRAL)
    try:
        with chdir(PACKAGE):
            yield
    finally:
        for name in _NEUTRAL:
            del os.environ[name]
        os.environ.update(before)


with _neutral_surroundings():
    import matplotlib

# For a process that had loaded Matplotlib already. Saving to a file needs no backend.
SHIPPED_STYLE: dict[Any, Any] = {
    name: matplotlib.rcParamsDefault[name]
    for name in matplotlib.rcParamsDefault
    if name != "backend"
}
