"""Headings of rows and columns."""

from unitroots.cells import key_parts
from unitroots.papers.perron_1994.labels import SERIES

TESTS = {
    "adf": "ADF",
    "dfgls": "DF-GLS",
    "point_optimal": "P_{T}",
    "perron": "Perron",
    "schmidt_phillips": "SP",
    "yamamoto": "Yam.",
    "forchini_marsh": "FM",
    "level": "Union",
    "break": "Break",
}
KINDS = {"gaussian": "Gaussian", "sieve": "Sieve", "robust": "Robust", "order": "Order"}
ABBREVIATIONS = "SP is Schmidt-Phillips, Yam. is Yamamoto and FM is Forchini-Marsh."

LABELS = {
    **{f"series={name}": title for name, title in SERIES.items()},
    **{f"test={name}": label for name, label in TESTS.items()},
    **{f"p={name}": label for name, label in KINDS.items()},
    "data=original": "",
    "of=sample": "Sample",
    "of=limits": "Lag limit",
    "of=perron": "Perron's test",
    "of=robust": "Its robust p-value",
    "of=root": "Root",
    "of=half_life": "Half-life in years",
    "end=estimate": "Estimate",
    "end=low": "From",
    "end=high": "To",
    "stat=verdict": "Verdict",
    "stat=model": "Model",
    "stat=Tb": "T_{b}",
    "stat=t_alpha": "t_{α}",
    "stat=outliers": "Outliers",
    "stat=order": "AR",
    "stat=break": "Break",
}


def is_substitute(row: str) -> bool:
    return key_parts(row)["data"] == "substitute"


def title_of(row: str) -> str:
    return SERIES[key_parts(row)["series"]]


def marked_title(row: str) -> str:
    return f"{title_of(row)} (substitute)" if is_substitute(row) else title_of(row)
