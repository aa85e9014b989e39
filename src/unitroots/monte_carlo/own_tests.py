"""A user's function as a statistic. This is the only place where a user's code is run."""

import importlib.util
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.machinery import SourceFileLoader
from pathlib import Path

import numpy as np

from unitroots.errors import InputError
from unitroots.files import value_hash
from unitroots.monte_carlo.entry import OwnTest
from unitroots.numerics.arrays import Floats

Statistic = Callable[[Floats], Floats]


class _UncachedLoader(SourceFileLoader):
    """It compiles the file each time. A cache would litter its folder, and could be stale."""

    def get_code(self, fullname: str) -> object:  # type: ignore[override]
        return self.source_to_code(self.get_data(self.path), self.path)


@contextmanager
def _blaming(test: OwnTest, path: Path) -> Iterator[None]:
    """Turn whatever the user's code raises into a message with its file and line."""
    try:
        yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        cause = str(error)
        if isinstance(error, SyntaxError) and error.filename == str(path):
            lines, cause = [error.lineno], error.msg
        where = f"{test.file}, line {lines[-1]}" if lines else test.file
        raise InputError(f"{where}: {type(error).__name__}: {cause}") from None


def _function(test: OwnTest, path: Path) -> Callable[[Floats], object]:
    """The function that a test names, from a fresh run of its file."""
    # Under its own name, a file such as statistics.py would hide a library.
    name = f"users_file_{value_hash(str(path))[:8]}"
    loader = _UncachedLoader(name, str(path))
    specification = importlib.util.spec_from_file_location(name, path, loader=loader)
    assert specification is not None
    module = sys.modules[name] = importlib.util.module_from_spec(specification)
    # It may import files beside it. As the last place to look, they hide nothing.
    sys.path.append(str(path.parent))
    with _blaming(test, path):
        loader.exec_module(module)
    function: Callable[[Floats], object] | None = getattr(module, test.function, None)
    if not callable(function):
        raise InputError(f"{test.file} has no function {test.function!r}")
    return function


def own_statistic(test: OwnTest, path: Path) -> Statistic:
    """The function of a user's file, with a check on what it returns."""
    path = path.absolute()
    function = _function(test, path)

    def statistic(series: Floats) -> Floats:
        # The other tests get the same series, whatever this one does to its copy.
        with _blaming(test, path), np.errstate(all="ignore"):
            returned = function(series.copy())
            found = (
                np.ma.filled(returned, np.nan)
                if np.ma.isMaskedArray(returned)
                else np.asarray(returned)
            )
        if found.dtype.kind not in "iuf" or found.shape not in ((len(series),), (len(series), 1)):
            what = (
                "None" if returned is None else f"{found.dtype} values of the shape {found.shape}"
            )
            raise InputError(
                f"{test.file}: {test.function} must return one number for each of the {len(series)}"
                f" rows that it is given, and returned {what}"
            )
        return found.astype(np.float64).ravel()

    return statistic
