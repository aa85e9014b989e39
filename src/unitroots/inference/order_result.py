"""The result of `integration_order`."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from enum import StrEnum

from unitroots.inference.diagnostics import SeriesWarning
from unitroots.inference.display import Lines, Plain, as_html, as_text, plain
from unitroots.inference.result import UnitRootResult, pvalue_phrase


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
        The best estimate, also where the verdict is inconclusive.
    verdict : str
        "I(0)", "I(0) around a broken trend", "I(1)", "I(2)" or "inconclusive".
    finding : str
        What the verdict means, and what the sample cannot rule out.
    advice : str
        What to do with the series, such as "difference once".
    tests : mapping of str to UnitRootResult
        "difference", "level", "break" and "stationary". Those that the verdict did not need are
        simulated on first use.
    half_life, half_life_unit : float, str
        Of the stationary root that the last test tries, in the units of the series' dates.
    marginal : bool
        Whether a p-value that decided lies within two standard errors of its threshold.
    diagnostics : tuple
        The warnings as records, with `kind`, `dates`, `positions`, `in_doubt` and `remedy`.
    outliers, outlier_positions : tuple
        The labels of the replaced values, and their positions in the sample from 0.
    break_date, break_position, broken_trend
        For a broken trend only, else None: the last period of the old regime, its position, and
        the fitted trend in the units of the data.
    specification : str
        The options in force, defaults included.
    nobs : int
        The length of the sample.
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

    @property
    def pvalue(self) -> float:
        """The p-value of a unit root in the level, by the robust union test."""
        return self.tests["level"].pvalue

    @property
    def pvalue_se(self) -> float:
        """The Monte Carlo standard error of `pvalue`."""
        return self.tests["level"].pvalue_se

    @property
    def pvalue_is_bound(self) -> bool:
        """Whether `pvalue` is the least that the replications can give, and so a bound."""
        return self.tests["level"].pvalue_is_bound

    @property
    def conclusion(self) -> str:
        """The verdict, the finding and the advice, as sentences."""
        doubts = " and ".join(each.kind for each in self.diagnostics if each.doubts_verdict)
        caution = f" The series looks {doubts}, which puts this in doubt." if doubts else ""
        return f"{self.verdict}: {self.finding}. Advice: {self.advice}.{caution}"

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings on the series, each with its date, what it puts in doubt, and a remedy."""
        return tuple(map(str, self.diagnostics))

    def to_dict(self) -> dict[str, Plain]:
        """One row for `pandas.DataFrame` or `json.dumps`. A date that is no number becomes text."""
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
        }

    def _lines(self) -> Lines:
        lines = [("", self.conclusion)]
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
            f" p-value {pvalue_phrase(self.tests['level'], '= ')}>"
        )
