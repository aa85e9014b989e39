"""What kind of thing each cell of a grid holds, judged by its shape alone."""

import re
from enum import IntEnum
from functools import cache

import numpy as np
from numpy.typing import NDArray

from unitroots.reading.cells.entries import FORMULA, Cells, shapes
from unitroots.reading.cells.numbers import MISSING, is_number
from unitroots.reading.cells.periods import normalised
from unitroots.reading.cells.stamps import spellings

Kinds = NDArray[np.int8]
_CHUNK = 200_000
_LABEL = re.compile("1[KMBT]|11[MBT]")  # 3M is more often a maturity than three million


class Kind(IntEnum):
    EMPTY = 0
    MISSING = 1
    TEXT = 2
    NUMBER = 3  # 1973 too: only its place tells whether it is a year
    DATE = 4


def kind_of(text: str) -> Kind:
    if MISSING.fullmatch(text):
        return Kind.MISSING if text else Kind.EMPTY
    # A formula without a result is offered as a number, so that it is refused and not overlooked.
    if text == FORMULA or ("1" in text and is_number(text) and not _LABEL.fullmatch(text)):
        return Kind.NUMBER
    return Kind.DATE if spellings(normalised(text)) else Kind.TEXT


def kinds_of(cells: Cells) -> Kinds:
    flat, kind_of_shape = cells.ravel(), cache(lambda shape: int(kind_of(shape.decode())))
    chunks = (shapes(flat[at : at + _CHUNK].tolist()) for at in range(0, flat.size, _CHUNK))
    kinds = b"".join(bytes(map(kind_of_shape, chunk)) for chunk in chunks)
    return np.frombuffer(kinds, np.int8).reshape(cells.shape).copy()
