"""What Sections 6 and 7 report in words only: other samples, lag limits and authors' tests."""

from collections.abc import Iterator

import numpy as np

from unitroots.cells import Cell, Estimate, key
from unitroots.numerics.lag_rules import AIC, BIC, T_SIG, LagRule, fixed
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.papers.perron_1994.empirical import STATUS, Case
from unitroots.papers.perron_1994.international import COUNTRIES, DUMMIES
from unitroots.papers.perron_1994.nelson_plosser import MODEL_1_SERIES, MODEL_2_SERIES
from unitroots.papers.perron_1994.null_distributions import (
    FINITE,
    LIMIT,
    STATED_TRIM,
    finite_null,
    limit_null,
)
from unitroots.papers.perron_1994.rival_nulls import PAPERS_LAG_LIMITS, RIVAL_NULLS, WITHOUT_DUMMY
from unitroots.sources.series import SourceSeries
from unitroots.statistics.breaks import BreakModel, search_breaks, search_range
from unitroots.statistics.dickey_fuller import dickey_fuller

POST_1929_SERIES = ("cpi", "velocity", "gnp_deflator")
LAG_LIMITS = (5, 8, 10, 12, 15)
# Where Perron's conclusion differs from that of Zivot and Andrews: the series, and its model.
DISPUTED = {"employment": 1, "real_wages": 2}


def _cell(
    table: str, series: SourceSeries, column: str, value: Estimate, **more_of_row: object
) -> Cell:
    """A cell whose row names the series, and says whether the data are the paper's."""
    status = STATUS[series.vintage]
    row = key(series=series.name, data="substitute" if status else "original", **more_of_row)
    return Cell(table, row, column, value, status=status)


def _least_t_ratio(series: SourceSeries, model: BreakModel, rule: LagRule, trim: float) -> float:
    values = np.array(series.values)
    search = search_range(model, values.size, rule, trim)
    return float(search_breaks(values, model, [search]).statistic[0, 0, 0])


def _after_1929(inputs: Inputs, series: SourceSeries) -> Iterator[Cell]:
    """The Dickey-Fuller test with a trend, on the years from 1930 on."""
    values = np.array(series.values)[np.array(series.years) >= 1930]
    # A user's series may end early, and the regression needs rows to spare.
    if values.size < 3 * max(PAPERS_LAG_LIMITS):
        return
    nulls = inputs.samples[RIVAL_NULLS.name]
    for limit in PAPERS_LAG_LIMITS:
        fit = dickey_fuller(values, "ct", LagRule(T_SIG, limit))
        t_alpha = float(fit.tau[0])
        results = {
            "k": Estimate(f"{fit.lags[0]:.0f}"),
            "t_alpha": Estimate(t_alpha),
            "p_usual": nulls["dickey_fuller;usual"].share(below=t_alpha),
            "p_searched": nulls[f"dickey_fuller;{limit}"].share(below=t_alpha),
        }
        for name, value in results.items():
            yield _cell("post_1929", series, key(stat=name), value, kmax=limit)


def _t_sig_test(inputs: Inputs, case: Case) -> tuple[float, Estimate]:
    """The least t ratio under t-sig, and its p-value by the paper's convention."""
    t_alpha = case.search(LagRule(T_SIG, case.max_lags))[3]
    null = finite_null(inputs, case.model, "a", len(case.series.values), "tsig")
    return t_alpha, null.share(below=t_alpha)


def _by_lag_limit(inputs: Inputs, series: SourceSeries, model: int) -> Iterator[Cell]:
    for limit in LAG_LIMITS:
        _, p_value = _t_sig_test(inputs, Case(series, model, "min-t", limit))
        yield _cell("by_kmax", series, key(kmax=limit), p_value)


def _against_zivot_andrews(inputs: Inputs, series: SourceSeries, model: int) -> Iterator[Cell]:
    """The test with and without the one-period dummy, at Perron's two lag limits."""
    null = inputs.samples[RIVAL_NULLS.name][f"without_dummy;{model}"]
    for limit in PAPERS_LAG_LIMITS:
        without = _least_t_ratio(series, WITHOUT_DUMMY[model][0], LagRule(T_SIG, limit), 0.0)
        tests = {
            "with": _t_sig_test(inputs, Case(series, model, "min-t", limit)),
            "without": (without, null.share(below=without)),
        }
        for dummy, (t_alpha, p_value) in tests.items():
            for name, value in (("t_alpha", Estimate(t_alpha)), ("p", p_value)):
                yield _cell("zivot_andrews", series, key(dummy=dummy, stat=name), value, kmax=limit)


def _against_one_step(inputs: Inputs, series: SourceSeries) -> Iterator[Cell]:
    """Asymptotic p-values of both regressions, under Perron's lag rule and those of his rivals."""
    limit = COUNTRIES[series.name]
    rules = {
        "tsig": LagRule(T_SIG, limit),
        "4": fixed(4),
        "8": fixed(8),
        "aic": LagRule(AIC, limit),
        "bic": LagRule(BIC, limit),
    }
    case = Case(series, 3, "min-t", limit, DUMMIES.get(series.name))
    for name, rule in rules.items():
        p_value = limit_null(inputs, 3, "a", 0.0).share(below=case.search(rule)[3])
        yield _cell("one_step", series, key(lag=name), p_value, steps=2)
    for name, rule in rules.items():
        t_alpha = _least_t_ratio(series, BreakModel.ZIVOT_SLOPE, rule, STATED_TRIM)
        p_value = inputs.samples[RIVAL_NULLS.name]["one_step"].share(below=t_alpha)
        yield _cell("one_step", series, key(lag=name), p_value, steps=1)


def compute(inputs: Inputs) -> Results:
    """The four extra tables behind the claims of Sections 6 and 7."""
    for name in POST_1929_SERIES:
        yield from _after_1929(inputs, inputs.series[name])
    for model, names in ((1, MODEL_1_SERIES), (2, MODEL_2_SERIES)):
        for name in names:
            yield from _by_lag_limit(inputs, inputs.series[name], model)
    for name, model in DISPUTED.items():
        yield from _against_zivot_andrews(inputs, inputs.series[name], model)
    for name in COUNTRIES:
        if inputs.series[name].values:
            yield from _against_one_step(inputs, inputs.series[name])


ANALYSIS = Analysis(
    "cross_checks",
    compute,
    [*FINITE.values(), LIMIT[3], RIVAL_NULLS],
    ["nelson_plosser", "international"],
)
