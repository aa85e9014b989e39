from collections.abc import Iterator

from unitroots.cells import Claim, Computed, Table, key
from unitroots.papers.paper import Paper
from unitroots.studies.which_test import comparison

_LABELS = {
    "test": "Test",
    "test=adf": "ADF",
    "test=dfgls": "DF-GLS",
    "test=dfgls_bic": "DF-GLS, BIC",
    "test=point_optimal": "P_{T}",
    "test=schmidt_phillips": "Schmidt-Phillips",
    "test=schmidt_phillips_z": "Schmidt-Phillips Z",
    "test=yamamoto": "Yamamoto",
    "test=forchini_marsh": "Forchini-Marsh",
    "test=perron": "Perron, intercept",
    "test=perron_slope": "Perron, slope",
    "test=zivot_andrews": "Zivot-Andrews",
    "measure=size": "Size",
    "measure=power": "Size-adjusted power",
    "design=iid": "iid",
    "design=far_start": "Far start",
    "design=ma_positive": "MA +0.5",
    "design=ma_negative": "MA -0.5",
    "design=level_break": "Level break",
    "design=slope_break": "Slope break",
}
_SITUATIONS = {
    "iid": "The shocks are white noise and the series starts on its trend",
    "far_start": "The series starts far from its trend",
    "ma_positive": "The shocks are positively correlated",
    "ma_negative": "The shocks are negatively correlated",
    "level_break": "The level may break",
    "slope_break": "The slope may break",
}


def advice(ours: Computed) -> Iterator[Claim]:
    """The most powerful test among those whose size stays in bounds."""
    for design, situation in _SITUATIONS.items():
        size, power = (key(measure=measure, design=design) for measure in ("size", "power"))
        sizes = {
            row: ours.stated("1", row, size) if ("1", row, size) in ours.cells else comparison.LEVEL
            for row in ours.rows("1")
        }
        sound = [row for row, value in sizes.items() if 0.02 < value < 0.10]
        best = sorted(sound, key=lambda row: -ours.stated("1", row, power))[:2]
        ranking = ", then ".join(
            f"{_LABELS[row]} ({ours.stated('1', row, power):.2f})" for row in best
        )
        evidence = (
            f"Most power with a size between 2% and 10%: {ranking or 'no test keeps that size'}."
        )
        strongest = max(sizes, key=lambda row: ours.stated("1", row, power))
        if strongest not in sound:
            evidence += (
                f" {_LABELS[strongest]} has {ours.stated('1', strongest, power):.2f}, but a size of"
                f" {sizes[strongest]:.2f}."
            )
        yield Claim(f"{situation}.", None, evidence)


PAPER = Paper(
    title="Which test should I use?",
    citation="",
    summary="The tests of all five papers, with their defaults, on common designs.",
    analyses=[comparison.ANALYSIS],
    tables=[
        Table(
            "1",
            "Size and size-adjusted power at 5%, with a linear trend and T = 100",
            "Sizes use each test's own 5% point for Gaussian random walks. The alternative has the"
            " root 0.8. In standard deviations of the shock, the far start is 6, the level break 8"
            " and the slope break 0.5, both after observation 50.",
            decimals=2,
        )
    ],
    claims=advice,
    labels=_LABELS,
)
