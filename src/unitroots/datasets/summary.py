"""Saying once what holds for many series."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

_MOST_NAMED = 3
_PARTICULARS = re.compile(r"'[^']*'|-?\d[\w.:+-]*")


@dataclass(frozen=True)
class Remark:
    """A sentence about one series.

    Remarks are alike if they have the same `kind`, or else differ only in numbers and quotes.
    """

    series: str
    text: str
    kind: str = ""


def _named(names: Sequence[str], in_full: bool) -> str:
    shown = names if in_full or len(names) <= _MOST_NAMED + 1 else names[:_MOST_NAMED]
    more = f" and {len(names) - len(shown):,} more" if len(shown) < len(names) else ""
    return f"series {', '.join(map(repr, shown))}{more}"


def summarised(remarks: Iterable[Remark], in_full: bool = False) -> Iterator[str]:
    """Each text once, after its series. Of many that are alike, the first stands for the rest."""
    kinds: dict[str, dict[str, list[str]]] = {}
    for remark in remarks:
        texts = kinds.setdefault(remark.kind or _PARTICULARS.sub("", remark.text), {})
        texts.setdefault(remark.text, []).append(remark.series)
    for texts in kinds.values():
        lines = [f"{_named(names, in_full)}: {text}" for text, names in texts.items()]
        if in_full or len(lines) <= _MOST_NAMED:
            yield from lines
        else:
            others = [name for names in list(texts.values())[1:] for name in names]
            yield f"{lines[0]}. Likewise {_named(others, in_full)}"
