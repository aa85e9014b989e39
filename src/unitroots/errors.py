"""The one error that users are meant to see, and how it is shown to them."""

import sys
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

# Control and format characters, and the surrogates that stand for undecodable bytes.
_CONTROLS = ("Cc", "Cf", "Cs")


class InputError(ValueError):
    """Data, options or a config that cannot be used. The message gives the cause."""


def escape_controls(text: str) -> str:
    """A message with its control characters spelled out, so that it cannot steer a terminal."""
    return "".join(
        ascii(each)[1:-1] if each != "\n" and unicodedata.category(each) in _CONTROLS else each
        for each in text
    )


def message_of(error: InputError | OSError) -> str:
    """The sentence that a user is shown for bad input or a failing disk."""
    if isinstance(error, InputError):
        return str(error)
    return f"{error.filename or 'the output cannot be written'}: {error.strerror or error}"


@contextmanager
def exit_on_error(topic: str = "", status: int = 1) -> Iterator[None]:
    """End the program with one message, and no traceback, on bad input or a failing disk."""
    try:
        yield
    except (InputError, OSError) as error:
        message = escape_controls(f"error: {topic}{message_of(error)}")
        if status == 1:
            sys.exit(message)
        print(message, file=sys.stderr)
        sys.exit(status)


def unknown_name(kind: str, name: object, valid: Iterable[str]) -> InputError:
    """Refuse a name, offering the nearest valid one and listing the others."""
    names = list(valid)
    lowered = {candidate.lower(): candidate for candidate in names}
    nearest = get_close_matches(str(name).lower(), lowered, n=1, cutoff=0.5)
    hint = f" Did you mean {lowered[nearest[0]]!r}?" if nearest else ""
    shown = ", ".join(names[:80]) + (", ..." if len(names) > 80 else "")
    return InputError(f"unknown {kind} {name!r}.{hint} Valid: {shown or 'none'}")
