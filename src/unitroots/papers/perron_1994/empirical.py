"""One series under one model and date rule, as the lines of Tables 6-12 show it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from unitroots.cells import Cell, Curve, Estimate, Figure, key, key_parts
from unitroots.numerics.lag_rules import F_COMMON, F_SIG, F_SIG_SHORT, T_SIG, LagRule
from unitroots.papers.paper import Inputs
from unitroots.papers.perron_1994.null_distributions import (
    INFERRED_TRIM,
    MODELS,
    STATED_TRIM,
    finite_null,
    limit_null,
)
from unitroots.sources.series import SourceSeries
from unitroots.statistics.break_regression import broken_trend, trend_coefficients
from unitroots.statistics.breaks import Search, break_profile, search_range

STATUS = {"paper": "", "substitute": "substitute_data", "missing": "no_data"}
P_VALUES = ("p_asy", "p_fsig", "p_tsig")
_PANEL = {"min-t": "a", "fall": "b", "rise": "b", "abs": "c"}


@dataclass(frozen=True)
class Reading:
    """The choices in which what Perron states differs from what he seems to have run."""

    # The F rule on the data, and the least lag order that it may choose.
    f_rule: int
    fewest_lags: int
    # The key in LAG_RULES of the F rule behind the finite-sample p-values.
    null_f_rule: str
    # The trimming of the limit law, where the break's own t ratio picks the date.
    limit_trim: float
    # The year in which the trend of Model 2 is zero; None for the one before the sample.
    trend_origin: int | None


# Section 2.2 puts the F rule's lower bound at one lag.
STATED = Reading(F_COMMON, 1, "fvalid", STATED_TRIM, None)
# The trend of Table 8 is zero in 1869, for both of its series.
AS_RUN = Reading(F_SIG_SHORT, 0, "fsig", INFERRED_TRIM, 1869)


@dataclass(frozen=True)
class Case:
    """One series, with the model, date rule and lag limit that a table gives it."""

    series: SourceSeries
    model: int
    date_rule: str
    max_lags: int
    dummy: str | None = None  # a period that has its own dummy in the first step of Model 3

    @property
    def outlier(self) -> int | None:
        """The position of the period that has a dummy, if the series reaches it."""
        periods = self.series.periods
        return periods.index(self.dummy) if self.dummy in periods else None

    def search(self, rule: LagRule) -> tuple[int, int, float, float]:
        """The chosen date, with its lag order, alpha and t ratio."""
        values, model = np.array(self.series.values), MODELS[self.model]
        search = search_range(model, values.size, rule)
        if self.outlier is None:
            profile = break_profile(values, model, search)
            index = profile.picked[self.date_rule]
            if index is None:
                raise ArithmeticError(f"{self.series.name}: no break date can be estimated")
        else:
            # A dummy fits its observation exactly, which is to put it on the trend of each date.
            scores = []
            for date in range(search.first, search.last + 1):
                filled = values.copy()
                filled[self.outlier] = broken_trend(values, model, date, self.outlier)[self.outlier]
                at_date = break_profile(filled, model, Search(rule, date, date))
                score = at_date.t_alpha if self.date_rule == "min-t" else at_date.t_break
                scores.append((score[0], date, at_date))
            profile, index = min(scores)[2], 0
        found = profile.dates, profile.lags, profile.alpha, profile.t_alpha
        date, lags, alpha, t_alpha = (column[index].item() for column in found)
        return date, lags, alpha, t_alpha

    def line(self, inputs: Inputs, lag: str, reading: Reading) -> dict[str, Estimate]:
        """Every statistic for the lag rule "tsig" or "fsig", under one reading."""
        series, panel = self.series, _PANEL[self.date_rule]
        if lag == "tsig":
            rule = LagRule(T_SIG, self.max_lags)
        else:
            rule = LagRule(reading.f_rule, self.max_lags, reading.fewest_lags)
        date, lags, alpha, t_alpha = self.search(rule)
        first_time = 1
        if self.model == 2 and reading.trend_origin is not None:
            first_time = round(series.years[0]) - reading.trend_origin
        numbers = trend_coefficients(
            np.array(series.values), MODELS[self.model], date, lags, first_time, self.outlier
        )
        numbers |= {"alpha": alpha, "t_alpha": t_alpha}
        trim = 0.0 if panel == "a" else reading.limit_trim
        null_rule = reading.null_f_rule if lag == "fsig" else lag
        finite = finite_null(inputs, self.model, panel, len(series.values), null_rule)
        return {
            "Tb": Estimate(series.periods[date - 1]),
            "k": Estimate(str(lags)),
            **{name: Estimate(number) for name, number in numbers.items()},
            "p_asy": limit_null(inputs, self.model, panel, trim).share(below=t_alpha),
            f"p_{lag}": finite.share(below=t_alpha),
        }

    @cached_property
    def _f_sig_departures(self) -> tuple[str, ...]:
        """The departures of an F-sig line. A second is named only if it changes the choice."""
        usual, short = (self.search(LagRule(kind, self.max_lags)) for kind in (F_SIG, F_SIG_SHORT))
        return ("f_sig_samples",) if usual[:2] == short[:2] else ("f_sig_samples", "f_sig_details")

    def _departures(self, lag: str, statistic: str) -> tuple[str, ...]:
        names = self._f_sig_departures if lag == "fsig" else ()
        if statistic == "p_fsig":
            return (*names, "f_sig_one_lag")
        if statistic == "p_asy" and self.date_rule != "min-t":
            return (*names, "limit_trimming")
        if statistic in ("theta", "t_theta") and self.model == 2:
            return (*names, "trend_origin")
        return names

    def cells(self, inputs: Inputs, table: str, statistics: Sequence[str]) -> Iterator[Cell]:
        """A line for each lag rule, and one for both, as the paper prints when they agree."""
        series, status = self.series, STATUS[self.series.vintage]
        note = series.origin if status else ""
        lines: dict[str, dict[str, Cell]] = {"fsig": {}, "tsig": {}, "both": {}}
        for lag, other in (("fsig", "tsig"), ("tsig", "fsig")):
            stated, inferred = (
                self.line(inputs, lag, reading) if series.values else {}
                for reading in (STATED, AS_RUN)
            )
            for name in (name for name in statistics if name != f"p_{other}"):
                departures = self._departures(lag, name) if series.values else ()
                values = stated.get(name), inferred[name] if departures else None
                row = key(series=series.name, lag=lag)
                lines[lag][name] = Cell(
                    table, row, key(stat=name), *values, departures, status, note=note
                )
        for name in statistics:
            first, *second = (lines[lag][name] for lag in ("fsig", "tsig") if name in lines[lag])
            twin = second[0].reading if second else None
            lines["both"][name] = replace(first, row=key(series=series.name, lag="both"), twin=twin)
        sample = (
            f"{series.periods[0]}-{series.periods[-1]}" if series.values else series.paper_sample
        )
        for lag in ("both", "fsig", "tsig"):
            row = key(series=series.name, lag=lag)
            yield Cell(table, row, "stat=sample", Estimate(sample))
            yield Cell(table, row, "stat=T", Estimate(str(len(series.values) or "")))
            yield from lines[lag].values()

    def figure(self, figure_id: str) -> Figure:
        """The series with its trend, broken at the date that the t-sig rule finds."""
        series = self.series
        if not series.values:
            return Figure(figure_id, series.title, "", "", note=f"No data: {series.origin}.")
        date = self.search(LagRule(T_SIG, self.max_lags))[0]
        trend = broken_trend(np.array(series.values), MODELS[self.model], date, self.outlier)
        curves = [
            Curve(series.title, series.years, series.values),
            Curve(f"Model {self.model} trend", series.years, trend.tolist(), "dashed"),
            Curve(
                f"Old regime ends {series.periods[date - 1]}",
                [series.years[date - 1]],
                [],
                "vertical",
            ),
        ]
        substitute = series.vintage == "substitute"
        title = series.title + (" (substitute data)" if substitute else "")
        y_label = "Logarithm" if series.logs else "Per cent"
        return Figure(figure_id, title, "Year", y_label, curves, f"Data: {series.origin}.")


def with_quotations(cells: Iterable[Cell], section: int) -> Iterator[Cell]:
    """Each cell, and a copy keyed as the prose of this section would quote it."""
    for cell in cells:
        yield cell
        yield replace(cell, table="text", row=f"{key(sec=section, table=cell.table)};{cell.row}")


def by_lag_rule(cells: Iterable[Cell]) -> Iterator[Cell]:
    """Both rules' results for an extra table, since the print often has one line for the two."""
    for cell in cells:
        parts, name = key_parts(cell.row), key_parts(cell.column)["stat"]
        if cell.stated and parts.get("lag") in ("fsig", "tsig"):
            data = "substitute" if cell.status else "original"
            row = key(table=cell.table, series=parts["series"], data=data, lag=parts["lag"])
            if name in ("Tb", "k", "t_alpha", "p_fsig", "p_tsig"):
                column = "stat=p" if name.startswith("p_") else cell.column
                yield replace(cell, table="by_lag_rule", row=row, column=column)


def extreme(cells: Sequence[Cell], row: str, column: str, largest: bool) -> Cell:
    """The largest or smallest of several cells, for a range that the prose gives."""
    status = max((cell.status for cell in cells), key=["", "substitute_data", "no_data"].index)
    note = "; ".join(dict.fromkeys(cell.note for cell in cells if cell.status == status and status))
    if status == "no_data":
        return Cell("text", row, column, None, status=status, note=note)
    choose = max if largest else min
    stated, reading = (
        choose(filter(None, estimates), key=lambda estimate: estimate.number)
        for estimates in ([cell.stated for cell in cells], [cell.reading for cell in cells])
    )
    departures = tuple(dict.fromkeys(name for cell in cells for name in cell.departures))
    inferred = reading if departures else None
    return Cell("text", row, column, stated, inferred, departures, status, note=note)
