"""Readers for the files of the registry. Each gives one column as {period: level}."""

import csv
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import date, timedelta
from itertools import accumulate
from operator import mul
from pathlib import Path
from statistics import fmean

from unitroots.reading.containers.unpack import read_grids
from unitroots.reading.hints import ReaderHints
from unitroots.reading.reader import read_file

Levels = dict[str, float]


def _csv_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def plain_table(path: Path, column: str) -> Levels:
    """A snapshot, or a reply from FRED."""
    series = read_file(path).series(column)
    return dict(zip(series.timeline.labels(), series.values.tolist(), strict=True))


def real_time_vintage(path: Path, column: str) -> Levels:
    """One vintage of US real output, from the Philadelphia Fed's workbook."""
    header, *rows = read_grids(path, ReaderHints(sheet="ROUTPUT"))[0].cells.tolist()
    entries = ((str(row[0]), row[header.index(column)]) for row in rows)
    return {day.replace(":", ""): entry for day, entry in entries if isinstance(entry, float)}


def oecd_accounts(path: Path, column: str) -> Levels:
    rows = (row for row in _csv_rows(path) if row["LOCATION"] == column)
    return {row["TIME"].replace("-", ""): float(row["Value"]) for row in rows}


def balke_gordon(path: Path, column: str) -> Levels:
    """The annual means of a quarterly column, for the years that are complete."""
    quarters = defaultdict(list)
    for row in _csv_rows(path):
        quarters[row["year"]].append(float(row[column]))
    return {year: fmean(values) for year, values in quarters.items() if len(values) == 4}


def shiller(path: Path, column: str) -> Levels:
    """One column, given by its letter, of the consumption sheet of Shiller's workbook."""
    index = ord(column) - ord("A")
    rows = read_grids(path, ReaderHints(sheet="Consumption"))[0].cells.tolist()
    pairs = ((row[0], row[index]) for row in rows if len(row) > index)
    return {
        f"{year:.0f}": level
        for year, level in pairs
        if isinstance(year, float) and isinstance(level, float)
    }


def macrohistory(path: Path, column: str) -> Levels:
    """One column of the Macrohistory Database, for the United States."""
    header, *rows = read_grids(path, ReaderHints(sheet="Data"))[0].cells.tolist()
    year, country, wanted = (header.index(name) for name in ("year", "country", column))
    pairs = ((row[year], row[wanted]) for row in rows if row[country] == "USA")
    return {f"{period:.0f}": level for period, level in pairs if isinstance(level, float)}


def partsm_germany(path: Path, column: str) -> Levels:
    import rdata

    with warnings.catch_warnings(action="ignore"):
        values = rdata.read_rda(path)[column]
    # The stored time stamp starts in 1955, but the package's help page and the data say 1960.
    return {f"{1960 + i // 4}Q{i % 4 + 1}": float(value) for i, value in enumerate(values)}


def _compounded(first_year: int, gross_rates: Iterable[float]) -> Levels:
    levels = accumulate(gross_rates, mul, initial=1.0)
    return {str(year): level for year, level in enumerate(levels, first_year)}


def mehra_prescott_returns(path: Path, column: str) -> Levels:
    """A Matlab matrix of gross rates, each over the year before. The index starts at one."""
    index = ("year", "stocks", "bills", "cons").index(column)
    matrix = path.read_text(encoding="utf-8").partition("[")[2].partition("]")[0]
    rows = [line.split() for line in matrix.strip().splitlines()]
    return _compounded(int(rows[0][0]) - 1, (float(row[index]) for row in rows))


def mehra_prescott_interest(path: Path, column: str) -> Levels:
    """What a dollar grows to at the rates, in per cent over the year ahead, in this column."""
    rows = [line.split() for line in path.read_text(encoding="utf-8").strip().splitlines()]
    # The last rate is a filler.
    gross_rates = (1 + float(row[int(column) - 1]) / 100 for row in rows[:-1])
    return _compounded(int(rows[0][0]), gross_rates)


def statistics_canada(path: Path, column: str) -> Levels:
    import rdata

    with warnings.catch_warnings(action="ignore"):
        frame = rdata.read_rds(path)
    # R counts days from 1970.
    days = (date(1970, 1, 1) + timedelta(days=float(each)) for each in frame["REF_DATE"])
    pairs = zip(days, frame[column], strict=True)
    return {f"{day.year}Q{(day.month + 2) // 3}": float(level) for day, level in pairs}


READERS: dict[str, Callable[[Path, str], Levels]] = {
    "philadelphia_fed": real_time_vintage,
    "oecd": oecd_accounts,
    "balke_gordon": balke_gordon,
    "macrohistory": macrohistory,
    "shiller": shiller,
    "partsm_germany": partsm_germany,
    "mehra_prescott_returns": mehra_prescott_returns,
    "mehra_prescott_interest": mehra_prescott_interest,
    "statistics_canada": statistics_canada,
}
