"""Power curves: how often each test rejects as the root falls from one."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from unitroots.cells import Cell, Computed, Curve, Figure, key, key_parts
from unitroots.inference.catalogue import DEFAULT_BATTERY
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.drawing import series_from
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import normals
from unitroots.studies.which_test import labels
from unitroots.studies.which_test.comparison import NULL
from unitroots.studies.which_test.designs import DESIGNS, FAR_START, LENGTH, LEVEL_SHIFT
from unitroots.studies.which_test.rejections import (
    RobustExperiment,
    gaussian_rate,
    robust_rate,
    robust_rejections,
)
from unitroots.studies.which_test.variants import VARIANTS, statistics
from unitroots.studies.wording import precision

TABLE = "3"
ROOTS = (1.0, 0.95, 0.9, 0.85, 0.8, 0.7, 0.6, 0.5)
ROBUST_ROOTS = (1.0, 0.9, 0.8, 0.7, 0.5)
_WITHOUT_BREAK = tuple(test for test in DEFAULT_BATTERY if test != "perron")
# In the figures these take the place of their defaults, whose lag rules differ.
_WITH_BIC = {"adf": "adf_bic", "dfgls": "dfgls_bic", "point_optimal": "point_optimal_bic"}
_ROBUST_WITHOUT_BREAK = ("adf", "dfgls", "union")
# A test has one colour in all figures. The union is never drawn beside Schmidt-Phillips.
_COLOURS = {
    **{
        name: DEFAULT_BATTERY.index(test)
        for name, (test, _) in VARIANTS.items()
        if test in DEFAULT_BATTERY
    },
    "union": DEFAULT_BATTERY.index("schmidt_phillips"),
}


class Tried(NamedTuple):
    gaussian: Sequence[str]
    robust: Sequence[str]


# Perron's test costs more than all the others together, and is tried where it matters.
TRIED = {
    "iid": Tried([*DEFAULT_BATTERY, *_WITH_BIC.values()], _ROBUST_WITHOUT_BREAK),
    "far_start": Tried([*_WITHOUT_BREAK, *_WITH_BIC.values()], _ROBUST_WITHOUT_BREAK),
    "level_break": Tried(DEFAULT_BATTERY, [*_ROBUST_WITHOUT_BREAK, "perron"]),
}


def _draw_gaussian(generator: np.random.Generator, count: int) -> Draws:
    shocks = normals(generator, count, LENGTH)
    for design, root in product(TRIED, ROOTS):
        series = series_from(DESIGNS[design], root, shocks)
        for test in TRIED[design].gaussian:
            yield f"{design};{root};{test}", statistics()[test](series)


def _draw_robust(generator: np.random.Generator, count: int) -> Draws:
    shocks = normals(generator, count, LENGTH)
    for design, root in product(TRIED, ROBUST_ROOTS):
        series = series_from(DESIGNS[design], root, shocks)
        yield from robust_rejections(f"{design};{root}", series, TRIED[design].robust, generator)


GAUSSIAN_POWER = Experiment("power", _draw_gaussian, 100, 600)
ROBUST_POWER = RobustExperiment("robust_power", _draw_robust, 16, 17_000, block_size=80)


def cell_key(design: str, row: str, root: float) -> tuple[str, str, str]:
    """The table, row and column of a power. `row` is the test's row in the table of sizes."""
    return TABLE, f"{key(design=design)};{row}", key(root=f"{root:g}")


def _cells(inputs: Inputs) -> Iterator[Cell]:
    gaussian, robust = inputs.samples[GAUSSIAN_POWER.name], inputs.samples[ROBUST_POWER.name]
    for design, tried in TRIED.items():
        for test, root in product(tried.gaussian, ROOTS):
            found = gaussian[f"{design};{root};{test}"]
            rate = gaussian_rate(found, test, inputs.samples[NULL.name])
            yield Cell(*cell_key(design, labels.gaussian(test), root), rate)
        for test, root in product(tried.robust, ROBUST_ROOTS):
            rate = robust_rate(robust[f"{design};{root};{test}"])
            yield Cell(*cell_key(design, labels.robust(test), root), rate)


class Drawn(NamedTuple):
    design: str
    row: str
    label: str
    style: str = "line"


def _gaussian(design: str) -> list[Drawn]:
    tests = (test for test in DEFAULT_BATTERY if test in TRIED[design].gaussian)
    rows = (labels.gaussian(_WITH_BIC.get(test, test)) for test in tests)
    return [Drawn(design, row, labels.name_of(row)) for row in rows]


def _robust(design: str) -> list[Drawn]:
    rows = map(labels.robust, TRIED[design].robust)
    return [Drawn(design, row, labels.name_of(row)) for row in rows]


def _figure(found: Computed, number: int, title: str, drawn: Sequence[Drawn], note: str) -> Figure:
    curves, cells = [], []
    for design, row, label, style in drawn:
        roots = [root for root in ROOTS if cell_key(design, row, root) in found.cells]
        keys = [cell_key(design, row, root) for root in roots]
        cells += [found.cells[each] for each in keys]
        rates = [100 * found.stated(*each) for each in keys]
        curves.append(Curve(label, roots, rates, style, _COLOURS[key_parts(row)["test"]]))
    note = f"{note} At the root 1 the rate is the size. {precision(cells)}"
    return Figure(str(number), title, "Root α", "Per cent rejected at 5%", curves, note)


def _figures(found: Computed) -> Iterator[Figure]:
    """The four figures of power curves."""
    far = [each._replace(style="dashed") for each in _robust("far_start")]
    far = [each._replace(label=each.label.replace("robust", "far start")) for each in far]
    near = [each._replace(label=each.label.removesuffix(", robust")) for each in _robust("iid")]
    naive = Drawn("level_break", labels.gaussian("perron"), "Perron, Gaussian", "dashed")
    without_break = [
        Drawn("level_break", labels.gaussian(test), f"{labels.TESTS[test]}, Gaussian", "dashed")
        for test in ("forchini_marsh", "yamamoto")
    ]
    far_start = f"{FAR_START:g} standard deviations from its trend"
    shift = f"{LEVEL_SHIFT:g} standard deviations"
    figures = (
        (
            "Power when the series starts on its trend",
            _gaussian("iid"),
            "Gaussian p-values. The three tests with a lag rule all use BIC here; Table 3 also has"
            " their defaults.",
        ),
        (
            "Power when the series starts far from its trend",
            _gaussian("far_start"),
            f"Gaussian p-values. The series starts {far_start}.",
        ),
        (
            "Power with robust p-values",
            near + far,
            "The union of ADF and DF-GLS is the level test of `integration_order`.",
        ),
        (
            "Power when the level breaks",
            [naive, *without_break, *_robust("level_break")[-2:]],
            f"The level rises by {shift} in mid-sample. Table 3 has more tests.",
        ),
    )
    for number, (title, drawn, note) in enumerate(figures, 1):
        yield _figure(found, number, title, drawn, note)


def compute(inputs: Inputs) -> Results:
    cells = list(_cells(inputs))
    return [*cells, *_figures(Computed(cells))]


ANALYSIS = Analysis(
    "power", compute, [NULL, GAUSSIAN_POWER, ROBUST_POWER], figures=["1", "2", "3", "4"]
)
