"""Reading a Snakemake command line, and writing those that start Snakemake and its jobs."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import takewhile
from pathlib import Path

from unitroots.errors import InputError
from unitroots.files import PACKAGE, PROJECT, value_hash
from unitroots.strict_yaml import parse_yaml

CONFIG = ("--config", "-C")
CONFIG_FILES = ("--configfile", "--configfiles")
DIRECTORY = ("--directory", "-d")
_NO_METADATA = "the results' records decide what runs, not Snakemake's metadata; --dry-run says why"
# The flags of Snakemake that are refused, each with its reason.
UNSUPPORTED = {
    "--touch": "a result is current by its content and its record, and no date can change that",
    "--no-hooks": "the hooks lock the results, keep edited files and write run.json",
    "--immediate-submit": "it would skip the jobs that fetch data and write the report",
    "--list-changes": _NO_METADATA,
    "--list-input-changes": _NO_METADATA,
    "--list-params-changes": _NO_METADATA,
}
_SHORTEST_ABBREVIATION = len("--tou")
_SHORT_FLAGS = {
    "-t": "--touch",
    "--is": "--immediate-submit",
    "--lc": "--list-changes",
    "--li": "--list-input-changes",
    "--lp": "--list-params-changes",
}


def _lists_after(flags: Sequence[str], arguments: Sequence[str]) -> Iterator[list[str]]:
    """The values that follow each use of one of these flags."""
    for position, argument in enumerate(arguments):
        flag, joined, value = argument.partition("=")
        if flag in flags:
            following = takewhile(lambda word: word[:1] != "-", arguments[position + 1 :])
            yield [value] if joined else list(following)


def values_of(flags: Sequence[str], arguments: Sequence[str]) -> list[str]:
    """The values of an option that may be given only once. `flags` are its spellings."""
    lists = list(_lists_after(flags, arguments))
    if len(lists) > 1:
        raise InputError(f"{flags[0]} is given twice; put all its values after one")
    return lists[0] if lists else []


def value_of(flags: Sequence[str], arguments: Sequence[str]) -> str | None:
    """The value of an option that takes one. As in Snakemake, its last use counts."""
    values = [words[0] for words in _lists_after(flags, arguments) if words]
    return values[-1] if values else None


def refuse_repeated_settings(arguments: Sequence[str]) -> None:
    """Refuse an option or a config key that is given twice. Snakemake would take the last."""
    values_of(CONFIG_FILES, arguments)
    keys = set()
    for key, _, value in (entry.partition("=") for entry in values_of(CONFIG, arguments)):
        if key in keys:
            raise InputError(f"--config: the key {key!r} is given twice")
        keys.add(key)
        if value.startswith(("[", "{")):
            parse_yaml(value, f"--config {key}")


def refuse_unsupported_flags(arguments: Sequence[str]) -> None:
    """Refuse the flags of Snakemake that cannot work here, also if they are abbreviated."""
    for argument in takewhile(lambda word: word != "--", arguments):
        typed = argument.partition("=")[0]
        typed = _SHORT_FLAGS.get(typed, typed)
        meant = [flag for flag in UNSUPPORTED if flag.startswith(typed)]
        # "--list" is a flag of its own, and matches several.
        if len(meant) == 1 and len(typed) >= _SHORTEST_ABBREVIATION:
            raise unsupported(meant[0])


def unsupported(flag: str) -> InputError:
    """The refusal of a flag in UNSUPPORTED."""
    return InputError(f"{flag} cannot work here: {UNSUPPORTED[flag]}")


def keys_of_users_profiles() -> set[str]:
    """The options that the profiles named on this command line, or in its environment, set."""
    from snakemake.cli import get_profile_dir
    from snakemake.profiles import ProfileConfigFileParser

    names = [words[0] for words in _lists_after(["--profile"], sys.argv) if words]
    keys: set[str] = set()
    for name in names or filter(None, [os.environ.get("SNAKEMAKE_PROFILE")]):
        # Snakemake itself reports a profile that it cannot find.
        if (found := get_profile_dir(name)) and found[0].resolve() != PROJECT / "profiles/default":
            with found[1].open(encoding="utf-8") as stream:
                keys.update(ProfileConfigFileParser().parse(stream))
    return keys


def isolated_package_folder() -> Path:
    """A folder that holds this package and none of the libraries that are installed beside it.

    Under conda it is put on a job's path, so that the job takes all else from its own environment.
    """
    link = Path(".snakemake", "packages", value_hash(str(PACKAGE))[:16], PACKAGE.name)
    link.parent.mkdir(parents=True, exist_ok=True)
    with suppress(FileExistsError):
        link.symlink_to(PACKAGE)
    return link.parent.absolute()


def snakemake_command(arguments: Sequence[str]) -> list[str]:
    """The command that runs this package's workflow in the current folder."""
    snakefile = os.fspath(PROJECT / "Snakefile")
    # -P keeps that folder, which may hold a statistics.py of its own, off the path.
    return [sys.executable, "-P", "-m", "snakemake", "--snakefile", snakefile, *arguments]
