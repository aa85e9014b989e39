"""The hashes of what an unfinished job has written.

An interrupted job leaves files but no record. Its journal tells them from a person's edits.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from unitroots.audit.job import Job
from unitroots.files import file_hash, value_hash, write_observers


def _path(job: Job, results: Path) -> Path:
    return results / f".unfinished-{value_hash(job.record)[:16]}"


@contextmanager
def keeping_journal(job: Job, results: Path) -> Iterator[None]:
    """Note each file that is written in this block. If the block succeeds, drop the notes."""
    journal = _path(job, results)

    def note(written: Path) -> None:
        with journal.open("a", encoding="ascii") as stream:
            print(file_hash(written), file=stream)

    write_observers.append(note)
    try:
        yield
    finally:
        write_observers.remove(note)
    journal.unlink(missing_ok=True)


def unfinished_hashes(job: Job, results: Path) -> set[str]:
    """The SHA-256 of each file that the job has written since it last finished."""
    with suppress(OSError, UnicodeError):
        return set(_path(job, results).read_text(encoding="ascii").split())
    return set()
