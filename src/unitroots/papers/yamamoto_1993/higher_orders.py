"""The theorem for orders above one, and Remark 3's test, neither of which the paper simulates."""

from itertools import product
from statistics import NormalDist

import numpy as np

from unitroots.cells import Cell, key
from unitroots.numerics.chi_square import upper_point
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import autoregression, normals
from unitroots.statistics.yamamoto import double_root_wald, normal_tests

LEVEL = 0.05
LENGTHS = (100, 250, 1000)
# The coefficients beta of eq. (1.1), by the test and the order. Beside the one or two unit roots
# that the test is for, any further root is 0.5, and then -0.5.
NULLS = {
    ("normal", 2): (1.5, -0.5),
    ("normal", 3): (1.0, 0.25, -0.25),
    ("chi_square", 2): (2.0, -1.0),
    ("chi_square", 3): (2.5, -2.0, 0.5),
}


def _draw(generator: np.random.Generator, count: int) -> Draws:
    # The shorter samples are the beginnings of the longest.
    shocks = normals(generator, count, max(LENGTHS))
    for (test, order), coefficients in NULLS.items():
        longest = autoregression(shocks, coefficients)
        for length in LENGTHS:
            series, name = longest[:, :length], key(test=test, p=order, T=length)
            if test == "normal":
                yield name, normal_tests(series, order, order + 1).tau[0]
            else:
                yield name, double_root_wald(series, order)


EXPERIMENT = Experiment(
    "extra_higher_orders", _draw, paper_replications=1000, microseconds=300, block_size=100
)


def compute(inputs: Inputs) -> Results:
    """The sizes of the two-sided t test and of the Wald test, without deterministic terms."""
    point = NormalDist().inv_cdf(1 - LEVEL / 2)
    for (test, order), length in product(NULLS, LENGTHS):
        sample = inputs.samples[EXPERIMENT.name][key(test=test, p=order, T=length)]
        if test == "normal":
            size = sample.share(below=-point, above=point)
        else:
            size = sample.share(above=upper_point(2, LEVEL))
        yield Cell("higher_orders", key(test=test, p=order), key(T=length), size)


ANALYSIS = Analysis("higher_orders", compute, [EXPERIMENT])
