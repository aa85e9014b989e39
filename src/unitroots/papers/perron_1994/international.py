"""Section 7: Tables 9 and 10, and Figures 1-7."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from unitroots.cells import Cell, Curve, Estimate, Figure, key
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.papers.perron_1994.empirical import (
    P_VALUES,
    Case,
    by_lag_rule,
    extreme,
    with_quotations,
)
from unitroots.papers.perron_1994.null_distributions import FINITE, LIMIT, MODELS
from unitroots.sources.series import SourceSeries
from unitroots.statistics.break_regression import broken_trend

# The longest lag of each country, in the order of the figures.
COUNTRIES = {"usa": 5, "canada": 5, "japan": 5, "france": 10, "germany": 10, "italy": 10, "uk": 10}
DUMMIES = {"france": "1968Q2"}  # the general strike
_TREND = ("beta", "t_beta", "gamma", "t_gamma")
_TEST = ("alpha", "t_alpha", *P_VALUES)

Found = Mapping[tuple[str, str, str], Cell]


def _table_10(inputs: Inputs, case: Case) -> Iterator[Cell]:
    """One country's cells of Table 10.

    The date and the trend are those of the first step, and so the same for both lag rules.
    """
    for cell in case.cells(inputs, "10", ("Tb", *_TREND)):
        if cell.row.endswith("tsig"):
            yield replace(cell, row=key(series=case.series.name))
    for cell in case.cells(inputs, "10", ("k", *_TEST)):
        if cell.column not in ("stat=sample", "stat=T"):
            yield cell


def _growth(found: Found, country: str) -> Iterator[Cell]:
    """A country's growth before and after its break, and the fall, as Section 7 quotes them."""
    row = key(series=country, lag="fsig")
    slope, change = found["9", row, "stat=beta"], found["9", row, "stat=gamma"]

    def rates(beta: Estimate | None, gamma: Estimate | None) -> list[Estimate | None]:
        if beta is None or gamma is None:
            return [None] * 3
        before, after = beta.number, beta.number + gamma.number
        return [Estimate(100 * rate) for rate in (before, after, 1 - after / before)]

    readings = rates(slope.stated, change.stated), rates(slope.inferred, change.inferred)
    for name, stated, inferred in zip(("before", "after", "fall"), *readings, strict=True):
        quoted = replace(slope, table="text", row=key(sec=7, series=country))
        yield replace(quoted, column=f"stat=growth_{name}_pct", stated=stated, inferred=inferred)


def _ranges(found: Found) -> Iterator[Cell]:
    """The ranges of t ratios and p-values that Section 7 quotes for groups of countries."""
    group = ("canada", "france", "germany", "usa")
    lines = [
        (name, lag)
        for name in group
        for lag in ("fsig", "tsig")
        if (name, lag) != ("canada", "fsig")
    ]
    row = key(sec=7, table=9, series="+".join(group))
    ratios = [found["9", key(series=name, lag=lag), "stat=t_alpha"] for name, lag in lines]
    p_values = [found["9", key(series=name, lag=lag), f"stat=p_{lag}"] for name, lag in lines]
    for end in ("min", "max"):
        yield extreme(ratios, row, f"stat=t_alpha_{end}", largest=end == "max")
        yield extreme(p_values, row, f"stat=p_finite_{end}", largest=end == "max")
    others = [name for name in COUNTRIES if name != "italy"]
    one_sided = [found["10", key(series=name, lag="tsig"), "stat=p_tsig"] for name in others]
    yield extreme(one_sided, "sec=7;table=10;series=all_but_italy", "stat=p_tsig_max", largest=True)


def annual_figure(figure_id: str, series: SourceSeries) -> Figure:
    """A country's annual output, with the trend of Model 3 at the date that fits it best."""
    values = np.array(series.values)
    trends = {date: broken_trend(values, MODELS[3], date) for date in range(2, values.size)}
    date = min(trends, key=lambda each: float(np.sum((values - trends[each]) ** 2)))
    curves = [
        Curve(series.title, series.years, series.values, "points"),
        Curve("Model 3 trend", series.years, trends[date].tolist(), "dashed"),
        Curve(
            f"Old regime ends {series.periods[date - 1]}", [series.years[date - 1]], [], "vertical"
        ),
    ]
    note = (
        f"Data: {series.origin}. The paper's are quarterly, so these are never tested, and the date"
        " is that of least squares."
    )
    return Figure(figure_id, f"{series.title} (substitute data)", "Year", "Logarithm", curves, note)


def compute(inputs: Inputs) -> Results:
    """Each country's lines of Tables 9 and 10, its figure, and what the prose quotes of it."""
    cells: list[Cell] = []
    for number, (name, max_lags) in enumerate(COUNTRIES.items(), 1):
        case = Case(inputs.series[name], 3, "min-t", max_lags, DUMMIES.get(name))
        cells += case.cells(inputs, "9", ("Tb", "k", *_TREND, *_TEST))
        cells += _table_10(inputs, replace(case, date_rule="fall"))
        # Only some countries have an annual substitute, and any country's download can fail.
        annual = inputs.series.get(f"{name}_annual")
        if annual and not case.series.values:
            yield annual_figure(str(number), annual)
        else:
            yield case.figure(str(number))
    yield from with_quotations(cells, 7)
    yield from by_lag_rule(cell for cell in cells if cell.table == "9")
    found = {(cell.table, cell.row, cell.column): cell for cell in cells}
    for name in COUNTRIES:
        yield from _growth(found, name)
    yield from _ranges(found)


ANALYSIS = Analysis(
    "international",
    compute,
    [FINITE[3], LIMIT[3]],
    ["international", "annual_output"],
    [str(number) for number in range(1, len(COUNTRIES) + 1)],
)
