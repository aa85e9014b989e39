"""Table 1 in words: for each design, the most powerful of the tests whose size stays in bounds."""

from collections.abc import Iterator

from unitroots.cells import Claim, Computed, key
from unitroots.studies.which_test.designs import LEVEL
from unitroots.studies.which_test.labels import LABELS
from unitroots.studies.wording import Side, side_of

_GROUP = "If you know the situation, with Gaussian p-values (Table 1)"
_SITUATIONS = {
    "iid": "The shocks are white noise and the series starts on its trend",
    "far_start": "The series starts far from its trend",
    "ma_positive": "The shocks are positively correlated",
    "ma_negative": "The shocks are negatively correlated",
    "level_break": "The level may break",
    "slope_break": "The slope may break",
}


def _evidence(ours: Computed, design: str) -> str:
    """The two most powerful tests for one design, among those whose size stays in bounds."""
    size, power = (key(measure=measure, design=design) for measure in ("size", "power"))
    sizes = {
        row: ours.stated("1", row, size) if ("1", row, size) in ours.cells else LEVEL
        for row in ours.rows("1")
    }
    powers = {row: ours.estimate("1", row, power) for row in sizes}
    ranked = sorted(sizes, key=lambda row: -powers[row].number)
    best = [row for row in ranked if 0.02 < sizes[row] < 0.10][:2]
    tied = len(best) == 2 and side_of(powers[best[0]], powers[best[1]]) is Side.NEAR
    ranking = (" and " if tied else ", then ").join(
        f"{LABELS[row]} ({powers[row].number:.2f})" for row in best
    )
    if tied:
        ranking += ", too close to rank"
    evidence = (
        "Most size-adjusted power with a size between 2% and 10%:"
        f" {ranking or 'no test keeps that size'}."
    )
    if (strongest := ranked[0]) not in best:
        evidence += (
            f" {LABELS[strongest]} has {powers[strongest].number:.2f}, but a size of"
            f" {sizes[strongest]:.2f}."
        )
    return evidence


def situations(ours: Computed) -> Iterator[Claim]:
    for design, situation in _SITUATIONS.items():
        yield Claim(f"{situation}.", None, _evidence(ours, design), group=_GROUP)
