"""The committed record of the default run, against which a replicator checks their own."""

import csv
from collections import defaultdict
from pathlib import Path

from unitroots.audit.verification import same_number
from unitroots.files import PROJECT
from unitroots.records import FORMAT_VERSION, Record, read_record

REFERENCE = PROJECT / "data" / "reference.json"
DEFAULT_RUN = {"seed": 1, "replication_factor": 10.0, "fetch": "snapshot"}


def _values(cells_csv: Path) -> dict[str, list[tuple[str, str]]]:
    """For each table, the name and value of each reading of each cell."""
    tables = defaultdict(list)
    with cells_csv.open(encoding="utf-8", newline="") as stream:
        for line in csv.DictReader(stream):
            for reading in ("stated", "inferred"):
                if line[reading]:
                    name = f"{line['row']}, {line['column']}, {reading}"
                    tables[f"{line['paper']}/{line['table']}"].append((name, line[reading]))
    return tables


def _shortened(value: str) -> str:
    return value if "Q" in value else f"{float(value):.5f}".rstrip("0").rstrip(".")


def make_reference(cells_csv: Path) -> Record:
    tables = {
        table: " ".join(_shortened(value) for _, value in values)
        for table, values in _values(cells_csv).items()
    }
    return {"format_version": FORMAT_VERSION, "settings": DEFAULT_RUN, "tables": tables}


def differences_from_reference(cells_csv: Path) -> tuple[int, list[str]]:
    """How many values were compared, and those that differ."""
    reference, count, differences = read_record(REFERENCE)["tables"], 0, []
    for table, values in _values(cells_csv).items():
        expected = reference.get(table, "").split()
        if len(expected) != len(values):
            differences.append(
                f"{table} has {len(values)} values, and the reference {len(expected)}"
            )
            continue
        count += len(values)
        differences += [
            f"{table}, {name}: {value}, and the reference {known}"
            for (name, value), known in zip(values, expected, strict=True)
            if not same_number(value, known)
        ]
    return count, differences
