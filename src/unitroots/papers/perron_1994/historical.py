"""Section 8: Tables 11 and 12, and Figures 8-15."""

from dataclasses import replace

import numpy as np

from unitroots.cells import Cell, Estimate, key
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.papers.perron_1994.empirical import Case, by_lag_rule, extreme
from unitroots.papers.perron_1994.nelson_plosser import MODEL_1_COLUMNS
from unitroots.papers.perron_1994.null_distributions import FINITE, LIMIT

FIGURES = {
    "real_pc_gnp_fs": "8",
    "m2": "9",
    "nominal_consumption": "10",
    "real_consumption": "11",
    "nominal_pc_consumption": "12",
    "real_pc_consumption": "13",
    "consumption_price_index": "14",
    "population": "15",
}
MAX_LAGS = 12


def compute(inputs: Inputs) -> Results:
    """Each series' lines of Tables 11 and 12, its figure, and what the prose quotes of it."""
    for name, figure in FIGURES.items():
        case = Case(inputs.series[name], 1, "min-t", MAX_LAGS)
        cells = list(case.cells(inputs, "11", MODEL_1_COLUMNS))
        yield from (*cells, *by_lag_rule(cells))
        p_values = [cell for cell in cells if cell.column.startswith("stat=p_")]
        yield extreme(p_values, key(sec=8, table=11, series=name), "stat=p_max", largest=True)
        yield from replace(case, date_rule="fall").cells(inputs, "12", MODEL_1_COLUMNS)
        yield case.figure(figure)
        if case.series.values:
            growth = Estimate(100 * float(np.diff(case.series.values).mean()))
            yield Cell("growth", key(series=name), "stat=mean_pct", growth)


ANALYSIS = Analysis(
    "historical", compute, [FINITE[1], LIMIT[1]], ["historical"], list(FIGURES.values())
)
