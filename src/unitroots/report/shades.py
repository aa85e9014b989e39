"""How each verdict looks, in every format. What was found by search never looks like the rest."""

from dataclasses import dataclass

from unitroots.audit.comparison import FIRM, VERDICTS, Compared
from unitroots.audit.counts import Scoreboard
from unitroots.cells import ClaimOutcome


@dataclass(frozen=True)
class Shade:
    """The mark, words and colours of one verdict. `name` is its field of the scoreboard."""

    name: str
    mark: str
    label: str
    meaning: str
    tint: str
    solid: str

    def count(self, board: Scoreboard) -> int:
        return int(getattr(board, self.name))


_GREY = ("#f0f1f3", "#c3c8cf")
SHADES = {
    shade.name: shade
    for shade in (
        Shade("reproduced", "", "agrees as stated", VERDICTS["reproduced"], "#e9f5ec", "#2e8b57"),
        Shade(
            "firm_departures",
            "d",
            "agrees with a firm departure",
            "agrees only under a departure that is shown or likely",
            "#d9eafb",
            "#3d85d0",
        ),
        Shade(
            "searched_departures",
            "d*",
            "agrees with a searched departure",
            "agrees only under a departure that was picked because it fits",
            "#ebe0f6",
            "#ab8bd0",
        ),
        Shade(
            "firm_explained",
            "e",
            "misses, firm cause",
            "disagrees, for a cause that is shown or likely",
            "#fdeeb8",
            "#e0b000",
        ),
        Shade(
            "searched_explained",
            "e*",
            "misses, searched cause",
            "disagrees, and a cause was picked because it fits",
            "#fddfc2",
            "#ec8a33",
        ),
        Shade(
            "unexplained", "?", "misses, unexplained", VERDICTS["unexplained"], "#fbd0cb", "#c8372d"
        ),
        Shade(
            "substitute_data",
            "s",
            "substitute data",
            "computed on another vintage or source, so counts neither for nor against the paper",
            "#e2e5e9",
            "#808995",
        ),
        Shade("no_data", "n", "no data", VERDICTS["no_data"], *_GREY),
        Shade("illegible", "i", "illegible", VERDICTS["illegible"], *_GREY),
        Shade("not_computable", "q", "quoted", VERDICTS["not_computable"], *_GREY),
    )
}
CLAIM_SHADES = {
    ClaimOutcome.HOLDS: SHADES["reproduced"],
    ClaimOutcome.FAILS: SHADES["unexplained"],
    ClaimOutcome.OVERSTATED: SHADES["firm_explained"],
    ClaimOutcome.CANNOT_TELL: SHADES["no_data"],
    ClaimOutcome.SAME_ON_SUBSTITUTE: SHADES["substitute_data"],
    ClaimOutcome.DIFFERS_ON_SUBSTITUTE: SHADES["substitute_data"],
}
_FIRM_OR_SEARCHED = {
    "reproduced_with_departure": ("firm_departures", "searched_departures"),
    "explained": ("firm_explained", "searched_explained"),
}


def shade_of(cell: Compared) -> Shade | None:
    """How a cell's verdict looks, or None for a cell that the paper does not print."""
    firm, searched = _FIRM_OR_SEARCHED.get(cell.verdict, (cell.verdict, cell.verdict))
    return SHADES.get(firm if cell.certainty in FIRM else searched)
