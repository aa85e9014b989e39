"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option


def help_option(description: str, *names: str) -> Any:
    return Option(*names, help=description, show_default=False)


Results = Annotated[
    Path | None, help_option("The results folder; by default that of ./config.yaml.", "--results")
]


def results_folder(given: Path | None) -> Path:
    """The folder to audit: the given one, this one if it holds a run, or else the config's."""
    import yaml

    if given is not None:
        return given
    if Path("run.json").is_file():
        return Path()
    try:
        return Path(yaml.safe_load(Path("config.yaml").read_bytes())["results_dir"]).expanduser()
    except (OSError, KeyError, TypeError, ValueError, yaml.YAMLError):
        return Path("results")
