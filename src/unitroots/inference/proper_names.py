"""What a paper calls the tests and their lag rules. Tables use these without loading a kernel."""

from collections.abc import Mapping, Sequence

PROPER_NAMES = {
    "adf": "ADF",
    "dfgls": "DF-GLS",
    "point_optimal": "ERS point-optimal",
    "schmidt_phillips": "Schmidt-Phillips",
    "yamamoto": "Yamamoto",
    "forchini_marsh": "Forchini-Marsh",
    "perron": "Perron",
    "zivot_andrews": "Zivot-Andrews",
    "double_unit_root": "Double unit root",
    "phillips_perron": "Phillips-Perron",
    "kpss": "KPSS",
    "hegy": "HEGY",
}
# For the head of a narrow column, where custom has an abbreviation.
SHORT_NAMES = {
    "phillips_perron": "PP",
    "zivot_andrews": "ZA",
    "schmidt_phillips": "SP",
    "point_optimal": "ERS",
    "forchini_marsh": "FM",
}
_LAG_RULES = {"aic": "AIC", "bic": "BIC", "maic": "MAIC", "maic-bic": "MAIC or BIC"}


def lag_choice(runs: Sequence[Mapping[str, str]]) -> str:
    """How one test's lags were chosen, such as "by AIC, up to 12", from its options in each run."""
    rule = runs[0].get("lags", runs[0].get("bandwidth", ""))
    if rule == "auto":
        return "automatic bandwidth"
    if not rule or rule.isdigit():
        return "fixed"
    limits = sorted({int(run["max_lags"]) for run in runs})
    limit = f"{limits[0]}-{limits[-1]}" if limits[1:] else str(limits[0])
    return f"by {_LAG_RULES.get(rule, rule)} up to {limit}"
