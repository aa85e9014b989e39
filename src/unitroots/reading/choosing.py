"""Finding the series that a user means by a name, a label or a part of either."""

import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase

from unitroots.errors import InputError, unknown_name
from unitroots.reading.layouts.page import RawSeries

_MOST_SHOWN = 8
_MOST_COMPARED = 5000


def _tests(wanted: str) -> list[Callable[[RawSeries], bool]]:
    """The ways in which a series may match a wanted name, from the strictest to the loosest."""
    whole = wanted.casefold()
    pieces = [piece.strip() for piece in whole.split(",") if piece.strip()] or [whole]
    as_words = [re.compile(rf"(?<!\w){re.escape(piece)}(?!\w)") for piece in pieces]

    def labels(run: RawSeries) -> list[str]:
        return [text.casefold() for text in (*run.parts, *run.labels)]

    return [
        lambda run: wanted in run.parts,
        lambda run: whole in labels(run),
        lambda run: set(pieces) <= set(labels(run)),
        lambda run: all(word.search(run.name.casefold()) for word in as_words),
        lambda run: whole in run.name.casefold(),
        lambda run: all(any(map(word.search, labels(run))) for word in as_words),
    ]


def _unknown(wanted: str, names: Sequence[str], runs: Sequence[RawSeries]) -> InputError:
    if len(names) <= 30:
        return unknown_name("column", wanted, names)
    known = {text.casefold(): text for run in runs for text in (run.name, *run.parts)}
    # Comparing takes long, so in a huge panel only names that start alike are tried.
    tried = [
        text for text in known if len(known) < _MOST_COMPARED or text[:1] == wanted.casefold()[:1]
    ]
    near = get_close_matches(wanted.casefold(), tried[:_MOST_COMPARED], n=3)
    hint = f" Did you mean {' or '.join(repr(known[text]) for text in near)}?" if near else ""
    return InputError(f"unknown column {wanted!r}.{hint} --list shows all {len(names):,}")


def names_for(wanted: str, runs: Sequence[RawSeries]) -> list[str]:
    """The one series that is meant, or all that fit a pattern with *. No name equals `wanted`."""
    names = [run.name for run in runs]
    if "*" in wanted:
        pattern = wanted.casefold().replace("[", "[[]")
        fitting = [
            run for run in runs if run.has_values and fnmatchcase(run.name.casefold(), pattern)
        ]
        if fitting:
            return [run.name for run in fitting]
    # A whole name in another case is more likely a slip than a part.
    if not wanted.strip() or wanted.casefold() in map(str.casefold, names):
        raise _unknown(wanted, names, runs)
    for test in _tests(wanted):
        found = list(filter(test, runs))
        found = [run for run in found if not run.coarser_copy] or found
        if len(matches := list(dict.fromkeys(run.name for run in found))) == 1:
            return matches
        if matches:
            shown = "; ".join(matches[:_MOST_SHOWN])
            if len(matches) > _MOST_SHOWN:
                shown += "; ..."
            raise InputError(
                f"the column {wanted!r} could be any of {len(matches):,} series: {shown}."
                " Give more of the name, or a pattern with * for several"
            )
    raise _unknown(wanted, names, runs)
