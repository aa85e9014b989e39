"""The tests that a dataset asks for. Their names and options are checked before data are read."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from typing import Any

import numpy as np

from unitroots.datasets.entry import Dataset
from unitroots.datasets.tables.layouts import PERRON_LAYOUTS, PERRON_OPTIONS, SUMMARY, SUMMARY_TESTS
from unitroots.errors import InputError, unknown_name
from unitroots.inference.catalogue import DEFAULT_BATTERY, OFFERED_TESTS, option_names, own_trend
from unitroots.inference.checks import Observations, SampleLimitError, observations
from unitroots.inference.hegy_result import HegyResult
from unitroots.inference.null import ROBUST_TESTS
from unitroots.inference.result import UnitRootResult


@dataclass(frozen=True)
class ChosenTest:
    """A test by name, with the options that the dataset gives it."""

    name: str
    options: Mapping[str, object]

    def run(self, data: Observations) -> list[UnitRootResult]:
        """Its results: one, or for `hegy` one for each hypothesis."""
        result = OFFERED_TESTS[self.name](data, **self.options)
        return list(result.tests.values()) if isinstance(result, HegyResult) else [result]


def _try_options(test: ChosenTest) -> None:
    """Refuse a test's options if they fail on a long quarterly random walk."""
    undated = {option: value for option, value in test.options.items() if option != "break_date"}
    walk = np.random.default_rng(0).standard_normal(500).cumsum()
    try:
        with warnings.catch_warnings(action="ignore"):
            replace(test, options=undated).run(observations(walk).with_period(4))
    except SampleLimitError:
        pass  # only the real series can say whether that limit is passed
    except InputError as error:
        raise InputError(f"{test.name}: {error}") from None


def _not_offered(name: str) -> InputError:
    """The error for an unknown test.

    Only a slip of the pen gets a hint: ng_perron and cadf are other tests, not misspellings.
    """

    def letters(text: str) -> str:
        return "".join(filter(str.isalnum, text.lower()))

    def is_slip(given: str, valid: str) -> bool:
        near = (
            abs(len(given) - len(valid)) <= 1 and SequenceMatcher(a=given, b=valid).ratio() >= 0.8
        )
        return sorted(given) == sorted(valid) or (near and len(valid) > 4)

    meant = [test for test in OFFERED_TESTS if is_slip(letters(name), letters(test))]
    hint = f"Did you mean {meant[0]!r}?" if meant else "It is not offered."
    return InputError(f"unknown test {name!r}. {hint} Valid: {', '.join(OFFERED_TESTS)}")


def _left_out(dataset: Dataset) -> list[str]:
    """The tests of the default battery that lack the robust p-values which were asked for."""
    if dataset.options.get("method") != "robust":
        return []
    return [name for name in DEFAULT_BATTERY if name not in ROBUST_TESTS]


def _summary_entries(options: Mapping[str, object]) -> Iterator[dict[str, Any]]:
    """The summary's usual tests. Each keeps its default for a shared option that it cannot take."""
    for name in SUMMARY_TESTS:
        if options.get("trend") == "n" and name in ("kpss", "dfgls"):
            continue
        entry = {"name": name}
        if name in ("phillips_perron", "kpss") and isinstance(options.get("lags"), str):
            entry["lags"] = "auto"
        lacks_robust = options.get("method") == "robust" and name not in ROBUST_TESTS
        if lacks_robust or (options.get("method") == "bootstrap" and name == "kpss"):
            entry["method"] = "auto"
        yield entry


def _entries(dataset: Dataset) -> list[dict[str, Any]]:
    """The dataset's `tests`, or those that stand in where it names none."""
    if dataset.tests is not None:
        return dataset.tests
    if SUMMARY in dataset.tables:
        return list(_summary_entries(dataset.options))
    return [{"name": name} for name in DEFAULT_BATTERY if name not in _left_out(dataset)]


def notes_on_choice(dataset: Dataset) -> list[str]:
    """A note if tests of the default battery are left out."""
    if dataset.tests is not None or SUMMARY in dataset.tables or not _left_out(dataset):
        return []
    return [f"the tests {', '.join(_left_out(dataset))} are left out: they have no robust p-values"]


def trend_note(dataset: Dataset, tests: Sequence[ChosenTest]) -> str | None:
    """A note if the dataset's `options` give a trend that some of its tests cannot take."""
    trend = dataset.options.get("trend")
    names = [
        test.name
        for test in tests
        if "trend" not in option_names(test.name) and own_trend(test.name) == "ct"
    ]
    if trend not in ("n", "c") or not names:
        return None
    listed = ", ".join(dict.fromkeys(names))
    return f"trend={trend} does not reach {listed}, whose model always has a trend"


def chosen_tests(dataset: Dataset, seed: int) -> list[ChosenTest]:
    """The tests that a dataset asks for, each with its own options and the shared ones."""
    chosen, accepted = [], set[str]()
    if any(table in PERRON_LAYOUTS for table in dataset.tables):
        accepted.update(PERRON_OPTIONS)
        shared = {option: value for option, value in dataset.options.items() if option in accepted}
        _try_options(ChosenTest("perron", shared))
    for entry in _entries(dataset):
        name, own = entry["name"], {key: value for key, value in entry.items() if key != "name"}
        if name not in OFFERED_TESTS:
            raise _not_offered(name)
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
