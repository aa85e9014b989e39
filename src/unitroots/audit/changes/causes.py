"""Why two runs may differ: their settings, data, code and libraries."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import zip_longest
from pathlib import PurePosixPath
from typing import Any

from unitroots.audit.changes.change import Change, ChangeKind
from unitroots.audit.changes.stored_run import StoredRun
from unitroots.audit.places import Place, locate, path_of
from unitroots.audit.provenance import StepRecord
from unitroots.audit.recording import recorded_versions
from unitroots.audit.settings import changed_settings, with_files
from unitroots.errors import InputError
from unitroots.records import read_record

_HASH_DIGITS = 8


def _name(path: str) -> str:
    return PurePosixPath(path).name


def _settings(run: StoredRun) -> Mapping[str, Any]:
    """The settings that bear on results. The folders in which files lie do not.

    An empty list counts as unset, since an earlier release did not know every key.
    """
    config = with_files(run.request.config, _name)
    return {key: value for key, value in config.items() if key != "results_dir" and value != []}


def _span(run: StoredRun, record: StepRecord, place: Place) -> str:
    """The periods that a job took from a data file, if its first output lists its series."""
    stored = []
    with suppress(InputError, KeyError, StopIteration):
        stored = read_record(locate(next(iter(record.outputs)), run.results))["series"]
    spans = []
    with suppress(KeyError, TypeError, AttributeError):
        for series in stored:
            if "periods" not in series:
                spans.append((series["start"], series["end"]))
            elif _name(path_of(place)) in series["source"].get("file", "").split("; "):
                spans.append((series["periods"][0], series["periods"][-1]))
    if not spans:
        return ""
    # Among labels of one form the shorter is the earlier, as with the positions 9 and 10.
    labels = sorted((str(each) for span in spans for each in span), key=lambda x: (len(x), x))
    return f"{labels[0]} to {labels[-1]}"


def _data_files(record: StepRecord | None) -> dict[tuple[str, str], Place]:
    """The place of each file that a job read from outside the results, by name and hash."""
    if record is None:
        return {}
    return {
        (_name(path_of(place)), digest): place
        for place, digest in record.inputs.items()
        if not place.startswith("results:")
    }


def _described(run: StoredRun, record: StepRecord | None, place: Place | None) -> str | None:
    if record is None or place is None:
        return None
    digest = f"SHA-256 {record.inputs[place][:_HASH_DIGITS]}"
    return f"{span} ({digest})" if (span := _span(run, record, place)) else digest


def _data_changes(old: StoredRun, new: StoredRun) -> Iterator[Change]:
    """Each file that a job read in one run only, beside the one that took its place."""
    seen = set()
    # The records are in the order of the jobs, and the first to read a file gives its span.
    for job in {**old.records, **new.records}:
        before, now = old.records.get(job), new.records.get(job)
        files_before, files_now = _data_files(before), _data_files(now)
        is_in_both = before is not None and now is not None
        gone = {key[0]: place for key, place in files_before.items() if key not in files_now}
        come = {key[0]: place for key, place in files_now.items() if key not in files_before}
        pairs = [(gone.pop(name), come.pop(name)) for name in list(gone) if name in come]
        for was, is_now in (*pairs, *zip_longest(gone.values(), come.values())):
            # The files of a paper that was added or dropped are no news beside that setting.
            is_news = is_in_both or str(was or is_now).startswith("work:")
            if is_news and (was, is_now) not in seen:
                seen.add((was, is_now))
                names = dict.fromkeys(path_of(place) for place in (was, is_now) if place)
                values = _described(old, before, was), _described(new, now, is_now)
                yield Change(ChangeKind.DATA, ", now ".join(names), *values)


def _release(run: StoredRun) -> str:
    """The release and the commits that made a run."""
    commits = sorted({each.git.commit[:7] for each in run.records.values() if each.git.commit})
    return " at ".join(filter(None, [run.request.version, ", ".join(commits)]))


def _code_of(record: StepRecord) -> dict[str, str]:
    code = dict(record.code.files)
    if "templates" in record.settings:
        code[f"the templates of the rule {record.rule}"] = record.settings["templates"]
    return code


def _code_changes(old: StoredRun, new: StoredRun) -> Iterator[Change]:
    """The release, and then each source file that differs for a job of both runs."""
    files: dict[str, Change] = {}
    for job in sorted(old.records.keys() & new.records.keys()):
        before, now = _code_of(old.records[job]), _code_of(new.records[job])
        for name in {**before, **now}:
            if before.get(name) != now.get(name):
                files[name] = Change(ChangeKind.CODE, name, before.get(name), now.get(name))
    if files or old.request.version != new.request.version:
        yield Change(ChangeKind.CODE, "unitroots", _release(old), _release(new))
        yield from (files[name] for name in sorted(files))


def _software(run: StoredRun) -> dict[str, list[str]]:
    platforms = sorted({record.platform for record in run.records.values()})
    return {**recorded_versions(run.records.values()), "platform": platforms}


def _library_changes(old: StoredRun, new: StoredRun) -> Iterator[Change]:
    before, now = _software(old), _software(new)
    for name, versions in before.items():
        if name != "unitroots" and versions and now.get(name) and now[name] != versions:
            yield Change(ChangeKind.LIBRARY, name, ", ".join(versions), ", ".join(now[name]))


def causes(old: StoredRun, new: StoredRun) -> list[Change]:
    """All that went into the two runs and is not the same."""
    settings = changed_settings(_settings(old), _settings(new))
    return [
        *(Change(ChangeKind.SETTING, *setting) for setting in settings),
        *_data_changes(old, new),
        *_code_changes(old, new),
        *_library_changes(old, new),
    ]
