"""Settings, which are nested JSON: how two sets differ, and the files that they name."""

import json
import textwrap
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from unitroots.files import value_hash

# The keys under which a config names a file of the user's.
_FILE_KEYS = ("path", "file")
_LONGEST_VALUE = 60


class ChangedSetting(NamedTuple):
    """One setting with its two values. None stands for a key that is not set."""

    # Such as "datasets.gdp.options.lags".
    key: str
    old: Any
    new: Any

    def __str__(self) -> str:
        return f"the setting {self.key} changed from {as_text(self.old)} to {as_text(self.new)}"


def as_text(value: object) -> str:
    """A setting's value for a message, cut short if it is long."""
    if value is None:
        return "unset"
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    if len(text) <= _LONGEST_VALUE:
        return text
    return textwrap.wrap(text, _LONGEST_VALUE - 3)[0] + "..."


def _by_name(value: object) -> Mapping[str, Any] | None:
    """A mapping as it is, a list of entries with distinct names by those names, or else None."""
    if isinstance(value, Mapping):
        return value
    if isinstance(value, list | tuple) and all(isinstance(each, Mapping) for each in value):
        named = {str(each["name"]): each for each in value if "name" in each}
        if len(named) == len(value):
            return named
    return None


def _is_entry(value: object) -> bool:
    return isinstance(value, Mapping) and "name" in value


def changed_settings(old: object, new: object, key: str = "") -> Iterator[ChangedSetting]:
    """The innermost settings that differ as JSON, in which a tuple is a list and 1 is not true."""
    if value_hash(old) == value_hash(new):
        return
    before, now = _by_name(old), _by_name(new)
    # What is set in one run only is named key by key, unless it is a whole entry such as a dataset.
    if old is None and now and not _is_entry(new):
        before = {}
    if new is None and before and not _is_entry(old):
        now = {}
    if before is None or now is None:
        yield ChangedSetting(key, old, new)
        return
    kept_before = [name for name in before if name in now]
    kept_now = [name for name in now if name in before]
    if kept_before != kept_now and isinstance(old, list | tuple):
        yield ChangedSetting(key, list(before), list(now))
    for name in {**before, **now}:
        inner = f"{key}.{name}" if key else name
        yield from changed_settings(before.get(name), now.get(name), inner)


def with_files(settings: Any, renamed: Callable[[str], str]) -> Any:
    """A copy of the settings in which the path of each of the user's files is `renamed`."""
    if isinstance(settings, list | tuple):
        return [with_files(each, renamed) for each in settings]
    if not isinstance(settings, Mapping):
        return settings
    copy = {}
    for key, value in settings.items():
        if key in _FILE_KEYS and isinstance(value, str):
            copy[key] = renamed(value)
        elif key == "series":
            # Its keys are the user's labels, which may be any word.
            copy[key] = value
        else:
            copy[key] = with_files(value, renamed)
    return copy
