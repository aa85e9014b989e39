"""Options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from unitroots.errors import InputError


class AuditFormat(StrEnum):
    text = "text"
    json = "json"


def help_option(description: str, *names: str) -> Any:
    return Option(*names, help=description, show_default=False)


Results = Annotated[
    Path | None, help_option("The results folder; by default that of ./config.yaml.", "--results")
]


def results_folder(given: Path | None) -> Path:
    """The folder to audit: the given one, this one if it holds a run, or else the config's."""
    from unitroots.strict_yaml import read_config_file

    if given is not None:
        return given
    if Path("run.json").is_file():
        return Path()
    try:
        return Path(read_config_file(Path("config.yaml"))["results_dir"]).expanduser()
    except (InputError, KeyError, TypeError):
        return Path("results")


class TableFormat(StrEnum):
    table = "table"
    csv = "csv"
    latex = "latex"
    docx = "docx"
