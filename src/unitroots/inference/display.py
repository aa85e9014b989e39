"""How results reach a terminal, a notebook, a data frame and JSON."""

import html
import inspect
import textwrap
import warnings
from collections.abc import Hashable, Sequence
from dataclasses import InitVar
from typing import TYPE_CHECKING, Annotated, Any, NoReturn, TypeVar

Plain = str | int | float | bool | None
# Each line is a label, which may be empty, and its text.
Lines = Sequence[tuple[str, str]]
Key = TypeVar("Key")
Value = TypeVar("Value")

_MOST_DATES_LISTED = 8

# pandas makes a column of each field of a dataclass. So a result's private parts are arguments of
# its constructor but no fields, and `__post_init__` stores them.
if TYPE_CHECKING:
    _Part = TypeVar("_Part")
    Private = Annotated[_Part, "no field"]
else:
    Private = InitVar
# The default of a part that is always given. Only `dataclasses.replace` needs it.
REQUIRED: Any = None


class FrozenDict(dict[Key, Value]):
    """A dict that cannot be changed. Unlike a mapping proxy, it pickles and goes into JSON."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("a result cannot be changed")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type, tuple[dict[Key, Value]]]:
        return type(self), (dict(self),)


def plain(label: Hashable) -> Plain:
    """A date as a value that JSON can hold."""
    return label if label is None or isinstance(label, str | int | float) else str(label)


def listed(dates: Sequence[Hashable]) -> str:
    """Dates with commas between them, cut short if there are many."""
    shown, more = ", ".join(map(str, dates[:_MOST_DATES_LISTED])), len(dates) - _MOST_DATES_LISTED
    return f"{shown} and {more} more" if more > 0 else shown


def as_text(title: str, lines: Lines) -> str:
    """A result's summary for a terminal."""
    texts = [title, *(f"{label}: {text}" if label else text for label, text in lines)]
    return "\n".join(
        textwrap.fill(text, 100, subsequent_indent="  ", break_on_hyphens=False) for text in texts
    )


def as_html(title: str, lines: Lines) -> str:
    """A result's summary for a notebook."""
    left = 'style="text-align: left; vertical-align: top"'
    rows = "".join(
        f"<tr><th {left}>{html.escape(label)}</th><td {left}>{html.escape(text)}</td></tr>"
        for label, text in lines
    )
    return f"<table><caption {left}>{html.escape(title)}</caption>{rows}</table>"


def warn_caller(message: str) -> None:
    """Raise a UserWarning at the first line outside the package, however deep the call."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("unitroots."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, UserWarning, stacklevel=level)
