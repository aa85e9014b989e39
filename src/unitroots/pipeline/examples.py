"""Copying a shipped example into a working folder that is no checkout.

An example names its files as they lie in a checkout. With copies at those paths it runs anywhere,
its records are those of any other run, and the user can edit it.
"""

from collections.abc import Sequence
from pathlib import Path

from unitroots.audit.settings import with_files
from unitroots.files import PROJECT, write_bytes
from unitroots.pipeline.arguments import CONFIG_FILES, DIRECTORY, value_of, values_of
from unitroots.strict_yaml import read_config_file

_FOLDER = "examples"


def _shipped_example(named: Path) -> Path | None:
    """The example that this config file is a copy of, or that it names as a checkout would."""
    shipped = PROJECT / _FOLDER / named.name
    if named.suffix != ".yaml" or not shipped.is_file():
        return None
    if named.is_file():
        return shipped if named.read_bytes() == shipped.read_bytes() else None
    return shipped if named == Path(_FOLDER, named.name) else None


def _files_of(example: Path) -> list[str]:
    """The data and the code that an example names."""
    names: list[str] = []

    def collect(name: str) -> str:
        names.append(name)
        return name

    with_files(read_config_file(example), collect)
    return names


def copy_examples(arguments: Sequence[str]) -> list[Path]:
    """Copy in the missing files of each example on this Snakemake command line, and list them."""
    working_folder = Path(value_of(DIRECTORY, arguments) or "")
    originals: dict[Path, Path] = {}
    for named in map(Path, values_of(CONFIG_FILES, arguments)):
        if example := _shipped_example(named):
            originals[named] = example
            for name in _files_of(example):
                originals[working_folder / name] = PROJECT / name
    missing = [path for path in originals if not path.exists() and not path.is_symlink()]
    for path in missing:
        write_bytes(path, originals[path].read_bytes())
    return missing
