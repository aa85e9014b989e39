"""The committed record of our own runs, against which a replicator checks theirs."""

import csv
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

from unitroots.audit.recomputation import same_number
from unitroots.audit.request import Request
from unitroots.files import PROJECT
from unitroots.records import FORMAT_VERSION, JsonObject, read_record
from unitroots.version import __version__

REFERENCE = PROJECT / "data" / "reference.json"
# One file for each earlier release, named by its version.
EARLIER_REFERENCES = PROJECT / "data" / "earlier_references"
DEFAULT_RUN = {"seed": 1, "replication_factor": 10.0, "fetch": "snapshot"}
RUNS = {"snapshot": DEFAULT_RUN, "pinned": {**DEFAULT_RUN, "fetch": "pinned"}}
TALLIED = ("paper", "verdict", "certainty", "agrees_as_stated")

# By "paper/table", the values in the order of cells.csv.
Tables = Mapping[str, str]


def _lines(cells_csv: Path) -> Iterator[dict[str, str]]:
    with cells_csv.open(encoding="utf-8", newline="") as stream:
        yield from csv.DictReader(stream)


def _values(cells_csv: Path) -> dict[str, list[tuple[str, str]]]:
    """For each table, the name and value of each reading of each cell."""
    tables = defaultdict(list)
    for line in _lines(cells_csv):
        for reading in ("stated", "inferred"):
            if line[reading]:
                name = f"{line['row']}, {line['column']}, {reading}"
                tables[f"{line['paper']}/{line['table']}"].append((name, line[reading]))
    return tables


def _shortened(value: str) -> str:
    return value if "Q" in value else f"{float(value):.5f}".rstrip("0").rstrip(".")


def reference_tables(cells_csv: Path) -> Tables:
    """A run's values in the form in which the reference stores them."""
    return {
        table: " ".join(_shortened(value) for _, value in values)
        for table, values in _values(cells_csv).items()
    }


def verdict_counts(cells_csv: Path) -> dict[str, int]:
    """How many lines of cells.csv have each combination of the columns in TALLIED."""
    keys = (";".join(line[name] for name in TALLIED) for line in _lines(cells_csv))
    return dict(sorted(Counter(keys).items()))


def make_reference(cells_csv: Path, pinned_cells_csv: Path) -> JsonObject:
    """The content of data/reference.json. Of the pinned run it has only the tables that differ."""
    tables, pinned = reference_tables(cells_csv), reference_tables(pinned_cells_csv)
    return {
        "format_version": FORMAT_VERSION,
        "settings": DEFAULT_RUN,
        "tables": tables,
        "verdicts": verdict_counts(cells_csv),
        "pinned": {
            "tables": {name: text for name, text in pinned.items() if text != tables.get(name)},
            "verdicts": verdict_counts(pinned_cells_csv),
        },
    }


def reference_for(request: Request) -> Tables | None:
    """The values that this run should give, if we hold them."""
    config, ours = request.config, request.version == __version__
    path = REFERENCE if ours else EARLIER_REFERENCES / f"{request.version}.json"
    settings = {name: config[name] for name in DEFAULT_RUN}
    replaced = any("replaces" in dataset for dataset in config["datasets"])
    if settings not in RUNS.values() or replaced or not config["papers"] or not path.is_file():
        return None
    stored = read_record(path)
    if settings == DEFAULT_RUN:
        return stored["tables"]
    return stored["tables"] | stored["pinned"]["tables"] if "pinned" in stored else None


def differences_from_reference(cells_csv: Path, reference: Tables) -> tuple[int, list[str]]:
    """How many values were compared, and those that differ."""
    count, differences = 0, []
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
