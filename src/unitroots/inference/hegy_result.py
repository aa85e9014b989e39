"""The result of `hegy`."""

from collections.abc import Mapping
from dataclasses import dataclass

from unitroots.inference.display import Lines, Plain, as_html, as_text
from unitroots.inference.result import UnitRootResult, pvalue_phrase
from unitroots.statistics.hegy import ALL, SEASONAL, ZERO, is_t_ratio

_LEVEL = 0.05


def roots_in_words(pvalues: Mapping[str, float]) -> str:
    """A sentence on the frequencies at which a unit root is rejected, from p-values by name."""
    single = {name: pvalue for name, pvalue in pvalues.items() if name not in (SEASONAL, ALL)}
    kept = [name for name, pvalue in single.items() if pvalue > _LEVEL]
    if not kept:
        return "A unit root is rejected at 5% at every frequency."
    if len(kept) == len(single):
        return "A unit root is not rejected at 5% at any frequency, which does not prove one."
    rejected = [name for name in single if name not in kept]
    return f"A unit root is rejected at 5% at {', '.join(rejected)}, but not at {', '.join(kept)}."


@dataclass(frozen=True, eq=False, repr=False)
class HegyResult:
    """The tests of a unit root at each frequency. P-values are computed on first use.

    Attributes
    ----------
    tests : mapping of str to UnitRootResult
        "zero"; each seasonal frequency in cycles per observation, such as "1/4" and "2/4"; then
        "seasonal" for all of those together, and "all" for those and zero.
    period : int
        The number of observations in a seasonal cycle.
    specification : str
        The options in force, defaults included.
    lags, nobs : int
        The lagged seasonal differences and the rows of the regression.
    """

    tests: Mapping[str, UnitRootResult]
    period: int
    specification: str
    lags: int
    nobs: int

    @property
    def conclusion(self) -> str:
        """A sentence that says at which frequencies a unit root is rejected at 5%."""
        return roots_in_words({name: test.pvalue for name, test in self.tests.items()})

    def to_dict(self) -> dict[str, Plain]:
        """One row for `pandas.DataFrame` or `json.dumps`, with two columns for each test."""
        row: dict[str, Plain] = {"period": self.period, "lags": self.lags, "nobs": self.nobs}
        for name, test in self.tests.items():
            row |= {f"statistic_{name}": test.statistic, f"pvalue_{name}": test.pvalue}
        return row | {
            "pvalue_method": self.tests[ZERO].pvalue_method,
            "specification": self.specification,
            "conclusion": self.conclusion,
        }

    def _lines(self) -> Lines:
        lines = [("Null", "a unit root at each frequency named, in cycles per observation.")]
        for name, test in self.tests.items():
            ratio = "t" if is_t_ratio(name, self.period) else "F"
            lines.append((name, f"{ratio} = {test.statistic:.4f}, p {pvalue_phrase(test, '= ')}"))
        lines.append(("Regression", f"{self.lags} lags and {self.nobs} observations"))
        lines += [("P-values", self.tests[ZERO].pvalue_method), ("", self.conclusion)]
        notes = dict.fromkeys(note for test in self.tests.values() for note in test.notes)
        return [*lines, *(("Note", f"{note}.") for note in notes)]

    def __str__(self) -> str:
        return as_text(f"hegy ({self.specification})", self._lines())

    def _repr_html_(self) -> str:
        return as_html(f"hegy ({self.specification})", self._lines())

    def __repr__(self) -> str:
        zero, seasonal = (pvalue_phrase(self.tests[name], "= ") for name in (ZERO, SEASONAL))
        return (
            f"<HegyResult ({self.specification}): p-value {zero} at frequency zero,"
            f" {seasonal} at the seasonal ones>"
        )
