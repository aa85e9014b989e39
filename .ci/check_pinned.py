"""Check a run of Perron (1994) with fetch=pinned: python check_pinned.py RESULTS."""

import sys
from pathlib import Path

import pandas as pd

OWN_DATA = ("usa", "real_consumption", "nominal_consumption", "consumption_price_index")
DATES = {
    ("9", "usa"): "1971Q2",
    ("10", "usa"): "1969Q2",
    ("9", "canada"): "1976Q3",
    ("10", "canada"): "1977Q1",
}

results = Path(sys.argv[1])
cells = pd.read_csv(results / "cells.csv", dtype=str, keep_default_na=False)
cells = cells[(cells.paper == "perron_1994") & cells.table.isin(["9", "10", "11", "12"])]
cells = cells.assign(
    series=cells.row.str.extract(r"=(\w+)", expand=False),
    ours=cells.inferred.where(cells.inferred != "", cells.stated),
)
assert cells.series.nunique() == 15 and (cells.ours != "").all(), "some cells have no data"
own = cells.series.isin(OWN_DATA)
assert set(cells.verdict[~own]) == {"substitute_data"}, set(cells.verdict[~own])

estimates = cells[
    cells.series.isin(OWN_DATA[1:])
    & ~cells.column.str.startswith("stat=p_")
    & (cells.published != "")
]
assert len(estimates) == 55, len(estimates)
for cell in estimates.itertuples():
    decimals = len(cell.published.partition(".")[2])
    assert f"{float(cell.ours):.{decimals}f}" == cell.published, cell
    assert cell.verdict.startswith("reproduced") and cell.certainty != "found by search", cell

for (table, series), date in DATES.items():
    found = cells[(cells.table == table) & (cells.series == series) & (cells.column == "stat=Tb")]
    assert set(found.ours) == {date}, found
for number in range(1, 16):
    assert len(pd.read_csv(results / f"perron_1994/figures/figure_{number}.csv")) > 100, number
print(
    "All 55 consumption estimates match to the last digit, the US and Canadian dates are the"
    " paper's, no cell of Tables 9-12 lacks data, and all 15 figures are drawn."
)
