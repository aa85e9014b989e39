"""The results of tests on a user's data, for a terminal."""

from collections.abc import Iterator

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from unitroots.datasets.outcome import Outcome
from unitroots.report.datasets import STARS, Shown, breaks_shown, tests_shown
from unitroots.report.text import printable


def _table(shown: Shown) -> Table:
    headings, rows = shown
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, padding=(0, 1, 0, 0))
    for index, heading in enumerate(headings):
        table.add_column(
            heading, justify="right" if index > 1 and heading else "left", overflow="fold"
        )
    for row in rows:
        table.add_row(*(Text(printable(entry)) for entry in row))
    return table


def _paragraphs(outcome: Outcome) -> Iterator[str]:
    methods: dict[str, float] = {}
    for series in outcome.series:
        logs = ", in logs" if series.transform == "log" else ""
        sample = f"{series.start} to {series.end}, {series.length} observations{logs}"
        yield ""
        yield f"{series.name} ({'; '.join([sample, *series.notes])})"
        yield series.conclusion
        warned: dict[str, list[str]] = {}
        for test in series.tests:
            method = f"  {test.test} ({test.specification}): {test.pvalue_method}"
            methods[method] = max(methods.get(method, 0.0), test.pvalue_se)
            if test.warning:
                cause, _, remedy = test.warning.partition("; ")
                warned.setdefault(cause, []).append(f"  {test.test}: {remedy}")
        for cause, remedies in warned.items():
            yield from (f"Warning: {cause}.", *remedies)
    yield from ("", "P-values, with their largest standard error:")
    yield from (f"{method}; {error:.2g}" for method, error in methods.items())


def show(outcome: Outcome) -> None:
    console = Console(highlight=False, markup=False, emoji=False)
    if not console.is_terminal:
        console.width = 160
    console.print(_table(tests_shown(outcome)))
    console.print(STARS)
    if (breaks := breaks_shown(outcome))[1]:
        console.print()
        console.print(_table(breaks))
        console.print(outcome.date_convention)
    for paragraph in _paragraphs(outcome):
        console.print(printable(paragraph), width=min(console.width, 120))
