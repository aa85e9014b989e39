"""The files that a config comes from: their rank, and whether they have changed since a run."""

import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from unitroots.audit.places import locate, path_of, work_place
from unitroots.audit.request import Request
from unitroots.audit.settings import with_files
from unitroots.config import Config, load_config
from unitroots.files import file_hash
from unitroots.pipeline.jobs import simulations
from unitroots.pipeline.jobs.sources import portable
from unitroots.strict_yaml import read_config_file
from unitroots.version import __version__

_OWN = "config.yaml"


def default_files(project: Path) -> list[Path]:
    """The shipped defaults, then the working folder's own file, unless they set nothing."""
    paths = [project / _OWN] if project.samefile(".") else [project / _OWN, Path(_OWN)]
    return [path for path in paths if path.is_file() and read_config_file(path)]


def portable_config(config: Config) -> dict[str, Any]:
    """The config as JSON with no absolute path, as run.json stores it.

    The mirror is left out: it changes no result, and its address may be private.
    """
    stored = config.model_dump(exclude={"mirror"})
    stored["results_dir"] = path_of(work_place(config.results_dir))
    stored["datasets"] = [portable(dataset) for dataset in config.datasets]
    stored["simulations"] = [simulations.portable(each) for each in config.simulations]
    return with_files(stored, lambda path: path_of(work_place(path)))


def _hashes(places: Iterable[str]) -> dict[str, str | None]:
    paths = {place: locate(place, Path()) for place in places}
    return {place: file_hash(path) if path.is_file() else None for place, path in paths.items()}


def config_arguments(
    names: Sequence[str], overrides: Mapping[str, Any], with_defaults: bool
) -> list[str]:
    """The options that give Snakemake the same config again."""
    arguments = []
    if not with_defaults:
        arguments.append("--replace-workflow-config")
    if names:
        arguments += ["--configfile", *names]
    if overrides:
        arguments.append("--config")
    for name, value in overrides.items():
        arguments.append(f"{name}={value if isinstance(value, str) else json.dumps(value)}")
    return arguments


def request_for(
    config: Config, named: Sequence[Path], overridden: Iterable[str], with_defaults: bool
) -> Request:
    """What run.json says of this run.

    `named` are the files after --configfile, and `overridden` the keys after --config.
    """
    stored = portable_config(config)
    names = [path_of(work_place(path)) for path in named]
    given = [_OWN, *names] if with_defaults else names
    # A file that is given twice ranks where it is given last.
    ranked = [name for position, name in enumerate(given) if name not in given[position + 1 :]]
    places = [f"work:{name}" for name in ranked]
    if with_defaults:
        places.insert(0, f"project:{_OWN}")
    hashes = _hashes(places)
    overrides = {name: stored[name] for name in overridden if name in stored}
    return Request(
        config=stored,
        config_files=[name for name in ranked if hashes[f"work:{name}"]],
        overrides=overrides,
        arguments=config_arguments(names, overrides, with_defaults),
        version=__version__,
        config_hashes=hashes,
    )


def config_today(request: Request) -> Config:
    """The config that the run's files, under its --config, ask for here and now.

    Even unchanged files are read again, since an absolute path in them may now be another place.
    """
    places = list(request.config_hashes)
    if not places:
        # The first release kept no hashes, and listed config.yaml last although it ranks lowest.
        names = sorted(request.config_files, key=lambda name: name != _OWN)
        places = [f"project:{_OWN}", *(f"work:{name}" for name in names)]
    given: dict[str, Any] = {}
    for path in (locate(place, Path()) for place in places):
        if path.is_file():
            given |= read_config_file(path)
    return load_config(given | dict(request.overrides))
