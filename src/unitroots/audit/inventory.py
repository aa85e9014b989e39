"""What lies in a results folder beyond what its jobs account for."""

import os
from collections.abc import Collection, Iterable, Iterator
from fnmatch import fnmatch
from pathlib import Path, PurePosixPath

from unitroots.audit.job import USERS_FOLDERS
from unitroots.audit.places import path_of
from unitroots.audit.provenance import StepRecord
from unitroots.audit.recording import load_step
from unitroots.errors import InputError

# What file managers, archivers, editors and git leave behind.
_LITTER = (".*", "Thumbs.db", "desktop.ini", "__MACOSX", "~$*", "Icon\r", "*:Zone.Identifier")
_BOOKKEEPING = ("run.json", "README.md", "logs")


def _is_litter(name: str) -> bool:
    return any(fnmatch(name, pattern) for pattern in _LITTER)


def files_in(results: Path, folder: str = "") -> Iterator[str]:
    """The paths of the files under a folder of the results, without litter, logs or run.json."""
    try:
        entries = sorted(os.scandir(results / folder), key=lambda entry: entry.name)
    except OSError:
        return
    for entry in entries:
        name = str(PurePosixPath(folder, entry.name))
        if _is_litter(entry.name) or name in _BOOKKEEPING:
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from files_in(results, name)
        else:
            yield name


def stored_steps(results: Path) -> dict[str, StepRecord]:
    """Every readable step record that lies in its own place, by that place."""
    found = {}
    for name in files_in(results, "steps"):
        try:
            record = load_step(f"results:{name}", results)
        except InputError:
            continue
        if name == f"steps/{record.rule}/{record.name}.json":
            found[f"results:{name}"] = record
    return found


def unaccounted(results: Path, accounted: Collection[str], shared: bool) -> list[str]:
    """Files that are not among these paths. A dropped job's record is not itself a result.

    A folder is `shared` if the run was started in it.
    """
    steps = stored_steps(results)
    names: Iterable[str] = files_in(results)
    if shared:
        # The user's own things lie here too, so only the folders that jobs write to count.
        made = [path_of(place) for each in steps.values() for place in each.outputs]
        tops = {name.split("/")[0] for name in (*accounted, *made) if "/" in name}
        names = (name for top in sorted(tops - {"data"}) for name in files_in(results, top))
    return [name for name in names if name not in accounted and f"results:{name}" not in steps]


def by_folder(names: Collection[str], others: Iterable[str]) -> dict[str, int]:
    """Shorten a list of files: a folder that holds several and no other stands for them all."""
    mixed = {parent for name in others for parent in PurePosixPath(name).parents}
    # Naming the folder of all datasets would hide which dataset is meant.
    mixed.update(map(PurePosixPath, USERS_FOLDERS))
    groups: dict[str, list[str]] = {}
    for name in names:
        parents = PurePosixPath(name).parents[:-1]
        whole = [f"{parent}/" for parent in parents if parent not in mixed]
        groups.setdefault(whole[-1] if whole else name, []).append(name)
    return {(key if len(held) > 1 else held[0]): len(held) for key, held in groups.items()}
