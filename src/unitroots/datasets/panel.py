"""The series of a dataset, as its settings select and transform them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from unitroots.datasets.derived import formula_series
from unitroots.datasets.entry import Dataset
from unitroots.datasets.summary import Remark
from unitroots.errors import InputError
from unitroots.reading.layouts.table import FileColumn
from unitroots.reading.reader import ListedSeries, read_file
from unitroots.reading.series import UnusableSeries, UserSeries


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


@dataclass(frozen=True)
class Listing:
    """What a file holds: its series, every column with its role, and the notes on the reading."""

    series: tuple[ListedSeries, ...]
    columns: tuple[FileColumn, ...]
    notes: tuple[str, ...]


def list_file(dataset: Dataset, path: Path) -> Listing:
    """The file's series and columns, or those whose names hold one of the dataset's `columns`."""
    parts = [part.casefold() for part in dataset.columns or [""]]

    def is_wanted(name: str) -> bool:
        return any(part in name.casefold() for part in parts)

    with _naming(path):
        data = read_file(path, dataset.hints)
        listed = data.listing()
        series = [each for each in listed if is_wanted(each.name)]
        columns = [each for each in data.table.columns if is_wanted(each.name)]
        if not series and not columns:
            chosen = data.select(dataset.columns)
            series = [each for each in listed if each.name in chosen]
    return Listing(tuple(series), tuple(columns), tuple(data.notes))
