"""Checks of a Snakemake command line, which takes the last of a repeated setting silently."""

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
    values_of(CONFIG_FILES, arguments)
    keys = set()
    for key, _, value in (entry.partition("=") for entry in values_of(CONFIG, arguments)):
        if key in keys:
            raise InputError(f"--config: the key {key!r} is given twice")
        keys.add(key)
        if value.startswith(("[", "{")):
            parse_yaml(value, f"--config {key}")


def snakemake_command(arguments: Sequence[str]) -> list[str]:
    snakefile = os.fspath(PROJECT / "Snakefile")
    return [sys.executable, "-m", "snakemake", "--snakefile", snakefile, *arguments]
