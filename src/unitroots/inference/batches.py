"""`batch`: one test's statistic for many series at once."""

import inspect
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from unitroots.errors import InputError, unknown_name
from unitroots.inference.catalogue import TESTS, option_names
from unitroots.inference.checks import MAX_LENGTH, MIN_LENGTH, as_floats, require_length
from unitroots.inference.null import Procedure
from unitroots.inference.result import UnitRootResult, internals
from unitroots.numerics.arrays import Floats
from unitroots.simulation.processes import random_walks
from unitroots.simulation.streams import stream

# So many values are handled at a time, which keeps them in the processor's cache.
_CHUNK_POINTS = 50_000
# This filter takes the eighth difference, which is zero on any trend that a test fits.
_EIGHTH_DIFFERENCE = np.array([1.0, -8, 28, -56, 70, -56, 28, -8, 1])
_ROUNDING = 1e-12
_EXTREME = 1e9


@dataclass(frozen=True, eq=False)
class BatchTest:
    """A test with its options, for series of one length. Bad options are refused on first use."""

    name: str
    length: int
    options: Mapping[str, Any]

    def _single(self, series: Floats) -> UnitRootResult:
        with warnings.catch_warnings(action="ignore"):
            return TESTS[self.name](series, **self.options)

    @cached_property
    def example(self) -> UnitRootResult:
        """The test of one random walk. Its procedure depends on nothing but length and options."""
        valid = option_names(self.name)
        if unknown := [option for option in self.options if option not in valid]:
            raise unknown_name(f"option of {self.name}", unknown[0], valid)
        require_length(self.length, MIN_LENGTH)
        return self._single(random_walks(stream(0, "example", 0), 1, self.length)[0])

    @property
    def procedure(self) -> Procedure:
        return internals(self.example).procedure

    def _needs_level(self) -> bool:
        """Whether the test has no constant, so that the level of a series matters to it."""
        options = self.procedure.options
        has_no_constant = options.get("trend") == "n" and options.get("model", "errors") == "errors"
        return has_no_constant or self.name == "double_unit_root"

    def _one_by_one(self, rows: Floats) -> list[float]:
        found = []
        for row in rows:
            try:
                found.append(self._single(row).statistic)
            except InputError:
                found.append(np.nan)
        return found

    def _of_chunk(self, rows: Floats) -> Floats:
        """The kernel's statistics. A row on which it may not be trusted goes to the test itself."""
        kernel, width = self.procedure.at_full_length, _EIGHTH_DIFFERENCE.size
        assert kernel is not None
        # As `Observations.standardised` does it: a power of two scales exactly.
        largest = np.maximum(rows.max(axis=1), -rows.min(axis=1))
        values = rows * np.ldexp(1.0, -np.frexp(largest)[1])[:, None]
        # A series without noise at one end may be an exact trend, broken or not.
        ends = values[:, :width] @ _EIGHTH_DIFFERENCE, values[:, -width:] @ _EIGHTH_DIFFERENCE
        is_plain = np.isfinite(largest) & (np.minimum(*map(np.abs, ends)) > _ROUNDING)
        if not self._needs_level():
            values -= values[:, :1].copy()
        found = np.full(len(rows), np.nan)
        if is_plain.any():
            found[is_plain] = kernel(values if is_plain.all() else values[is_plain])
        doubtful = ~(np.abs(found) < _EXTREME)
        found[doubtful] = self._one_by_one(rows[doubtful])
        return found

    def statistics(self, rows: Floats) -> Floats:
        """The statistic of each row, or NaN where the test refuses that row."""
        # A robust test first replaces outliers, which no kernel does.
        if internals(self.example).is_robust:
            return np.array(self._one_by_one(rows), dtype=np.float64)
        found, size = np.empty(len(rows)), max(_CHUNK_POINTS // self.length, 1)
        with np.errstate(all="ignore"):
            for first in range(0, len(rows), size):
                found[first : first + size] = self._of_chunk(rows[first : first + size])
        return found


def _name_of(test: object) -> str:
    name = test.__name__ if inspect.isfunction(test) and test in TESTS.values() else test
    if not isinstance(name, str) or name not in TESTS:
        raise unknown_name("test", getattr(test, "__name__", test), TESTS)
    return name


def batch(test: str | Callable[..., UnitRootResult], series: "ArrayLike", **options: Any) -> Floats:
    """The statistics of one test for many series of one length, as a simulation needs them.

    Each equals the `statistic` of a single call with the same options, up to rounding. No p-value
    is found and no warning is given, and the series go through compiled code together.

    Parameters
    ----------
    test : str or function
        One of the eleven tests that have a single statistic, such as "dfgls" or `unitroots.dfgls`.
    series : array_like
        Of the shape (replications, T), so that each row is a series, oldest value first.
    options : keywords, optional
        Those of the test. With method="robust" the rows are tested one by one, which is slow.

    Returns
    -------
    numpy.ndarray
        One statistic for each row. A row that the test would refuse, such as a constant one or
        one with a gap, gives NaN.

    Raises
    ------
    InputError
        If the test or an option is unknown, if an option does not fit the length T, or if
        `series` does not hold numbers in two dimensions.

    References
    ----------
    Fuller, W. A. (1976). Introduction to Statistical Time Series. New York: Wiley. Its Table 8.5.2
    has -3.45 for the example's 5% point.

    Examples
    --------
    >>> import numpy as np
    >>> walks = np.random.default_rng(0).standard_normal((20_000, 100)).cumsum(axis=1)
    >>> statistics = batch("adf", walks, lags=0)
    >>> round(float(np.quantile(statistics, 0.05)), 1)
    -3.5
    """
    name = _name_of(test)
    is_ready = type(series) is np.ndarray and series.dtype == np.float64
    rows = np.asarray(series) if is_ready else as_floats(series, "series")
    if rows.ndim != 2:
        raise InputError(f"batch needs the shape (replications, T), not {rows.shape}")
    if rows.shape[1] > MAX_LENGTH:
        raise InputError(f"the series have {rows.shape[1]:,} observations; the limit is 100,000")
    return BatchTest(name, rows.shape[1], options).statistics(rows)
