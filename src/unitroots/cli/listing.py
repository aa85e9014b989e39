"""`--list`: the series that a file holds. No test is loaded."""

import json
from collections.abc import Mapping

from unitroots.cli.battery_options import Format
from unitroots.cli.source import checked_dataset, located, tell
from unitroots.datasets.panel import list_series, source_name
from unitroots.report.dataset_files import records_csv, shown_latex
from unitroots.report.datasets import Shown
from unitroots.report.terminal import table_block

_COLUMNS = ("series", "frequency", "first", "last", "count")


def print_listing(given: Mapping[str, object], output: Format) -> None:
    dataset = checked_dataset(given)
    path, fetched = located(dataset)
    found, notes = list_series(dataset, path)
    rows = [(each.name, each.frequency, each.first, each.last, each.count) for each in found]
    records = [dict(zip(_COLUMNS, row, strict=True)) for row in rows]
    headings, entries = [name.title() for name in _COLUMNS], [[*map(str, row)] for row in rows]
    shown = Shown(f"Series in {dataset.name}", headings, entries, [])
    texts = {
        Format.table: lambda: "\n".join([*table_block(shown, f"{len(rows):,} series."), ""]),
        Format.csv: lambda: records_csv(_COLUMNS, records),
        Format.json: lambda: json.dumps(records, indent=1) + "\n",
        Format.latex: lambda: shown_latex(shown),
    }
    print(texts[output](), end="")
    tell("note", [*fetched, *notes], source_name(path))
