"""Two rows of Tables 1A-1D, simulated with the generator that Section 3 names.

They are evidence on that generator's bias. Our values remain the exact ones.
"""

from itertools import product

import numpy as np

from unitroots.cells import key
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.papers.schmidt_phillips_1989.critical_values import (
    DEGREES,
    LEVELS,
    REPLICATIONS,
    quantile_cells,
)
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.old_generators import ran3_normals
from unitroots.simulation.processes import autoregression
from unitroots.statistics.schmidt_phillips import rho_statistics

# The size at which the print misses, and the next as a control.
LENGTHS = (100, 200)


def _draw(generator: np.random.Generator, count: int) -> Draws:
    for length in LENGTHS:
        series = autoregression(ran3_normals(generator, count, length), [1.0])
        for degree, rho in enumerate(rho_statistics(series, len(DEGREES)), 1):
            yield key(p=degree, T=length), rho


EXPERIMENT = Experiment("ran3", _draw, paper_replications=REPLICATIONS, microseconds=7)


def compute(inputs: Inputs) -> Results:
    samples = inputs.samples[EXPERIMENT.name]
    for table, degree in DEGREES.items():
        rho = {
            (length, level): samples[key(p=degree, T=length)].quantile(level)
            for length, level in product(LENGTHS, LEVELS)
        }
        yield from quantile_cells(f"ran3_{table}", degree, rho)


ANALYSIS = Analysis("named_generator", compute, [EXPERIMENT])
