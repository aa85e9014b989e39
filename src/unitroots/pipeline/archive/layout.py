"""What goes into an archive, and where. Its one folder is a working folder with the code inside."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

import yaml

from unitroots.audit.places import Place, locate, path_of
from unitroots.audit.provenance import StepRecord
from unitroots.audit.settings import with_files
from unitroots.pipeline.archive.code_files import code_files
from unitroots.pipeline.checked_run import CheckedRun
from unitroots.records import sealed
from unitroots.sources.fred import receipt_path

CODE, RESULTS, CONFIG, README, SUMS = "code", "results", "config.yaml", "README.md", "SHA256SUMS"
# The user's files that cannot keep their path go here.
_OUTSIDE = "outside"
_TAKEN = {name.lower() for name in (CODE, RESULTS, CONFIG, README, SUMS, _OUTSIDE, ".snakemake")}
# pyproject.toml needs a README, and the Snakefile a config.
_CODE_README = "The source of unitroots, as it made these results. Start at ../README.md.\n"
_CODE_CONFIG = "# Every setting is in ../config.yaml.\n"


class Member(NamedTuple):
    """A file of the archive: a path or a text, and the hash that a record gives it, if any."""

    content: Path | str
    recorded_hash: str | None = None


@dataclass(frozen=True)
class Layout:
    """The files of a run that `verify` passes, by their paths in its archive."""

    run: CheckedRun
    with_downloads: bool

    @cached_property
    def records(self) -> list[StepRecord]:
        return list(self.run.status.records.values())

    @cached_property
    def _sources(self) -> list[Place]:
        return list(
            dict.fromkeys(place for job in self.run.status.records for place in job.sources)
        )

    @cached_property
    def users_files(self) -> dict[Place, str]:
        """The path in the archive of each file of the user's that a job read.

        A file keeps its name, by which `verify` knows it in its new folder.
        """
        paths: dict[Place, str] = {}
        for place in filter(lambda place: place.startswith("work:"), self._sources):
            path = PurePosixPath(path_of(place))
            # Some file systems do not tell gdp.csv from GDP.csv.
            clashes = str(path).lower() in map(str.lower, paths.values())
            if clashes or path.parts[0] == ".." or path.parts[0].lower() in _TAKEN:
                path = PurePosixPath(_OUTSIDE, str(len(paths) + 1), path.name)
            paths[place] = str(path)
        return paths

    @cached_property
    def downloads(self) -> dict[Place, StepRecord]:
        """Third parties' files, each with the record of the job that fetched it."""
        return {
            place: record
            for record in self.records
            for place in record.outputs
            if place.startswith("work:")
        }

    @cached_property
    def config(self) -> dict[str, Any]:
        """Every setting in force, with the paths that the files have in the archive."""
        paths = {path_of(place): path for place, path in self.users_files.items()}
        config = with_files(self.run.config_here, lambda path: paths.get(path, path))
        return {**config, "results_dir": RESULTS}

    @cached_property
    def _config_text(self) -> str:
        settings = yaml.safe_dump(self.config, sort_keys=False, allow_unicode=True)
        return f"# Every setting of the archived run.\n{settings}"

    def _request_text(self) -> str:
        """run.json, as a run from the archive's own config would write it."""
        config_hashes = {
            f"project:{CONFIG}": hashlib.sha256(_CODE_CONFIG.encode()).hexdigest(),
            f"work:{CONFIG}": hashlib.sha256(self._config_text.encode()).hexdigest(),
        }
        request = replace(
            self.run.request,
            config=self.config,
            config_files=[CONFIG],
            overrides={},
            arguments=[],
            config_hashes=config_hashes,
        )
        return json.dumps(sealed(vars(request)), indent=1, ensure_ascii=False) + "\n"

    def _code(self) -> Iterator[tuple[str, Member]]:
        files = code_files()
        for place in filter(lambda place: place.startswith("project:"), self._sources):
            files[path_of(place)] = locate(place, self.run.results)
        yield from ((f"{CODE}/{name}", Member(path)) for name, path in files.items())
        yield f"{CODE}/{README}", Member(_CODE_README)
        yield f"{CODE}/{CONFIG}", Member(_CODE_CONFIG)

    def _data(self) -> Iterator[tuple[str, Member]]:
        for place, name in self.users_files.items():
            yield name, Member(Path(path_of(place)))
        if not self.with_downloads:
            return
        for place, record in self.downloads.items():
            path = Path(path_of(place))
            yield path.as_posix(), Member(path, record.outputs[place])
            if record.retrieval:
                yield receipt_path(path).as_posix(), Member(receipt_path(path))

    def _results(self) -> Iterator[tuple[str, Member]]:
        yield f"{RESULTS}/run.json", Member(self._request_text())
        for job, record in self.run.status.records.items():
            for place in (*record.outputs, job.record):
                if place.startswith("results:"):
                    member = Member(locate(place, self.run.results), record.outputs.get(place))
                    yield f"{RESULTS}/{path_of(place)}", member

    def members(self) -> Mapping[str, Member]:
        """Every file but the README and the list of hashes."""
        members = dict([*self._code(), *self._data(), *self._results()])
        return {CONFIG: Member(self._config_text), **members}
