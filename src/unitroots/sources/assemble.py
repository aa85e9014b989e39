"""The series of a paper, each from the source that the config chooses."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np

from unitroots.errors import InputError
from unitroots.files import file_hash, read_json
from unitroots.reading.series import UserSeries
from unitroots.reading.timeline import check_regular, from_texts
from unitroots.sources.fred import receipt_path
from unitroots.sources.registry import (
    ANY_SERIES_ADVICE,
    Choice,
    SeriesEntry,
    Source,
    Term,
    load_registry,
)
from unitroots.sources.series import SourceSeries
from unitroots.sources.source_files import READERS, Levels, plain_table

# Enough for the longest lag search of any table, with a few dates left to search.
_FEWEST_OBSERVATIONS = 45


def missing_series(paper: str, name: str, entry: SeriesEntry) -> SourceSeries:
    """A series without values, whose `origin` says how to get it."""
    own = f"supply it as a dataset with `replaces: {paper}/{name}`"
    how = f"run with `fetch=pinned`, or {own}" if entry.pinned else own
    sample = f"{entry.start}-{entry.end}"
    return SourceSeries(name, entry.title, "missing", how, sample, entry.logs)


def _within_paper_sample(blank: SourceSeries, entry: SeriesEntry, data: UserSeries) -> SourceSeries:
    rows = data.timeline.window(entry.start, entry.end)
    timeline, values = data.timeline.take(rows), data.values[rows]
    check_regular(timeline)
    if rows.size < _FEWEST_OBSERVATIONS and not entry.drawn_only:
        raise InputError(
            f"only {rows.size} observations fall in the paper's sample, {blank.paper_sample};"
            f" at least {_FEWEST_OBSERVATIONS} are needed"
        )
    return replace(
        blank, periods=timeline.labels(), years=timeline.axis().tolist(), values=values.tolist()
    )


def _receipt(path: Path) -> dict[str, str]:
    return {"retrieved": read_json(receipt_path(path))["retrieved"]}


_MORE_FACTS: dict[str, Callable[[Path], dict[str, str]]] = {"live": _receipt}


def _checked_facts(source: Source, path: Path) -> dict[str, str]:
    facts = source.model_dump(include={"kind", "file", "citation", "terms", "construction"})
    facts["sha256"] = file_hash(path)
    if source.sha256 not in (None, facts["sha256"]):
        raise InputError(
            "the file does not have the SHA-256 that data/sources.yaml records. Restore it; to use"
            " other data, name them as a dataset with `replaces`"
        )
    return facts | (_MORE_FACTS[source.kind](path) if source.kind in _MORE_FACTS else {})


@contextmanager
def naming_series(path: Path, series: str) -> Iterator[None]:
    """Put the file and the series before the message of any refusal in this block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: series {series!r}: {error}") from None


def linked_back(levels: Levels, earlier: Levels) -> Levels:
    """The levels, after the earlier periods of another series that is scaled to meet them."""
    first = next(iter(levels))
    scale = levels[first] / earlier[first]
    return {period: level * scale for period, level in earlier.items() if period < first} | levels


def registered_series(
    blank: SourceSeries, entry: SeriesEntry, choice: Choice, paths: Mapping[str, Path]
) -> SourceSeries:
    """A series built from the registry's files, and cut to the paper's sample.

    `blank` is the series without values, and `paths` has the file of each source in `choice`.
    """
    sources, facts = load_registry().sources, []

    def column(term: Term) -> Levels:
        path = paths[term.source]
        with naming_series(path, blank.name):
            facts.append(_checked_facts(sources[term.source], path))
            return READERS.get(term.source, plain_table)(path, term.column)

    factors = [
        {period: level**exponent for period, level in column(term).items()}
        for term, exponent in choice.terms
    ]
    shared = [period for period in factors[0] if all(period in each for each in factors)]
    levels = {period: math.prod(each[period] for each in factors) for period in shared}
    if choice.earlier:
        levels = linked_back(levels, column(choice.earlier))
    periods, values = list(levels), np.array(list(levels.values()))
    with naming_series(paths[choice.source], blank.name):
        timeline = from_texts(periods)
        if timeline is None or (entry.logs and not np.all(values > 0)):
            raise InputError("the file does not hold dated, positive levels")
        data = UserSeries(blank.name, np.log(values) if entry.logs else values, timeline, ())
        series = _within_paper_sample(blank, entry, data)
    joined = {
        name: "; ".join(dict.fromkeys(each[name] for each in facts if each.get(name)))
        for name in facts[0]
    }
    origin = choice.origin or sources[choice.source].origin
    return replace(series, vintage=choice.vintage, origin=origin, source=joined)


def check_logged(entry: SeriesEntry, data: UserSeries) -> None:
    """Refuse a user's series that looks like levels, where the paper uses logarithms."""
    # No macroeconomic series moves by a factor of e in one period.
    if entry.logs and np.abs(np.diff(data.values)).max(initial=0) > 1:
        raise InputError(
            "the paper uses logarithms, and these look like levels; set `transform: log`"
        )


def users_series(
    blank: SourceSeries, entry: SeriesEntry, frequency: str, data: UserSeries, facts: dict[str, str]
) -> SourceSeries:
    """A user's series in place of the paper's. Its vintage is unknown, so it is a substitute."""
    if (data.timeline.frequency, data.timeline.step) != (frequency, 1):
        raise InputError(f"the data are {data.timeline.frequency}; the paper's are {frequency}")
    series = _within_paper_sample(blank, entry, data)
    origin = f"your file {facts['file']}"
    if len(series.values) < data.values.size:
        whole = f"{data.timeline.label(0)} to {data.timeline.label(-1)}"
        kept = f"{series.periods[0]} to {series.periods[-1]}"
        origin += f", cut to {kept}"
        cut = f"`replaces` cuts the series from {whole} to the paper's sample, {kept}"
        facts = {**facts, "cut": f"{cut}; {ANY_SERIES_ADVICE}"}
    return replace(series, vintage="substitute", origin=origin, source=facts)
