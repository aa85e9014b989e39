"""The command line, one module a command. Heavy imports wait inside them, for a quick --help."""

import io
import os
import sys
from typing import Annotated

import typer
from typer import Option

from unitroots.cli.archive import archive
from unitroots.cli.compare import ERROR_STATUS, compare
from unitroots.cli.explain import explain
from unitroots.cli.order import order
from unitroots.cli.replicate import replicate
from unitroots.cli.table import table
from unitroots.cli.test import test
from unitroots.cli.verify import verify
from unitroots.errors import exit_on_error
from unitroots.version import __version__

app = typer.Typer(
    help="Unit-root tests on your data, and five classic papers replicated cell by cell.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(order)
app.command()(test)
app.command()(table)
app.command()(explain)
app.command()(verify)
app.command()(compare)
app.command()(archive)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(replicate)


def _print_version(asked: bool) -> None:
    if asked:
        print(__version__)
        raise typer.Exit


@app.callback()
def _common(
    _: Annotated[
        bool, Option("--version", help="Show the version.", callback=_print_version)
    ] = False,
) -> None:
    pass


def _flush_output() -> None:
    try:
        sys.stdout.flush()
    except OSError:
        # Python would try again as it exits, and complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


def _open_closed_streams() -> None:
    """Send to nowhere the output that the caller has closed, as with `>&-`."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            nowhere = os.open(os.devnull, os.O_WRONLY)
            os.set_inheritable(nowhere, True)
            setattr(sys, name, os.fdopen(nowhere, "w"))


def main() -> None:
    """Run the command line. Bad input or a failing disk ends it with one message."""
    _open_closed_streams()
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name that the terminal's encoding lacks is no reason to lose the results.
        sys.stdout.reconfigure(errors="backslashreplace")
    with exit_on_error(status=ERROR_STATUS if sys.argv[1:2] == ["compare"] else 1):
        try:
            app()
        finally:
            _flush_output()
