"""The size and power of `hegy`, and how often the verdict gets both orders of a seasonal series."""

import warnings
from functools import partial

from benchmarks.designs import percent
from benchmarks.kinds import sample, seasonal_arima
from benchmarks.timing import print_table
from unitroots import hegy, integration_order

_HEGY_SERIES, _VERDICT_SERIES, _SHORTEST_WALKS = 500, 400, 4000
_SEASONAL_WALKS = {
    "iid": {},
    "AR 0.5": {"root": 0.5},
    "MA -0.5": {"ma": -0.5},
    "seasonal MA -0.6": {"seasonal_ma": -0.6},
    "sd /3 at 20%": {"later_sd": 1 / 3},
    "Power: seasonal root 0.8": {"seasonal_root": 0.8},
}
_TRUTHS = {
    "Random walk": (1, 0, {"root": 1}),
    "Pattern + walk": (1, 0, {"root": 1, "pattern": 2}),
    "Pattern + root 0.5": (0, 0, {"root": 0.5, "pattern": 2}),
    "Pattern + walk, seasonal AR 0.5": (1, 0, {"root": 1, "pattern": 2, "seasonal_root": 0.5}),
    "Seasonal walk": (0, 1, {"seasonal_root": 1}),
    "Seasonal walk, begun 100 periods earlier": (0, 1, {"seasonal_root": 1, "earlier": 100}),
    "Airline": (1, 1, {"root": 1, "seasonal_root": 1, "ma": -0.4, "seasonal_ma": -0.6}),
}


def _rejections(name: str, period: int, length: int, method: str) -> str:
    options = {"seasonal_root": 1.0, **_SEASONAL_WALKS[name]}
    kind = partial(seasonal_arima, length=length, period=period, **options)
    results = []
    for seed, y in sample(f"hegy;{name};{period};{length}", kind, _HEGY_SERIES):
        # A simulated null is shared by all series, so it can have its default draws.
        draws = {"replications": 99, "seed": seed} if method == "robust" else {}
        results.append(hegy(y, period=period, method=method, **draws).tests)
    shown = ("zero", f"1/{period}", "seasonal")
    return " / ".join(percent(tests[each].pvalue <= 0.05 for tests in results) for each in shown)


def size() -> None:
    columns = [(*shape, how) for shape in ((4, 100), (12, 240)) for how in ("simulation", "robust")]
    headings = [f"s = {period}, T = {length}, {method}" for period, length, method in columns]
    rows = ([name, *(_rejections(name, *each) for each in columns)] for name in _SEASONAL_WALKS)
    print_table(["Errors", *headings], rows)


def _both_right(name: str, period: int, length: int) -> str:
    *orders, options = _TRUTHS[name]
    kind = partial(seasonal_arima, length=length, period=period, **options)
    found = (
        integration_order(y, period=period, replications=199, seed=seed)
        for seed, y in sample(f"{name};{period};{length}", kind, _VERDICT_SERIES)
    )
    return percent([each.ordinary_order, each.seasonal_order] == orders for each in found)


def verdicts() -> None:
    shapes = ((4, 100), (12, 144), (12, 300))
    rows = (
        [name, f"{d}, {seasonal}", *(_both_right(name, *shape) for shape in shapes)]
        for name, (d, seasonal, _) in _TRUTHS.items()
    )
    print_table(["Truth", "d, D", *(f"s = {s}, T = {length}" for s, length in shapes)], rows)


def _outcomes(name: str) -> list[str]:
    """How often both orders are right, the seasonal roots missed, or a difference added."""
    kind = partial(seasonal_arima, length=100, period=4, **_TRUTHS[name][-1])
    found = [
        integration_order(y, period=4, seed=seed)
        for seed, y in sample(f"{name};4;100", kind, _SHORTEST_WALKS)
    ]
    return [
        percent(each.seasonal_order == 1 and each.ordinary_order == 0 for each in found),
        percent(each.seasonal_order == 0 for each in found),
        percent(each.seasonal_order == 1 and each.ordinary_order > 0 for each in found),
    ]


def shortest_walks() -> None:
    """Where the verdict, with its default draws, goes wrong on seasonal walks of 100 quarters."""
    headings = ["Both orders right", "Seasonal roots missed", "A difference too many"]
    names = [name for name in _TRUTHS if name.startswith("Seasonal walk")]
    print_table(["Truth, s = 4, T = 100", *headings], ([name, *_outcomes(name)] for name in names))


def main() -> None:
    with warnings.catch_warnings(action="ignore"):
        size()
        verdicts()
        shortest_walks()
