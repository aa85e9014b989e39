"""YAML in which a repeated key is an error. PyYAML would keep the last without a word."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from unitroots.errors import InputError


def _refuse_repeats(node: yaml.Node | None, source: str, seen: set[int]) -> None:
    """Raise an error if any mapping at or under this node has a key twice."""
    # An alias may lead back to a node that holds it.
    if not isinstance(node, yaml.CollectionNode) or id(node) in seen:
        return
    seen.add(id(node))
    lines: dict[str, int] = {}
    for entry in node.value:
        key, value = entry if isinstance(node, yaml.MappingNode) else (None, entry)
        if isinstance(key, yaml.ScalarNode) and key.value != "<<":
            line = key.start_mark.line + 1
            if (first := lines.get(key.value)) is not None:
                where = f"on line {line}" if first == line else f"on lines {first} and {line}"
                raise InputError(f"{source}: the key {key.value!r} is given twice, {where}")
            lines[key.value] = line
        _refuse_repeats(value, source, seen)


def parse_yaml(text: str, source: str) -> Any:
    """The value of a YAML text. `source` names the text in messages."""
    # JSON may be indented with tabs, and YAML may not.
    text = text.replace("\t", " ") if text.lstrip().startswith("{") else text
    try:
        _refuse_repeats(yaml.compose(text, yaml.SafeLoader), source, set())
        return yaml.safe_load(text)
    except (yaml.YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        where = f", line {mark.line + 1}" if mark else ""
        cause = getattr(error, "problem", None) or str(error).splitlines()[0]
        raise InputError(f"{source}{where}: not valid YAML: {cause}") from None


def read_config_file(path: Path) -> Mapping[str, Any]:
    """The keys of a config file, which is read as Snakemake reads it: JSON before YAML.

    Unlike in Snakemake, an empty file is allowed, and sets nothing.
    """
    try:
        text = path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    except UnicodeError:
        raise InputError(f"{path} is not UTF-8 text") from None
    given = parse_yaml(text, str(path))
    with suppress(ValueError):
        given = json.loads(text)
    if not isinstance(given, Mapping | None):
        raise InputError(f"{path} must hold keys with values, such as `seed: 2`")
    return given or {}
