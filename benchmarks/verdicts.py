"""How often the verdict is right, on plain series and on the kinds that real data show."""

import warnings
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from benchmarks.designs import Design, percent
from benchmarks.kinds import REAL, Kind, errors, sample
from benchmarks.timing import print_table
from unitroots import integration_order
from unitroots.inference.checks import observations
from unitroots.inference.diagnostics import WarningKind, series_warnings
from unitroots.inference.order_result import Verdict

DRAWS, SERIES = 199, 500
_PLAIN = {
    "white noise": (Design((0,)), 100),
    "root 0.8": (Design((0.8,)), 100),
    "root 0.8, MA -0.4, T = 250": (Design((0.8,), ma=-0.4), 250),
    "root 0.5, level +5": (Design((0.5,), level=5), 100),
    "root 0.5, slope +1": (Design((0.5,), slope=1), 100),
    "roots 0.8 and 0.5, slope +1, T = 250": (Design((0.8, 0.5), slope=1), 250),
    "I(1)": (Design(), 100),
    "I(2)": (Design((1, 1)), 100),
}


def _row(name: str, series: Iterable[tuple[int, np.ndarray]]) -> list[str]:
    found = [integration_order(y, replications=DRAWS, seed=seed) for seed, y in series]
    orders = (percent(each.order == order for each in found) for order in (0, 1, 2))
    verdicts = (percent(each.verdict is verdict for each in found) for verdict in Verdict)
    return [name, *orders, *verdicts]


def verdicts() -> None:
    headings = ["Truth", "Order 0", "Order 1", "Order 2", *Verdict]
    plain = {name: design.sample(SERIES, length) for name, (design, length) in _PLAIN.items()}
    print_table(headings, (_row(name, enumerate(series)) for name, series in plain.items()))
    print_table(headings, (_row(name, sample(name, kind, SERIES)) for name, kind in REAL.items()))


def _kinds(y: np.ndarray, period: int | None) -> list[WarningKind]:
    return [each.kind for each in series_warnings(replace(observations(y), seasonal_period=period))]


def false_warnings() -> None:
    clean, rows = [Design(), Design((1, 0.5)), Design(ma=-0.5), Design((0.5,)), Design((0,))], []
    for length in (50, 100, 250):
        series = np.vstack([design.sample(400, length) for design in clean])
        # Series with negative values could never be taken for wanting logs.
        positive = series - series.min(axis=1, keepdims=True) + 1
        kinds = Counter(kind for y in positive for kind in _kinds(y, 4))
        rows.append([length, *(f"{100 * kinds[kind] / len(series):.1f}" for kind in WarningKind)])
    print_table(["T", *WarningKind], rows)


def _year_on_year(g: np.random.Generator) -> np.ndarray:
    prices = np.cumsum(0.002 + 0.003 * errors(g, 132))
    return prices[12:] - prices[:-12]


def _decades(g: np.random.Generator) -> np.ndarray:
    return np.interp(np.arange(61) / 10, np.arange(7), np.cumsum(1 + 0.5 * errors(g, 7)))


def true_warnings() -> None:
    cases: dict[str, tuple[Kind, int | None, WarningKind]] = {
        "Growth of 1.2% a period, not in logs, T = 200": (
            lambda g: 100 * np.exp(np.cumsum(0.012 + 0.01 * errors(g, 200, 0.3))),
            None,
            WarningKind.LOG,
        ),
        "Ten years of monthly year-on-year growth": (_year_on_year, 12, WarningKind.YEAR_ON_YEAR),
        "Seven ten-yearly figures, joined by lines": (_decades, None, WarningKind.INTERPOLATED),
        "The same, rounded to three decimals": (
            lambda g: _decades(g).round(3),
            None,
            WarningKind.INTERPOLATED,
        ),
        "Poisson counts of mean 0.1, T = 120": (
            lambda g: g.poisson(0.1, 120),
            12,
            WarningKind.ONE_VALUE,
        ),
    }
    rows = (
        [name, wanted, percent(wanted in _kinds(y, period) for _, y in sample(name, kind, SERIES))]
        for name, (kind, period, wanted) in cases.items()
    )
    print_table(["Series", "Warning", "Raised"], rows)


def main() -> None:
    with warnings.catch_warnings(action="ignore"):
        for table in (verdicts, false_warnings, true_warnings):
            table()
