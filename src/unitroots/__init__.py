"""Unit-root tests with p-values that hold for the sample at hand.

The names in ``__all__`` are the public interface; every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from unitroots.version import __version__ as __version__

if TYPE_CHECKING:
    from unitroots.errors import InputError
    from unitroots.inference.batches import batch
    from unitroots.inference.breaks import perron, zivot_andrews
    from unitroots.inference.dickey_fuller import adf
    from unitroots.inference.forchini_marsh import forchini_marsh
    from unitroots.inference.gls import dfgls, point_optimal
    from unitroots.inference.hegy import hegy
    from unitroots.inference.hegy_result import HegyResult
    from unitroots.inference.kpss import kpss
    from unitroots.inference.order import integration_order
    from unitroots.inference.order_result import OrderResult
    from unitroots.inference.persistence import persistence
    from unitroots.inference.persistence_result import PersistenceResult
    from unitroots.inference.phillips_perron import phillips_perron
    from unitroots.inference.result import UnitRootResult
    from unitroots.inference.schmidt_phillips import schmidt_phillips
    from unitroots.inference.yamamoto import double_unit_root, yamamoto

__all__ = [
    "HegyResult",
    "InputError",
    "OrderResult",
    "PersistenceResult",
    "UnitRootResult",
    "adf",
    "batch",
    "dfgls",
    "double_unit_root",
    "forchini_marsh",
    "hegy",
    "integration_order",
    "kpss",
    "perron",
    "persistence",
    "phillips_perron",
    "point_optimal",
    "schmidt_phillips",
    "yamamoto",
    "zivot_andrews",
]

# Loaded on first use, so that `unitroots --help` and the workflow's small jobs start at once.
_MODULES = {
    "HegyResult": "inference.hegy_result",
    "InputError": "errors",
    "OrderResult": "inference.order_result",
    "PersistenceResult": "inference.persistence_result",
    "UnitRootResult": "inference.result",
    "adf": "inference.dickey_fuller",
    "batch": "inference.batches",
    "dfgls": "inference.gls",
    "double_unit_root": "inference.yamamoto",
    "forchini_marsh": "inference.forchini_marsh",
    "hegy": "inference.hegy",
    "integration_order": "inference.order",
    "kpss": "inference.kpss",
    "perron": "inference.breaks",
    "persistence": "inference.persistence",
    "phillips_perron": "inference.phillips_perron",
    "point_optimal": "inference.gls",
    "schmidt_phillips": "inference.schmidt_phillips",
    "yamamoto": "inference.yamamoto",
    "zivot_andrews": "inference.breaks",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'unitroots' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"unitroots.{_MODULES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
