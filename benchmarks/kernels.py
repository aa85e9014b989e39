"""The kernels against arch, statsmodels and the cost of their own random numbers."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from arch.unitroot import DFGLS, ZivotAndrews
from statsmodels.tsa.stattools import zivot_andrews as statsmodels_zivot_andrews

import unitroots
from benchmarks.timing import best_times, duration, print_table
from unitroots.numerics.lag_rules import BIC, T_SIG, LagRule, fixed
from unitroots.papers.yamamoto_1993.experiments import draw_null
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import normals, random_walks
from unitroots.simulation.streams import blocks, stream
from unitroots.statistics.breaks import BreakModel, search_breaks, search_range
from unitroots.statistics.dickey_fuller import dickey_fuller
from unitroots.statistics.gls import gls_fit

BATCH = 2000
# Single calls are repeated, so that each side is timed over about a millisecond or more.
CALLS = 10


def _search(model: BreakModel, rule: LagRule, series: np.ndarray, trim: float = 0.0) -> object:
    return search_breaks(series, model, [search_range(model, series.shape[1], rule, trim)])


def _against_peers() -> Iterator[tuple[str, str, str, str, str]]:
    batch, long = (
        random_walks(stream(1, "benchmark", 0), *shape) for shape in ((BATCH, 100), (1, 1000))
    )
    one, long = batch[0], long[0]
    cases: list[tuple[str, int, int, list[Callable[[], object]]]] = [
        (
            "Break search in a batch, T = 100, 4 lags",
            BATCH,
            [
                partial(_search, BreakModel.ZIVOT_INTERCEPT, fixed(4), batch, 0.15),
                lambda: ZivotAndrews(one, lags=4).stat,
                lambda: statsmodels_zivot_andrews(one, maxlag=4, autolag=None),
            ],
        ),
        (
            "One `zivot_andrews`, T = 1000, 4 lags",
            CALLS,
            [
                lambda: [unitroots.zivot_andrews(long, lags=4).statistic for _ in range(CALLS)],
                lambda: ZivotAndrews(long, lags=4).stat,
            ],
        ),
        (
            "DF-GLS with BIC in a batch, T = 100",
            BATCH,
            [
                lambda: dickey_fuller(gls_fit(batch, "ct").detrended, "n", LagRule(BIC, 12)),
                lambda: DFGLS(one, trend="ct", method="bic", max_lags=12).stat,
            ],
        ),
        (
            "One `dfgls`, T = 1000",
            CALLS,
            [
                lambda: [unitroots.dfgls(long).statistic for _ in range(CALLS)],
                lambda: DFGLS(long, trend="ct").stat,
            ],
        ),
    ]
    for name, count, works in cases:
        ours, *peers = best_times(*works, rounds=25)
        yield (
            name,
            duration(ours / count),
            duration(min(peers)),
            f"{min(peers) * count / ours:.0f}x",
        )


def _draw_dickey_fuller(length: int, generator: np.random.Generator, count: int) -> Draws:
    fit = dickey_fuller(random_walks(generator, count, length), "ct", fixed(0))
    return [("tau", fit.tau), ("rho", fit.rho)]


def _variates(draw: Callable[..., object], experiment: Experiment, length: int) -> None:
    for generator, count in blocks(1, "", experiment.paper_replications, experiment.block_size):
        draw(generator, count, length)


def _against_variates() -> Iterator[tuple[object, ...]]:
    def with_numpy(generator: np.random.Generator, count: int, length: int) -> object:
        return generator.standard_normal((count, length))

    for length in (100, 1000):
        for name, draw in (
            ("Dickey-Fuller, 2 statistics", partial(_draw_dickey_fuller, length)),
            ("Yamamoto, 12 statistics", partial(draw_null, (length,))),
        ):
            experiment = Experiment("", draw, 20_000_000 // length, 1e-3, 200_000 // length)
            whole, *alone = best_times(
                partial(experiment.run, "", 1, 1, 0),
                *(partial(_variates, each, experiment, length) for each in (with_numpy, normals)),
                rounds=5,
            )
            each = duration(whole / experiment.paper_replications)
            yield f"{name}, T = {length}", each, *(f"{whole / seconds:.1f}x" for seconds in alone)


def _growth() -> Iterator[tuple[object, ...]]:
    for name, model in (
        ("Model 1", BreakModel.PERRON_INTERCEPT),
        ("Model 3", BreakModel.PERRON_SLOPE),
    ):
        batches = [
            random_walks(stream(1, "benchmark", 0), 200_000 // length, length)
            for length in (100, 1000, 10_000)
        ]
        times = best_times(
            *(partial(_search, model, LagRule(T_SIG, 5), batch) for batch in batches)
        )
        yield (
            name,
            *(
                duration(seconds / len(batch))
                for seconds, batch in zip(times, batches, strict=True)
            ),
        )


def main() -> None:
    print_table(["Work, per series", "Ours", "Faster peer", "Ratio"], _against_peers())
    headings = [
        "Whole experiment",
        "Per replication",
        "Over NumPy's normals",
        "Over our compiled normals",
    ]
    print_table(headings, _against_variates())
    print_table(
        ["Search over dates and lags to 5", "T = 100", "T = 1,000", "T = 10,000"], _growth()
    )
