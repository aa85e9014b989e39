"""The files that a config comes from: their rank, and whether they have changed since a run."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from unitroots.audit.provenance import locate, shown, work_place
from unitroots.audit.request import Request
from unitroots.config import Config, load_config
from unitroots.files import file_hash
from unitroots.pipeline.jobs.sources import portable
from unitroots.strict_yaml import read_config_file
from unitroots.version import __version__

_OWN = "config.yaml"


def default_files(project: Path) -> list[Path]:
    """The shipped defaults, then the working folder's own file, unless they set nothing."""
    paths = [project / _OWN] if project.samefile(".") else [project / _OWN, Path(_OWN)]
    return [path for path in paths if path.is_file() and read_config_file(path)]


def portable_config(config: Config) -> dict[str, Any]:
    """With no absolute path. The mirror changes no result, and its address may be private."""
    stored = config.model_dump(exclude={"mirror"})
    datasets = [portable(dataset) for dataset in config.datasets]
    return {**stored, "results_dir": shown(work_place(config.results_dir)), "datasets": datasets}


def _hashes(places: Iterable[str]) -> dict[str, str | None]:
    paths = {place: locate(place, Path()) for place in places}
    return {place: file_hash(path) if path.is_file() else None for place, path in paths.items()}


def request_for(
    config: Config, named: Sequence[Path], overridden: Iterable[str], with_defaults: bool
) -> Request:
    """`named` are the files after --configfile, and `overridden` the keys after --config."""
    stored = portable_config(config)
    names = [shown(work_place(path)) for path in named]
    # A file that is given twice ranks where it is given last.
    ranked = [*dict.fromkeys(reversed([*[_OWN] * with_defaults, *names]))][::-1]
    hashes = _hashes([*[f"project:{_OWN}"] * with_defaults, *(f"work:{name}" for name in ranked)])
    overrides = {name: stored[name] for name in overridden if name in stored}
    arguments = ["--replace-workflow-config"] * (not with_defaults)
    arguments += ["--configfile", *names] * bool(names) + ["--config"] * bool(overrides)
    arguments += [
        f"{name}={value if isinstance(value, str) else json.dumps(value)}"
        for name, value in overrides.items()
    ]
    return Request(
        config=stored,
        config_files=[name for name in ranked if hashes[f"work:{name}"]],
        overrides=overrides,
        arguments=arguments,
        version=__version__,
        config_hashes=hashes,
    )


def config_today(request: Request) -> Config:
    """The recorded config, unless one of its files has changed: then what they now ask for."""
    places = list(request.config_hashes)
    if not places:
        # The first release kept no hashes, and listed config.yaml last although it ranks lowest.
        names = sorted(request.config_files, key=lambda name: name != _OWN)
        places = [f"project:{_OWN}", *(f"work:{name}" for name in names)]
    if (now := _hashes(places)) == request.config_hashes:
        return load_config(request.config)
    given: dict[str, Any] = {}
    for place in filter(now.get, places):
        given |= read_config_file(locate(place, Path()))
    return load_config(given | dict(request.overrides))
