"""What the sections of the config share: unknown keys are refused, and problems are named."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from unitroots.errors import InputError, unknown_name


def as_list(value: object) -> object:
    """A lone name as a list of one, since a config may give either."""
    return [value] if isinstance(value, str) else value


def entry_of_test(given: object) -> Mapping[str, Any]:
    """A test as its name and options, from `adf`, `{name: adf, lags: 2}` or `{adf: {lags: 2}}`."""
    entry = given
    if isinstance(given, str):
        entry = {"name": given}
    elif isinstance(given, Mapping) and "name" not in given and len(given) == 1:
        [(name, options)] = given.items()
        entry = {"name": name, **(options or {})} if isinstance(options or {}, Mapping) else None
    if not isinstance(entry, Mapping) or not isinstance(entry.get("name"), str):
        raise ValueError("each test is a name, or an entry such as {name: adf, lags: 2}")
    return entry


def numbers_as_list(value: object) -> object:
    """A lone number as a list of one."""
    return [value] if isinstance(value, int | float) else value


def not_boolean(value: object) -> object:
    """A value that is not true or false, which would otherwise pass for 1 or 0."""
    if isinstance(value, bool):
        raise ValueError("must be a number")
    return value


Number = Annotated[float, BeforeValidator(not_boolean)]
Whole = Annotated[int, BeforeValidator(not_boolean)]


class Section(BaseModel):
    """A part of the config. It is frozen, and refuses an unknown key with the nearest valid one."""

    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: object) -> object:
        keys = [field.alias or name for name, field in cls.model_fields.items()]
        for name in given if isinstance(given, Mapping) else ():
            if name not in keys:
                raise unknown_name("key", name, keys)
        return given


def first_problem(error: ValidationError, given: Mapping[str, Any]) -> InputError:
    """The first of pydantic's complaints, as a message that names the entry and the key."""
    problem = error.errors()[0]
    where = [str(part) for part in problem["loc"]]
    if len(where) > 1 and where[0] in ("datasets", "simulations"):
        kind, position = where[0].removesuffix("s"), int(where[1])
        entry = given[where[0]][position]
        name = entry.get("name") if isinstance(entry, Mapping) else None
        where[:2] = [f"{kind} {name!r}" if name else f"{kind} {position + 1}"]
    message = problem["msg"].removeprefix("Value error, ")
    if problem["type"] not in ("value_error", "missing"):
        message += f", not {problem['input']!r}"
    return InputError(": ".join([*where, message]))
