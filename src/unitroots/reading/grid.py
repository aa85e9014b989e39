"""The bare cells of a file, for a caller who knows its layout."""

from pathlib import Path

from unitroots.reading.containers.grid import Grid
from unitroots.reading.containers.unpack import read_grids
from unitroots.reading.hints import ReaderHints


def read_grid(path: Path, hints: ReaderHints) -> Grid:
    """The sheet that `hints` names, or else the first."""
    return read_grids(path, hints)[0]
