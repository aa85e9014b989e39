"""Section 6.2: Tables 5-8, Figures 1 and 2, and the critical values that they mark."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from unitroots.cells import Cell, Curve, Estimate, Figure, key, level_key
from unitroots.numerics.quadratic_forms import QuadraticRatio, impulse_responses
from unitroots.numerics.saddlepoint import Saddlepoint
from unitroots.papers.forchini_marsh_2000.design import LEVEL, REPLICATIONS, drift, regressors
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.estimates import exact_quantile, exact_quantiles
from unitroots.statistics.forchini_marsh import SimilarTest

# The captions of Tables 5 and 6 name eq. (21), which is constant here, so eq. (18) is used.
TABLES = {
    "5": ("errors", "bepo", "linear"),
    "6": ("errors", "bepo", "wave"),
    "7": ("dynamic", "bnm", "linear"),
    "8": ("dynamic", "bnm", "wave"),
}
LEVELS = (0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
TABLE_LENGTHS = (20, 40)
ERROR_LENGTHS, ERROR_LEVELS = (20, 40, 80, 160), (0.05, 0.4)
FIGURES = {"1": 15, "2": 30}
# The lines that the paper's figures draw. They are plotted beside ours and enter no computation.
_MARKED = {15: 0.865, 30: 1.44}


def table_law(table: str, root: float, length: int) -> QuadraticRatio:
    """The exact law of the statistic of one of Tables 5-8."""
    model, form, shape = TABLES[table]
    terms = SimilarTest(model, form, regressors(shape, length)).terms(
        impulse_responses(length, root)
    )
    return terms.distribution(drift(shape, length) if model == "dynamic" else None)


def _table(table: str) -> Iterator[Cell]:
    """The saddlepoint probability below each exact quantile, which would ideally be its level."""
    laws = {design: table_law(table, *design) for design in product((1, 0.9), TABLE_LENGTHS)}
    points = {design: exact_quantiles(law, LEVELS, REPLICATIONS) for design, law in laws.items()}
    for level, (root, length) in product(LEVELS, laws):
        point, approximation = points[root, length][level], Saddlepoint(laws[root, length])
        error = point.paper_se * approximation.density(point.number)
        value = Estimate(approximation.cdf(point.number), 0.0, error)
        yield Cell(table, key(alpha=level_key(level)), key(rho=root, N=length), value)


def _errors_by_length() -> Iterator[Cell]:
    """The error of the saddlepoint in Table 5's design as N grows. Section 5 promises O(1/N)."""
    for length, level in product(ERROR_LENGTHS, ERROR_LEVELS):
        law = table_law("5", 1, length)
        error = Estimate(Saddlepoint(law).cdf(law.quantile(level)) - level)
        yield Cell("saddlepoint_error", key(N=length), key(alpha=level_key(level)), error)


def _figure_law(length: int, root: float) -> QuadraticRatio:
    """The exact law of the statistic (39) with c = 1, under model (52)."""
    test = SimilarTest("restricted", "bnm", np.ones((length, 1)))
    mean = np.full(length, 0.05 if root < 1 else 0.0)
    return test.terms(impulse_responses(length, root)).distribution(mean)


def _figure(figure: str, length: int) -> Results:
    """One figure of densities, with its exact 5% point and the powers at that point."""
    point = exact_quantile(_figure_law(length, 1), LEVEL, REPLICATIONS)
    yield Cell("text", "stat=cv;test=BN;c=1", key(N=length), point)
    grid, curves = np.linspace(0.3, length / 2, 120).tolist(), []
    for colour, root in enumerate((1, 0.95, 0.9, 0.85)):
        law = _figure_law(length, root)
        approximate = [Saddlepoint(law).density(x) for x in grid]
        curves.append(Curve(f"ρ = {root}", grid, approximate, "line", colour))
        curves.append(
            Curve(f"ρ = {root}, exact", grid, [law.density(x) for x in grid], "dotted", colour)
        )
        yield Cell("figure_powers", key(N=length), key(rho=root), Estimate(law.cdf(point.number)))
    curves.append(Curve("Exact 5% point", [point.number], [], "vertical"))
    curves.append(Curve("Printed critical value", [_MARKED[length]], [], "vertical"))
    note = "Solid lines are saddlepoint densities, not normalised."
    yield Figure(
        figure, f"Density of the BNM statistic, N = {length}", "Statistic", "Density", curves, note
    )


def compute(_: Inputs) -> Results:
    for table in TABLES:
        yield from _table(table)
    yield from _errors_by_length()
    for figure, length in FIGURES.items():
        yield from _figure(figure, length)


ANALYSIS = Analysis("approximations", compute, figures=list(FIGURES))
