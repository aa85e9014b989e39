"""Naming series by the labels that tell each from the others."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from unitroots.reading.cells.numbers import is_number

_LONGEST_NAME = 90  # characters; longer labels are notes: "notes before the names"
_RARE = 1.25  # times as many names, from a label that all are given: "one country in two units"
Name = tuple[str, ...]


class Labels(NamedTuple):
    """One label for each series, under a heading such as Country."""

    heading: str
    texts: Sequence[str]

    @property
    def numeric(self) -> bool:
        return all(is_number(text) for text in self.texts[:100] if text)

    def awkwardness(self) -> int:
        """How poor a name these texts make. Words beat codes, and codes beat notes or numbers."""
        sample = [text for text in self.texts[:: len(self.texts) // 200 + 1] if text]
        if self.numeric:
            return 3
        if sum(map(len, sample)) > _LONGEST_NAME * len(sample):
            return 2
        codes = sum(text.isascii() and text.upper() == text for text in sample)
        return int(codes > len(sample) / 2 or "" in self.texts)


def told_apart(columns: Sequence[Labels]) -> int:
    return len(set(zip(*(column.texts for column in columns), strict=True))) or 1


def tell_apart(columns: Sequence[Labels], count: int, keep_first: bool = False) -> list[Name]:
    """The fewest labels that name each of `count` series, the first column's before any other."""
    ranked = sorted(columns[keep_first:], key=Labels.awkwardness)
    chosen, rare = list(columns[:keep_first]), list[Labels]()
    for column in ranked:
        if (before := told_apart(chosen)) == count and chosen:
            break
        if (after := told_apart([*chosen, column])) > before or count == 1:
            # A label that separates only a few is added to their names alone.
            (rare if chosen and after < _RARE * before else chosen).append(column)
    for column in chosen[::-1]:
        rest = [other for other in chosen if other is not column]
        if rest and told_apart(rest) == told_apart(chosen):
            chosen = rest if not keep_first or len(set(column.texts)) == 1 else chosen
    chosen = [column for column in columns if any(column is each for each in chosen)] or ranked[:1]

    def said(column: Labels) -> list[str]:
        heading = f"{column.heading} " if column.heading and column.numeric else ""
        return [text and heading + text for text in column.texts]

    names = [tuple(filter(None, each)) for each in zip(*map(said, chosen), strict=True)]
    names = names or [()] * count
    for column in rare:
        uses, pairs = Counter(names), list(zip(names, said(column), strict=True))
        kinds = Counter(name for name, _ in set(pairs))
        names = [
            (*name, text) if text and uses[name] > 1 and kinds[name] > 1 else name
            for name, text in pairs
        ]
    return names


def other_labels(columns: Sequence[Labels], count: int) -> list[Name]:
    worded = [column.texts for column in columns if not column.numeric]
    return [tuple(filter(None, each)) for each in zip(*worded, strict=True)] or [()] * count
