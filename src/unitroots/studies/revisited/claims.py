"""The study's sentences. Each rests on p-values that lie clearly on one side of a level."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from unitroots.cells import Claim, Computed, key
from unitroots.studies.revisited import design, labels
from unitroots.studies.revisited.battery import CORRELATED
from unitroots.studies.revisited.design import GAUSSIAN_PERRON, ROBUST_PERRON, PValueColumn
from unitroots.studies.revisited.fates import (
    LEVEL,
    REVISITED,
    STRICT_LEVEL,
    SURVIVING,
    Fate,
    SeriesRow,
)
from unitroots.studies.wording import Side, in_words

_FATES = {
    Fate.SURVIVES_STRICTLY: "The rejection stands at 5% for {}.",
    Fate.SURVIVES: "The rejection stands at 10% for {}.",
    Fate.TOO_CLOSE: "The robust p-value is too close to 10% to call for {}.",
    Fate.IN_DOUBT: "The robust p-value is itself in doubt for {}.",
    Fate.LOST: "There is no robust rejection at 10% for {}.",
    Fate.GAINED: "Only the robust p-value rejects at 10% for {}.",
}
_ROBUST_SIDES = {
    Side.BELOW: "Robust rejection at 10%",
    Side.NEAR: "Too close to call",
    Side.ABOVE: "No robust rejection at 10%",
}


def _about(lines: Iterable[SeriesRow], sentence: str) -> str:
    """The sentence with these series in it, or nothing if there are none."""
    titles = [line.title for line in lines]
    return sentence.format(in_words(titles)) if titles else ""


def _claim(lead: str, *sentences: str) -> Claim:
    return Claim(lead, None, " ".join(filter(None, sentences)))


def _by_side(
    lines: Sequence[SeriesRow], column: PValueColumn, level: float, sentences: Mapping[Side, str]
) -> Iterator[str]:
    sound = [line for line in lines if not line.doubt(column)]
    for side, sentence in sentences.items():
        yield _about((line for line in sound if line.side(column, level) is side), sentence)
    yield _about((line for line in lines if line.doubt(column)), "An assumption fails for {}.")


def _counted(rejections: int, standing: int, lost: int) -> str:
    if not rejections:
        return "Perron's test has no rejection to revisit."
    start = f"Of {rejections} {'rejection' if rejections == 1 else 'rejections'} by Perron's test"
    if undecided := rejections - standing - lost:
        outcome = f"keep {standing}, remove {lost} and leave {undecided} undecided"
    else:
        outcome = f"keep {standing} and remove {lost}"
    return f"{start}, robust p-values {outcome}."


def _survival(perrons: Sequence[SeriesRow]) -> Claim:
    """How many of Perron's rejections stand under robust p-values, and which."""
    fates = [line.fate for line in perrons]
    rejections = sum(fate in REVISITED for fate in fates)
    standing = sum(fate in SURVIVING for fate in fates)
    near = (line for line in perrons if line.side(GAUSSIAN_PERRON, LEVEL) is Side.NEAR)
    return _claim(
        _counted(rejections, standing, fates.count(Fate.LOST)),
        *(_about((line for line in perrons if line.fate is fate), _FATES[fate]) for fate in _FATES),
        f"We count the series, of the {len(perrons)} that we have in his vintage, on which his test"
        " rejects at 10% with a Gaussian p-value.",
        _about(near, "That p-value is within simulation error of 10% for {}."),
    )


def _cause(lost: Sequence[SeriesRow]) -> Claim:
    """What sets the robust p-value apart, on the series whose rejection it removes."""
    cleaned = [line for line in lost if line.detail("robust", "outliers") != "none"]
    broken = [line for line in lost if line.detail("robust", "break") == "yes"]
    return _claim(
        "The model, the lag rule and its limit are Perron's in both p-values.",
        "The Gaussian one draws random walks. The robust one draws series with a unit root and the"
        " sample's own serial correlation and changes in variance.",
        _about(broken, "For {} these also keep a jump or a change of slope that the sample shows."),
        _about(cleaned, "For {} it first replaces outliers, which may change the statistic too.")
        or "No removed rejection has an outlier, so each has the same statistic under both.",
        "Robust p-values cost power, so a rejection that they remove is no evidence for a unit"
        " root.",
    )


def _specification(standing: Sequence[SeriesRow]) -> Claim:
    """How the rejections that stand fare under the break test of `integration_order`."""
    sentences = {
        Side.BELOW: "It also rejects at 10% for {}.",
        Side.NEAR: "It is too close to 10% to call for {}.",
        Side.ABOVE: "It does not reject at 10% for {}.",
    }
    return _claim(
        "Another specification is a separate question.",
        "The break test inside `integration_order` has the same kind of robust p-value, but lets"
        " both level and slope break, leaves out 15% of the dates at each end, and chooses lags by"
        " MAIC under a lower limit. We try it on the rejections that stand.",
        *_by_side(standing, design.ORDER_BREAK, LEVEL, sentences),
    )


def _single_test_rejects(line: SeriesRow) -> bool:
    """Whether a single robust test clearly rejects at 5% where the union does not."""
    singles = (PValueColumn("robust", test) for test in design.WITH_LAGS if test != "perron")
    return line.side(design.UNION, STRICT_LEVEL) is not Side.BELOW and any(
        line.side(column, STRICT_LEVEL) is Side.BELOW for column in singles
    )


