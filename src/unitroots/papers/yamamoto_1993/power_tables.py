"""Tables 4a and 4b, with both readings of their trend columns."""

from dataclasses import replace
from functools import lru_cache
from itertools import product

from unitroots.cells import Cell, Estimate, key
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.numerics.quadratic_forms import (
    QuadraticRatio,
    impulse_responses,
    quasi_differences,
)
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.papers.yamamoto_1993.experiments import (
    EXTRA_LAGS,
    LENGTHS,
    NULL,
    POWER,
    REPLICATIONS,
    ROOTS,
    TRENDS,
    inferred_mean,
)
from unitroots.papers.yamamoto_1993.null_tables import divisor_effect, null_sample
from unitroots.simulation.estimates import exact_share
from unitroots.statistics.dickey_fuller import rho_terms

LEVELS = {"4a": 0.05, "4b": 0.01}
# Inputs to the paper's experiments: Fuller (1976), Tables 8.5.1 and 8.5.2, at each of LENGTHS.
# His limiting row serves for T = 1000.
FULLER = {
    (0.05, "rho"): (-7.3, -7.7, -7.9, -8.0, -8.0, -8.1),
    (0.05, "rho_mu"): (-12.5, -13.3, -13.7, -14.0, -14.0, -14.1),
    (0.05, "rho_tau"): (-17.9, -19.8, -20.7, -21.3, -21.5, -21.8),
    (0.05, "tau"): (-1.95, -1.95, -1.95, -1.95, -1.95, -1.95),
    (0.05, "tau_mu"): (-3.00, -2.93, -2.89, -2.88, -2.87, -2.86),
    (0.05, "tau_tau"): (-3.60, -3.50, -3.45, -3.43, -3.42, -3.41),
    (0.01, "rho"): (-11.9, -12.9, -13.3, -13.6, -13.7, -13.8),
    (0.01, "rho_mu"): (-17.2, -18.9, -19.8, -20.3, -20.5, -20.7),
    (0.01, "rho_tau"): (-22.5, -25.7, -27.4, -28.4, -28.9, -29.5),
    (0.01, "tau"): (-2.66, -2.62, -2.60, -2.58, -2.58, -2.58),
    (0.01, "tau_mu"): (-3.75, -3.58, -3.51, -3.46, -3.44, -3.43),
    (0.01, "tau_tau"): (-4.38, -4.15, -4.04, -3.99, -3.98, -3.96),
}


@lru_cache(maxsize=3)
def _rho_law(length: int, root: float, trend: str) -> QuadraticRatio:
    return rho_terms(impulse_responses(length, root), trend).distribution()


def _power(
    inputs: Inputs,
    level: float,
    root: float,
    length: int,
    test: tuple[str, str, str],
    inferred: bool,
) -> Estimate:
    """The power of one test, as stated or as inferred. It is exact for Dickey-Fuller's rho.

    `test` holds the three parts of the paper's name for it, such as ("tau", "_mu", "_Nm").
    """
    form, suffix, kind = test
    name, other_process = "".join(test), inferred and suffix == "_tau"
    point = FULLER[level, form + suffix][LENGTHS.index(length)]
    if form == "rho" and not kind:
        shift = quasi_differences(inferred_mean(length, root), root) if other_process else None
        law = replace(_rho_law(length, root, TRENDS[suffix]), shift=shift)
        return exact_share(law.cdf(point), REPLICATIONS)
    process = "inferred" if other_process else "stated"
    sample = inputs.samples[POWER[length].name][f"{length};{process};{root};{name}"]
    if kind:
        return sample.adjusted_power(null_sample(inputs, name, length), level)
    if inferred:
        sample = sample.scaled(divisor_effect(length - 1, 1 + TREND_TERMS[TRENDS[suffix]]))
    return sample.share(below=point)


def compute(inputs: Inputs) -> Results:
    """Every power as stated and, in the columns that have a departure, as inferred."""
    tests = list(product(("rho", "tau"), TRENDS, ("", *EXTRA_LAGS)))
    for root, length, test, (table, level) in product(ROOTS, LENGTHS, tests, LEVELS.items()):
        form, suffix, kind = test
        departures: tuple[str, ...] = ("trend_process",) if suffix == "_tau" else ()
        # Size adjustment undoes the divisor, and with a constant alone it is the usual one.
        if form == "tau" and not kind and suffix != "_mu":
            departures += ("variance_divisor",)
        stated = _power(inputs, level, root, length, test, inferred=False)
        inferred = _power(inputs, level, root, length, test, inferred=True) if departures else None
        row = key(rho=f"{root:.2f}", T=length)
        yield Cell(table, row, key(stat="".join(test)), stated, inferred, departures)


ANALYSIS = Analysis("power_tables", compute, [*NULL.values(), *POWER.values()])
