"""`help()` on a public function is complete, and agrees with its signature."""

import inspect
import re
from typing import Literal, get_args, get_origin

import numpy as np
import pytest

import unitroots
from unitroots.inference.options import LagRuleName
from unitroots.numerics.lag_rules import OFFERED_RULES

PUBLIC = [getattr(unitroots, name) for name in unitroots.__all__]
FUNCTIONS = list(filter(inspect.isfunction, PUBLIC))
each_function = pytest.mark.parametrize("function", FUNCTIONS, ids=lambda each: each.__name__)
WALK = np.random.default_rng(0).standard_normal(80).cumsum()


def sections(function):
    _, *parts = re.split(r"(?m)^(\w+)\n-+\n", inspect.getdoc(function))
    return dict(zip(parts[::2], parts[1::2], strict=True))


def words_in(annotation):
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [word for part in get_args(annotation) for word in words_in(part)]


@each_function
def test_help_is_complete(function):
    found = sections(function)
    assert {"Parameters", "Returns", "Raises", "References", "Examples"} <= set(found)
    assert re.search(r"\(\d{4}\)\. \w+ ", found["References"])
    assert not re.search(r"\$|\.md\b|docs/", function.__doc__)
    assert max(map(len, function.__doc__.splitlines())) <= 100


@each_function
def test_help_gives_each_parameter_with_its_default_and_its_words(function):
    entries = re.findall(r"(?m)^(\w+) : (.*)\n((?:    .*\n)+)", sections(function)["Parameters"])
    parameters = inspect.signature(function).parameters
    assert [name for name, _, _ in entries] == list(parameters)
    for name, kind, meaning in entries[1:]:
        default, annotation = parameters[name].default, parameters[name].annotation
        if default is inspect.Parameter.empty:
            assert "default" not in kind
        elif default is None:
            assert kind.endswith("optional")
        else:
            assert eval(kind.partition("default ")[2]) == default
        assert str not in (annotation, *get_args(annotation))
        assert all(f'"{word}"' in kind + meaning for word in words_in(annotation))


@each_function
def test_a_literal_type_holds_the_words_that_are_accepted(function):
    for name, parameter in inspect.signature(function).parameters.items():
        if (words := words_in(parameter.annotation)) and name not in ("lags", "bandwidth"):
            with pytest.raises(unitroots.InputError) as refusal:
                function(WALK, **{name: "?"})
            assert set(str(refusal.value).partition("Valid: ")[2].split(", ")) == set(words)


def test_the_type_of_a_lag_rule_holds_the_rules():
    assert set(get_args(LagRuleName)) == set(OFFERED_RULES)
