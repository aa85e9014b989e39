"""`unitroots order`."""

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
from unitroots.errors import unknown_name

_TRENDS = ("c", "ct")


@with_file_options
def order(
    source: FileOptions,
    trend: Annotated[
        list[str] | None,
        value_option("What a stationary series has: c, a constant, or ct (the default).", "TERMS"),
    ] = None,
    replications: Annotated[
        list[int] | None,
        value_option("Of each p-value; by default 999.", "N", min=99, max=10_000_000),
    ] = None,
    period: Cycles = None,
    seed: Seeds = None,
    formats: Formats = None,
    plot: Plots = None,
    cores: Cores = None,
    verbose: Verbose = False,
) -> None:
    """Say whether each series of a file is I(0), I(1) or I(2)."""
    run = RunOptions.given(seed, formats, plot, cores, verbose)
    if (terms := single_value("trend", trend) or "ct") not in _TRENDS:
        raise unknown_name("trend", terms, _TRENDS)
    dataset = {
        **source.dataset,
        "options": {"trend": terms},
        "period": single_value("period", period),
    }
    prepare_process()
    if source.list_only:
        from unitroots.cli.listing import print_listing

        return print_listing(dataset, run.format)
    from unitroots.cli.battery_output import run_order

    raise typer.Exit(run_order(dataset, run, single_value("replications", replications)))
