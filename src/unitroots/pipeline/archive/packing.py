"""Writing an archive. The same run gives the same bytes."""

import hashlib
import stat
import zipfile
from collections.abc import Mapping
from pathlib import Path

from unitroots.errors import InputError
from unitroots.files import file_hash, replacing
from unitroots.pipeline.archive.layout import CODE, README, SUMS, Layout, Member
from unitroots.pipeline.archive.readme import readme
from unitroots.pipeline.checked_run import CheckedRun, visit_run
from unitroots.pipeline.verify import against_records
from unitroots.version import __version__

# The folder's name is fixed, so that the bytes do not depend on the name of the zip file.
FOLDER = "replication"
# The earliest date that a zip file can hold.
_DATE = (1980, 1, 1, 0, 0, 0)
_UNIX = 3
_PROBLEMS_SHOWN = 5


def _refuse_unsound(run: CheckedRun, results: Path) -> None:
    """Refuse a run that `verify` does not pass, or whose code or data are not at hand."""
    if not run.is_this_release:
        raise InputError(
            f"{results} was made by unitroots {run.request.version}, and this is {__version__}, so"
            " the code that ran is not at hand; run the workflow again first"
        )
    if problems := against_records(run).problems:
        lines = [f"  {problem}" for problem in problems[:_PROBLEMS_SHOWN]]
        if len(problems) > _PROBLEMS_SHOWN:
            lines.append(f"  and {len(problems) - _PROBLEMS_SHOWN} more")
        raise InputError("\n".join([f"{results} is not archived, since `verify` finds:", *lines]))
    if run.status.unchecked:
        absent = ", ".join(place.removeprefix("work:") for place in run.status.unchecked)
        raise InputError(f"{results} is not archived, since its data are not here: {absent}")


def _refuse_target(target: Path, run: CheckedRun) -> None:
    if target.suffix.lower() != ".zip" or target.is_dir():
        raise InputError(f"{target} must name a file that ends in .zip")
    if not target.parent.is_dir():
        raise InputError(f"there is no folder {target.parent}")
    among_results = target.resolve().is_relative_to(run.results.resolve())
    if among_results and not run.request.shares_working_folder:
        raise InputError(f"{target} would lie among the results; write it elsewhere")


def _sum_line(digest: str, name: str) -> str:
    """A line as sha256sum writes it, which marks a name with escapes by a leading backslash."""
    escaped = name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r")
    mark = "" if escaped == name else "\\"
    return f"{mark}{digest}  {escaped}\n"


def _add(archive: zipfile.ZipFile, name: str, member: Member) -> str:
    """Put one file into the archive with no trace of its date or owner, and return its hash."""
    source = member.content
    content = source.encode() if isinstance(source, str) else source.read_bytes()
    digest = hashlib.sha256(content).hexdigest()
    if member.recorded_hash not in (None, digest):
        raise InputError(f"{source} changed while it was archived; let the run finish first")
    entry = zipfile.ZipInfo(f"{FOLDER}/{name}", _DATE)
    entry.create_system = _UNIX
    entry.external_attr = (stat.S_IFREG | (0o755 if name == f"{CODE}/run" else 0o644)) << 16
    archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return digest


def _write_zip(path: Path, members: Mapping[str, Member]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        sums = [_sum_line(_add(archive, name, members[name]), name) for name in sorted(members)]
        _add(archive, SUMS, Member("".join(sums)))


def write_archive(results: Path, file: Path, with_downloads: bool, overwrite: bool) -> str:
    """Archive the run in `results` as `file`, and return what to tell the user."""
    target = file.absolute()
    with visit_run(results) as run:
        _refuse_target(target, run)
        _refuse_unsound(run, results)
        layout = Layout(run, with_downloads)
        members = {**layout.members(), README: Member(readme(layout))}
        sources = [each.content for each in members.values() if isinstance(each.content, Path)]
        if target.exists() and any(map(target.samefile, sources)):
            raise InputError(f"{file} is a data file of this run; choose another name")
        with replacing(target) as scratch:
            _write_zip(scratch, members)
            digest = file_hash(scratch)
            if target.exists() and not overwrite and file_hash(target) != digest:
                raise InputError(f"{file} exists; choose another name, or add --overwrite")
    size = f"{len(members) + 1:,} files, {target.stat().st_size / 1e6:.1f} MB"
    lines = [f"{file}: {size}, SHA-256 {digest}"]
    if layout.users_files:
        lines.append("note: only you can state the source and the terms of your own data files")
    if layout.downloads and not with_downloads:
        lines.append("note: the downloads are listed in its README; --with-downloads adds them")
    return "\n".join(lines)
