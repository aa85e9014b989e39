"""Headings of rows and columns."""

from unitroots.sources.registry import load_registry

SERIES = {
    name: entry.title
    for collection in load_registry().collections.values()
    for name, entry in collection.series.items()
}
_P_VALUES = {"asy": "asy.", "fsig": "F-sig", "tsig": "t-sig"}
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
    "data": "Data",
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
    "sec": "Section",
    "series": "Series",
    "stat=Tb": "T_{b}",
    "stat=sample": "Sample",
}
