"""The series of a paper, each from the source that the config chooses."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from unitroots.errors import InputError
from unitroots.files import file_hash, read_json
from unitroots.reading.reader import UserSeries
from unitroots.reading.timeline import check_regular, from_texts
from unitroots.sources.fred import receipt_path
from unitroots.sources.registry import Choice, SeriesEntry, Source
from unitroots.sources.series import SourceSeries
from unitroots.sources.source_files import READERS, plain_table

# Enough for the longest lag search of any table, with a few dates left to search.
_FEWEST_OBSERVATIONS = 45


def missing_series(paper: str, name: str, entry: SeriesEntry) -> SourceSeries:
    own = f"supply it as a dataset with `replaces: {paper}/{name}`"
    how = f"run with fetch=pinned, or {own}" if entry.pinned else f"no source is known; {own}"
    sample = f"{entry.start}-{entry.end}"
    return SourceSeries(name, entry.title, "missing", how, sample, entry.logs)


def _within_paper_sample(blank: SourceSeries, entry: SeriesEntry, data: UserSeries) -> SourceSeries:
    rows = data.timeline.window(entry.start, entry.end)
    timeline, values = data.timeline.take(rows), data.values[rows]
    check_regular(timeline)
    if rows.size < _FEWEST_OBSERVATIONS:
        raise InputError(
            f"only {rows.size} observations fall in the paper's sample, {blank.paper_sample};"
            f" at least {_FEWEST_OBSERVATIONS} are needed"
        )
    return replace(
        blank, periods=timeline.labels(), years=timeline.axis().tolist(), values=values.tolist()
    )


def registered_series(
    blank: SourceSeries, entry: SeriesEntry, choice: Choice, source: Source, path: Path
) -> SourceSeries:
    facts = source.model_dump(include={"kind", "file", "citation", "terms", "construction"})
    facts["sha256"] = file_hash(path)
    if source.sha256 not in (None, facts["sha256"]):
        raise InputError(
            "the file does not have the SHA-256 that data/sources.yaml records. Restore it; to use"
            " other data, name them as a dataset with `replaces`"
        )
    if source.kind == "live":
        facts["retrieved"] = read_json(receipt_path(path))["retrieved"]
    levels = READERS.get(choice.source, plain_table)(path, choice.column)
    timeline, values = from_texts(list(levels)), np.array(list(levels.values()))
    if timeline is None or (entry.logs and not np.all(values > 0)):
        raise InputError("the file does not hold dated, positive levels")
    data = UserSeries(blank.name, np.log(values) if entry.logs else values, timeline, ())
    series = _within_paper_sample(blank, entry, data)
    return replace(series, vintage=choice.vintage, origin=source.origin, source=facts)


def users_series(
    blank: SourceSeries, entry: SeriesEntry, frequency: str, data: UserSeries, facts: dict[str, str]
) -> SourceSeries:
    """We cannot know a user's series to be the paper's vintage, so it is always a substitute."""
    if (data.timeline.frequency, data.timeline.step) != (frequency, 1):
        raise InputError(f"the data are {data.timeline.frequency}; the paper's are {frequency}")
    series = _within_paper_sample(blank, entry, data)
    origin = f"your file {facts['file']}"
    return replace(series, vintage="substitute", origin=origin, source=facts)
