"""Checks that need the kernels, and so are not repeated once this code has accepted their input."""

from collections.abc import Callable
from contextlib import suppress

from unitroots.files import cache_folder, value_hash, write_text
from unitroots.fingerprint import source_hashes


def check_once(check: Callable[[], object], given: object) -> None:
    """Run a check of `given`, unless it has passed before with the same code."""
    accepted = cache_folder("choices") / value_hash([repr(given), source_hashes(check.__module__)])
    with suppress(OSError):
        if accepted.exists():
            return
    check()
    with suppress(OSError):
        write_text(accepted, "")
