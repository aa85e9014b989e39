"""What the chosen tests say together, in words."""

from collections.abc import Sequence

from unitroots.datasets.outcome import TestRow
from unitroots.inference.hegy_result import roots_in_words

_LEVEL = 0.05
# Tests whose null is not one unit root get a sentence of their own.
_OTHER_NULLS = {"double_unit_root": "Two unit roots are", "kpss": "Stationarity is"}


def _by_frequency(rows: Sequence[TestRow]) -> list[str]:
    """A sentence for each run of `hegy`."""
    runs: dict[tuple[str, str], dict[str, float]] = {}
    for row in rows:
        if row.test == "hegy":
            runs.setdefault((row.specification, row.pvalue_method), {})[row.frequency] = row.pvalue
    sentences = map(roots_in_words, runs.values())
    return [f"By hegy, {each[0].lower()}{each[1:]}" for each in sentences]


def conclusion(rows: Sequence[TestRow]) -> str:
    """What a series' tests say at 5%, leaving out those whose assumptions the data contradict."""
    trusted = [row for row in rows if not row.warning]
    if rows and not trusted:
        return "Every test has a warning, so no conclusion is drawn."
    one_root = [row for row in trusted if row.test not in (*_OTHER_NULLS, "hegy")]
    settings = {
        "Without a break": [row for row in one_root if row.break_date is None],
        "Allowing one break": [row for row in one_root if row.break_date is not None],
    }
    sentences = []
    for setting, group in settings.items():
        rejecting = [row.test for row in group if row.pvalue <= _LEVEL]
        named = ", ".join(dict.fromkeys(rejecting))
        if rejecting and len(rejecting) == len(group):
            sentences.append(f"{setting}, a unit root is rejected at 5% ({named}).")
        elif rejecting:
            sentences.append(
                f"{setting}, the tests disagree: only {named} rejected a unit root at 5%."
            )
        elif group:
            sentences.append(
                f"{setting}, a unit root is not rejected at 5%, which does not prove one."
            )
    for row in trusted:
        if subject := _OTHER_NULLS.get(row.test):
            twice = sum(each.test == row.test for each in trusted) > 1
            which = f" ({row.specification})" if twice else ""
            sentences.append(
                f"{subject} {'' if row.pvalue <= _LEVEL else 'not '}rejected at 5%{which}."
            )
    sentences += _by_frequency(trusted)
    if len(trusted) < len(rows):
        sentences.append("Tests with a warning are left out of this conclusion.")
    if any(row.doubts for row in trusted):
        sentences.append("The warning on the series puts this in doubt.")
    return " ".join(sentences)
