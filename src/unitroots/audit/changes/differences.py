"""All that differs between two runs: the causes, and their consequences in the results."""

import csv
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path, PurePosixPath

from unitroots.audit.changes.causes import causes
from unitroots.audit.changes.change import Change, ChangeKind
from unitroots.audit.changes.paper_cells import changed_cells
from unitroots.audit.changes.stored_run import StoredRun, open_run
from unitroots.audit.changes.table_rows import changed_rows
from unitroots.audit.inventory import by_folder
from unitroots.errors import InputError
from unitroots.records import FORMAT_VERSION, JsonObject

# Records, the report and Word files say when and from which commit they were made.
_DATED_FOLDERS, _DATED_ENDINGS = ("steps/", "report/"), (".provenance.json", ".docx")
_COMPARISON = "comparison.json"


@dataclass(frozen=True)
class Differences:
    """What `compare` found."""

    causes: Sequence[Change]
    consequences: Sequence[Change]

    @property
    def is_empty(self) -> bool:
        return not self.causes and not self.consequences

    def as_json(self) -> JsonObject:
        """What `compare --format json` prints."""
        return {"format_version": FORMAT_VERSION, "same": self.is_empty, **asdict(self)}


def _state(run: StoredRun, name: str) -> str:
    return "as recorded" if name in run.intact else "edited or unrecorded"


def _only_in(run: StoredRun, other: StoredRun) -> Iterator[tuple[str, str]]:
    """The files that the other run lacks, each with a word. A whole folder is named once."""
    names = [name for name in run.hashes if name not in other.hashes]
    for name, count in by_folder(names, other.hashes).items():
        yield name, f"{count} files" if count > 1 else "present"


def _has_own_rows(run: StoredRun, name: str) -> bool:
    """Whether a file is a table whose numbers no comparison.json or estimates.csv holds."""
    folders = PurePosixPath(name).parents
    sources = (str(folder / each) for folder in folders for each in (_COMPARISON, "estimates.csv"))
    repeats_cells = any(source in run.hashes and source != name for source in sources)
    return name.endswith(".csv") and not repeats_cells and name != "cells.csv"


def _changes_within(old: StoredRun, new: StoredRun, name: str) -> list[Change]:
    """The cells or rows that differ in a file. There are none if it cannot be read as a table."""
    path, versions = PurePosixPath(name), (old.results / name, new.results / name)
    with suppress(InputError, csv.Error):
        if path.name == _COMPARISON:
            return list(changed_cells(str(path.parent), *versions))
        if _has_own_rows(new, name):
            table = name.removeprefix("datasets/").removesuffix(".csv")
            return list(changed_rows(table, *versions))
    return []


def _consequences(old: StoredRun, new: StoredRun) -> Iterator[Change]:
    for name, digest in old.hashes.items():
        if new.hashes.get(name, digest) == digest:
            continue
        yield from _changes_within(old, new, name)
        if name not in old.intact or name not in new.intact:
            yield Change(ChangeKind.FILE, name, _state(old, name), _state(new, name))
        elif not name.startswith(_DATED_FOLDERS) and not name.endswith(_DATED_ENDINGS):
            yield Change(ChangeKind.REWRITTEN, name, digest, new.hashes[name])
    yield from (Change(ChangeKind.FILE, name, word, None) for name, word in _only_in(old, new))
    yield from (Change(ChangeKind.FILE, name, None, word) for name, word in _only_in(new, old))


def compare_runs(old: Path, new: Path) -> Differences:
    """The differences between two runs, each of which is a results folder or an archive."""
    order = list(ChangeKind)
    with open_run(old) as before, open_run(new) as now:
        found = sorted(_consequences(before, now), key=lambda change: order.index(change.kind))
        return Differences(causes(before, now), found)
