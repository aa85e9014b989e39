"""The options that name a file and say how to read it, for every command that takes one."""

import functools
import inspect
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import PurePath
from typing import Annotated, Any

from typer import Argument, Option

from unitroots.cli.options import help_option
from unitroots.errors import InputError


@dataclass(frozen=True)
class FileOptions:
    """What a command was told about its file. `dataset` holds keys of a `Dataset`."""

    dataset: Mapping[str, object]
    list_only: bool


def _valued(description: str, metavar: str, kind: Any = list[str] | None) -> Any:
    # Every value is collected, so that a second one is refused and does not replace the first.
    return Annotated[kind, Option(help=description, metavar=metavar, show_default=False)]


_FILE = Annotated[
    str | None,
    Argument(
        metavar="FILE",
        help="Text, a workbook, or a Stata, parquet, R or gretl file, zipped or not;"
        " - is standard input.",
        show_default=False,
    ),
]
_OPTIONS: dict[str, Any] = {
    "fred": _valued("A FRED id, in place of a file.", "ID"),
    "column": _valued("A series, by its name or a unique part of it; by default all.", "NAME"),
    "list_only": Annotated[
        bool, help_option("Show each column's role and the series; test none.", "--list")
    ],
    "log": Annotated[bool, help_option("Take logarithms.", "--log")],
    "diff": _valued("Difference 1 or 2 times, after --log.", "N", list[int] | None),
    "series": _valued(
        "A series from a formula, in place of --column, --log and --diff, such as"
        " 'Real money=log(M2 / CPI)'; may be repeated.",
        "LABEL=FORMULA",
    ),
    "start": _valued("The first period, such as 1960Q1.", "PERIOD"),
    "end": _valued("The last period.", "PERIOD"),
    "sheet": _valued(
        "The worksheet, file in a zip or R object, if not the first with data.", "NAME"
    ),
    "layout": _valued("Where the periods lie: down, across or grid (year by month).", "KIND"),
    "encoding": _valued("Such as cp1251; by default detected.", "NAME"),
    "delimiter": _valued("One character, tab or space.", "MARK"),
    "decimal": _valued("The decimal mark: . or ,", "MARK"),
    "date_column": _valued("The column of periods, or none.", "NAME"),
    "date_order": _valued("dmy or mdy, for dates such as 01/02/2024.", "ORDER"),
    "missing": _valued("A code for a missing value, such as -999; may be repeated.", "CODE"),
    "close_gaps": Annotated[
        bool, help_option("Drop missing periods inside the sample.", "--close-gaps")
    ],
}
_SWITCHES = ("list_only", "log", "close_gaps")


def _formulas(values: list[str]) -> dict[str, str]:
    """The values of --series as labels with formulas. A bare formula is its own label."""
    formulas = {}
    for value in values:
        # A name in backticks may hold an equals sign, and so may a label.
        labelled = re.fullmatch(r"([^`]*)=(.*)", value, re.DOTALL)
        label, formula = (
            part.strip() for part in (labelled.groups() if labelled else (value, value))
        )
        if label in formulas:
            raise InputError(f"--series gives the label {label!r} twice")
        formulas[label] = formula
    return formulas


def _collect(file: str | None, given: dict[str, Any]) -> FileOptions:
    """The values of the options as the keys of a dataset, which is named after its file."""
    list_only = given.pop("list_only")
    dataset = {
        "path": file,
        "columns": given.pop("column") or None,
        "series": _formulas(given.pop("series") or []) or None,
        "missing": given.pop("missing") or [],
        "transform": "log" if given.pop("log") else "none",
        "close_gaps": given.pop("close_gaps"),
    }
    for name, values in given.items():
        if values and len(values) > 1:
            raise InputError(f"--{name.replace('_', '-')} is given {len(values)} times; give one")
        if values:
            dataset[name] = values[0]
    if (file is None) == ("fred" not in dataset):
        raise InputError("give either a FILE or --fred ID")
    if file is None:
        name = dataset["fred"]
    elif file == "-":
        name = "stdin"
    else:
        name = PurePath(file).name
    return FileOptions({"name": name or "data", **dataset}, list_only)


def with_file_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command FILE and the options above. Its first parameter receives a `FileOptions`."""

    @functools.wraps(command)
    def wrapped(file: str | None = None, **given: Any) -> None:
        command(_collect(file, {name: given.pop(name) for name in _OPTIONS}), **given)

    keyword = inspect.Parameter.KEYWORD_ONLY
    shared = [
        inspect.Parameter(
            name, keyword, default=False if name in _SWITCHES else None, annotation=annotation
        )
        for name, annotation in {"file": _FILE, **_OPTIONS}.items()
    ]
    _, *own = (
        each.replace(kind=keyword) for each in inspect.signature(command).parameters.values()
    )
    arguments = [each for each in own if each.default is each.empty]
    options = [each for each in own if each.default is not each.empty]
    # The help shows what to read, then the command's own options, then the rarely needed hints.
    hints = [each.name for each in shared].index("sheet")
    parameters = [*arguments, *shared[:hints], *options, *shared[hints:]]
    wrapped.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    wrapped.__annotations__ = {each.name: each.annotation for each in parameters}
    del wrapped.__wrapped__
    return wrapped
