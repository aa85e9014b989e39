"""`unitroots test`."""

import re
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from unitroots.cli.options import described
from unitroots.errors import InputError


class TestFormat(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    latex = "latex"


def _test_entry(text: str) -> dict[str, str]:
    name, _, options = text.partition(":")
    if options and not re.fullmatch(r"\w+=[^,]+(,\s*\w+=[^,]+)*", options):
        raise InputError(f"write a test as NAME or NAME:OPTION=VALUE,OPTION=VALUE, not {text!r}")
    return {**dict(re.findall(r"(\w+)=([^,]+)", options)), "name": name}


def test(
    file: Annotated[
        Path | None, Argument(help="A CSV, TSV, xlsx or Stata file.", show_default=False)
    ] = None,
    fred: Annotated[str | None, described("A FRED id, in place of a file.")] = None,
    column: Annotated[
        list[str] | None, described("A series to test; by default every numeric column.")
    ] = None,
    log: Annotated[bool, Option("--log", help="Take logarithms.")] = False,
    start: Annotated[str | None, described("The first period, such as 1960Q1.")] = None,
    end: Annotated[str | None, described("The last period.")] = None,
    tests: Annotated[
        list[str] | None,
        described(
            "adf, dfgls, point_optimal, schmidt_phillips, yamamoto,"
            " forchini_marsh, perron (the default"
            " battery), zivot_andrews or double_unit_root. With"
            " options: perron:model=slope,lags=2.",
            "--test",
        ),
    ] = None,
    trend: Annotated[
        str | None, described("n, c or ct (the default), for the tests that have it.")
    ] = None,
    lags: Annotated[
        str | None, described("A number, or aic, bic, maic, t-sig, f-sig or f-common.")
    ] = None,
    max_lags: Annotated[int | None, described("The limit of the lag rule.")] = None,
    method: Annotated[
        str | None, described("Of p-values: auto (the default), simulation or bootstrap.")
    ] = None,
    seed: Annotated[int, Option(help="Of simulated p-values.", min=0)] = 1,
    output_format: Annotated[TestFormat, Option("--format")] = TestFormat.table,
    plot: Annotated[
        Path | None, described("Draw the series and their break searches: .png, .pdf or .svg.")
    ] = None,
    sheet: Annotated[str | None, described("The worksheet, if several hold data.")] = None,
    encoding: Annotated[str | None, described("Such as cp1251; by default detected.")] = None,
    delimiter: Annotated[str | None, described("One character, tab or space.")] = None,
    decimal: Annotated[str | None, described("The decimal mark: . or ,")] = None,
    date_column: Annotated[str | None, described("The column of periods, or none.")] = None,
    date_order: Annotated[
        str | None, described("dmy or mdy, for dates such as 01/02/2024.")
    ] = None,
    close_gaps: Annotated[
        bool, Option("--close-gaps", help="Drop missing periods inside the sample.")
    ] = False,
) -> None:
    """Test each series of a file for a unit root."""
    from unitroots.cli.battery_output import run_test_command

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
