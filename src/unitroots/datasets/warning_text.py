"""The warnings on a series, worded for the tests that were run on it."""

from collections.abc import Sequence

from unitroots.datasets.outcome import Diagnostic
from unitroots.inference.diagnostics import SeriesWarning, WarningKind
from unitroots.inference.result import UnitRootResult

_MOST_BRIEF_DATES = 2
_BRIEF = {
    WarningKind.OUTLIER: "outlier {}",
    WarningKind.VARIANCE: "variance shift {}",
    WarningKind.SEASONAL: "seasonal",
    WarningKind.EXPLOSIVE: "explosive from {}",
    WarningKind.LOG: "needs logs",
    WarningKind.YEAR_ON_YEAR: "year-on-year",
    WarningKind.INTERPOLATED: "interpolated",
    WarningKind.ONE_VALUE: "mostly one value",
}
# The usual remedies include taking logs, which is wrong for logs and for differences.
_SURGE_IF_TRANSFORMED = "end the sample before the surge"
_SLUMP_IF_TRANSFORMED = "rely on the verdict, or end the sample earlier"


def brief(warning: SeriesWarning) -> str:
    """A warning in a few words, such as "outlier 1929"."""
    if warning.spans:
        (first, last), *others = warning.spans
        has_more = others or (warning.dates[0], warning.dates[-1]) != (first, last)
        return f"outliers {first} to {last}{' and more' if has_more else ''}"
    if len(warning.dates) > _MOST_BRIEF_DATES:
        return f"{len(warning.dates)} {warning.kind}s"
    return _BRIEF[warning.kind].format(", ".join(map(str, warning.dates)))


def doubts_on(result: UnitRootResult, found: Sequence[SeriesWarning]) -> list[str]:
    """All that bears on one p-value, in a few words each. `found` are its series' warnings."""
    return [
        *result.warnings,
        *(f"in doubt: {brief(each)}" for each in found if each.doubts(result)),
    ]


def _in_doubt(warning: SeriesWarning, results: Sequence[UnitRootResult], judged: bool) -> str:
    """What a warning puts in doubt, among the verdict and these tests; empty if nothing."""
    names = list(dict.fromkeys(each.test for each in results if warning.doubts(each)))
    if not names:
        return "the verdict" if judged and warning.doubts_verdict else ""
    every = len(names) > 2 and all(map(warning.doubts, results))
    tests = "the p-value of every test" if every else f"the p-value of {', '.join(names)}"
    if not judged:
        return tests
    if warning.doubts_verdict:
        return f"the verdict and {tests}"
    return f"{tests}, but not the verdict"


def _remedy(warning: SeriesWarning, transformed: bool) -> str:
    if transformed and warning.kind is WarningKind.EXPLOSIVE:
        return _SURGE_IF_TRANSFORMED
    return _SLUMP_IF_TRANSFORMED if transformed and warning.spans else warning.remedy


def diagnostic(
    warning: SeriesWarning, results: Sequence[UnitRootResult], judged: bool, transformed: bool
) -> Diagnostic:
    """A warning as it is stored and shown. `judged` says that the series has a verdict."""
    remedy = _remedy(warning, transformed)
    # A verdict allows for seasons, so that warning is for the single tests alone.
    is_for_tests = judged and warning.kind is WarningKind.SEASONAL
    if doubted := _in_doubt(warning, results, judged and not is_for_tests):
        sequel = f"In doubt: {doubted}. Remedy: {remedy}"
    elif warning.spans or warning.kind is WarningKind.SEASONAL:
        sequel = "These p-values allow for it"
    else:
        sequel = f"These p-values allow for it. For ordinary tests, {remedy}"
    dates = tuple(map(str, warning.dates))
    message = f"{warning.finding}. {sequel}"
    doubts_verdict = warning.doubts_verdict and not is_for_tests
    return Diagnostic(warning.kind.value, dates, brief(warning), message, doubts_verdict, remedy)
