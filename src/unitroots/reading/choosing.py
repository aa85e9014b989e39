"""Finding the series that a user means by a name, a label or a part of either."""

import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase

from unitroots.errors import InputError, unknown_name
from unitroots.reading.layouts.table import RawSeries, Reason

_MOST_SHOWN = 8
_MOST_COMPARED = 5000


def _tests(wanted: str) -> list[Callable[[RawSeries], bool]]:
    """The ways in which a series may match a wanted name, from the strictest to the loosest."""
    whole = wanted.casefold()
    pieces = [piece.strip() for piece in whole.split(",") if piece.strip()] or [whole]
    as_words = [re.compile(rf"(?<!\w){re.escape(piece)}(?!\w)") for piece in pieces]

    def labels(raw: RawSeries) -> list[str]:
        return [text.casefold() for text in (*raw.parts, *raw.labels)]

    return [
        lambda raw: wanted in raw.parts,
        lambda raw: whole in labels(raw),
        lambda raw: set(pieces) <= set(labels(raw)),
        lambda raw: all(word.search(raw.name.casefold()) for word in as_words),
        lambda raw: whole in raw.name.casefold(),
        lambda raw: all(any(map(word.search, labels(raw))) for word in as_words),
    ]


def _unknown(wanted: str, names: Sequence[str], raws: Sequence[RawSeries]) -> InputError:
    if len(names) <= 30:
        return unknown_name("column", wanted, names)
    known = {text.casefold(): text for raw in raws for text in (raw.name, *raw.parts)}
    # Comparing takes long, so in a huge panel only names that start alike are tried.
    start = "" if len(known) < _MOST_COMPARED else wanted.casefold()[:1]
    tried = [text for text in known if text.startswith(start)]
    near = get_close_matches(wanted.casefold(), tried[:_MOST_COMPARED], n=3)
    hint = f" Did you mean {' or '.join(repr(known[text]) for text in near)}?" if near else ""
    return InputError(f"unknown column {wanted!r}.{hint} --list shows all {len(names):,}")


def names_for(wanted: str, raws: Sequence[RawSeries]) -> list[str]:
    """The one series that is meant, or all that fit a pattern with *. No name equals `wanted`."""
    names = [raw.name for raw in raws]
    if "*" in wanted:
        pattern = wanted.casefold().replace("[", "[[]")
        varying = (raw.name for raw in raws if raw.reason is Reason.VALUES)
        if fitting := [name for name in varying if fnmatchcase(name.casefold(), pattern)]:
            return fitting
    # A whole name in another case is more likely a slip than a part.
    if not wanted.strip() or wanted.casefold() in map(str.casefold, names):
        raise _unknown(wanted, names, raws)
    for test in _tests(wanted):
        found = list(filter(test, raws))
        found = [raw for raw in found if raw.is_tested] or found
        if len(matches := [raw.name for raw in found]) == 1:
            return matches
        if matches:
            shown = "; ".join(matches[:_MOST_SHOWN]) + ("; ..." if matches[_MOST_SHOWN:] else "")
            raise InputError(
                f"the column {wanted!r} could be any of {len(matches):,} series: {shown}."
                " Give more of the name, or a pattern with * for several"
            )
    raise _unknown(wanted, names, raws)
