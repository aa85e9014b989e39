"""Options that settle how an ambiguous file is read."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class ReaderHints:
    """What a user says about a file. Whatever is left unset is detected."""

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None  # "." or ","
    date_column: str | None = None  # "none" for undated data
    date_order: str | None = None  # "dmy" or "mdy"
    close_gaps: bool = False
    layout: str | None = None  # "down", "across" or "grid"
    missing: Sequence[str] = ()  # codes that stand for a missing value


def option(name: str) -> str:
    """How to name a hint in a message, for users of the config and of the command line."""
    return f"`{name}` (--{name.replace('_', '-')})"
