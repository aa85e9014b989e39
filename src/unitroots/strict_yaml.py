"""YAML in which a repeated key, endless nesting or an explosion of aliases is an error."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from unitroots.errors import InputError

_DEEPEST = 40
_MOST_ALIASED_CHARACTERS = 2_000_000


def _refuse_excess(text: str, source: str) -> None:
    """Raise an error if the text nests too deeply, or if its aliases stand for too much.

    This reads the parser's events, so it neither recurses nor builds the value.
    """
    # Sizes are in characters, with every alias written out.
    size = aliased = 0
    anchored: dict[str | None, int] = {}
    # For each list or mapping that is open: its anchor, and the size before it.
    opened: list[tuple[str | None, int]] = []
    for event in yaml.parse(text, yaml.SafeLoader):
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, size))
            # An alias to it, while it is still open, would have no end.
            anchored[event.anchor] = _MOST_ALIASED_CHARACTERS + 1
            size += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            anchored[anchor] = size - before
        elif isinstance(event, yaml.ScalarEvent):
            anchored[event.anchor] = len(event.value) + 1
            size += len(event.value) + 1
        elif isinstance(event, yaml.AliasEvent):
            size += anchored.get(event.anchor, 0)
            aliased += anchored.get(event.anchor, 0)
        if len(opened) > _DEEPEST:
            raise InputError(f"{source}: lists and keys are nested more than {_DEEPEST} deep")
        if aliased > _MOST_ALIASED_CHARACTERS:
            raise InputError(
                f"{source}: its aliases stand for more than {_MOST_ALIASED_CHARACTERS:,} characters"
            )


def _refuse_repeats(node: yaml.Node | None, source: str, seen: set[int]) -> None:
    """Raise an error if any mapping at or under this node has a key twice.

    PyYAML would keep the last without a word.
    """
    # An alias leads to a node that was checked before.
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
        _refuse_excess(text, source)
        _refuse_repeats(yaml.compose(text, yaml.SafeLoader), source, set())
        return yaml.safe_load(text)
    except InputError:
        raise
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
