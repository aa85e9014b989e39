"""`--list`: the series that a file holds. No test is loaded."""

import json
from collections.abc import Mapping

from unitroots.cli.battery_options import Format
from unitroots.cli.source import checked_dataset, data_file, print_messages
from unitroots.datasets.panel import list_series, source_name
from unitroots.report.dataset_files import records_csv
from unitroots.report.sheet import text_sheet
from unitroots.report.terminal import table_with_key
from unitroots.report.writers.latex import boxed_latex

_COLUMNS = ("series", "frequency", "first", "last", "count")


def print_listing(given: Mapping[str, object], output: Format) -> None:
    """Print each series of a file with its frequency and span, and any notes on the reading."""
    dataset = checked_dataset(given)
    path, fetched = data_file(dataset)
    found, notes = list_series(dataset, path)
    rows = [(each.name, each.frequency, each.first, each.last, each.count) for each in found]
    records = [dict(zip(_COLUMNS, row, strict=True)) for row in rows]
    headings = [name.title() for name in _COLUMNS]
    entries = [list(map(str, row)) for row in rows]
    sheet = text_sheet(f"Series in {dataset.name}", headings, entries, words=(0, 1))
    match output:
        case Format.table:
            print("\n".join([*table_with_key(sheet, f"{len(rows):,} series."), ""]), end="")
        case Format.csv:
            print(records_csv(_COLUMNS, records), end="")
        case Format.json:
            print(json.dumps(records, indent=1))
        case Format.latex:
            print(boxed_latex(sheet), end="")
    print_messages("note", [*fetched, *notes], source_name(path))
