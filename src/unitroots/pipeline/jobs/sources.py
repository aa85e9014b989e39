"""The jobs that fetch data and cut the papers' series from them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from unitroots.audit.job import Job
from unitroots.audit.places import work_place
from unitroots.config import Config
from unitroots.datasets.entry import Dataset
from unitroots.sources.registry import SeriesEntry, Source, Term, load_registry

REGISTRY = "project:data/sources.yaml"


class Supply(NamedTuple):
    """How a job gets a data file: as one of its sources, or from a job that downloads it."""

    place: str
    sources: list[str]
    after: list[Job]


def _at_hand(place: str) -> Supply:
    return Supply(place, [place], [])


def _fetched(job: Job) -> Supply:
    return Supply(job.outputs[0], [], [job])


def _fetch_fred(series_id: str, must_reach: str | None = None) -> Job:
    outputs = [f"work:downloads/fred/{series_id}.csv"]
    return Job("fetch_fred", series_id, {"must_reach": must_reach}, outputs)


def users_file(dataset: Dataset) -> Supply:
    """The file of a user's dataset, which is at hand unless it comes from FRED."""
    if dataset.fred:
        return _fetched(_fetch_fred(dataset.fred.upper()))
    return _at_hand(work_place(dataset.path or ""))


def portable(dataset: Dataset) -> dict[str, Any]:
    """The keys that were given for a dataset, with no absolute path."""
    given = dataset.model_dump(exclude_defaults=True)
    if dataset.path:
        given["path"] = work_place(dataset.path).removeprefix("work:")
    return given


def _snapshot(source: Source, term: Term, entry: SeriesEntry) -> Supply:
    return _at_hand(f"project:data/snapshots/{source.file}")


def _pinned(source: Source, term: Term, entry: SeriesEntry) -> Supply:
    outputs = [f"work:downloads/pinned/{source.file}"]
    return _fetched(Job("fetch_pinned", source.file, {"source": term.source}, outputs))


def _live(source: Source, term: Term, entry: SeriesEntry) -> Supply:
    return _fetched(_fetch_fred(term.column, entry.end))


_SUPPLIES = {"snapshot": _snapshot, "pinned": _pinned, "live": _live}


def _registered_file(entry: SeriesEntry, term: Term) -> Supply:
    source = load_registry().sources[term.source]
    return _SUPPLIES[source.kind](source, term, entry)


def series_job(config: Config, name: str) -> Job:
    """The job that prepares one collection of a paper's series.

    Its settings say, for each series, which source or which dataset of the user supplies it.
    """
    collection = load_registry().collections[name]
    replacements = {dataset.replaces: dataset for dataset in config.datasets}
    chosen: dict[str, Any] = {}
    supplies = [_at_hand(REGISTRY)]
    for series, entry in collection.series.items():
        if dataset := replacements.get(f"{collection.paper}/{series}"):
            supplies.append(users_file(dataset))
            chosen[series] = {"dataset": portable(dataset), "file": supplies[-1].place}
        elif choice := entry.choice(config.fetch):
            files = {term.source: _registered_file(entry, term) for term in choice.all_columns}
            supplies += files.values()
            places = {source: supply.place for source, supply in files.items()}
            chosen[series] = {"choice": choice.model_dump(exclude_defaults=True), "files": places}
    sources = dict.fromkeys(place for supply in supplies for place in supply.sources)
    after = {job.record: job for supply in supplies for job in supply.after}
    return Job("series", name, chosen, [f"results:data/{name}.json"], [*sources], [*after.values()])


def snapshot_jobs() -> Iterator[Job]:
    """The optional jobs that make each committed snapshot again from its package."""
    for name, source in load_registry().sources.items():
        if source.kind == "snapshot":
            sources = [REGISTRY, f"project:data/snapshots/{source.file}"]
            outputs = [f"results:snapshots/{source.file}"]
            yield Job("rebuild_snapshot", name, {}, outputs, sources, optional=True)
