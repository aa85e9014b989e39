"""The sentences that go with the tables on a user's data, in every format."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from unitroots.datasets.outcome import DatasetOutcome, SeriesOutcome, TestRow, tested_form
from unitroots.datasets.summary import Remark, summarised

_MOST_WITH_OWN_LINE = 20


def tested_as(outcome: DatasetOutcome) -> str:
    """The end of a title that says how the series were transformed, such as ", in logs"."""
    forms = [tested_form(each.transform, each.diff) for each in outcome.series[:1]]
    return "".join(f", in {form}" for form in forms if form)


def _remarks(
    outcome: DatasetOutcome,
    found: Callable[[SeriesOutcome], Iterable[tuple[str, str]]],
    in_full: bool,
) -> list[str]:
    """Remarks on the series, summed up unless `in_full`. A lone series need not be named.

    `found` gives the texts of one series, each with its kind.
    """
    remarks = [Remark(each.name, *remark) for each in outcome.series for remark in found(each)]
    if len(outcome.series) == 1:
        return [remark.text for remark in remarks]
    return list(summarised(remarks, in_full))


def reading_notes(outcome: DatasetOutcome, in_full: bool = False) -> list[str]:
    """How the file was read, and what was done to the file and to each series."""
    own = _remarks(outcome, lambda each: [(note, "") for note in each.notes], in_full)
    how = [f"read as: {outcome.how_read}"] if outcome.how_read else []
    derived = [each for each in outcome.series if each.formula not in (None, each.name)]
    listed = "; ".join(f"{each.name} = {each.formula}" for each in derived)
    formulas = [f"formulas: {listed}"] if derived else []
    return [*how, *formulas, *outcome.notes, *own]


def reading_warnings(outcome: DatasetOutcome, in_full: bool = False) -> list[str]:
    return _remarks(outcome, lambda each: [(text, "") for text in each.warnings], in_full)


def series_warnings(outcome: DatasetOutcome, in_full: bool = False) -> list[str]:
    """Outliers and the like, once a series, each with the p-values that it puts in doubt."""
    return _remarks(
        outcome, lambda each: [(found.message, found.kind) for found in each.diagnostics], in_full
    )


def _own_warnings(series: SeriesOutcome) -> Iterator[tuple[str, str]]:
    remedies: dict[str, dict[str, None]] = {}
    for test in series.tests:
        if test.warning:
            cause, _, remedy = test.warning.partition("; ")
            remedies.setdefault(cause, {})[f"For {test.test}, {remedy or 'take care'}"] = None
    for cause, advice in remedies.items():
        yield ". ".join([cause, *advice]), ""


def assumption_warnings(outcome: DatasetOutcome, in_full: bool = False) -> list[str]:
    """The warnings of single tests, such as on serial correlation, each with its remedy."""
    return _remarks(outcome, _own_warnings, in_full)


def _in_one_line(series: SeriesOutcome) -> str:
    """All that puts a series' p-values in doubt, in a few words, and each remedy once."""
    doubts = {doubt for test in series.tests for doubt in test.doubts}
    found = [each for each in series.diagnostics if each.brief in doubts or each.doubts_verdict]
    causes = [each.brief for each in found]
    remedies = [each.remedy for each in found]
    for test in series.tests:
        cause, _, remedy = test.warning.partition("; ")
        if cause:
            causes.append(cause)
            remedies.append(f"for {test.test}, {remedy or 'take care'}")
    if not causes:
        return ""
    distinct = dict.fromkeys(remedies)
    fullest = [each for each in distinct if sum(each in other for other in distinct) == 1]
    return f"{'; '.join(dict.fromkeys(causes))}. Remedy: {'; '.join(fullest)}"


def warnings_on_tests(outcome: DatasetOutcome, in_full: bool = False) -> list[str]:
    """The warnings under a table of tests. For a handful of series, each has one line."""
    is_handful = 1 < len(outcome.series) <= _MOST_WITH_OWN_LINE
    if in_full or not is_handful or not _tests(outcome):
        return [*series_warnings(outcome, in_full), *assumption_warnings(outcome, in_full)]
    remarks = [Remark(each.name, _in_one_line(each)) for each in outcome.series]
    return list(summarised((each for each in remarks if each.text), in_full=True))


