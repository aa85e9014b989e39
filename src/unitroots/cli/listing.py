"""`--list`: the series that a file holds, and the role of each column. No test is loaded."""

import json
from collections.abc import Mapping

from unitroots.cli.battery_options import Format
from unitroots.cli.source import checked_dataset, data_file, print_messages
from unitroots.datasets.panel import list_file, source_name
from unitroots.report.dataset_files import records_csv
from unitroots.report.sheet import text_sheet
from unitroots.report.terminal import table_with_key
from unitroots.report.writers.latex import boxed_latex

_COLUMNS = ("series", "frequency", "first", "last", "count")
_ROLE_HEADINGS = ("Name", "Place", "Role", "Reason")


def print_listing(given: Mapping[str, object], output: Format) -> None:
    """Print each series of a file with its frequency and span, each column's role, and the notes.

    Programs take each row of the CSV or JSON for a series, so there the roles go to standard error.
    """
    dataset = checked_dataset(given)
    path, fetched = data_file(dataset)
    found = list_file(dataset, path)
    rows = [(each.name, each.frequency, each.first, each.last, each.count) for each in found.series]
    records = [dict(zip(_COLUMNS, row, strict=True)) for row in rows]
    headings = [name.title() for name in _COLUMNS]
    entries = [list(map(str, row)) for row in rows]
    sheet = text_sheet(f"Series in {dataset.name}", headings, entries, words=(0, 1))
    roles = [(each.name, each.place, *each.reason.value) for each in found.columns]
    role_sheet = text_sheet(f"Columns of {dataset.name}", _ROLE_HEADINGS, roles, words=range(4))
    match output:
        case Format.table:
            tables = table_with_key(role_sheet), table_with_key(sheet, f"{len(rows):,} series.")
            print("\n\n".join("\n".join(lines) for lines in tables if lines))
        case Format.csv:
            print(records_csv(_COLUMNS, records), end="")
        case Format.json:
            print(json.dumps(records, indent=1))
        case Format.latex:
            print(boxed_latex(sheet), end="")
    if output is not Format.table:
        lines = (f"{place}, {name!r}: {role} ({reason})" for name, place, role, reason in roles)
        print_messages("role", lines, source_name(path))
    print_messages("note", [*fetched, *found.notes], source_name(path))
