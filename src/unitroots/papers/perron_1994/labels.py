"""Headings of rows and columns."""

from unitroots.sources.registry import load_registry

SERIES = {
    name: entry.title
    for collection in load_registry().collections.values()
    for name, entry in collection.series.items()
}
_P_VALUES = {"asy": "asy.", "fsig": "F-sig", "tsig": "t-sig"}
_TABLES_ON_DATA = ("6", "7", "8a", "8b", "9", "10", "11", "12")
_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "theta": "θ"}

LABELS = {
    **_GREEK,
    **{f"series={name}": title for name, title in SERIES.items()},
    **{f"stat={name}": letter for name, letter in _GREEK.items()},
    **{f"stat=t_{name}": f"t_{{{letter}}}" for name, letter in _GREEK.items()},
    **{f"stat=p_{name}": f"p {label}" for name, label in _P_VALUES.items()},
    **{f"stat=p_{name}_abs": f"p {label}, |t|" for name, label in _P_VALUES.items()},
    **{f"stat=p_{name}_max": f"p {label}, max" for name, label in _P_VALUES.items()},
    **{f"{name}={rule}": _P_VALUES[rule] for name in ("k", "lag") for rule in ("fsig", "tsig")},
    **{f"sec={number}": f"Section {number}" for number in range(4, 9)},
    **{f"stat=growth_{when}_pct": f"growth {when} the break, %" for when in ("before", "after")},
    **{f"table={table}": f"Table {table.upper()}" for table in _TABLES_ON_DATA},
    **{f"model={number}": f"Model {number}" for number in (1, 2, 3)},
    **{f"panel={letter}": letter.upper() for letter in "abc"},
    "lag=both": "both rules",
    "break=fixed": "known date",
    "data": "Data",
    "dummy=with": "With the dummy",
    "dummy=without": "Without it",
    "lag=4": "k = 4",
    "lag=8": "k = 8",
    "lag=aic": "AIC",
    "lag=bic": "BIC",
    "stat=p_searched": "p, lags chosen",
    "stat=p_usual": "usual p",
    "kmax": "k_{max}",
    "lambda": "λ",
    "series=all_but_italy": "all but Italy",
    "series=canada+france+germany+usa": "Canada, France, Germany and the US",
    "stat=growth_fall_pct": "fall in growth, %",
    "stat=p_finite_max": "largest finite-sample p",
    "stat=p_finite_min": "least finite-sample p",
    "stat=p_max": "largest p",
    "stat=t_alpha_max": "largest t_{α}",
    "stat=t_alpha_min": "least t_{α}",
    "test=bls": "the test of Table 5",
    "table": "Table",
    "delta": "δ",
    "exp": "Errors",
    "exp=1": "1: iid",
    "exp=2": "2: φ = 0.6",
    "exp=3": "3: φ = -0.6",
    "exp=4": "4: φ = 0.4, 0.2",
    "exp=5": "5: φ = 0.3, 0.3, 0.25, 0.14",
    "exp=6": "6: ψ = 0.5",
    "exp=7": "7: ψ = -0.4",
    "lag": "Lag rule",
    "model": "Model",
    "panel": "Panel",
    "series": "Series",
    "stat=Tb": "T_{b}",
    "stat=sample": "Sample",
}
