"""The power of every test in each situation, not adjusted for size, on which the advice rests."""

import numpy as np

from unitroots.cells import Cell, key
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.drawing import draw_series
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.studies.which_test import labels
from unitroots.studies.which_test.comparison import NULL
from unitroots.studies.which_test.designs import DESIGNS, LENGTH, SITUATIONS
from unitroots.studies.which_test.rejections import (
    RobustExperiment,
    gaussian_rate,
    robust_rate,
    robust_rejections,
)
from unitroots.studies.which_test.variants import ROBUST, VARIANTS, statistics

TABLE = "4"


def _draw_gaussian(generator: np.random.Generator, count: int) -> Draws:
    for design, root in SITUATIONS.items():
        series = draw_series(DESIGNS[design], root, generator, count, LENGTH)
        yield from ((f"{design};{test}", statistics()[test](series)) for test in VARIANTS)


def _draw_robust(generator: np.random.Generator, count: int) -> Draws:
    for design, root in SITUATIONS.items():
        series = draw_series(DESIGNS[design], root, generator, count, LENGTH)
        yield from robust_rejections(design, series, ROBUST, generator)


GAUSSIAN_SITUATIONS = Experiment("situations", _draw_gaussian, 200, 750)
ROBUST_SITUATIONS = RobustExperiment("robust_situations", _draw_robust, 40, 16_000, block_size=100)


def compute(inputs: Inputs) -> Results:
    """A cell for each test and situation, which holds the share of series that it rejects."""
    gaussian, robust = (
        inputs.samples[each.name] for each in (GAUSSIAN_SITUATIONS, ROBUST_SITUATIONS)
    )
    for test in VARIANTS:
        for design in SITUATIONS:
            rate = gaussian_rate(gaussian[f"{design};{test}"], test, inputs.samples[NULL.name])
            yield Cell(TABLE, labels.gaussian(test), key(design=design), rate)
    for test in ROBUST:
        for design in SITUATIONS:
            rate = robust_rate(robust[f"{design};{test}"])
            yield Cell(TABLE, labels.robust(test), key(design=design), rate)


ANALYSIS = Analysis("situations", compute, [NULL, GAUSSIAN_SITUATIONS, ROBUST_SITUATIONS])
