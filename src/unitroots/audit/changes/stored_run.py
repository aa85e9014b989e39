"""A run as a results folder or an archive holds it. Any release may have made it."""

import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from unitroots.audit.inventory import stored_steps, unaccounted
from unitroots.audit.places import Place, path_of
from unitroots.audit.provenance import StepRecord
from unitroots.audit.recorded_jobs import recorded_jobs
from unitroots.audit.request import Request, load_request
from unitroots.errors import InputError
from unitroots.files import file_hash

# Where run.json lies in a results folder, in a working folder, and beside an unpacked archive.
_WHERE = ("run.json", "results/run.json", "*/results/run.json")
# All that zipfile raises for a file that is damaged, encrypted or packed by an unknown method.
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, UnicodeError)


@dataclass(frozen=True)
class StoredRun:
    """The request, records and files of a run. Paths are from its results folder."""

    results: Path
    request: Request
    # The jobs of the last run, by the place of their record.
    records: Mapping[Place, StepRecord]
    # The SHA-256 that each file has now.
    hashes: Mapping[str, str]
    # The files that are as a job left them.
    intact: frozenset[str]


def _load(results: Path) -> StoredRun:
    request, steps = load_request(results), stored_steps(results)
    jobs = recorded_jobs(results, {})
    records = {job.record: steps[job.record] for job in jobs if job.record in steps}
    recorded = {
        path_of(place): digest
        for record in records.values()
        for place, digest in record.outputs.items()
        if place.startswith("results:")
    }
    known = {*recorded, *map(path_of, records)}
    names = {*known, *unaccounted(results, known, request.shares_working_folder)}
    hashes = {
        name: file_hash(results / name) for name in sorted(names) if (results / name).is_file()
    }
    # A step's record has been checked against its own seal.
    intact = {name for name in known if recorded.get(name, hashes.get(name)) == hashes.get(name)}
    return StoredRun(results, request, records, hashes, frozenset(intact))


def _results_in(folder: Path) -> Path:
    for pattern in _WHERE:
        if len(found := list(folder.glob(pattern))) == 1:
            return found[0].parent
    raise InputError(f"{folder} is no results folder: it has no run.json")


def _unpack_results(file: Path, scratch: Path) -> Path:
    """Unpack the one results folder of a zip file, and return it."""
    with zipfile.ZipFile(file) as archive:
        paths = [PurePosixPath(name) for name in archive.namelist()]
        folders = [path.parent for path in paths if path.name == "run.json"]
        if len(folders) > 1:
            # A user's data file may have that name too.
            folders = [folder for folder in folders if folder.name == "results"] or folders
        if len(folders) != 1:
            raise InputError(f"{file} holds {len(folders) or 'no'} results folders")
        members = [
            member
            for member in archive.infolist()
            if PurePosixPath(member.filename).is_relative_to(folders[0])
        ]
        if sum(member.file_size for member in members) > shutil.disk_usage(scratch).free:
            raise InputError(f"{file} does not fit into {scratch.parent}; set TMPDIR")
        # zipfile keeps every member inside the folder, whatever its name.
        unpacked = [Path(archive.extract(member, scratch)) for member in members]
    return next(path.parent for path in unpacked if path.name == "run.json")


@contextmanager
def open_run(path: Path) -> Iterator[StoredRun]:
    """The run in a folder or a zip file. A zip's files last as long as the block."""
    if path.is_dir():
        yield _load(_results_in(path))
        return
    if not path.exists():
        raise InputError(f"{path} does not exist")
    with tempfile.TemporaryDirectory(prefix="unitroots-") as scratch:
        try:
            results = _unpack_results(path, Path(scratch))
        except _UNREADABLE as error:
            raise InputError(f"{path} is no folder, and no readable zip file ({error})") from None
        try:
            run = _load(results)
        except InputError as error:
            raise InputError(str(error).replace(scratch, str(path))) from None
        yield run
