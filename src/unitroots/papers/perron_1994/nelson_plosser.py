"""Section 6: Tables 6, 7, 8A and 8B."""

from collections.abc import Iterator
from dataclasses import replace

from unitroots.cells import Cell
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.papers.perron_1994.empirical import P_VALUES, Case, with_quotations
from unitroots.papers.perron_1994.null_distributions import FINITE, LIMIT

# The longest lag of each series. Footnote 3 raises it for nominal GNP.
MODEL_1_SERIES = {
    "real_gnp": 10,
    "nominal_gnp": 15,
    "real_pc_gnp": 10,
    "industrial_production": 10,
    "employment": 10,
    "gnp_deflator": 10,
    "cpi": 10,
    "wages": 10,
    "money_stock": 10,
    "velocity": 10,
    "interest_rate": 10,
}
MODEL_2_SERIES = {"stock_prices": 5, "real_wages": 5}
MODEL_1_COLUMNS = ("Tb", "k", "t_theta", "alpha", "t_alpha", *P_VALUES)
_MODEL_2_FIT = (
    "Tb",
    "k",
    "theta",
    "t_theta",
    "beta",
    "t_beta",
    "gamma",
    "t_gamma",
    "alpha",
    "t_alpha",
)


def _table_8b(inputs: Inputs, case: Case) -> Iterator[Cell]:
    """One series' cells of Table 8B, which has p-values for two rules and the fit of one."""
    for rule, suffix, fit in (("abs", "abs", _MODEL_2_FIT), ("rise", "max", ())):
        for cell in replace(case, date_rule=rule).cells(inputs, "8b", (*fit, *P_VALUES)):
            if cell.column.startswith("stat=p_"):
                yield replace(cell, column=f"{cell.column}_{suffix}")
            elif fit:
                yield cell


def compute(inputs: Inputs) -> Results:
    """The tables of the Nelson-Plosser series, their quotations in the prose, and their plots."""
    for name, max_lags in MODEL_1_SERIES.items():
        case = Case(inputs.series[name], 1, "min-t", max_lags)
        yield from with_quotations(case.cells(inputs, "6", MODEL_1_COLUMNS), 6)
        one_sided = replace(case, date_rule="fall")
        yield from with_quotations(one_sided.cells(inputs, "7", MODEL_1_COLUMNS), 6)
        yield case.figure(name)
    for name, max_lags in MODEL_2_SERIES.items():
        case = Case(inputs.series[name], 2, "min-t", max_lags)
        yield from with_quotations(case.cells(inputs, "8a", (*_MODEL_2_FIT, *P_VALUES)), 6)
        yield from with_quotations(_table_8b(inputs, case), 6)
        yield case.figure(name)
    for cell in Case(inputs.series["nominal_gnp"], 1, "min-t", 10).cells(inputs, "text", ["k"]):
        if cell.row.endswith("fsig"):
            yield replace(cell, row="sec=6;table=6;series=nominal_gnp;kmax=10")


ANALYSIS = Analysis(
    "nelson_plosser",
    compute,
    [FINITE[1], LIMIT[1], FINITE[2], LIMIT[2]],
    ["nelson_plosser"],
    [*MODEL_1_SERIES, *MODEL_2_SERIES],
)
