"""The answer to the study's question, from its sizes and powers."""

from collections.abc import Iterator, Mapping, Sequence

from unitroots.cells import Claim, Computed, Estimate, key
from unitroots.studies.which_test import labels, power, size
from unitroots.studies.which_test.designs import ROOT
from unitroots.studies.which_test.labels import call_of, name_of
from unitroots.studies.wording import Side, in_words, side_of

_SIZE_LIMIT = Estimate(0.10)
# No test that we offer is built for it, so it is reported and decides nothing.
_HARD_DESIGN = "ma_strong"
_ORDINARY = [design for design in size.GROUPS if design != _HARD_DESIGN]
_STARTS = ("iid", "far_start")
# A break test needs faster reversion than the others do.
_BREAK_ROOT = 0.5
_UNION = labels.robust("union")
_LARGEST_USEFUL_ERROR = 0.05


def _share(rate: Estimate) -> str:
    return f"{rate.number:.0%}"


def _size(ours: Computed, row: str, design: str) -> Estimate:
    return ours.estimate(size.TABLE, row, key(design=design))


def _power(ours: Computed, row: str, design: str, root: float = ROOT) -> Estimate:
    return ours.estimate(*power.cell_key(design, row, root))


def _tried(ours: Computed, designs: Sequence[str]) -> list[str]:
    return [
        row
        for row in ours.rows(size.TABLE)
        if all(power.cell_key(design, row, ROOT) in ours.cells for design in designs)
    ]


def _is_sound(ours: Computed, row: str, designs: Sequence[str]) -> bool:
    return all(side_of(_size(ours, row, each), _SIZE_LIMIT) is not Side.ABOVE for each in designs)


def _worst_size(ours: Computed, row: str) -> str:
    design = max(_ORDINARY, key=lambda each: _size(ours, row, each).number)
    return f"{_share(_size(ours, row, design))} ({labels.DESIGNS[design]})"


def _leaders(powers: Mapping[str, Estimate]) -> list[str]:
    """The most powerful, and any that simulation error does not set apart from it."""
    ranked = sorted(powers, key=lambda row: -powers[row].number)
    return [row for row in ranked if side_of(powers[row], powers[ranked[0]]) is not Side.BELOW]


def _tested(row: str) -> str:
    """What was simulated for a row. `integration_order` has more tests than that one."""
    return f"the level test of {call_of(row)}" if row == _UNION else call_of(row)


def _calls(rows: Sequence[str]) -> str:
    return " or ".join(map(call_of, rows))


def _general(ours: Computed) -> list[str]:
    """The best tests from their worse start, among those that keep their size.

    Of equals the union comes first, since its call also tries a break and a second root.
    """
    weakest = {
        row: min((_power(ours, row, start) for start in _STARTS), key=lambda each: each.number)
        for row in _tried(ours, _STARTS)
        if _is_sound(ours, row, _ORDINARY)
    }
    return sorted(_leaders(weakest), key=lambda row: row != _UNION)


def _first_choice(ours: Computed, chosen: Sequence[str]) -> Claim:
    """The advice for a series of which little is known."""
    rule = f"size is not clearly above {_share(_SIZE_LIMIT)} in any of {len(_ORDINARY)} designs"
    if not chosen:
        return Claim("No test can be recommended for all series.", None, f"No test's {rule}.")
    facts = (
        f"For {_tested(row)}, power is {_share(_power(ours, row, 'iid'))} from a start on the trend"
        f" and {_share(_power(ours, row, 'far_start'))} from a far one, and the largest size is"
        f" {_worst_size(ours, row)}."
        for row in chosen
    )
    subject = "it has" if len(chosen) == 1 else "these have"
    tied = ", and are too close to rank" if len(chosen) > 1 else ""
    evidence = (
        f"Of the tests whose {rule}, {subject} the most power against the root {ROOT} from the less"
        f" favourable start{tied}. {' '.join(facts)}"
    )
    return Claim(f"If you know little about the series, use {_calls(chosen)}.", None, evidence)


def _with_break(ours: Computed) -> Iterator[Claim]:
    """The advice for a series whose level may have shifted."""
    design, tried = "level_break", _tried(ours, ["level_break"])
    powers = {
        row: _power(ours, row, design, _BREAK_ROOT)
        for row in tried
        if _is_sound(ours, row, [design])
    }
    if not (chosen := _leaders(powers)):
        return
    facts = [
        f"{name_of(row)}: size {_share(_size(ours, row, design))} with a break, and power"
        f" {_share(powers[row])} against the root {_BREAK_ROOT} and"
        f" {_share(_power(ours, row, design))} against {ROOT}."
        for row in chosen
    ]
    if others := [powers[row] for row in powers if row not in chosen]:
        best = max(others, key=lambda each: each.number)
        facts.append(
            f"Other tests that keep their size reach at most {_share(best)} against {_BREAK_ROOT}."
        )
    facts += [
        f"{call_of(row)} rejects {_share(_size(ours, row, design))} of unit roots with that break."
        for row in tried
        if row not in powers
    ]
    yield Claim(f"If the level may have shifted, use {_calls(chosen)}.", None, " ".join(facts))


def _ideal(ours: Computed, general: Sequence[str]) -> Iterator[Claim]:
    """The advice for white-noise shocks and a start on the trend, if that clearly buys power."""
    powers = {row: _power(ours, row, "iid") for row in _tried(ours, ["iid"])}
    chosen = [
        row
        for row in _leaders(powers)
        if all(side_of(powers[row], powers[other]) is Side.ABOVE for other in general)
    ]
    if chosen:
        facts = (
            f"{name_of(row)}: power {_share(powers[row])} against the root {ROOT}, but otherwise a"
            f" size of up to {_worst_size(ours, row)}."
            for row in chosen
        )
        lead = "Only if the shocks are white noise and the series starts on its trend, use"
        yield Claim(f"{lead} {_calls(chosen)}.", None, " ".join(facts))


def _hard_case(ours: Computed, general: Sequence[str]) -> Iterator[Claim]:
    sizes = {row: _size(ours, row, _HARD_DESIGN) for row in ours.rows(size.TABLE)}
    if failing := [row for row in general if not _is_sound(ours, row, [_HARD_DESIGN])]:
        least = min(sizes, key=lambda row: sizes[row].number)
        rates = in_words(f"{_share(sizes[row])} for {_tested(row)}" for row in failing)
        yield Claim(
            "Distrust a rejection if the changes are strongly negatively correlated.",
            None,
            f"Under {labels.DESIGNS[_HARD_DESIGN]} the size is {rates}. Check with"
            f" {call_of(least)}, which has the least in this run, {_share(sizes[least])}.",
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
    general = _general(ours)
    yield _first_choice(ours, general)
    yield from _with_break(ours)
    yield from _ideal(ours, general)
    yield from _hard_case(ours, general)
