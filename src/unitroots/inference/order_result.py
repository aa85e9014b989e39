"""The result of `integration_order`."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from enum import StrEnum

from unitroots.inference.diagnostics import LOOKS, SeriesWarning
from unitroots.inference.display import Lines, Plain, Private, as_html, as_text, plain
from unitroots.inference.persistence_result import (
    PersistenceResult,
    half_life_clause,
    persistence_columns,
    unit_root_clause,
)
from unitroots.inference.result import UnitRootResult, pvalue_phrase
from unitroots.inference.seasonality import Seasonality


class Verdict(StrEnum):
    STATIONARY = "I(0)"
    BROKEN_TREND = "I(0) around a broken trend"
    ONE_ROOT = "I(1)"
    TWO_ROOTS = "I(2)"
    INCONCLUSIVE = "inconclusive"


@dataclass(frozen=True, eq=False, repr=False)
class OrderResult:
    """The order of integration of a series, and the evidence for it.

    Attributes
    ----------
    order : {0, 1, 2}
        The best estimate, also where the verdict is inconclusive. It counts every unit root at
        frequency zero, and so also the one that a seasonal difference removes.
    verdict : str
        "I(0)", "I(0) around a broken trend", "I(1)", "I(2)" or "inconclusive".
    finding : str
        What the tests found. `conclusion` has the estimated half-life too.
    advice : str
        What to do with the series, such as "difference once".
    tests : mapping of str to UnitRootResult
        "difference", "level", "break" and "stationary". Those that the verdict did not need are
        simulated on first use. They are of the series without its seasons.
    half_life, half_life_unit : float, str
        No estimate, but that of the root 0.8, which the last test tries. See `persistence`.
    marginal : bool
        Whether a p-value that decided lies within two standard errors of its threshold.
    diagnostics : tuple
        The warnings as records, with `kind`, `dates`, `positions`, `in_doubt` and `remedy`.
    outliers, outlier_positions : tuple
        The labels of the replaced values, and their positions in the sample from 0.
    break_date, break_position, broken_trend
        For a broken trend only, else None: the last period of the old regime, its position, and
        the fitted trend in the units of the data. A break in a seasonal difference has no trend.
    specification : str
        The options in force, defaults included.
    nobs : int
        The length of the sample.
    seasonality : str
        "none", "stable" for a fixed pattern, or "unit roots" for one that changes over time.
    period : int or None
        The observations in the cycle of the dates, or in the one that was given.
    persistence : PersistenceResult or None
        The root and the half-life of the tested series, or with two unit roots of its difference.
        It is computed on first use. A broken trend has none.
    """

    order: int
    verdict: Verdict
    finding: str
    advice: str
    tests: Mapping[str, UnitRootResult]
    half_life: float
    half_life_unit: str
    marginal: bool
    diagnostics: tuple[SeriesWarning, ...]
    outliers: tuple[Hashable, ...]
    outlier_positions: tuple[int, ...]
    specification: str
    nobs: int
    break_date: Hashable | None = None
    break_position: int | None = None
    broken_trend: tuple[float, ...] | None = None
    seasonality: Seasonality = Seasonality.NONE
    period: int | None = None
    persistence: PersistenceResult | None = None
    # What the conclusion says before the half-life. With None, it gives the finding alone.
    _opening: Private[str | None] = None
    # These two are for seasonal unit roots only.
    _order_after_seasonal_difference: Private[int | None] = None
    _zero_frequency: Private[UnitRootResult | None] = None

    def __post_init__(self, *parts: object) -> None:
        names = ("_opening", "_order_after_seasonal_difference", "_zero_frequency")
        vars(self).update(zip(names, parts, strict=True))

    @property
    def seasonal_order(self) -> int:
        """D, the seasonal differences to take: 1 for seasonal unit roots, else 0."""
        return 1 if self.seasonality is Seasonality.UNIT_ROOTS else 0

    @property
    def ordinary_order(self) -> int:
        """d, the differences to take besides the seasonal one."""
        after = self._order_after_seasonal_difference
        return self.order if after is None else after

    @property
    def pvalue(self) -> float:
        """The p-value of a unit root in the level, by the robust union test.

        With seasonal unit roots it is that of robust `hegy` at frequency zero.
        """
        return unit_root_test(self).pvalue

    @property
    def pvalue_se(self) -> float:
        """The Monte Carlo standard error of `pvalue`."""
        return unit_root_test(self).pvalue_se

    @property
    def pvalue_is_bound(self) -> bool:
        """Whether `pvalue` is the least that the replications can give, and so a bound."""
        return unit_root_test(self).pvalue_is_bound

    @property
    def conclusion(self) -> str:
        """The verdict, what was found with the half-life, and the advice, as sentences."""
        found = self.finding
        if self.persistence and self._opening is not None:
            clause = unit_root_clause if self.ordinary_order else half_life_clause
            found = self._opening + clause(self.persistence)
        doubts = " and ".join(LOOKS[each.kind] for each in self.diagnostics if each.doubts_verdict)
        caution = f" The series looks {doubts}, which puts this in doubt." if doubts else ""
        return f"{self.verdict}: {found}. Advice: {self.advice}.{caution}"

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings on the series, each with its date, what it puts in doubt, and a remedy."""
        return tuple(map(str, self.diagnostics))

    def to_dict(self) -> dict[str, Plain]:
        """One row for `pandas.DataFrame` or `json.dumps`.

        A date that is no number becomes text, and an infinite half-life None.
        """
        return {
            "order": self.order,
            "verdict": self.verdict.value,
            "pvalue": self.pvalue,
            "pvalue_se": self.pvalue_se,
            "pvalue_is_bound": self.pvalue_is_bound,
            **{
                f"pvalue_{name}": test.pvalue
                for name, test in self.tests.items()
                if name != "level"
            },
            "marginal": self.marginal,
            "break_date": plain(self.break_date),
            "nobs": self.nobs,
            "advice": self.advice,
            "conclusion": self.conclusion,
            "specification": self.specification,
            "outliers": ", ".join(map(str, self.outliers)),
            "warnings": "; ".join(self.warnings),
            "seasonality": self.seasonality.value,
            "seasonal_order": self.seasonal_order,
            "ordinary_order": self.ordinary_order,
            **persistence_columns(self.persistence),
            "half_life_unit": self.half_life_unit,
        }

    def _lines(self) -> Lines:
        lines = [("", self.conclusion)]
        if self.seasonality is not Seasonality.NONE:
            orders = f"d = {self.ordinary_order} and D = {self.seasonal_order}"
            tested = "The tests below are of the series without its seasons."
            lines.append(("Seasons", f"a cycle of {self.period}, with {orders}. {tested}"))
        for name, test in self.tests.items():
            hypotheses = (
                f"Null: {test.null_hypothesis}; alternative: {test.alternative_hypothesis}."
            )
            lines.append((f"Test {name!r}", f"p {pvalue_phrase(test, '= ')}. {hypotheses}"))
        lines += [("Warning", f"{message}.") for message in self.warnings]
        if self.marginal:
            noise = "a p-value is within simulation error of its threshold; raise replications."
            lines.append(("Note", noise))
        return lines

    def __str__(self) -> str:
        return as_text(f"integration_order ({self.specification})", self._lines())

    def _repr_html_(self) -> str:
        return as_html(f"integration_order ({self.specification})", self._lines())

    def __repr__(self) -> str:
        date = "" if self.break_date is None else f", break after {self.break_date}"
        return (
            f"<OrderResult {self.verdict}{date}: order {self.order},"
            f" p-value {pvalue_phrase(unit_root_test(self), '= ')}>"
        )


def unit_root_test(result: OrderResult) -> UnitRootResult:
    """The test behind a result's `pvalue`."""
    return result._zero_frequency or result.tests["level"]