def _without_break(lines: Sequence[SeriesRow]) -> Claim:
    """What the robust tests without a break say of all series."""
    sound = [line for line in lines if not line.doubt(design.UNION)]
    count = sum(line.side(design.UNION, STRICT_LEVEL) is Side.BELOW for line in sound)
    sentences = {Side.BELOW: "It rejects for {}.", Side.NEAR: "It is too close to call for {}."}
    white_noise = [PValueColumn("gaussian", test) for test in design.FOR_WHITE_NOISE]
    correlated = sum(any(line.doubt(each) == CORRELATED for each in white_noise) for line in lines)
    on_white_noise = (
        "The tests of Schmidt and Phillips, Yamamoto, and Forchini and Marsh assume white noise by"
        f" default, which a Ljung-Box test rejects for {correlated} of the series; read their sieve"
        " p-values there."
    )
    return _claim(
        f"Without a break, the robust union of ADF and DF-GLS clearly rejects at 5% for {count} of"
        f" the {len(lines)} series.",
        *_by_side(lines, design.UNION, STRICT_LEVEL, sentences),
        _about(
            filter(_single_test_rejects, sound),
            "For {}, one or more of robust ADF, DF-GLS and P_{{T}} clearly rejects at 5% all the"
            " same, but the least of three p-values overstates the evidence.",
        ),
        on_white_noise if correlated else "",
    )


def _verdicts(ours: Computed, lines: Sequence[SeriesRow]) -> Claim:
    titles: dict[str, list[str]] = {}
    for line in lines:
        verdict = str(ours.estimate(design.P_VALUES, line.row, design.VERDICT).value)
        cautions = {" (marginal)": verdict.endswith("?"), " (in doubt)": line.doubt(design.UNION)}
        title = line.title + "".join(text for text, applies in cautions.items() if applies)
        titles.setdefault(verdict.removesuffix("?"), []).append(title)
    inconclusive = len(titles.pop("inconclusive", []))
    return _claim(
        f"`integration_order` is inconclusive for {inconclusive} of the {len(lines)} series.",
        "There the sample fits more than one order." if inconclusive else "",
        *(f"It finds {verdict} for {in_words(titles[verdict])}." for verdict in sorted(titles)),
    )


def _half_lives(ours: Computed, rows: Sequence[str]) -> Claim:
    """For which series the half-life's interval has an upper end."""

    def bounded(row: str) -> bool:
        high = ours.estimate(design.HALF_LIVES, row, key(of="half_life", end="high"))
        return high.value != design.INFINITE

    lines = [SeriesRow(ours, row) for row in rows if bounded(row)]
    return _claim(
        f"For {len(rows) - len(lines)} of {len(rows)} series we cannot rule out that shocks never"
        " fade.",
        "That is, the 90% interval of the half-life has no upper end.",
        _about(lines, "It has one for {}."),
        "No break is allowed for.",
    )


def _p_value_text(line: SeriesRow, column: PValueColumn) -> str:
    p_value, bound = line.p_value(column), max(1 / (line.replications + 1), 0.001)
    if p_value.number <= bound:
        return f"p ≤ {bound:.2g}"
    return f"p = {p_value.number:.3f} (s.e. {p_value.se:.3f})"


def _both_p_values(line: SeriesRow) -> str:
    gaussian, robust = _p_value_text(line, GAUSSIAN_PERRON), _p_value_text(line, ROBUST_PERRON)
    return f"Model {line.detail('perron', 'model')}: Gaussian {gaussian}, robust {robust}"


def _by_series(lines: Sequence[SeriesRow]) -> Iterator[Claim]:
    for line in lines:
        if line.is_perrons and line.fate is not Fate.NO_REJECTION:
            group = "Perron's rejections, one by one"
            yield Claim(line.fate.value, None, _both_p_values(line), series=line.title, group=group)
    for line in lines:
        if labels.is_substitute(line.row):
            found = _ROBUST_SIDES[line.side(ROBUST_PERRON, LEVEL)]
            found = Fate.IN_DOUBT.value if line.doubt(ROBUST_PERRON) else found
            group = "His test on substitutes, which count neither for nor against him"
            title = labels.title_of(line.row)
            yield Claim(found, None, _both_p_values(line), series=title, group=group)


def _absent(ours: Computed) -> Iterator[Claim]:
    """The series that were not tested, in one claim for each reason."""
    by_reason: dict[str, list[str]] = {}
    for row in ours.rows(design.ABSENT):
        why = ours.cells[design.ABSENT, row, "why"].note
        by_reason.setdefault(why, []).append(labels.title_of(row))
    for why, titles in by_reason.items():
        evidence = f"{why[0].upper()}{why[1:]}."
        group = "Not tested in this run"
        yield Claim(f"{in_words(titles)}.", None, evidence, group=group, lacks_data=True)


def claims(ours: Computed) -> Iterator[Claim]:
    """The study's conclusions in the order in which they are read, then those on each series."""
    lines = [SeriesRow(ours, row) for row in ours.rows(design.P_VALUES)]
    perrons = [line for line in lines if line.is_perrons]
    if perrons:
        yield _survival(perrons)
    if lost := [line for line in perrons if line.fate is Fate.LOST]:
        yield _cause(lost)
    if standing := [line for line in perrons if line.fate in SURVIVING]:
        yield _specification(standing)
    yield _without_break(lines)
    yield _verdicts(ours, lines)
    if rows := list(ours.rows(design.HALF_LIVES)):
        yield _half_lives(ours, rows)
    yield from _by_series(lines)
    yield from _absent(ours)
