"""One series through every test, by the functions that users call."""

import math
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, replace

from unitroots.cells import Cell, Estimate, key
from unitroots.inference.catalogue import TESTS
from unitroots.inference.checks import Observations, observations
from unitroots.inference.diagnostics import WarningKind, seasonal_warning
from unitroots.inference.order import order_of
from unitroots.inference.order_result import OrderResult
from unitroots.inference.result import UnitRootResult, internals
from unitroots.inference.robust import cleaned, null_model
from unitroots.papers.paper import Resampling
from unitroots.reading.timeline import from_texts
from unitroots.sources.series import SourceSeries
from unitroots.statistics.rescaled_lags import default_limit
from unitroots.studies.revisited import design
from unitroots.studies.revisited.design import PerronSetting, PValueColumn
from unitroots.studies.wording import in_words

CORRELATED = "Gaussian SP, Yam. and FM do not allow for the serial correlation"
_FAILURES = {
    WarningKind.OUTLIER: "an outlier",
    WarningKind.VARIANCE: "a change in variance",
    WarningKind.SEASONAL: "a seasonal cycle",
    WarningKind.EXPLOSIVE: "an explosive root",
    WarningKind.LOG: "changes that grow with the level",
    WarningKind.YEAR_ON_YEAR: "overlapping values",
    WarningKind.INTERPOLATED: "interpolation",
    WarningKind.ONE_VALUE: "a series of mostly one value",
}
_PER_YEAR = {"years": 1, "quarters": 4, "months": 12}


@dataclass(frozen=True)
class Tested:
    """One series with the result of every column, and its order of integration."""

    series: SourceSeries
    data: Observations
    setting: PerronSetting
    results: Mapping[PValueColumn, UnitRootResult]
    order: OrderResult

    @property
    def row(self) -> str:
        data = "original" if self.series.vintage == "paper" else "substitute"
        return key(series=self.series.name, data=data)

    def doubt(self, column: PValueColumn) -> str:
        """What the series shows, and this p-value does not allow for; empty if nothing."""
        result = self.results[column]
        # The only warning of these tests, with their defaults, is that of the Ljung-Box test.
        if column.test in design.FOR_WHITE_NOISE and result.warnings:
            return CORRELATED
        on_series = list(self.order.diagnostics)
        # The verdict's own tests are of the series without its seasons.
        if column in design.TEST_COLUMNS and (seasonal := seasonal_warning(self.data)):
            on_series.append(seasonal)
        found = [_FAILURES[each.kind] for each in on_series if each.doubts(result)]
        return f"the marked p-values do not allow for {in_words(found)}" if found else ""

    def p_values(self) -> Iterator[Cell]:
        for column in design.COLUMNS:
            result = self.results[column]
            estimate = Estimate(result.pvalue, result.pvalue_se)
            yield Cell(design.P_VALUES, self.row, column.key, estimate, note=self.doubt(column))
        unsure = "?" if self.order.marginal else ""
        note = self.doubt(design.UNION)
        verdict = Estimate(f"{self.order.verdict}{unsure}")
        yield Cell(design.P_VALUES, self.row, design.VERDICT, verdict, note=note)

    def half_lives(self) -> Iterator[Cell]:
        """The root and the half-life in years, where the verdict has them for the series itself."""
        found = self.order.persistence
        if found is None or self.order.order == 2 or self.order.seasonal_order:
            return
        for end, root in zip(design.ENDS, (found.root, *found.root_interval), strict=True):
            yield Cell(design.HALF_LIVES, self.row, key(of="root", end=end), Estimate(root))
        times = (found.half_life, *found.half_life_interval)
        for end, time in zip(design.ENDS, times, strict=True):
            years = time / _PER_YEAR[found.half_life_unit]
            estimate = Estimate(design.INFINITE if math.isinf(years) else years)
            yield Cell(design.HALF_LIVES, self.row, key(of="half_life", end=end), estimate)

    def _limits(self) -> dict[str, object]:
        def limit(column: PValueColumn) -> object:
            return internals(self.results[column]).procedure.options["max_lags"]

        return {
            "adf": limit(PValueColumn("gaussian", "adf")),
            "perron": limit(design.GAUSSIAN_PERRON),
            "level": default_limit(len(self.series.values)),
            "break": limit(design.ORDER_BREAK),
        }

    def details(self) -> Iterator[Cell]:
        """The options in force, and all that sets Perron's robust p-value apart."""
        periods, perron = self.series.periods, self.results[design.GAUSSIAN_PERRON]
        robust = self.results[design.ROBUST_PERRON]
        null = null_model(cleaned(self.data, "a robust p-value"), "ct")
        found = {
            key(of="sample", stat="T"): len(periods),
            **{key(of="limits", test=test): limit for test, limit in self._limits().items()},
            key(of="perron", stat="model"): self.setting.model,
            key(of="perron", stat="Tb"): perron.break_date,
            key(of="perron", stat="k"): perron.lags,
            key(of="perron", stat="t_alpha"): perron.statistic,
            key(of="robust", stat="outliers"): ", ".join(map(str, robust.outliers)) or "none",
            key(of="robust", stat="t_alpha"): robust.statistic,
            key(of="robust", stat="order"): null.coefficients.size,
            key(of="robust", stat="break"): "yes" if null.path.any() else "no",
        }
        for column, value in found.items():
            estimate = Estimate(value if isinstance(value, float) else str(value))
            yield Cell(design.DETAILS, self.row, column, estimate)


def run_tests(series: SourceSeries, resampling: Resampling) -> Tested:
    """Every test on one series, with Perron's own model and lag limit for it."""
    data = replace(observations(series.values), labels=series.periods)
    data = data.on(from_texts(series.periods))
    draws = asdict(resampling)
    setting = design.PERRON_SETTINGS.get(series.name, design.USUAL_SETTING)
    options = {"perron": {"model": design.MODELS[setting.model], "max_lags": setting.max_lags}}
    with warnings.catch_warnings(action="ignore"):
        order = order_of(data, "ct", **draws)
        results = {
            column: TESTS[column.test](
                data, method=design.METHODS[column.kind], **options.get(column.test, {}), **draws
            )
            for column in design.TEST_COLUMNS
        }
    inside = {column: order.tests[column.test] for column in (design.UNION, design.ORDER_BREAK)}
    return Tested(series, data, setting, results | inside, order)
