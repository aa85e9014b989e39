"""The command line. Heavy imports wait inside the commands, so that --help answers at once."""

import io
import json
import re
import subprocess
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from unitroots import __version__
from unitroots.errors import InputError

app = typer.Typer(
    help="Unit-root tests on your data, and five classic papers replicated cell by cell.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


class TestFormat(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    latex = "latex"


class ExplainFormat(StrEnum):
    text = "text"
    json = "json"


def _text(description: str, *names: str) -> Any:
    return Option(*names, help=description, show_default=False)


Results = Annotated[
    Path | None, _text("The results folder; by default that of ./config.yaml.", "--results")
]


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


def _test_entry(text: str) -> dict[str, str]:
    name, _, options = text.partition(":")
    if options and not re.fullmatch(r"\w+=[^,]+(,\s*\w+=[^,]+)*", options):
        raise InputError(f"write a test as NAME or NAME:OPTION=VALUE,OPTION=VALUE, not {text!r}")
    return {**dict(re.findall(r"(\w+)=([^,]+)", options)), "name": name}


@app.command()
def test(
    file: Annotated[
        Path | None, Argument(help="A CSV, TSV, xlsx or Stata file.", show_default=False)
    ] = None,
    fred: Annotated[str | None, _text("A FRED id, in place of a file.")] = None,
    column: Annotated[
        list[str] | None, _text("A series to test; by default every numeric column.")
    ] = None,
    log: Annotated[bool, Option("--log", help="Take logarithms.")] = False,
    start: Annotated[str | None, _text("The first period, such as 1960Q1.")] = None,
    end: Annotated[str | None, _text("The last period.")] = None,
    tests: Annotated[
        list[str] | None,
        _text(
            "adf, dfgls, point_optimal, schmidt_phillips, yamamoto,"
            " forchini_marsh, perron (the default"
            " battery), zivot_andrews or double_unit_root. With"
            " options: perron:model=slope,lags=2.",
            "--test",
        ),
    ] = None,
    trend: Annotated[
        str | None, _text("n, c or ct (the default), for the tests that have it.")
    ] = None,
    lags: Annotated[
        str | None, _text("A number, or aic, bic, maic, t-sig, f-sig or f-common.")
    ] = None,
    max_lags: Annotated[int | None, _text("The limit of the lag rule.")] = None,
    method: Annotated[
        str | None, _text("Of p-values: auto (the default), simulation or bootstrap.")
    ] = None,
    seed: Annotated[int, Option(help="Of simulated p-values.", min=0)] = 1,
    output_format: Annotated[TestFormat, Option("--format")] = TestFormat.table,
    plot: Annotated[
        Path | None, _text("Draw the series and their break searches: .png, .pdf or .svg.")
    ] = None,
    sheet: Annotated[str | None, _text("The worksheet, if several hold data.")] = None,
    encoding: Annotated[str | None, _text("Such as cp1251; by default detected.")] = None,
    delimiter: Annotated[str | None, _text("One character, tab or space.")] = None,
    decimal: Annotated[str | None, _text("The decimal mark: . or ,")] = None,
    date_column: Annotated[str | None, _text("The column of periods, or none.")] = None,
    date_order: Annotated[str | None, _text("dmy or mdy, for dates such as 01/02/2024.")] = None,
    close_gaps: Annotated[
        bool, Option("--close-gaps", help="Drop missing periods inside the sample.")
    ] = False,
) -> None:
    """Test each series of a file for a unit root."""
    from unitroots.pipeline.test_command import run_test_command

    if (file is None) == (fred is None):
        raise InputError("give either a FILE or --fred ID")
    options = {"trend": trend, "lags": lags, "max_lags": max_lags, "method": method}
    dataset = {
        "name": file.name if file else fred,
        "path": file and str(file),
        "fred": fred,
        "columns": column,
        "transform": "log" if log else "none",
        "start": start,
        "end": end,
        "tests": [_test_entry(text) for text in tests] if tests else None,
        "options": {name: value for name, value in options.items() if value is not None},
        "sheet": sheet,
        "encoding": encoding,
        "delimiter": delimiter,
        "decimal": decimal,
        "date_column": date_column,
        "date_order": date_order,
        "close_gaps": close_gaps,
    }
    raise typer.Exit(run_test_command(dataset, seed, output_format, plot))


def _results_folder(given: Path | None) -> Path:
    import yaml

    if given is not None:
        return given
    if Path("run.json").is_file():
        return Path()
    try:
        return Path(yaml.safe_load(Path("config.yaml").read_bytes())["results_dir"]).expanduser()
    except (OSError, KeyError, TypeError, yaml.YAMLError):
        return Path("results")


@app.command()
def explain(
    paper: Annotated[str, Argument(help="Such as perron_1994, or datasets.")],
    table: Annotated[str, Argument(help="Such as 6, figure_3, or the name of a dataset.")],
    row: Annotated[str | None, _text("A row key, as in cells.csv.")] = None,
    column: Annotated[str | None, _text("A column key, as in cells.csv.")] = None,
    output_format: Annotated[ExplainFormat, Option("--format")] = ExplainFormat.text,
    results: Results = None,
) -> None:
    """Show where a table, a figure or one number came from."""
    from unitroots.audit import explanation

    answer = explanation.explain(_results_folder(results), paper, table, row, column)
    print(json.dumps(answer, indent=1) if output_format == "json" else explanation.as_text(answer))


@app.command()
def verify(
    recompute: Annotated[
        bool, Option("--recompute", help="Also rebuild everything, and compare.")
    ] = False,
    reference: Annotated[
        bool, Option("--reference", help="Also require the default run's numbers.")
    ] = False,
    results: Results = None,
) -> None:
    """Name every result that was edited, is missing or is stale."""
    from unitroots.pipeline.verify import verify as verify_folder

    outcome = verify_folder(_results_folder(results), recompute, reference)
    for line in (*outcome.problems, *(f"note: {note}" for note in outcome.notes)):
        print(line)
    print(f"{outcome.files} files checked; problems: {len(outcome.problems) or 'none'}")
    raise typer.Exit(1 if outcome.problems else 0)


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def replicate(context: typer.Context) -> None:
    """Run the workflow in this folder. All arguments go to snakemake, as in --cores 8."""
    from unitroots.files import PROJECT
    from unitroots.pipeline.launch import snakemake_command

    # A shipped profile may be named as in a checkout.
    arguments = [
        str(PROJECT / each) if each == "profiles/slurm" and not Path(each).exists() else each
        for each in context.args
    ]
    raise typer.Exit(subprocess.call(snakemake_command(arguments)))


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name that the terminal's encoding lacks is no reason to lose the results.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app()
    except InputError as error:
        sys.exit(f"error: {error}")
