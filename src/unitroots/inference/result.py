"""The one result that every test returns."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, cast

from unitroots.cores import available_cores
from unitroots.errors import InputError
from unitroots.inference.display import (
    REQUIRED,
    FrozenDict,
    Lines,
    Plain,
    Private,
    as_html,
    as_text,
    plain,
    warn_caller,
)
from unitroots.inference.null import Mapper, Null, Procedure, Sampling
from unitroots.numerics.arrays import Floats
from unitroots.statistics.breaks import BreakModel, BreakProfile
from unitroots.statistics.regressions import NamedFit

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


_PRIVATE_PARTS = (
    "_procedure",
    "_sampling",
    "_sample",
    "_break_fit",
    "_notes",
    "_notes_on_rejection",
    "_null_name",
    "_regression",
)


@dataclass(frozen=True, eq=False)
class BreakFit:
    """The search behind a result, for tables and plots."""

    model: BreakModel
    profile: BreakProfile
    index: int
    # The label of each of the profile's dates.
    labels: Sequence[Hashable] = ()
    max_lags: int = 0


@dataclass(frozen=True, eq=False, repr=False)
class UnitRootResult:
    """The outcome of a test. The p-value and critical values are computed on first use.

    Attributes
    ----------
    test : str
        The name of the function.
    specification : str
        The options in force, defaults included.
    statistic : float
        The value of the test statistic.
    nobs : int
        Observations in the test regression, which is the sample less those lost to lags.
    lags : int
        Lagged differences, or autocovariances in a kernel estimate.
    break_date : label or None
        The last period of the old regime: its index label, or its position from 0 in an array.
    null_hypothesis, alternative_hypothesis : str
        The two hypotheses in words.
    warnings : tuple of str
        Assumptions of the test that the data contradict. Each is also raised as a UserWarning.
    outliers : tuple of labels
        The dates at which method="robust" replaced a value.
    """

    test: str
    specification: str
    statistic: float
    nobs: int
    lags: int
    alternative_hypothesis: str
    _procedure: Private[Procedure] = REQUIRED
    _sampling: Private[Sampling] = REQUIRED
    _sample: Private[Floats] = REQUIRED
    null_hypothesis: str = UNIT_ROOT
    break_date: Hashable | None = None
    warnings: tuple[str, ...] = ()
    _break_fit: Private[BreakFit | None] = None
    outliers: tuple[Hashable, ...] = ()
    _notes: Private[tuple[str, ...]] = ()
    _notes_on_rejection: Private[tuple[str, ...]] = ()
    # What the conclusion calls the null.
    _null_name: Private[str] = "The null"
    _regression: Private[Callable[[], NamedFit] | None] = None

    def __post_init__(self, *parts: object) -> None:
        vars(self).update(zip(_PRIVATE_PARTS, parts, strict=True))
        if self._sampling.method == "asymptotic" and self._procedure.limit is None:
            raise InputError(f'method "asymptotic" is not offered for {self.test}')
        for message in self.warnings:
            warn_caller(f"{self.test}: {message}")

    def _settle(self, mapper: Mapper = map) -> Null:
        """The null distribution, which is found on the first call, together with the p-value."""
        # Not `cached_property`: before Python 3.12 it makes all threads wait for each other.
        kept = vars(self)
        if "_pvalue_and_error" not in kept:
            kept["_null"] = self._sampling.null(self._procedure, self._sample, mapper)
            kept["_pvalue_and_error"] = kept["_null"].pvalue(self.statistic)
        return kept["_null"]

    def _pvalue(self) -> float:
        """The p-value for this sample size, trend, trimming and lag rule. It is never zero."""
        self._settle()
        return vars(self)["_pvalue_and_error"][0]

    # A field, so that pandas shows it, whose value is a property, so that it waits for first use.
    pvalue: float = field(init=False, default=cast(float, property(_pvalue)))

    @property
    def pvalue_se(self) -> float:
        """The Monte Carlo standard error of the p-value; 0 if it is exact."""
        self._settle()
        return vars(self)["_pvalue_and_error"][1]

    @property
    def pvalue_is_bound(self) -> bool:
        """Whether the p-value is the least that its method can give, and so an upper bound."""
        return self.pvalue <= self._settle().least_pvalue

    @property
    def pvalue_method(self) -> str:
        """How the p-value was found: the method, the length, and any replications and seed."""
        method = self._settle().method
        # A standard error of 0 would otherwise pass the floor off as the exact value.
        if self.pvalue_is_bound and not self.pvalue_se:
            return f"{method}; the p-value is an upper bound"
        return method

    @property
    def critical_values(self) -> Mapping[float, float]:
        """The critical values at the levels 0.01, 0.05 and 0.10, by level."""
        return FrozenDict(self._settle().critical_values)

    @property
    def conclusion(self) -> str:
        """A sentence that says at which level, if any, the null is rejected."""
        null = self._null_name
        for level in (0.01, 0.05):
            if self.pvalue <= level:
                return f"{null} is rejected at {level:.0%}, in favour of the alternative."
        if self.pvalue <= 0.10:
            return f"{null} is rejected at 10%, but not at 5%."
        return f"{null} is not rejected at 10%, which does not prove it."

    @property
    def notes(self) -> tuple[str, ...]:
        """Known limits of the test that bear on this outcome."""
        rejected = self._notes_on_rejection and self.pvalue <= 0.10
        return self._notes + (self._notes_on_rejection if rejected else ())

    @cached_property
    def _fit(self) -> NamedFit:
        return self._regression() if self._regression else NamedFit()

    @property
    def coefficients(self) -> Mapping[str, float]:
        """The coefficients of the test's regression by name, in the units of the series.

        "lagged_level" is alpha - 1, and "trend" counts from 1 at the sample's first value.
        """
        return FrozenDict(self._fit.coefficients)

    @property
    def standard_errors(self) -> Mapping[str, float]:
        """The least-squares standard error of each of the `coefficients`."""
        return FrozenDict(self._fit.standard_errors)

    @property
    def detrended(self) -> tuple[float, ...] | None:
        """The series less its trend, for a test that removes the trend first; else None."""
        return None if self._fit.detrended is None else tuple(self._fit.detrended.tolist())

    @property
    def statistic_by_date(self) -> Mapping[Hashable, float]:
        """For a break test, the t ratio for a unit root at each date that was tried."""
        if (fit := self._break_fit) is None:
            return FrozenDict()
        dates = fit.labels if len(fit.labels) else (fit.profile.dates - 1).tolist()
        return FrozenDict(zip(dates, fit.profile.t_alpha.tolist(), strict=True))

    def to_dict(self) -> dict[str, Plain]:
        """One row for `pandas.DataFrame` or `json.dumps`. A date that is no number becomes text."""
        return {
            "test": self.test,
            "statistic": self.statistic,
            "pvalue": self.pvalue,
            "lags": self.lags,
            "nobs": self.nobs,
            "break_date": plain(self.break_date),
            "pvalue_se": self.pvalue_se,
            "pvalue_is_bound": self.pvalue_is_bound,
            "pvalue_method": self.pvalue_method,
            **{f"critical_{100 * level:.0f}": at for level, at in self.critical_values.items()},
            "specification": self.specification,
            "null_hypothesis": self.null_hypothesis,
            "alternative_hypothesis": self.alternative_hypothesis,
            "conclusion": self.conclusion,
            "outliers": ", ".join(map(str, self.outliers)),
            "warnings": "; ".join(self.warnings),
            "notes": "; ".join(self.notes),
        }

    def _lines(self) -> Lines:
        """The labelled lines of the printed summary."""
        points = ", ".join(f"{at:.3f} ({level:.0%})" for level, at in self.critical_values.items())
        error = "" if self.pvalue_is_bound else f", standard error {self.pvalue_se:.2g}"
        sample = f"{self.lags} lags and {self.nobs} observations"
        lines = [
            ("Null", f"{self.null_hypothesis}."),
            ("Alternative", f"{self.alternative_hypothesis}."),
            ("Statistic", f"{self.statistic:.4f}, with {sample}"),
            ("P-value", f"{pvalue_phrase(self)}{error} ({self.pvalue_method})"),
            ("Critical values", points),
        ]
        if self.break_date is not None:
            lines.append(("Break date", f"{self.break_date}. {DATE_CONVENTION}"))
        return [
            *lines,
            ("", self.conclusion),
            *(("Warning", f"{message}.") for message in self.warnings),
            *(("Note", f"{note}.") for note in self.notes),
        ]

    def __str__(self) -> str:
        return as_text(f"{self.test} ({self.specification})", self._lines())

    def _repr_html_(self) -> str:
        return as_html(f"{self.test} ({self.specification})", self._lines())

    def __repr__(self) -> str:
        date = "" if self.break_date is None else f", break after {self.break_date}"
        return (
            f"<UnitRootResult {self.test} ({self.specification}): statistic {self.statistic:.4f},"
            f" p-value {pvalue_phrase(self, '= ')}, {self.lags} lags{date}>"
        )


def pvalue_phrase(result: UnitRootResult, equals: str = "") -> str:
    """A result's p-value as text, after "< " if it is a bound and else after `equals`."""
    return f"{'< ' if result.pvalue_is_bound else equals}{result.pvalue:.4g}"


