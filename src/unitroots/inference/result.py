"""The one result that every test returns."""

import textwrap
import warnings
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType

from unitroots.inference.null import Null, Procedure, Sampling
from unitroots.numerics.arrays import Floats
from unitroots.statistics.breaks import BreakModel, BreakProfile

DATE_CONVENTION = (
    "A break date is the last period of the old regime. A date is always reported, and does not"
    " prove that there was a break."
)
UNIT_ROOT = "the series has a unit root"
STATIONARY = {
    "n": "it is stationary around zero",
    "c": "it is stationary around a constant",
    "ct": "it is stationary around a linear trend",
}


@dataclass(frozen=True, eq=False)
class BreakFit:
    """The search behind a result, for tables and plots."""

    model: BreakModel
    profile: BreakProfile
    index: int


@dataclass(frozen=True, eq=False)
class UnitRootResult:
    """The outcome of a test. The p-value and critical values are computed on first use.

    Attributes
    ----------
    test : str
        The name of the function.
    specification : str
        The options in force, defaults included.
    statistic : float
    nobs : int
        Observations in the test regression, which is the sample less those lost to lags.
    lags : int
        Lagged differences, or autocovariances in a kernel estimate.
    break_date : label or None
        The last period of the old regime: its index label, or its position from 0 in an array.
    null_hypothesis, alternative_hypothesis : str
    warnings : tuple of str
        Assumptions of the test that the data contradict.
    """

    test: str
    specification: str
    statistic: float
    nobs: int
    lags: int
    alternative_hypothesis: str
    _procedure: Procedure = field(repr=False)
    _sampling: Sampling = field(repr=False)
    _sample: Floats = field(repr=False)
    null_hypothesis: str = UNIT_ROOT
    break_date: Hashable | None = None
    warnings: tuple[str, ...] = ()
    _break_fit: BreakFit | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        for message in self.warnings:
            warnings.warn(f"{self.test}: {message}", UserWarning, stacklevel=4)

    @cached_property
    def _null(self) -> Null:
        return self._sampling.null(self._procedure, self._sample)

    @cached_property
    def _pvalue_and_error(self) -> tuple[float, float]:
        return self._null.pvalue(self.statistic)

    @property
    def pvalue(self) -> float:
        """For this sample size, trend, trimming and lag rule. It is never zero."""
        return self._pvalue_and_error[0]

    @property
    def pvalue_se(self) -> float:
        """The Monte Carlo standard error of the p-value; 0 if it is exact."""
        return self._pvalue_and_error[1]

    @property
    def pvalue_method(self) -> str:
        return self._null.method

    @property
    def critical_values(self) -> Mapping[float, float]:
        """Keyed by the levels 0.01, 0.05 and 0.10."""
        return MappingProxyType(self._null.critical_values)

    @property
    def conclusion(self) -> str:
        for level in (0.01, 0.05):
            if self.pvalue <= level:
                return f"The null is rejected at {level:.0%}, in favour of the alternative."
        if self.pvalue <= 0.10:
            return "The null is rejected at 10%, but not at 5%."
        return "The null is not rejected at 10%, which does not prove it."

    def __str__(self) -> str:
        points = ", ".join(
            f"{point:.3f} ({level:.0%})" for level, point in self.critical_values.items()
        )
        lines = [
            f"{self.test} ({self.specification})",
            f"Null: {self.null_hypothesis}.",
            f"Alternative: {self.alternative_hypothesis}.",
            f"Statistic: {self.statistic:.4f}, with {self.lags} lags and {self.nobs} observations",
            f"P-value: {self.pvalue:.4g}, standard error"
            f" {self.pvalue_se:.2g} ({self.pvalue_method})",
            f"Critical values: {points}",
        ]
        if self.break_date is not None:
            lines.append(f"Break date: {self.break_date}. {DATE_CONVENTION}")
        lines += [self.conclusion, *(f"Warning: {message}." for message in self.warnings)]
        return "\n".join(textwrap.fill(line, 100, subsequent_indent="  ") for line in lines)


def break_fit(result: UnitRootResult) -> BreakFit | None:
    """For the package's own tables and plots. As an attribute it would be a public promise."""
    return result._break_fit


def procedure_of(result: UnitRootResult) -> Procedure:
    """The test as it is applied to a batch of series, for the package's own studies."""
    return result._procedure


def describe(**options: object) -> str:
    return ", ".join(f"{name}={value}" for name, value in options.items() if value is not None)
