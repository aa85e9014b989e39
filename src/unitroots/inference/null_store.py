"""Simulated null distributions, kept in the user's cache and checked by content."""

import hashlib
import io
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache

import numpy as np

from unitroots.files import cache_folder, replacing, value_hash
from unitroots.fingerprint import source_hashes
from unitroots.numerics.arrays import Floats

_CHECKSUM_BYTES = hashlib.sha256().digest_size


@cache
def _code_hash() -> str:
    return value_hash(source_hashes("unitroots.inference.catalogue"))


def _checksum(key: str, content: bytes) -> bytes:
    """The hash of a null's draws and key, so that a sound file of another null does not pass."""
    return hashlib.sha256(key.encode() + content).digest()


def stored(identity: str, simulate: Callable[[], Floats]) -> Floats:
    """The draws of this null. A file is an array in NumPy's format, followed by its checksum."""
    key = value_hash([identity, _code_hash(), np.__version__])
    path = cache_folder("nulls") / f"{key}.npy"
    if "UNITROOTS_FRESH_NULLS" not in os.environ:
        with suppress(OSError):
            found = path.read_bytes()
            if found[-_CHECKSUM_BYTES:] == _checksum(key, found[:-_CHECKSUM_BYTES]):
                return np.load(io.BytesIO(found))
    draws, content = simulate(), io.BytesIO()
    np.save(content, draws)
    with suppress(OSError), replacing(path) as scratch:
        scratch.write_bytes(content.getvalue() + _checksum(key, content.getvalue()))
    return draws
