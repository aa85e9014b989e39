"""A paper's claims, tried on our numbers and then on its own.

A claim that fails on both was overstated by its authors, which is no failure to replicate.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from unitroots.audit.comparison import CellKey, Compared
from unitroots.cells import Cell, Claim, Computed, Estimate


def _printed_estimate(cell: Compared, printed: str) -> Estimate:
    """A printed entry as a value. A bound stands for the nearest number that meets it."""
    if isinstance(cell.ours, str):
        return Estimate(printed)
    if printed[0] in "<>":
        side = -math.inf if printed[0] == "<" else math.inf
        return Estimate(math.nextafter(float(printed[1:]), side))
    return Estimate(float(printed))


def as_printed(computed: Computed, printed: Mapping[CellKey, Compared]) -> Computed:
    """The cells with the paper's number in place of ours, wherever it prints a legible one."""
    cells = dict(computed.cells)
    for key, cell in printed.items():
        if cell.published and cell.ours is not None:
            cells[key] = Cell(*key, _printed_estimate(cell, cell.published))
    return Computed(cells.values())


def tried_claims(
    claims: Callable[[Computed], Iterable[Claim]],
    computed: Computed,
    printed: Mapping[CellKey, Compared],
) -> list[Claim]:
    """The claims on our numbers, each marked if it rests on the print and fails on that."""
    ours = list(claims(computed))
    if not any(claim.rests_on_print for claim in ours):
        return ours
    theirs = claims(as_printed(computed, printed))
    return [
        replace(claim, fails_in_print=claim.rests_on_print and in_print.holds is False)
        for claim, in_print in zip(ours, theirs, strict=True)
    ]
