"""`unitroots test`."""

import re
from typing import Annotated

import typer

from unitroots.cli.battery_options import (
    Cores,
    Cycles,
    Formats,
    Plots,
    RunOptions,
    Seeds,
    Verbose,
    prepare_process,
    single_value,
    value_option,
)
from unitroots.cli.file_options import FileOptions, with_file_options
from unitroots.errors import InputError

_TESTS = (
    "adf, dfgls, point_optimal, schmidt_phillips, yamamoto, forchini_marsh, perron (the default"
    " battery), zivot_andrews, double_unit_root, phillips_perron, kpss (whose null is"
    " stationarity) or hegy (for seasonal roots)."
    " With options: perron:model=slope,lags=2. May be repeated."
)
Words = list[str] | None


def _test_entry(text: str) -> dict[str, str]:
    """A value of --test, such as "perron:model=slope", as an entry of a dataset's `tests`."""
    name, _, options = text.partition(":")
    if options and not re.fullmatch(r"\w+=[^,]+(,\s*\w+=[^,]+)*", options):
        raise InputError(f"write a test as NAME or NAME:OPTION=VALUE,OPTION=VALUE, not {text!r}")
    entry = {"name": name}
    for option, value in re.findall(r"(\w+)=([^,]+)", options):
        if option in entry:
            raise InputError(f"--test {text!r} gives {option} twice; for both, repeat --test")
        entry[option] = value
    return entry


@with_file_options
def test(
    source: FileOptions,
    tests: Annotated[Words, value_option(_TESTS, "NAME", "--test")] = None,
    trend: Annotated[
        Words, value_option("n, c or ct (the default), for the tests that have it.", "TERMS")
    ] = None,
    lags: Annotated[
        Words,
        value_option("A number, or aic, bic, maic, maic-bic, t-sig, f-sig or f-common.", "RULE"),
    ] = None,
    max_lags: Annotated[list[int] | None, value_option("The limit of the lag rule.", "N")] = None,
    method: Annotated[
        Words,
        value_option("Of p-values: auto (the default), simulation, bootstrap or robust.", "NAME"),
    ] = None,
    period: Cycles = None,
    seed: Seeds = None,
    formats: Formats = None,
    plot: Plots = None,
    cores: Cores = None,
    verbose: Verbose = False,
) -> None:
    """Test each series of a file for a unit root."""
    run = RunOptions.given(seed, formats, plot, cores, verbose)
    options = {
        "trend": single_value("trend", trend),
        "lags": single_value("lags", lags),
        "max_lags": single_value("max-lags", max_lags),
        "method": single_value("method", method),
    }
    dataset = {
        **source.dataset,
        "tests": [_test_entry(text) for text in tests] if tests else None,
        "options": {name: value for name, value in options.items() if value is not None},
        "period": single_value("period", period),
    }
    prepare_process()
    if source.list_only:
        from unitroots.cli.listing import print_listing

        return print_listing(dataset, run.format)
    from unitroots.cli.battery_output import run_tests

    raise typer.Exit(run_tests(dataset, run))
