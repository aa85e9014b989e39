"""Running tests on every series of a user's file, for the workflow and the command line alike."""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from unitroots.datasets.entry import Dataset
from unitroots.errors import InputError, unknown_name
from unitroots.inference.catalogue import DEFAULT_BATTERY, TESTS, option_names
from unitroots.inference.checks import Observations, observations
from unitroots.inference.result import DATE_CONVENTION, UnitRootResult, break_fit
from unitroots.numerics.arrays import Floats
from unitroots.reading.reader import UserSeries, read_file
from unitroots.records import FORMAT_VERSION, Record
from unitroots.statistics.break_regression import broken_trend, trend_coefficients

Chosen = list[tuple[str, dict[str, Any]]]


def _call(name: str, values: Observations | Floats, options: dict[str, Any]) -> UnitRootResult:
    # Warnings are part of the result, and are reported with it.
    with warnings.catch_warnings(action="ignore"):
        return TESTS[name](values, **options)


def chosen_tests(dataset: Dataset, seed: int) -> Chosen:
    """Each test with its options, whose names and values are checked before any data are read."""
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
        chosen.append((name, {"seed": seed, **shared, **own}))
        if shared or own:
            trial = {
                option: value for option, value in chosen[-1][1].items() if option != "break_date"
            }
            try:
                _call(name, np.random.default_rng(0).standard_normal(500).cumsum(), trial)
            except InputError as error:
                # A limit that depends on the sample is for the real series to report.
                if "feasible limit" not in str(error):
                    raise InputError(f"{name}: {error}") from None
    if unknown := [option for option in dataset.options if option not in accepted]:
        raise unknown_name("option for these tests", unknown[0], sorted(accepted))
    return chosen


def _row(series: UserSeries, result: UnitRootResult) -> Record:
    points = result.critical_values
    return {
        "series": series.name,
        "test": result.test,
        "statistic": result.statistic,
        "pvalue": result.pvalue,
        "lags": result.lags,
        "nobs": result.nobs,
        "break_date": result.break_date,
        "pvalue_se": result.pvalue_se,
        "pvalue_method": result.pvalue_method,
        **{f"critical_{100 * level:.0f}": point for level, point in points.items()},
        "start": series.timeline.label(0),
        "end": series.timeline.label(-1),
        "specification": result.specification,
        "null": result.null_hypothesis,
        "alternative": result.alternative_hypothesis,
        "conclusion": result.conclusion,
        "warning": "; ".join(result.warnings),
    }


def _break_details(
    series: UserSeries, results: list[UnitRootResult]
) -> Iterator[tuple[Record, Record]]:
    """For each break test, its line of the Perron-style table and what its plots show."""
    axis = series.timeline.axis()
    for result in results:
        if (fit := break_fit(result)) is None:
            continue
        profile, date = fit.profile, int(fit.profile.dates[fit.index])
        coefficients = trend_coefficients(series.values, fit.model, date, result.lags)
        named = {"test": result.test, "break_date": result.break_date}
        line = {
            "series": series.name,
            **named,
            "model": fit.model.name.split("_")[1].lower(),
            "lags": result.lags,
            **coefficients,
            "alpha": float(profile.alpha[fit.index]),
            "t_alpha": result.statistic,
            "pvalue": result.pvalue,
        }
        plot = {
            **named,
            "specification": result.specification,
            "statistic": result.statistic,
            "at": float(axis[date - 1]),
            "trend": broken_trend(series.values, fit.model, date).tolist(),
            "dates": axis[profile.dates - 1].tolist(),
            "t_alpha": profile.t_alpha.tolist(),
            "critical_values": {
                f"{level:.0%}": point for level, point in result.critical_values.items()
            },
        }
        yield line, plot


def _conclusion(results: list[UnitRootResult]) -> str:
    """In words, leaving out the tests whose assumptions the data contradict."""
    trusted = [result for result in results if not result.warnings]
    double = [result for result in trusted if result.test == "double_unit_root"]
    groups = {
        "Without a break": [
            each for each in trusted if each.break_date is None and each not in double
        ],
        "Allowing one break": [each for each in trusted if each.break_date is not None],
    }
    sentences = []
    for setting, group in groups.items():
        rejecting = ", ".join(result.test for result in group if result.pvalue <= 0.05)
        if group and all(result.pvalue <= 0.05 for result in group):
            sentences.append(f"{setting}, a unit root is rejected at 5% ({rejecting}).")
        elif rejecting:
            sentences.append(
                f"{setting}, the tests disagree: only {rejecting} rejected a unit root at 5%."
            )
        elif group:
            sentences.append(
                f"{setting}, a unit root is not rejected at 5%, which does not prove one."
            )
    sentences += [
        f"Two unit roots are {'' if each.pvalue <= 0.05 else 'not '}rejected at 5%."
        for each in double
    ]
    if len(trusted) < len(results):
        sentences.append("Tests with a warning are left out of this conclusion.")
    return " ".join(sentences)


def _series_outcome(series: UserSeries, transform: str, results: list[UnitRootResult]) -> Record:
    details = list(_break_details(series, results))
    return {
        "name": series.name,
        "frequency": series.timeline.frequency,
        "transform": transform,
        "start": series.timeline.label(0),
        "end": series.timeline.label(-1),
        "length": series.values.size,
        "notes": list(series.notes),
        "conclusion": _conclusion(results),
        "tests": [_row(series, result) for result in results],
        "breaks": [line for line, _ in details],
        "plot": {
            "axis": series.timeline.axis().tolist(),
            "values": series.values.tolist(),
            "breaks": [plot for _, plot in details],
        },
    }


def run_battery(
    dataset: Dataset, path: Path, seed: int, starting: Callable[[int, int], None] = lambda *_: None
) -> Record:
    """A problem with the file is raised. One with a series is listed, and the others go on."""
    tests = chosen_tests(dataset, seed)
    try:
        data = read_file(path, dataset.hints)
        names = data.select(dataset.columns)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    outcomes, refused = [], []
    for done, name in enumerate(names):
        starting(done, len(names))
        where = f"{path}: series {name!r}"
        try:
            series = data.series(name, dataset.start, dataset.end, dataset.transform == "log")
            checked = replace(observations(series.values), labels=series.timeline.labels())
        except InputError as error:
            refused.append(f"{where}: {error}")
            continue
        results, causes = [], dict[str, list[str]]()
        for test, options in tests:
            try:
                results.append(_call(test, checked, options))
            except InputError as error:
                causes.setdefault(str(error), []).append(test)
        refused += [f"{where}: {', '.join(failed)}: {cause}" for cause, failed in causes.items()]
        if results:
            outcomes.append(_series_outcome(series, dataset.transform, results))
    return {
        "format_version": FORMAT_VERSION,
        "name": dataset.name,
        "file": path.name,
        "notes": data.notes,
        "date_convention": DATE_CONVENTION,
        "series": outcomes,
        "refused": refused,
    }


def without_plots(outcome: Record) -> Record:
    series = [
        {name: part for name, part in each.items() if name != "plot"} for each in outcome["series"]
    ]
    return {**outcome, "series": series}
