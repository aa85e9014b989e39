"""The sentences that the summary and Perron's tables share."""

import re
from collections.abc import Iterable, Iterator, Sequence

from unitroots.datasets.tables.record import DatasetTable, TableSeries
from unitroots.report.text import Text, sentence, users_note, verbatim

_MOST_NAMED = 6
_MOST_SAMPLES = 40


def listed(words: Iterable[str]) -> str:
    """Words as a list in a sentence, each once: "a, b and c"."""
    *others, last = dict.fromkeys(words)
    return f"{', '.join(others)} and {last}" if others else last


def some_series(names: Iterable[str], table: DatasetTable) -> str:
    """Some of a table's series in a few words: their names, or how many they are."""
    distinct = list(dict.fromkeys(names))
    if len(distinct) == len(table.series) > 1:
        return "every series"
    return listed(distinct) if len(distinct) <= _MOST_NAMED else f"{len(distinct):,} series"


def title(what: str, table: DatasetTable) -> str:
    form = f", in {table.tested_form}" if table.tested_form else ""
    return f"{what}: {table.dataset}{form}"


def draws(methods: Iterable[str]) -> str:
    """In brackets, the replications that these `pvalue_method`s name, and any shortened null."""
    text = " ".join(methods)
    counts = sorted(set(map(int, re.findall(r"(\d+) replications", text))))
    facts = [f"{listed(f'{count:,}' for count in counts)} replications"] if counts else []
    if lengths := re.findall(r"approximation at T = (\d+)", text):
        facts.append(f"long series are approximated at {listed(lengths)} observations")
    return f" ({'; '.join(facts)})" if facts else ""


def has_one_sample(series: Sequence[TableSeries]) -> bool:
    return len({(each.start, each.end, each.length) for each in series}) == 1


def _samples(series: Sequence[TableSeries]) -> str:
    """The samples of the series: the commonest, and then the others."""
    by_sample: dict[str, list[str]] = {}
    for each in series:
        by_sample.setdefault(f"{each.start} to {each.end}", []).append(each.name)
    if has_one_sample(series):
        return f"Sample: {next(iter(by_sample))}, {series[0].length:,} observations."
    if len(by_sample) > _MOST_SAMPLES:
        return "The samples differ by series."
    usual, *others = sorted(by_sample, key=lambda sample: -len(by_sample[sample]))
    exceptions = "".join(f"; for {listed(by_sample[sample])}, {sample}" for sample in others)
    return f"Sample: {usual}{exceptions}."


def data_notes(table: DatasetTable, with_samples: bool = True) -> Iterator[Text]:
    """The samples and the formulas, then the reader's warnings and what the table lacks."""
    if table.series and with_samples:
        yield verbatim(_samples(table.series))
    derived = [each for each in table.series if each.formula not in ("", each.name)]
    if derived:
        yield verbatim("; ".join(f"{each.name} = {each.formula}" for each in derived) + ".")
    warned: dict[str, list[str]] = {}
    for each in table.series:
        for warning in each.warnings:
            warned.setdefault(warning, []).append(each.name)
    for warning, names in warned.items():
        yield users_note(f"Warning on {some_series(names, table)}: {warning}.")
    for refusal in table.refused:
        yield users_note(sentence(f"Left out: {refusal}"))
