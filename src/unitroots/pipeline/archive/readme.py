"""An archive's README, after the template of the Social Science Data Editors."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import jinja2

from unitroots.audit.places import locate, path_of
from unitroots.audit.provenance import ResultRecord
from unitroots.audit.recording import recorded_versions
from unitroots.errors import escape_controls
from unitroots.files import PROJECT, file_hash
from unitroots.pipeline.archive.layout import CODE, RESULTS, Layout
from unitroots.pipeline.explain import functions_behind
from unitroots.pipeline.manifests import load_paper
from unitroots.records import load_record
from unitroots.sources.registry import Source, load_registry

TEMPLATE = Path(__file__).with_name("readme.md.jinja")
_RECORD = ".provenance.json"


class _DataFile(NamedTuple):
    path: str
    origin: str
    terms: str
    sha256: str
    # Only a download has one.
    address: str = ""


class _Exhibit(NamedTuple):
    title: str
    programs: list[str]
    # The files' common path, and their endings.
    stem: str
    endings: list[str]


def _text(value: object) -> str:
    """A user's text, which Markdown must show as it is, also in a table."""
    one_line = escape_controls(str(value)).replace("\n", " ")
    # An underscore within a word is no markup.
    return re.sub(r"[\\`*\[\]<>|&$~]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", one_line)


def _registered(path: str, source: Source, sha256: str, address: str = "") -> _DataFile:
    return _DataFile(path, f"{source.origin}. {source.citation}", source.terms, sha256, address)


def _snapshots(layout: Layout) -> Iterator[_DataFile]:
    read = {place for record in layout.records for place in record.inputs}
    for source in load_registry().sources.values():
        if f"project:data/snapshots/{source.file}" in read:
            yield _registered(f"{CODE}/data/snapshots/{source.file}", source, source.sha256 or "")


def _downloads(layout: Layout) -> Iterator[_DataFile]:
    for place, record in layout.downloads.items():
        path, digest = path_of(place), record.outputs[place]
        if retrieval := record.retrieval:
            origin = f"FRED series {record.name}, retrieved {retrieval['retrieved']}"
            terms = "Those of FRED and of the series' publisher"
            yield _DataFile(path, origin, terms, digest, retrieval["address"])
        else:
            source = load_registry().sources[record.settings["source"]]
            yield _registered(path, source, digest, source.url or "")


def _own_files(layout: Layout) -> Iterator[tuple[str, str, str]]:
    """Each file of the user's, with the jobs that read it and its hash."""
    readers = defaultdict(list)
    for job in layout.run.status.records:
        for place in job.sources:
            readers[place].append(f"{job.rule} {job.name}")
    for place, path in layout.users_files.items():
        first, *others = readers[place]
        jobs = f"{first}, and {len(others)} more" if others else first
        yield path, jobs, file_hash(Path(path_of(place)))


def _exhibits(layout: Layout) -> Iterator[_Exhibit]:
    """Every table and figure, which are the results that have a record beside them."""
    places = (place for record in layout.records for place in record.outputs)
    for place in filter(lambda place: place.endswith(_RECORD), places):
        record = load_record(ResultRecord, locate(place, layout.run.results))
        stem = path_of(place).removesuffix(_RECORD)
        functions = [each for each in functions_behind(record) if each.role == "Computed by"]
        programs = list(dict.fromkeys(function.file for function in functions))
        endings = [path_of(output).removeprefix(stem) for output in record.outputs]
        yield _Exhibit(record.title, programs, f"{RESULTS}/{stem}", endings)


def _software(layout: Layout) -> Iterator[tuple[str, str, str]]:
    """Each library with the versions that ran, and the one in the lock if that is another."""
    lock = (PROJECT / "requirements.lock").read_text(encoding="utf-8")
    for name, versions in recorded_versions(layout.records).items():
        pinned = re.findall(rf"(?m)^{re.escape(name)}==(\S+)", lock)
        is_locked = not pinned or set(versions) <= set(pinned)
        yield name, ", ".join(versions), "" if is_locked else ", ".join(pinned)


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{seconds:.0f} seconds"
    return f"{seconds / 60:.0f} minutes" if seconds < 7200 else f"{seconds / 3600:.1f} hours"


def readme(layout: Layout) -> str:
    """The README, from the run's records alone. It holds nothing of the day on which it is made."""
    records, exhibits = layout.records, list(_exhibits(layout))
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["text"] = _text
    return environment.from_string(TEMPLATE.read_text(encoding="utf-8")).render(
        version=layout.run.request.version,
        config=layout.config,
        commits=sorted({str(record.git) for record in records}),
        platforms=sorted({record.platform for record in records}),
        days=sorted({record.time[:10] for record in records}),
        jobs=len(records),
        processor_time=_duration(sum(record.cpu_seconds or 0 for record in records)),
        megabytes=max(record.peak_megabytes or 0 for record in records),
        software=list(_software(layout)),
        snapshots=list(_snapshots(layout)),
        downloads=list(_downloads(layout)),
        with_downloads=layout.with_downloads,
        own_files=list(_own_files(layout)),
        exhibits=exhibits,
        citations=[load_paper(name).citation for name in layout.config["papers"]],
    )
