"""The tests by name, for the config and the command line."""

import inspect
from collections.abc import Callable

from unitroots.inference.breaks import perron, zivot_andrews
from unitroots.inference.dickey_fuller import adf
from unitroots.inference.forchini_marsh import forchini_marsh
from unitroots.inference.gls import dfgls, point_optimal
from unitroots.inference.hegy import hegy
from unitroots.inference.hegy_result import HegyResult
from unitroots.inference.kpss import kpss
from unitroots.inference.phillips_perron import phillips_perron
from unitroots.inference.result import UnitRootResult
from unitroots.inference.schmidt_phillips import schmidt_phillips
from unitroots.inference.yamamoto import double_unit_root, yamamoto

_FUNCTIONS: tuple[Callable[..., UnitRootResult], ...] = (
    adf,
    dfgls,
    point_optimal,
    schmidt_phillips,
    yamamoto,
    forchini_marsh,
    perron,
    zivot_andrews,
    double_unit_root,
    phillips_perron,
    kpss,
)
TESTS = {function.__name__: function for function in _FUNCTIONS}
# With `hegy`, whose result holds a test for each frequency.
OFFERED_TESTS: dict[str, Callable[..., UnitRootResult | HegyResult]] = {**TESTS, "hegy": hegy}
# One test from each paper, both of Elliott, Rothenberg and Stock, and ADF.
DEFAULT_BATTERY = tuple(TESTS)[:7]


def own_trend(test: str) -> str:
    """The deterministic terms of a test that has no option `trend`."""
    return "n" if test == "double_unit_root" else "ct"


def option_names(test: str) -> list[str]:
    """The keywords that a test takes."""
    return list(inspect.signature(OFFERED_TESTS[test]).parameters)[1:]
