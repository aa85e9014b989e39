"""A figure of our own that shows why GLS detrending gains power. The paper has none like it."""

from itertools import product

import numpy as np

from unitroots.cells import Curve, Figure
from unitroots.numerics.lag_rules import fixed
from unitroots.papers.elliott_rothenberg_stock_1996.design import LENGTH, LEVEL
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.estimates import Sample
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import autoregression, normals
from unitroots.statistics.dickey_fuller import dickey_fuller
from unitroots.statistics.gls import gls_fit

_ROOT = 0.9
_TESTS = ("Dickey-Fuller", "DF-GLS")
# The bins of the histograms.
_EDGES = np.linspace(-5, 2, 57)


def _draw(generator: np.random.Generator, count: int) -> Draws:
    shocks = normals(generator, count, LENGTH)
    for root in (1.0, _ROOT):
        series = autoregression(shocks, [root])
        yield f"Dickey-Fuller;{root}", dickey_fuller(series, "c", fixed(0)).tau
        yield f"DF-GLS;{root}", dickey_fuller(gls_fit(series, "c").detrended, "n", fixed(0)).tau


EXPERIMENT = Experiment("extra_detrending", _draw, paper_replications=10_000, microseconds=3)


def _density(label: str, sample: Sample, style: str, colour: int) -> Curve:
    heights = np.diff([sample.cdf(edge) for edge in _EDGES]) / np.diff(_EDGES)
    centres = (_EDGES[:-1] + _EDGES[1:]) / 2
    return Curve(label, centres.tolist(), heights.tolist(), style, colour)


def compute(inputs: Inputs) -> Results:
    """The densities of both t ratios under a unit root and under the root 0.9."""
    samples, curves, powers = inputs.samples[EXPERIMENT.name], [], []
    cases = ((1.0, "unit root", "dashed"), (_ROOT, f"root {_ROOT}", "line"))
    for (colour, test), (root, name, style) in product(enumerate(_TESTS), cases):
        curves.append(_density(f"{test}, {name}", samples[f"{test};{root}"], style, colour))
    for test in _TESTS:
        null = samples[f"{test};1.0"]
        curves.append(Curve(f"{test}, 5% point", [null.quantile(LEVEL).number], [], "vertical"))
        powers.append(samples[f"{test};{_ROOT}"].adjusted_power(null, LEVEL).number)
    note = (
        f"A constant, independent errors, T = {LENGTH} and a start from zero. Power is the area"
        f" under a solid curve to the left of its test's 5% point: {powers[0]:.2f} for"
        f" Dickey-Fuller and {powers[1]:.2f} for DF-GLS."
    )
    title = "Why GLS detrending gains power"
    yield Figure("detrending", title, "t ratio", "Density", curves, note)


ANALYSIS = Analysis("detrending", compute, [EXPERIMENT], figures=["detrending"])
