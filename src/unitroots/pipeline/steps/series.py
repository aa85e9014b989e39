"""Prepare one collection of a paper's series, each from the source that the plan chose."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from unitroots.audit.provenance import DataSource
from unitroots.datasets.derived import formula_series
from unitroots.datasets.entry import Dataset
from unitroots.errors import InputError, escape_controls
from unitroots.files import file_hash, write_json
from unitroots.pipeline.task import Task, tell_user
from unitroots.reading.reader import read_file
from unitroots.reading.series import UserSeries
from unitroots.records import FORMAT_VERSION
from unitroots.sources.assemble import (
    check_logged,
    missing_series,
    naming_series,
    registered_series,
    users_series,
)
from unitroots.sources.registry import Choice, SeriesEntry, load_registry


def _replacement(given: Mapping[str, Any], path: Path, entry: SeriesEntry) -> UserSeries:
    """The series of a user's file that stands in for one of the paper's."""
    dataset = Dataset.model_validate(given)
    data = read_file(path, dataset.hints)
    names = list(dataset.series) if dataset.series else data.select(dataset.columns)
    if len(names) > 1:
        raise InputError(
            f"`replaces` needs one series; choose among {', '.join(names)} with `columns`"
        )
    if dataset.series:
        [series] = formula_series(dataset, data)
    else:
        series = data.series(names[0], dataset.start, dataset.end, dataset.transform == "log")
    if not dataset.applies("log", series.name):
        check_logged(entry, series)
    return series


def run(task: Task) -> None:
    """Store each series of a collection: from the user's file, a source, or marked as missing."""
    collection, found = load_registry().collections[task.job.name], []
    inputs = task.record.inputs
    for name, entry in collection.series.items():
        series = missing_series(collection.paper, name, entry)
        chosen = task.job.settings.get(name, {})
        if "dataset" in chosen:
            path = task.path(chosen["file"])
            with naming_series(path, name):
                data = _replacement(chosen["dataset"], path, entry)
                facts = {"file": path.name, "sha256": file_hash(path)}
                series = users_series(series, entry, collection.frequency, data, facts)
            if cut := series.source.get("cut"):
                tell_user(escape_controls(f"note: {path.name}, for {name}: {cut}\n"))
        elif chosen:
            paths = {source: task.path(place) for source, place in chosen["files"].items()}
            # The file of a download that failed is no input.
            unfetched = [place for place in chosen["files"].values() if place not in inputs]
            if unfetched:
                file = task.path(unfetched[0]).name
                series = replace(series, origin=f"run again, since {file} could not be fetched")
            else:
                series = registered_series(series, entry, Choice(**chosen["choice"]), paths)
        found.append(series)
    sources = [
        DataSource(series=each.name, vintage=each.vintage, origin=each.origin, **each.source)
        for each in found
    ]
    task.add_to_record(data=sources)
    write_json(task.output, {"format_version": FORMAT_VERSION, "series": found}, None)
