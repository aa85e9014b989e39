"""The edge between stored JSON and the typed records that pass between folders."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from unitroots.errors import InputError
from unitroots.files import read_json, value_hash, write_json

FORMAT_VERSION = 1
_SEAL = "record_sha256"

# A JSON object, only where one is read or written.
JsonObject = dict[str, Any]
Typed = TypeVar("Typed")


def _unreadable(path: Path) -> InputError:
    return InputError(f"{path} is not a readable record; restore it, or run the workflow again")


def _seal_of(record: Mapping[str, object]) -> str:
    return value_hash({name: value for name, value in record.items() if name != _SEAL})


def sealed(record: Mapping[str, object]) -> JsonObject:
    """A record with a hash of its own content among its fields."""
    return {**record, _SEAL: _seal_of(record)}


def write_sealed(path: Path, record: Mapping[str, object]) -> None:
    """Write a record together with a hash of its own content.

    That lets an edit be found in a record that no other record covers.
    """
    write_json(path, sealed(record))


def read_record(path: Path) -> JsonObject:
    """A stored record as JSON, once its format version and any seal are checked."""
    try:
        record: JsonObject = read_json(path)
        version = record["format_version"]
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"{path} does not exist; run the workflow first") from None
    except (OSError, ValueError, KeyError, TypeError, RecursionError):
        raise _unreadable(path) from None
    if version != FORMAT_VERSION:
        raise InputError(f"{path} has format version {version}; upgrade unitroots to read it")
    if _SEAL in record and record[_SEAL] != _seal_of(record):
        raise InputError(f"{path} was edited; restore it, or run the workflow again")
    return record


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def load_record(kind: type[Typed], path: Path) -> Typed:
    """A stored record as the type `kind`. A field that earlier releases lack needs a default."""
    try:
        return _adapter(kind).validate_python(read_record(path))  # type: ignore[arg-type]
    except ValidationError:
        raise _unreadable(path) from None
