"""The result of `persistence`."""

import math
from dataclasses import dataclass

from unitroots.inference.display import REQUIRED, Lines, Plain, Private, as_html, as_text
from unitroots.inference.durations import between, duration, half_life_in_brief
from unitroots.simulation.grid_bootstrap import GridBootstrap, Interval

_COLUMNS = (
    "root",
    "root_low",
    "root_high",
    "half_life_estimate",
    "half_life_low",
    "half_life_high",
)


def _finite_or_none(value: float) -> float | None:
    """A number as JSON can hold it, which has no infinity."""
    return value if math.isfinite(value) else None


@dataclass(frozen=True, eq=False, repr=False)
class PersistenceResult:
    """How long the shocks to a series last. The estimates are computed on first use.

    Attributes
    ----------
    half_life_unit : str
        The unit of the series' dates, such as "months", or else "periods".
    level : float
        The confidence level of both intervals.
    lags, nobs : int
        The lagged differences and the rows of the regression.
    specification : str
        The options in force, defaults included.
    warnings : tuple of str
        Assumptions that the data contradict. Each is also raised as a UserWarning.
    """

    half_life_unit: str
    level: float
    lags: int
    nobs: int
    specification: str
    _bootstrap: Private[GridBootstrap] = REQUIRED
    _units_per_step: Private[int] = REQUIRED
    warnings: tuple[str, ...] = ()

    def __post_init__(self, *parts: object) -> None:
        vars(self).update(zip(("_bootstrap", "_units_per_step"), parts, strict=True))

    def _intervals(self) -> tuple[Interval, Interval]:
        """The root and the half-life, each rounded to a digit beyond the search's precision."""
        # Not `cached_property`: before Python 3.12 it makes all threads wait for each other.
        kept = vars(self)
        if "_found" not in kept:
            digits = 3 - math.floor(math.log10(self._bootstrap.standard_error))
            roots = Interval(*(round(each, digits) for each in self._bootstrap.roots(self.level)))
            periods = self._bootstrap.half_lives(roots, self.level)
            times = (float(f"{each * self._units_per_step:.5g}") for each in periods)
            kept["_found"] = roots, Interval(*times)
        return kept["_found"]

    @property
    def root(self) -> float:
        """The median-unbiased sum of the autoregressive coefficients. It may exceed one."""
        return self._intervals()[0].estimate

    @property
    def root_interval(self) -> tuple[float, float]:
        """The confidence interval of `root`, which holds near and at a unit root too."""
        roots = self._intervals()[0]
        return roots.low, roots.high

    @property
    def half_life(self) -> float:
        """The time after which less than half of a shock remains; `inf` if that never comes."""
        return self._intervals()[1].estimate

    @property
    def half_life_interval(self) -> tuple[float, float]:
        """The confidence interval of `half_life`. It errs on the wide side."""
        times = self._intervals()[1]
        return times.low, times.high

    @property
    def conclusion(self) -> str:
        """A sentence on the half-life."""
        clause = half_life_clause(self)
        return f"{clause[0].upper()}{clause[1:]}."

    def to_dict(self) -> dict[str, Plain]:
        """One row for `pandas.DataFrame` or `json.dumps`. An infinite half-life becomes None."""
        return {
            **persistence_columns(self),
            "half_life_unit": self.half_life_unit,
            "level": self.level,
            "lags": self.lags,
            "nobs": self.nobs,
            "specification": self.specification,
            "conclusion": self.conclusion,
            "warnings": "; ".join(self.warnings),
        }

    def _half_life_text(self) -> str:
        return half_life_in_brief(self.half_life, *self.half_life_interval, self.half_life_unit)

    def _lines(self) -> Lines:
        low, high = self.root_interval
        return [
            ("Root", f"{self.root:.4f} ({low:.4f} to {high:.4f}), median-unbiased"),
            ("Half-life", self._half_life_text()),
            ("Regression", f"{self.lags} lags and {self.nobs} observations"),
            ("", self.conclusion),
            *(("Warning", f"{message}.") for message in self.warnings),
        ]

    def __str__(self) -> str:
        return as_text(f"persistence ({self.specification})", self._lines())

    def _repr_html_(self) -> str:
        return as_html(f"persistence ({self.specification})", self._lines())

    def __repr__(self) -> str:
        return f"<PersistenceResult: root {self.root:.4f}, half-life {self._half_life_text()}>"


def persistence_columns(result: PersistenceResult | None) -> dict[str, float | None]:
    """The six estimates by the names of their columns. None is infinite, or without a result."""
    if result is None:
        return dict.fromkeys(_COLUMNS)
    values = (result.root, *result.root_interval, result.half_life, *result.half_life_interval)
    return dict(zip(_COLUMNS, map(_finite_or_none, values), strict=True))


def half_life_clause(result: PersistenceResult) -> str:
    """The half-life in words, for a series that is taken to be stationary."""
    (low, high), unit = result.half_life_interval, result.half_life_unit
    if math.isinf(low):
        return "no finite half-life fits"
    if math.isinf(result.half_life):
        return f"shocks take at least {duration(low, unit)} to halve, and may never do so"
    estimate = f"shocks halve in about {duration(result.half_life, unit)}"
    if math.isinf(high):
        return f"{estimate} (at least {duration(low, unit)}; the sample sets no upper limit)"
    return f"{estimate} ({100 * result.level:g}% interval: {between(low, high, unit)})"


def unit_root_clause(result: PersistenceResult) -> str:
    """The half-life in words, for a series in which a unit root is not rejected."""
    (low, high), unit = result.half_life_interval, result.half_life_unit
    if math.isinf(low):
        return "a unit root fits, and no finite half-life does"
    if math.isinf(high):
        return f"a unit root fits, and so does any half-life above {duration(low, unit)}"
    return f"a unit root is not rejected, but half-lives from {between(low, high, unit)} fit better"
