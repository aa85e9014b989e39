"""What the chosen tests say together, in words."""

from collections.abc import Sequence

from unitroots.datasets.outcome import TestRow


def conclusion(rows: Sequence[TestRow]) -> str:
    """Leaves out the tests whose assumptions the data contradict."""
    trusted = [row for row in rows if not row.warning]
    double = [row for row in trusted if row.test == "double_unit_root"]
    groups = {
        "Without a break": [
            each for each in trusted if each.break_date is None and each not in double
        ],
        "Allowing one break": [each for each in trusted if each.break_date is not None],
    }
    sentences = []
    for setting, group in groups.items():
        rejecting = ", ".join(row.test for row in group if row.pvalue <= 0.05)
        if group and all(row.pvalue <= 0.05 for row in group):
            sentences.append(f"{setting}, a unit root is rejected at 5% ({rejecting}).")
        elif rejecting:
            sentences.append(
                f"{setting}, the tests disagree: only {rejecting} rejected a unit root at 5%."
            )
        elif group:
            sentences.append(
                f"{setting}, a unit root is not rejected at 5%, which does not prove one."
            )
    sentences += [
        f"Two unit roots are {'' if each.pvalue <= 0.05 else 'not '}rejected at 5%."
        for each in double
    ]
    if len(trusted) < len(rows):
        sentences.append("Tests with a warning are left out of this conclusion.")
    return " ".join(sentences)
