"""The one error that users are meant to see."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Data, options or a config that cannot be used. The message gives the cause."""


def unknown_name(kind: str, name: object, valid: Iterable[str]) -> InputError:
    """Refuse a name, offering the nearest valid one and listing the others."""
    names = list(valid)
    lowered = {candidate.lower(): candidate for candidate in names}
    nearest = get_close_matches(str(name).lower(), lowered, n=1, cutoff=0.5)
    hint = f" Did you mean {lowered[nearest[0]]!r}?" if nearest else ""
    shown = ", ".join(names[:80]) + (", ..." if len(names) > 80 else "")
    return InputError(f"unknown {kind} {name!r}.{hint} Valid: {shown or 'none'}")
