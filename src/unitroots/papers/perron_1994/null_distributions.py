"""The null distributions of Sections 3 and 4, behind Tables 1-3 and every p-value."""

from functools import partial

import numpy as np

from unitroots.cells import key
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import F_COMMON, F_ONE_LAG, T_SIG, LagRule, fixed
from unitroots.papers.paper import Inputs
from unitroots.simulation.estimates import Sample
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import random_walks
from unitroots.statistics.break_limits import least_functional
from unitroots.statistics.breaks import DATE_RULES, BreakModel, Search, search_breaks, search_range

MODELS = {1: BreakModel.PERRON_INTERCEPT, 2: BreakModel.PERRON_BOTH, 3: BreakModel.PERRON_SLOPE}
SAMPLE_SIZES = {1: (60, 80, 100), 2: (70, 100), 3: (100, 150, 200)}
PANELS = {"a": "min-t", "b": "fall", "c": "abs"}
# "fvalid" is the F rule as Section 2.2 describes it, and "fsig" the one that the simulations
# ran, which tests one lag at a time.
LAG_RULES = {
    **{str(lags): fixed(lags) for lags in range(6)},
    "fsig": LagRule(F_ONE_LAG, 5),
    "tsig": LagRule(T_SIG, 5),
    "fvalid": LagRule(F_COMMON, 5),
}
F_SIG_DEPARTURES = ("f_sig_samples", "f_sig_one_lag")
LEVELS = (0.01, 0.025, 0.05, 0.10, 0.50, 0.90, 0.95, 0.975, 0.99)
TABULATED_LAGS = ("0", "2", "5", "fsig", "tsig")
LIMIT_STEPS = 1000
# Model 3's printed limits look like samples of about this size. It is evidence, not our value.
SHORT_STEPS = 250
# Panels B and C need some trimming in the limit. Section 3 names only 15%; 1% fits the print.
STATED_TRIM, INFERRED_TRIM = 0.15, 0.01


def _finite(model: int, generator: np.random.Generator, count: int) -> Draws:
    """One model's statistics on random walks, for each length, lag rule and date rule."""
    names = (*TABULATED_LAGS, "fvalid")
    for length in SAMPLE_SIZES[model]:
        searches = {name: search_range(MODELS[model], length, LAG_RULES[name]) for name in names}
        searches["0_to_end"] = Search(fixed(0), 2, length - 1)
        series = random_walks(generator, count, length)
        found = search_breaks(series, MODELS[model], list(searches.values())).statistic
        for index, name in enumerate(searches):
            for panel, rule in PANELS.items():
                yield key(panel=panel, T=length, k=name), found[:, index, DATE_RULES.index(rule)]


def _short_samples(series: Floats) -> Draws:
    searches = [Search(fixed(0), 2, SHORT_STEPS - margin) for margin in (1, 2)]
    found = search_breaks(series, MODELS[3], searches).statistic
    for panel, rule in PANELS.items():
        yield key(panel=panel, T=SHORT_STEPS), found[:, int(panel != "a"), DATE_RULES.index(rule)]


def _limit(model: int, generator: np.random.Generator, count: int) -> Draws:
    """One model's statistics on long random walks without lags, which stand for the limit."""
    trims = (0.0, INFERRED_TRIM, STATED_TRIM)
    searches = [search_range(MODELS[model], LIMIT_STEPS, fixed(0), trim) for trim in trims]
    searches.append(Search(fixed(0), LIMIT_STEPS // 2, LIMIT_STEPS // 2))
    series = random_walks(generator, count, LIMIT_STEPS)
    found = search_breaks(series, MODELS[model], searches).statistic
    for index, trim in enumerate(trims):
        for panel, rule in PANELS.items():
            yield key(panel=panel, trim=trim), found[:, index, DATE_RULES.index(rule)]
    yield "known_date", found[:, -1, 0]
    if model == 3:
        yield from _short_samples(series[:, :SHORT_STEPS])
    else:
        yield "functional", least_functional(series, slope_breaks=model == 2)


FINITE = {
    model: Experiment(
        f"null_model_{model}", partial(_finite, model), paper_replications=2000, microseconds=50
    )
    for model in MODELS
}
LIMIT = {
    model: Experiment(
        f"limit_model_{model}",
        partial(_limit, model),
        paper_replications=10_000,
        microseconds=25,
        block_size=100,
    )
    for model in MODELS
}


def finite_null(inputs: Inputs, model: int, panel: str, length: int, lags: str) -> Sample:
    """The simulated null at the tabulated sample size nearest to `length`."""
    nearest = min(SAMPLE_SIZES[model], key=lambda size: abs(size - length))
    return inputs.samples[FINITE[model].name][key(panel=panel, T=nearest, k=lags)]


def limit_null(inputs: Inputs, model: int, panel: str, trim: float) -> Sample:
    return inputs.samples[LIMIT[model].name][key(panel=panel, trim=trim)]
