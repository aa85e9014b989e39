"""What must be in order before Snakemake starts, since it would end in a traceback otherwise.

`unitroots replicate` sees to it, and so does the default profile for plain `snakemake`.
"""

import getpass
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from platformdirs import user_cache_path

from unitroots.errors import InputError, exit_on_error
from unitroots.pipeline.arguments import (
    CONFIG_FILES,
    DIRECTORY,
    refuse_repeated_settings,
    refuse_unsupported_flags,
    value_of,
    values_of,
)
from unitroots.strict_yaml import read_config_file


def can_write(folder: Path) -> bool:
    """Whether files can be made in this folder, or the folder itself if it is not there."""
    absolute = folder.absolute()
    nearest = next(path for path in (absolute, *absolute.parents) if os.path.lexists(path))
    return os.access(nearest, os.W_OK | os.X_OK) and nearest.is_dir()


def _name_the_user() -> None:
    """Snakemake logs the user's name, and a container's user may have only a number."""
    try:
        getpass.getuser()
    except (KeyError, OSError):
        os.environ["USER"] = str(os.getuid())


def _find_cache(own: Path) -> None:
    """Keep the caches in Snakemake's `own` folder if the user's cannot be written."""
    if can_write(user_cache_path("snakemake")):
        return
    os.environ["XDG_CACHE_HOME"] = str(own.absolute() / "cache")
    os.environ.setdefault("MPLCONFIGDIR", str(own.absolute() / "cache" / "matplotlib"))
    # On macOS the variable may be ignored.
    if not can_write(cache := user_cache_path("snakemake")):
        raise InputError(f"{cache} cannot be written; set HOME to a folder that can")


def prepare_start(arguments: Sequence[str]) -> None:
    """Refuse a command line or a working folder that cannot work, and mend the environment."""
    refuse_unsupported_flags(arguments)
    refuse_repeated_settings(arguments)
    # Snakemake reads these before the workflow can, and its refusals name no file.
    for name in values_of(CONFIG_FILES, arguments):
        if not read_config_file(Path(name)):
            raise InputError(f"{name} is empty; leave it out, or give it a key such as `seed: 2`")
    own = Path(value_of(DIRECTORY, arguments) or "", ".snakemake")
    if not can_write(own):
        raise InputError(
            f"{own.absolute()} cannot be written, and a run needs it. Copy the working folder to a"
            " place of your own; `unitroots verify --recompute` works without that"
        )
    _name_the_user()
    _find_cache(own)
    # A cluster's jobs start as `python -m snakemake`, which would import from the working folder.
    os.environ["PYTHONSAFEPATH"] = "1"


def prepare_this_process() -> None:
    """`prepare_start` for a process that is Snakemake itself. A refusal ends it."""
    with exit_on_error():
        prepare_start(sys.argv[1:])
