"""Tables 1, 2a, 2b and 3, and Figures 1-4."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from statistics import NormalDist

import numpy as np

from unitroots.cells import Cell, Curve, Estimate, Figure, key, level_key
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.papers.yamamoto_1993.experiments import EXTRA_LAGS, LENGTHS, NULL, TRENDS
from unitroots.simulation.estimates import Sample
from unitroots.statistics.yamamoto import normalising_factor

FIGURES = {"1": ("rho", "_N"), "2": ("tau", "_N"), "3": ("rho", "_Nm"), "4": ("tau", "_Nm")}
_BIN_WIDTH = 0.08


def divisor_effect(rows: int, regressors: int) -> float:
    """The factor on a t ratio whose residual variance divides by rows - 2."""
    return math.sqrt((rows - 2) / (rows - regressors))


def null_sample(inputs: Inputs, name: str, length: int) -> Sample:
    return inputs.samples[NULL[length].name][f"{length};{name}"]


def _readings(inputs: Inputs, form: str, suffix: str, kind: str, length: int) -> list[Sample]:
    """The stated sample, followed by the inferred one where it differs."""
    stated = null_sample(inputs, form + suffix + kind, length)
    if form == "rho" or not suffix:
        return [stated]
    factor = divisor_effect(length - EXTRA_LAGS[kind], 2 + TREND_TERMS[TRENDS[suffix]])
    return [stated, stated.scaled(factor)]


def _cell(
    table: str, row: str, column: str, samples: list[Sample], measure: Callable[[Sample], Estimate]
) -> Cell:
    stated, *inferred = map(measure, samples)
    if inferred:
        return Cell(table, row, column, stated, inferred[0], ("variance_divisor",))
    return Cell(table, row, column, stated)


def _moment(name: str, sample: Sample) -> Estimate:
    return sample.moments()[name]


def _tails() -> Iterator[tuple[str, Callable[[Sample], Estimate]]]:
    """The columns of Tables 2a and 2b, each with the share of draws that it measures."""
    for level in (0.01, 0.05):
        point = NormalDist().inv_cdf(level / 2)
        yield key(level=level, tail="lower"), partial(Sample.share, below=point)
        yield key(level=level, tail="upper"), partial(Sample.share, above=-point)
        yield key(level=level, tail="sum"), partial(Sample.share, below=point, above=-point)
    for level in (0.01, 0.05):
        yield (
            key(level=level, tail="one_sided"),
            partial(Sample.share, below=NormalDist().inv_cdf(level)),
        )


def _figure(inputs: Inputs, figure: str) -> Figure:
    """One of Figures 1-4: the null density of a statistic with a constant, at each length."""
    form, kind = FIGURES[figure]
    edges = _BIN_WIDTH * np.arange(-200 if figure == "3" else -75, 51)
    centres = (edges[1:-2] + _BIN_WIDTH / 2).tolist()
    curves = []
    for length in LENGTHS:
        sample = _readings(inputs, form, "_mu", kind, length)[-1]
        histogram = np.diff([sample.cdf(edge) for edge in edges]) / _BIN_WIDTH
        smoothed = np.convolve(histogram, np.ones(3) / 3, mode="valid")
        curves.append(Curve(f"T = {length}", centres, smoothed.tolist()))
    curves.append(Curve("N(0, 1)", centres, [NormalDist().pdf(x) for x in centres], "reference"))
    name = f"{'normalised ρ' if form == 'rho' else 'τ'}_{{μ{kind[1:]}}}"
    note = "Histograms with bins of 0.08, averaged over three bins."
    departures = ["variance_divisor"] if form == "tau" else []
    if departures:
        note += " The t ratio has the divisor that the tables reveal."
    return Figure(
        figure, f"Null density of {name}", "Statistic", "Density", curves, note, departures
    )


def compute(inputs: Inputs) -> Results:
    """The moments, sizes and critical values under the null, and the figures."""
    forms = ("rho", "tau")
    for kind, suffix, form, length in product(EXTRA_LAGS, TRENDS, forms, LENGTHS):
        row = key(stat=form + suffix + kind, T=length)
        samples = _readings(inputs, form, suffix, kind, length)
        for moment in ("mean", "variance", "skewness", "kurtosis"):
            # A change of scale leaves the last two as they are.
            readings = samples if moment in ("mean", "variance") else samples[:1]
            yield _cell("1", row, key(moment=moment), readings, partial(_moment, moment))
    for form, suffix, kind, length in product(forms, TRENDS, EXTRA_LAGS, LENGTHS):
        row = key(stat=form + suffix + kind, T=length)
        samples = _readings(inputs, form, suffix, kind, length)
        for column, measure in _tails():
            yield _cell("2a" if form == "rho" else "2b", row, column, samples, measure)
    for level, length, form, suffix, kind in product(
        (0.05, 0.01), LENGTHS, forms, TRENDS, EXTRA_LAGS
    ):
        row = key(level=level_key(level), T=length)
        samples = _readings(inputs, form, suffix, kind, length)
        point = partial(Sample.quantile, probability=level)
        yield _cell("3", row, key(stat=form + suffix + kind), samples, point)
    factor = normalising_factor(1, EXTRA_LAGS["_Nm"])
    yield Cell("text", "quantity=V11_over_sigma2;lag=10", "value=limit", Estimate(factor**2))
    yield Cell(
        "text", "quantity=normalizing_factor_over_sqrtT;lag=10", "value=limit", Estimate(factor)
    )
    for figure in FIGURES:
        yield _figure(inputs, figure)


ANALYSIS = Analysis("null_tables", compute, list(NULL.values()), figures=list(FIGURES))
