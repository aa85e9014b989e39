"""The tests that a dataset asks for. Their names and options are checked before data are read."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from unitroots.datasets.entry import Dataset
from unitroots.errors import InputError, unknown_name
from unitroots.inference.catalogue import DEFAULT_BATTERY, TESTS, option_names
from unitroots.inference.checks import Observations
from unitroots.inference.result import UnitRootResult
from unitroots.numerics.arrays import Floats


@dataclass(frozen=True)
class ChosenTest:
    name: str
    options: Mapping[str, object]

    def run(self, values: Observations | Floats) -> UnitRootResult:
        # Warnings are part of the result, and are reported with it.
        with warnings.catch_warnings(action="ignore"):
            return TESTS[self.name](values, **self.options)


def _try_options(test: ChosenTest) -> None:
    undated = {option: value for option, value in test.options.items() if option != "break_date"}
    try:
        replace(test, options=undated).run(np.random.default_rng(0).standard_normal(500).cumsum())
    except InputError as error:
        # A limit that depends on the sample is for the real series to report.
        if "feasible limit" not in str(error):
            raise InputError(f"{test.name}: {error}") from None


def chosen_tests(dataset: Dataset, seed: int) -> list[ChosenTest]:
    entries = (
        [{"name": name} for name in DEFAULT_BATTERY] if dataset.tests is None else dataset.tests
    )
    chosen, accepted = [], set[str]()
    for entry in entries:
        name, own = entry["name"], {key: value for key, value in entry.items() if key != "name"}
        if name not in TESTS:
            raise unknown_name("test", name, TESTS)
        valid = [option for option in option_names(name) if option != "regressors"]
        accepted.update(valid)
        if unknown := [option for option in own if option not in valid]:
            raise unknown_name(f"option of {name}", unknown[0], valid)
        shared = {option: value for option, value in dataset.options.items() if option in valid}
        chosen.append(ChosenTest(name, {"seed": seed, **shared, **own}))
        if shared or own:
            _try_options(chosen[-1])
    if unknown := [option for option in dataset.options if option not in accepted]:
        raise unknown_name("option for these tests", unknown[0], sorted(accepted))
    return chosen
