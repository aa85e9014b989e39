"""`unitroots test`."""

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
)
from unitroots.cli.choice_options import Lags, MaxLags, Methods, Tests, Trends, choice_keys
from unitroots.cli.file_options import FileOptions, with_file_options


@with_file_options
def test(
    source: FileOptions,
    tests: Tests = None,
    trend: Trends = None,
    lags: Lags = None,
    max_lags: MaxLags = None,
    method: Methods = None,
    period: Cycles = None,
    seed: Seeds = None,
    formats: Formats = None,
    plot: Plots = None,
    cores: Cores = None,
    verbose: Verbose = False,
) -> None:
    """Test each series of a file for a unit root."""
    run = RunOptions.given(seed, formats, plot, cores, verbose)
    dataset = {
        **source.dataset,
        **choice_keys(tests, trend, lags, max_lags, method),
        "period": single_value("period", period),
    }
    prepare_process()
    if source.list_only:
        from unitroots.cli.listing import print_listing

        return print_listing(dataset, run.format)
    from unitroots.cli.battery_output import run_tests

    raise typer.Exit(run_tests(dataset, run))