def compute_nulls(results: Iterable[UnitRootResult], threads: int | None = None) -> None:
    """Find the p-values and critical values of these results now, by default on all cores.

    Each block of draws has its own stream, so the numbers do not depend on `threads`.
    """
    pool = ThreadPoolExecutor(threads or available_cores())
    try:
        simulated, exact = [], []
        for result in results:
            if result._sampling.is_exact(result._procedure):
                exact.append(pool.submit(getattr, result, "critical_values"))
            else:
                simulated.append(result)
        for result in simulated:
            result._settle(pool.map)
        for job in exact:
            job.result()
    finally:
        pool.shutdown(cancel_futures=True)


class Internals(NamedTuple):
    """The parts of a result that the package's own tables, plots and studies need."""

    # The test as it is applied to a batch of series drawn under the null.
    procedure: Procedure
    break_fit: BreakFit | None
    is_robust: bool


def internals(result: UnitRootResult) -> Internals:
    """What lies behind a result. As attributes of the result, these would be public promises."""
    return Internals(result._procedure, result._break_fit, result._sampling.wild is not None)


def with_limit_law(result: UnitRootResult) -> UnitRootResult | None:
    """The same statistic with the p-value of its limit law, or None if it has no such law."""
    if result._procedure.limit is None:
        return None
    sampling = replace(result._sampling, method="asymptotic", wild=None)
    return replace(result, _sampling=sampling, warnings=())


def describe(**options: object) -> str:
    """Options as a result's `specification`, such as "trend=ct, lags=2". None is left out."""
    return ", ".join(f"{name}={value}" for name, value in options.items() if value is not None)
