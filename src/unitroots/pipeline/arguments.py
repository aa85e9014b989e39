"""Reading and writing a Snakemake command line."""

import os
import sys
from collections.abc import Iterator, Sequence
from itertools import takewhile

from unitroots.errors import InputError
from unitroots.files import PROJECT
from unitroots.strict_yaml import parse_yaml

CONFIG = ("--config", "-C")
CONFIG_FILES = ("--configfile", "--configfiles")


def _lists_after(flags: Sequence[str], arguments: Sequence[str]) -> Iterator[list[str]]:
    for position, argument in enumerate(arguments):
        flag, joined, value = argument.partition("=")
        if flag in flags:
            following = takewhile(lambda word: word[:1] != "-", arguments[position + 1 :])
            yield [value] if joined else list(following)


def values_of(flags: Sequence[str], arguments: Sequence[str]) -> list[str]:
    lists = list(_lists_after(flags, arguments))
    if len(lists) > 1:
        raise InputError(f"{flags[0]} is given twice; put all its values after one")
    return lists[0] if lists else []


def refuse_repeated_settings(arguments: Sequence[str]) -> None:
    """Snakemake would take the last without a word."""
    values_of(CONFIG_FILES, arguments)
    keys = set()
    for key, _, value in (entry.partition("=") for entry in values_of(CONFIG, arguments)):
        if key in keys:
            raise InputError(f"--config: the key {key!r} is given twice")
        keys.add(key)
        if value.startswith(("[", "{")):
            parse_yaml(value, f"--config {key}")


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


def snakemake_command(arguments: Sequence[str]) -> list[str]:
    snakefile = os.fspath(PROJECT / "Snakefile")
    return [sys.executable, "-m", "snakemake", "--snakefile", snakefile, *arguments]
