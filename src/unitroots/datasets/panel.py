"""The series of a dataset, as its settings select and transform them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from unitroots.datasets.derived import formula_series
from unitroots.datasets.entry import Dataset
from unitroots.datasets.summary import Remark
from unitroots.errors import InputError
from unitroots.reading.reader import ListedSeries, UnusableSeries, UserSeries, read_file


@dataclass(frozen=True)
class Panel:
    """The series that were read from one file, and the remarks on those that could not be."""

    dataset: Dataset
    # The file, as messages name it.
    source: str
    notes: tuple[str, ...]
    series: tuple[UserSeries, ...]
    refusals: tuple[Remark, ...]


def source_name(path: Path) -> str:
    return "standard input" if path == Path("-") else str(path)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{source_name(path)}: {error}") from None


def read_panel(dataset: Dataset, path: Path) -> Panel:
    """The chosen series of a dataset's file, cut to its sample and transformed.

    A problem with the file or with a formula is raised. One with a column is listed, and the
    others go on.
    """
    with _naming(path):
        data = read_file(path, dataset.hints)
        if dataset.series:
            derived = tuple(formula_series(dataset, data))
            return Panel(dataset, source_name(path), tuple(data.notes), derived, ())
        names = data.select(dataset.columns)
    series, refusals, log = [], [], dataset.transform == "log"
    for name in names:
        try:
            series.append(data.series(name, dataset.start, dataset.end, log, dataset.diff))
        except InputError as error:
            kind = error.kind if isinstance(error, UnusableSeries) else ""
            refusals.append(Remark(name, str(error), kind))
    return Panel(dataset, source_name(path), tuple(data.notes), tuple(series), tuple(refusals))


def list_series(dataset: Dataset, path: Path) -> tuple[list[ListedSeries], tuple[str, ...]]:
    """The file's series, or those whose names hold one of `columns`, and the notes on the file."""
    with _naming(path):
        data = read_file(path, dataset.hints)
        parts = [part.casefold() for part in dataset.columns or [""]]
        found = [each for each in data.listing() if any(p in each.name.casefold() for p in parts)]
        if not found:
            chosen = data.select(dataset.columns)
            found = [each for each in data.listing() if each.name in chosen]
    return found, tuple(data.notes)
