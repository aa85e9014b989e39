"""Where files live, and how they are hashed and written."""

import hashlib
import json
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

PACKAGE = Path(__file__).resolve().parent
# The folder with the Snakefile and data/: inside the package in a wheel, else the checkout.
PROJECT = PACKAGE / "bundle" if (PACKAGE / "bundle").is_dir() else PACKAGE.parents[1]
# Each is shown a finished scratch file, just before that takes its name. A job's journal is one.
write_observers: list[Callable[[Path], None]] = []


def cache_folder(kind: str) -> Path:
    """A folder for things that can be made again: compiled kernels and null distributions."""
    return Path(os.environ.get("UNITROOTS_CACHE_DIR") or user_cache_path("unitroots")) / kind


def file_hash(path: Path) -> str:
    """The SHA-256 of a file's bytes."""
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def value_hash(value: object) -> str:
    """The SHA-256 of a value's JSON form, whatever the order of its keys."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that becomes `path` only if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".partial-{os.getpid()}-{path.name}")
    try:
        yield scratch
        for observer in write_observers:
            observer(scratch)
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 with Unix line endings, so that the file is either whole or absent."""
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")


def write_bytes(path: Path, content: bytes) -> None:
    """Write a binary file, so that it is either whole or absent."""
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def write_json(path: Path, value: object, indent: int | None = 1) -> None:
    """Write a value as JSON, in which a dataclass is the object of its fields."""
    write_text(path, json.dumps(value, indent=indent, ensure_ascii=False, default=vars) + "\n")


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def safe_name(text: str) -> str:
    """A file name for a user's text. If anything had to change, a hash keeps names apart."""
    plain = re.sub(r"[^A-Za-z0-9_-]+", "_", text).strip("_-")[:60]
    return text if plain == text else f"{plain or 'series'}_{value_hash(text)[:8]}"
