"""The conclusions of Sections 7 and 8, one for each series."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from unitroots.cells import Claim, Computed, key
from unitroots.papers.perron_1994.labels import SERIES


class Conclusion(NamedTuple):
    """What Perron concludes on one series, with the bound on its p-value in per cent."""

    rejects: bool
    per_cent: int
    # The year of the break. Without a rejection he draws nothing from it, and neither do we.
    year: int | None = None
    remark: str = ""

    @property
    def bound(self) -> float:
        """He rounds p-values to whole per cent, except those that he gives as below 1%."""
        return 0.01 if self.per_cent == 1 else (self.per_cent + 0.5) / 100

    def __str__(self) -> str:
        if not self.rejects:
            return f"A unit root is not rejected at {self.per_cent}%{self.remark}."
        return f"A unit root is rejected at {self.per_cent}%, with a break near {self.year}."


_KEPT = Conclusion(False, 10)
# Section 7 rests on Table 10, and Section 8 on Table 11.
_CONCLUSIONS = {
    "10": {
        "usa": Conclusion(True, 11, 1969),
        "canada": Conclusion(True, 11, 1977),
        "japan": Conclusion(True, 11, 1971),
        "france": Conclusion(True, 11, 1974),
        "germany": Conclusion(True, 11, 1973),
        "italy": Conclusion(False, 11),
        "uk": Conclusion(True, 11, 1973),
    },
    "11": {
        "real_pc_gnp_fs": Conclusion(True, 3, 1928),
        "m2": Conclusion(False, 10, remark=" in the table, though the prose rejects it at 5%"),
        "nominal_consumption": Conclusion(True, 1, 1928),
        "real_consumption": Conclusion(True, 1, 1929),
        "nominal_pc_consumption": Conclusion(True, 3, 1928),
        "real_pc_consumption": _KEPT,
        "consumption_price_index": _KEPT,
        "population": _KEPT,
    },
}
_GROUPS = {
    "10": "Post-war real output (Table 10, t-sig)",
    "11": "Further US series (Table 11, t-sig)",
}
_NEAR_YEARS = 2
_THRESHOLD = (
    "our p-value, rounded as the paper's are, leads to the same decision at the same level, and a"
    f" rejection has its break within {_NEAR_YEARS} years of the paper's"
)


def _series_claim(ours: Computed, table: str, name: str, theirs: Conclusion) -> Claim:
    """Whether we reach Perron's conclusion on one series."""
    claim = partial(
        Claim, str(theirs), series=SERIES[name], group=_GROUPS[table], threshold=_THRESHOLD
    )
    row = key(series=name, lag="tsig")
    cell = ours.cells[table, row, "stat=p_tsig"]
    date = ours.cells[table, key(series=name) if table == "10" else row, "stat=Tb"].reading
    if cell.reading is None or date is None:
        return claim(None, "No data in this run.", lacks_data=True)
    p_value = cell.reading.number
    same = (p_value < theirs.bound) == theirs.rejects
    if theirs.year is not None:
        same = same and abs(int(str(date.value)[:4]) - theirs.year) <= _NEAR_YEARS
    shown = "p < 0.001" if p_value < 0.001 else f"p = {p_value:.3f}"
    evidence = f"{shown}, break after {date.value}"
    if cell.status:
        return claim(None, f"{evidence}, on a substitute.", same_on_substitute=same)
    return claim(same, f"{evidence}, on the paper's data.")


def series_claims(ours: Computed) -> Iterator[Claim]:
    for table, conclusions in _CONCLUSIONS.items():
        for name, conclusion in conclusions.items():
            yield _series_claim(ours, table, name, conclusion)
