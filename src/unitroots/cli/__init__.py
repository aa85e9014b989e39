"""The command line, one module a command. Heavy imports wait inside them, for a quick --help."""

import io
import sys
from typing import Annotated

import typer
from typer import Option

from unitroots import __version__
from unitroots.cli.explain import explain
from unitroots.cli.replicate import replicate
from unitroots.cli.test import test
from unitroots.cli.verify import verify
from unitroots.errors import InputError

app = typer.Typer(
    help="Unit-root tests on your data, and five classic papers replicated cell by cell.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(test)
app.command()(explain)
app.command()(verify)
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


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name that the terminal's encoding lacks is no reason to lose the results.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app()
    except InputError as error:
        sys.exit(f"error: {error}")
