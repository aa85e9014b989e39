"""What the sections of the config share: unknown keys are refused, and problems are named."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from unitroots.errors import InputError, unknown_name


def as_list(value: object) -> object:
    """A lone name as a list of one, since a config may give either."""
    return [value] if isinstance(value, str) else value


class Section(BaseModel):
    """A part of the config. It is frozen, and refuses an unknown key with the nearest valid one."""

    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: object) -> object:
        for name in given if isinstance(given, Mapping) else ():
            if name not in cls.model_fields:
                raise unknown_name("key", name, cls.model_fields)
        return given


def first_problem(error: ValidationError, given: Mapping[str, Any]) -> InputError:
    """The first of pydantic's complaints, as a message that names the dataset and the key."""
    problem = error.errors()[0]
    where = [str(part) for part in problem["loc"]]
    if where[:1] == ["datasets"] and len(where) > 1:
        entry = given["datasets"][int(where[1])]
        name = entry.get("name") if isinstance(entry, Mapping) else None
        where[:2] = [f"dataset {name!r}" if name else f"dataset {int(where[1]) + 1}"]
    message = problem["msg"].removeprefix("Value error, ")
    if problem["type"] not in ("value_error", "missing"):
        message += f", not {problem['input']!r}"
    return InputError(": ".join([*where, message]))