def trend_notes(outcome: DatasetOutcome) -> list[str]:
    """The note, for the top of a table, on tests that keep their own trend."""
    return labelled("Note", [outcome.trend_note] if outcome.trend_note else [])


def missing_verdicts(outcome: DatasetOutcome, in_full: bool = False) -> list[str]:
    def found(series: SeriesOutcome) -> list[tuple[str, str]]:
        return [(series.no_verdict, "")] if series.no_verdict else []

    return [f"no verdict: {line}" for line in _remarks(outcome, found, in_full)]


def _by_test(tests: Sequence[TestRow], texts: Callable[[TestRow], Iterable[str]]) -> dict[str, str]:
    """Each text with the names of the tests that have it."""
    names: dict[str, dict[str, None]] = {}
    for test in tests:
        for text in texts(test):
            names.setdefault(text, {})[test.test] = None
    return {text: ", ".join(each) for text, each in names.items()}


def _tests(outcome: DatasetOutcome) -> list[TestRow]:
    return [test for series in outcome.series for test in series.tests]


def hypotheses(outcome: DatasetOutcome) -> list[str]:
    """A line for each null hypothesis, with its alternatives and the tests that have them."""
    tests, lines = [test for test in _tests(outcome) if not test.frequency], []
    has_hegy = len(tests) < len(_tests(outcome))
    for null, names in (nulls := _by_test(tests, lambda test: [test.null])).items():
        alternatives = _by_test([t for t in tests if t.null == null], lambda t: [t.alternative])
        # The first alternative is usually that of most tests, so only the others are named.
        (usual, usual_names), *others = alternatives.items()
        overlap = any(set(usual_names.split(", ")) & set(n.split(", ")) for _, n in others)
        joint = "; or for" if overlap else "; for"
        rest = "".join(f"{joint} {whose}, {text}" for text, whose in others)
        whose = f" of {names}" if len(nulls) > 1 or has_hegy else ""
        lines.append(f"Null{whose}: {null}. Alternative: {usual}{rest}.")
    if has_hegy:
        lines.append(
            "Null of hegy: a unit root at that frequency, in cycles per observation; at every"
            " seasonal one; or at all. Its t ratios reject when small, and its F ratios when large."
        )
    return lines


def cautions(outcome: DatasetOutcome) -> list[str]:
    """The known limits of the tests that bear on these results."""
    found = _by_test(_tests(outcome), lambda test: test.notes)
    return [f"{names}: {note}" for note, names in found.items()]


def methods(outcome: DatasetOutcome) -> list[str]:
    """How each test's p-values were found, with their largest standard error."""
    errors: dict[str, float] = {}
    for test in _tests(outcome):
        method = f"{test.test} ({test.specification}): {test.pvalue_method}"
        errors[method] = max(errors.get(method, 0.0), test.pvalue_se)
    return [
        method + (f"; standard error up to {error:.2g}" if error else "")
        for method, error in errors.items()
    ]


def order_key(outcome: DatasetOutcome) -> list[str]:
    """What the columns and words of the table of verdicts mean."""
    rows = [series.order for series in outcome.series if series.order]
    if not rows:
        return []
    key = "p-value: of a unit root"
    if plain := [row for row in rows if not row.seasonal_order]:
        key += f", against the alternative that {plain[0].alternative}"
    key += "." if len(plain) == len(rows) else "; with seasonal roots, that of hegy at zero."
    if any(row.qvalue is not None for row in rows):
        key += " q-value: the same, adjusted to control the false discovery rate."
    if any(row.half_lives for row in rows):
        key += " Half-life: of a shock, with its 90% interval; inf: it may never fade."
    if len(plain) < len(rows):
        key += " d, D: the ordinary and the seasonal differences to take."
    if any(row.break_date for row in rows):
        key += " A break date ends the old regime; the p-value does not allow for the break."
    if any(row.marginal for row in rows):
        key += " ~: within simulation error of another verdict."
    if any(found.doubts_verdict for series in outcome.series for found in series.diagnostics):
        key += " (!): see the warning."
    findings = dict.fromkeys(row.finding for row in rows if row.inconclusive)
    return [key, *(f"Inconclusive: {finding}." for finding in findings)]


def labelled(label: str, lines: Iterable[str]) -> list[str]:
    return [f"{label}: {line}." for line in lines]
