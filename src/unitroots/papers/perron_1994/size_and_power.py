"""Section 5: Tables 4 and 5, and the experiments that it describes but does not print."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from unitroots.cells import Cell, key
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import F_ONE_LAG_SHORT, LagRule, fixed
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.papers.perron_1994.null_distributions import F_SIG_DEPARTURES, LAG_RULES, MODELS
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import autoregression, moving_average, normals
from unitroots.statistics.breaks import DATE_RULES, BreakModel, search_breaks, search_range

LENGTH, BREAK_DATE = 100, 50
# (phi, psi) of eqs. (6) and (7). The prose has phi_3 = .24 in experiment 5, the tables .25.
ERRORS: dict[int, tuple[tuple[float, ...], float]] = {
    1: ((), 0.0),
    2: ((0.6,), 0.0),
    3: ((-0.6,), 0.0),
    4: ((0.4, 0.2), 0.0),
    5: ((0.3, 0.3, 0.25, 0.14), 0.0),
    6: ((), 0.5),
    7: ((), -0.4),
}
ROOTS = (1.0, 0.8)
SLOPE_CHANGES = (0.0, 0.1, 0.3, 0.5, 1.0)
LEVEL_SHIFTS = (0, 2, 5, 10)
PRINTED_LAGS = [name for name in LAG_RULES if name != "fvalid"]

# Inputs to the paper's experiments: the 5% points of its own Tables 1 and 3, by model and panel.
# Fixed lags take the row T = infinity, and the two rules their rows at T = 100.
CRITICAL_VALUES = {
    (1, "a"): {"fixed": -4.80, "fsig": -5.09, "tsig": -5.10},
    (1, "b"): {"fixed": -4.64, "fsig": -4.80, "tsig": -4.83},
    (3, "a"): {"fixed": -4.36, "fsig": -4.74, "tsig": -4.83},
    (3, "b"): {"fixed": -4.08, "fsig": -4.40, "tsig": -4.44},
}
INFERRED_TABLE_4 = -4.49  # Table 3A at T = 100, k = 0
TABLE_4_F_RULE = LagRule(F_ONE_LAG_SHORT, 5)
_RULES = {**LAG_RULES, "fshort": TABLE_4_F_RULE}

_SINCE_BREAK = np.arange(1, LENGTH + 1) - BREAK_DATE


def noise_process(shocks: Floats, root: float, phi: tuple[float, ...]) -> Floats:
    """The process z_t = root z_(t-1) + sum phi_i dz_(t-i) + shock_t."""
    coefficients = np.diff([0.0, *phi, 0.0])
    coefficients[0] += root
    return autoregression(shocks, coefficients)


def _both_rules(series: Floats, model: int, lag_names: list[str], design: str) -> Draws:
    searches = [search_range(MODELS[model], LENGTH, _RULES[name]) for name in lag_names]
    found = search_breaks(series, MODELS[model], searches).statistic
    # The designs' breaks go up, so the rule that knows the sign looks for a rise. By symmetry this
    # is the paper's rule for a fall, applied to a fall.
    for (index, name), (panel, rule) in product(
        enumerate(lag_names), (("a", "min-t"), ("b", "rise"))
    ):
        yield f"{design};{key(panel=panel, k=name)}", found[:, index, DATE_RULES.index(rule)]


def _shocks(errors: int, generator: np.random.Generator, count: int) -> Floats:
    return moving_average(normals(generator, count, LENGTH), ERRORS[errors][1])


def _draw_slope_changes(errors: int, generator: np.random.Generator, count: int) -> Draws:
    shocks = _shocks(errors, generator, count)
    one_step = [search_range(BreakModel.ZIVOT_SLOPE, LENGTH, fixed(4), trim=0.15)]
    for root in ROOTS:
        noise = noise_process(shocks, root, ERRORS[errors][0])
        for change in SLOPE_CHANGES:
            series = noise + change * np.maximum(_SINCE_BREAK, 0)  # eq. (7)
            design = key(exp=errors, alpha=root, gamma=change)
            yield from _both_rules(series, 3, list(_RULES), design)
            found = search_breaks(series, BreakModel.ZIVOT_SLOPE, one_step).statistic
            yield f"{design};one_step", found[:, 0, 0]


def _draw_level_shifts(
    designs: list[tuple[int, float]], generator: np.random.Generator, count: int
) -> Draws:
    for errors, root in designs:
        shocks = _shocks(errors, generator, count)
        # Eq. (6): a pulse under the null and a step under the alternative.
        dummy = _SINCE_BREAK == 1 if root == 1 else _SINCE_BREAK > 0
        for shift in LEVEL_SHIFTS:
            series = noise_process(shocks + shift * dummy, root, ERRORS[errors][0])
            yield from _both_rules(
                series, 1, PRINTED_LAGS, key(exp=errors, alpha=root, delta=shift)
            )


# The errors and the root of Model 1's designs. The prose quotes only the sizes of the first.
_QUOTED, *_UNQUOTED = product(ERRORS, ROOTS)
# The captions of Tables 4 and 5 give 2,000 replications. Model 1 has only the prose's 1,000.
EXPERIMENTS = [
    *(
        Experiment(
            f"slope_changes_{each}",
            partial(_draw_slope_changes, each),
            paper_replications=2000,
            microseconds=130,
        )
        for each in ERRORS
    ),
    Experiment("level_shifts", partial(_draw_level_shifts, [_QUOTED]), 1000, microseconds=60),
    Experiment("extra_level_shifts", partial(_draw_level_shifts, _UNQUOTED), 250, microseconds=790),
]


def _cells(inputs: Inputs, errors: int) -> Iterator[Cell]:
    """The rejection rates of one error process, in the printed tables and in our extra ones."""
    prefix = f"exp={errors};"
    samples = {
        name.removeprefix(prefix): sample
        for experiment in inputs.samples.values()
        for name, sample in experiment.items()
        if name.startswith(prefix)
    }
    designs = {
        1: [key(alpha=root, delta=shift) for root, shift in product(ROOTS, LEVEL_SHIFTS)],
        3: [key(alpha=root, gamma=change) for root, change in product(ROOTS, SLOPE_CHANGES)],
    }
    for (model, panel), points in CRITICAL_VALUES.items():
        table = "4" if (model, panel) == (3, "a") else f"power_{model}{panel}"
        for lags, design in product(PRINTED_LAGS, designs[model]):
            sample = samples[f"{design};{key(panel=panel, k=lags)}"]
            point = points.get(lags, points["fixed"])
            cell = Cell(table, key(exp=errors, k=lags), design, sample.share(below=point))
            if table == "4" and lags == "fsig":
                valid, as_run = (
                    samples[f"{design};{key(panel=panel, k=rule)}"].share(below=point)
                    for rule in ("fvalid", "fshort")
                )
                departures = (*F_SIG_DEPARTURES, "table_4_f_sig")
                cell = replace(cell, stated=valid, inferred=as_run, departures=departures)
            elif table == "4" and lags != "tsig":
                inferred = sample.share(below=INFERRED_TABLE_4)
                cell = replace(cell, inferred=inferred, departures=("table_4_critical_value",))
            yield cell
    for design in designs[3]:
        # The paper names no critical value for Table 5, so it gets that of Table 4's prose.
        rate = samples[f"{design};one_step"].share(below=CRITICAL_VALUES[3, "a"]["fixed"])
        yield Cell("5", key(exp=errors), design, rate)


def compute(inputs: Inputs) -> Results:
    for errors in ERRORS:
        for cell in _cells(inputs, errors):
            yield cell
            if (cell.table, cell.row) == ("power_1a", "exp=1;k=tsig"):
                yield replace(cell, table="text", row=f"sec=5;model=1;{cell.row}")
            elif (cell.table, cell.row) == ("5", "exp=1"):
                yield replace(cell, table="text", row=f"sec=5;test=bls;{cell.row}")


ANALYSIS = Analysis("size_and_power", compute, EXPERIMENTS)
