"""The answer to the study's question: one test for each situation, chosen from all by one rule."""

from collections.abc import Iterator, Mapping, Sequence

from unitroots.cells import Claim, Computed, Estimate, key
from unitroots.studies.which_test import labels, situations, size
from unitroots.studies.which_test.designs import ROOT, SITUATIONS
from unitroots.studies.which_test.labels import call_of, command_of, name_of
from unitroots.studies.wording import Side, in_words, side_of

_SIZE_LIMIT = Estimate(0.10)
# No test that we offer is built for it, so it is reported and decides nothing.
_HARD_DESIGN = "ma_strong"
_ORDINARY = [design for design in size.GROUPS if design != _HARD_DESIGN]
_STARTS = ("iid", "far_start")
_UNION = labels.robust("union")
_ONLY_THE_UNION = "The calls below run further tests too, which this study does not simulate."
_LARGEST_USEFUL_ERROR = 0.05
_GROUP = "If you know the situation"
_CONDITIONS = {
    "iid": "the shocks are white noise and the series starts on its trend",
    "far_start": "the shocks are white noise and the series starts far from its trend",
    "ma_positive": "the shocks are positively correlated",
    "ma_negative": "the shocks are negatively correlated",
    "level_break": "the shocks are white noise and the level may have shifted",
    "slope_break": "the shocks are white noise and the slope may have changed",
}


def _share(rate: Estimate) -> str:
    """A rate in per cent, rounded as in the tables."""
    return f"{float(f'{rate.number:.2f}'):.0%}"


def _size(ours: Computed, row: str, design: str) -> Estimate:
    # With a unit root the start is a constant, so the far start has the size of "iid".
    return ours.estimate(size.TABLE, row, key(design="iid" if design in _STARTS else design))


def _power(ours: Computed, row: str, design: str) -> Estimate:
    return ours.estimate(situations.TABLE, row, key(design=design))


def _is_sound(ours: Computed, row: str, designs: Sequence[str]) -> bool:
    return all(side_of(_size(ours, row, each), _SIZE_LIMIT) is not Side.ABOVE for each in designs)


def _worst_size(ours: Computed, row: str) -> str:
    design = max(_ORDINARY, key=lambda each: _size(ours, row, each).number)
    return f"{_share(_size(ours, row, design))} ({labels.DESIGNS[design]})"


def _leaders(powers: Mapping[str, Estimate]) -> list[str]:
    """The most powerful, and then any that simulation error does not set apart from it."""
    ranked = sorted(powers, key=lambda row: -powers[row].number)
    return [row for row in ranked if side_of(powers[row], powers[ranked[0]]) is not Side.BELOW]


def _rivals(powers: Mapping[str, Estimate], chosen: str) -> str:
    """The tests that are too close to the chosen one to rank, or else the next best."""
    if close := [row for row in _leaders(powers) if row != chosen]:
        named = "; ".join(f"{name_of(row)} ({_share(powers[row])})" for row in close)
        return f"Too close to it to rank: {named}."
    if others := [row for row in powers if row != chosen]:
        second = max(others, key=lambda row: powers[row].number)
        return f"The next is {name_of(second)}, with {_share(powers[second])}."
    return ""


def _advice(text: str, facts: Sequence[str], row: str, group: str = "") -> Claim:
    """A piece of advice with its evidence, and the two ways to run the test of this row."""
    evidence = " ".join(filter(None, facts))
    return Claim(text, None, evidence, group=group, command=command_of(row), python=call_of(row))


def _weakest_powers(ours: Computed) -> dict[str, Estimate]:
    """For each test that keeps its size in all ordinary designs, its power from its worse start."""
    return {
        row: min((_power(ours, row, start) for start in _STARTS), key=lambda each: each.number)
        for row in ours.rows(situations.TABLE)
        if _is_sound(ours, row, _ORDINARY)
    }


