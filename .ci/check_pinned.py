"""Check a run with fetch=pinned: python check_pinned.py RESULTS."""

import sys

import pandas as pd

cells = pd.read_csv(f"{sys.argv[1]}/cells.csv", dtype=str, keep_default_na=False)
for table, date, t_alpha in (("9", "1971Q2", -4.22), ("10", "1969Q2", -4.16)):
    rows = cells[cells.table == table].assign(country=lambda rows: rows.row.str.extract(r"=(\w+)"))
    assert rows.country.nunique() == 7 and (rows.stated != "").all()
    assert set(rows[rows.country != "usa"].verdict) == {"substitute_data"}
    usa = (
        rows[rows.country == "usa"]
        .drop_duplicates("column", keep="last")
        .set_index("column")
        .stated
    )
    assert (usa["stat=Tb"], usa["stat=k"], round(float(usa["stat=t_alpha"]), 2)) == (
        date,
        "2",
        t_alpha,
    )
print("All seven countries are in Tables 9 and 10, and the search finds the paper's US dates.")
