"""From the options of a command to a dataset and its file, and the messages beside the output."""

import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

from pydantic import ValidationError

from unitroots.datasets.entry import Dataset
from unitroots.report.terminal import for_command_line
from unitroots.sections import first_problem
from unitroots.sources.fred import fetch_fred


def checked_dataset(given: Mapping[str, object]) -> Dataset:
    try:
        return Dataset.model_validate(given)
    except ValidationError as error:
        raise first_problem(error, given) from None


def print_messages(kind: str, messages: Iterable[str], source: str = "") -> None:
    """Print warnings, notes or errors on standard error, after all output so far."""
    sys.stdout.flush()
    for message in messages:
        print(for_command_line(": ".join(filter(None, [kind, source, message]))), file=sys.stderr)


def data_file(dataset: Dataset) -> tuple[Path, tuple[str, ...]]:
    """The file, which is fetched if it is FRED's, and a note on its age."""
    if not dataset.fred:
        return Path(str(dataset.path)), ()
    path = Path(f"downloads/fred/{dataset.fred.upper()}.csv")
    retrieved = fetch_fred(dataset.fred.upper(), path)["retrieved"]
    return path, (f"retrieved {retrieved}; delete {path} to fetch it again",)