def _general_advice(ours: Computed) -> Iterator[Claim]:
    """The advice for a series of which little is known, and where that test fails."""
    powers, count = _weakest_powers(ours), len(ours.rows(situations.TABLE))
    hard = labels.DESIGNS[_HARD_DESIGN]
    rule = f"size is not clearly above {_share(_SIZE_LIMIT)} in any design of Table 2 but {hard}"
    if not powers:
        yield Claim("No test can be recommended for all series.", None, f"No test's {rule}.")
        return
    leaders = _leaders(powers)
    # Of equals the union comes first, since its call also tries a break and a second root.
    chosen = _UNION if _UNION in leaders else leaders[0]
    facts = [
        f"Of the {count} tests, there are {len(powers)} whose {rule}. We rank those by their power"
        f" against the root {ROOT} from the less favourable start.",
        f"This one has {_share(_power(ours, chosen, 'iid'))} from a start on the trend and"
        f" {_share(_power(ours, chosen, 'far_start'))} from a far one, and its largest size in"
        f" those designs is {_worst_size(ours, chosen)}.",
        _rivals(powers, chosen),
        _ONLY_THE_UNION if chosen == _UNION else "",
    ]
    yield _advice(f"If you know little about the series, use {name_of(chosen)}.", facts, chosen)
    if not _is_sound(ours, chosen, [_HARD_DESIGN]):
        sizes = {row: _size(ours, row, _HARD_DESIGN) for row in ours.rows(size.TABLE)}
        least = min(sizes, key=lambda row: sizes[row].number)
        fact = (
            f"Under {hard} that test's size is {_share(sizes[chosen])}. Check with"
            f" {name_of(least)}, which has the least in this run, {_share(sizes[least])}."
        )
        warning = "Distrust a rejection if the changes are strongly negatively correlated."
        yield _advice(warning, [fact], least)


def _advice_for(ours: Computed, design: str) -> Claim:
    """The most powerful of all the tests that keep their size in one situation."""
    everyone = {row: _power(ours, row, design) for row in ours.rows(situations.TABLE)}
    powers = {row: power for row, power in everyone.items() if _is_sound(ours, row, [design])}
    if not powers:
        return Claim(f"If {_CONDITIONS[design]}, no test keeps its size.", None, "", group=_GROUP)
    chosen = _leaders(powers)[0]
    facts = [
        f"Of the {len(powers)} tests that keep their size here, it has the most power against the"
        f" root {SITUATIONS[design]}: {_share(powers[chosen])}, with a size of"
        f" {_share(_size(ours, chosen, design))}.",
        _rivals(powers, chosen),
    ]
    strongest = _leaders(everyone)[0]
    if side_of(everyone[strongest], powers[chosen]) is Side.ABOVE:
        facts.append(
            f"{name_of(strongest)} rejects {_share(everyone[strongest])}, but also"
            f" {_share(_size(ours, strongest, design))} of unit roots."
        )
    if not _is_sound(ours, chosen, _ORDINARY):
        facts.append(f"In other situations its size reaches {_worst_size(ours, chosen)}.")
    return _advice(f"If {_CONDITIONS[design]}, use {name_of(chosen)}.", facts, chosen, _GROUP)


def _lag_rules(ours: Computed) -> Claim:
    """ADF against DF-GLS under one lag rule, since their defaults have different ones."""

    def powers(test: str) -> str:
        return in_words(_share(_power(ours, labels.gaussian(test), start)) for start in _STARTS)

    return Claim(
        "Compare ADF and DF-GLS under one lag rule.",
        None,
        f"With BIC for both, ADF has the powers {powers('adf_bic')} against the root {ROOT}, from a"
        f" start on the trend and from a far one, and DF-GLS has {powers('dfgls_bic')}. With their"
        f" defaults, AIC and MAIC, ADF has {powers('adf')} and DF-GLS {powers('dfgls')}, so a gap"
        " between the defaults also reflects their lag rules.",
        group="The lag rule",
    )


def recommendation(ours: Computed) -> Iterator[Claim]:
    """All the advice, or a caution if this run is too small to give any."""
    error = max(_size(ours, row, each).se for row in ours.rows(size.TABLE) for each in _ORDINARY)
    if error > _LARGEST_USEFUL_ERROR:
        yield Claim(
            "This run is too small to recommend a test.",
            None,
            f"Its sizes have standard errors of up to {100 * error:.0f} points; raise"
            " `replication_factor`.",
        )
        return
    yield from _general_advice(ours)
    yield from (_advice_for(ours, design) for design in SITUATIONS)
    yield _lag_rules(ours)
