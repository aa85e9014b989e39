"""Size, power and speed of robust inference, for docs/size.md."""

import warnings
from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
from arch.unitroot import ADF, ZivotAndrews

from benchmarks.designs import ALTERNATIVES, UNIT_ROOTS, Design, percent
from benchmarks.timing import best_times, duration, print_table
from unitroots import adf, dfgls, integration_order, perron, zivot_andrews
from unitroots.inference.order_tests import level_test
from unitroots.inference.robust import sample_and_sampling

DRAWS = 199
# A test of one series with a seed, the length of the series, and their number.
Column = tuple[Callable[..., object], int, int]


def _union(y: np.ndarray, seed: int) -> object:
    """The test behind `integration_order(y).pvalue`, without the other three."""
    data, sampling = sample_and_sampling(y, "ct", "robust", DRAWS, seed)
    return level_test(data.standardised(), "ct", sampling, sampling.wild)


def _robust(test: Callable[..., object], draws: int = DRAWS) -> Callable[..., object]:
    return partial(test, method="robust", replications=draws)


def _unseeded(test: Callable[..., object], **options: object) -> Callable[..., object]:
    return lambda y, seed: test(y, **options)


def _rejections(designs: Mapping[str, Design], columns: Mapping[str, Column]) -> None:
    def rate(design: Design, test: Callable[..., object], length: int, count: int) -> str:
        series = design.sample(count, length)
        return percent(test(y, seed=seed).pvalue <= 0.05 for seed, y in enumerate(series))

    rows = (
        [name, *(rate(each, *how) for how in columns.values())] for name, each in designs.items()
    )
    print_table(["Design", *columns], rows)


def _unit_root_tests(designs: Mapping[str, Design], count: int) -> None:
    _rejections(
        designs,
        {
            "Union, T = 100": (_union, 100, count),
            "Union, T = 250": (_union, 250, 1000),
            "`adf` robust": (_robust(adf), 100, 500),
            "`dfgls` robust": (_robust(dfgls), 100, 500),
            "`adf`": (_unseeded(adf), 100, 500),
            "`dfgls`": (_unseeded(dfgls), 100, 500),
            "arch's ADF": (_unseeded(ADF, trend="ct"), 100, 250),
        },
    )


def size() -> None:
    _unit_root_tests(UNIT_ROOTS, 1000)


def power() -> None:
    _unit_root_tests(ALTERNATIVES, 2000)


def breaks() -> None:
    designs = {name: UNIT_ROOTS[name] for name in ("iid", "sd /3 at 20%", "sd x3 at 80%")}
    designs |= {
        "outlier 10": UNIT_ROOTS["outlier 10"],
        "level +10": Design(level=10),
        "slope +2 at 30%": Design(slope=2, at=0.3),
        "Power: root 0.7, level +5": Design((0.7,), level=5),
    }
    _rejections(
        designs,
        {
            "`perron` robust": (_robust(perron, 99), 100, 500),
            "`zivot_andrews` robust": (_robust(zivot_andrews, 99), 100, 500),
            "`perron`": (_unseeded(perron), 100, 500),
            "arch's Zivot-Andrews": (_unseeded(ZivotAndrews), 100, 100),
        },
    )


def blind_spot() -> None:
    rows = []
    for length in (30, 50, 100, 250):
        noise = Design((0,)).sample(1000, length)
        results = [dfgls(y) for y in noise]
        rows.append(
            [
                length,
                percent(each.pvalue <= 0.05 for each in results),
                percent(dfgls(y, lags="maic-bic").pvalue <= 0.05 for y in noise),
                percent(bool(each.warnings) for each in results if each.pvalue > 0.05),
                percent(bool(dfgls(y).warnings) for y in Design().sample(1000, length)),
            ]
        )
    print_table(["T", "Power, maic", "Power, maic-bic", "Misses warned", "Walks warned"], rows)


def speed() -> None:
    [y] = Design().sample(1, 250)
    ours, theirs = best_times(
        lambda: integration_order(y).to_dict(), lambda: [ADF(y).pvalue for _ in range(30)]
    )
    print_table(
        ["`integration_order`", "30 of arch's ADF", "Ratio"],
        [[duration(ours), duration(theirs), f"{ours / theirs:.2f}"]],
    )


def main() -> None:
    with warnings.catch_warnings(action="ignore"):
        for table in (size, power, breaks, blind_spot, speed):
            table()
