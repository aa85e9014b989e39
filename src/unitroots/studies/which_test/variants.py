"""The tests that are compared: each is a public function with its options."""

from collections.abc import Callable
from functools import cache

from unitroots.inference.batches import BatchTest
from unitroots.inference.order import integration_order
from unitroots.inference.result import internals
from unitroots.numerics.arrays import Floats
from unitroots.simulation.processes import random_walks
from unitroots.simulation.streams import stream
from unitroots.studies.which_test.designs import LENGTH

Statistic = Callable[[Floats], Floats]

VARIANTS: dict[str, tuple[str, dict[str, str]]] = {
    "adf": ("adf", {}),
    "dfgls": ("dfgls", {}),
    "dfgls_bic": ("dfgls", {"lags": "bic"}),
    "point_optimal": ("point_optimal", {}),
    "schmidt_phillips": ("schmidt_phillips", {}),
    "schmidt_phillips_z": ("schmidt_phillips", {"bandwidth": "auto"}),
    "yamamoto": ("yamamoto", {}),
    "forchini_marsh": ("forchini_marsh", {}),
    "perron": ("perron", {}),
    "perron_slope": ("perron", {"model": "slope"}),
    "zivot_andrews": ("zivot_andrews", {}),
    "adf_bic": ("adf", {"lags": "bic"}),
    "point_optimal_bic": ("point_optimal", {"lags": "bic"}),
    "phillips_perron": ("phillips_perron", {}),
}
# Those that are tried with robust p-values too. "union" is the level test of `integration_order`.
ROBUST = ("adf", "dfgls", "union", "perron", "point_optimal", "perron_slope", "zivot_andrews")


@cache
def statistics() -> dict[str, Statistic]:
    """Each variant's statistic for a batch. The kind of p-value does not change its formula."""
    found: dict[str, Statistic] = {
        name: BatchTest(test, LENGTH, options).statistics
        for name, (test, options) in VARIANTS.items()
    }
    # The procedure depends on the length alone, so any series will do.
    walk = random_walks(stream(0, "example", 0), 1, LENGTH)[0]
    union = integration_order(walk, replications=99).tests["level"]
    return {**found, "union": internals(union).procedure.statistics}
