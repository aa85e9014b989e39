"""The options that choose tests, which `test` and `table` share."""

import re
from typing import Annotated, Any

from unitroots.cli.battery_options import single_value, value_option
from unitroots.errors import InputError

_TESTS = (
    "adf, dfgls, point_optimal, schmidt_phillips, yamamoto, forchini_marsh, perron (the default"
    " battery), zivot_andrews, double_unit_root, phillips_perron, kpss (whose null is"
    " stationarity) or hegy (for seasonal roots)."
    " With options: perron:model=slope,lags=2. May be repeated."
)
_LAGS = "A number, or aic, bic, maic, maic-bic, t-sig, f-sig or f-common."
_METHODS = "Of p-values: auto (the default), simulation, bootstrap, asymptotic or robust."
_TRENDS = "n, c or ct (the default), for the tests that have it."

Words = list[str] | None
Tests = Annotated[Words, value_option(_TESTS, "NAME", "--test")]
Trends = Annotated[Words, value_option(_TRENDS, "TERMS")]
Lags = Annotated[Words, value_option(_LAGS, "RULE")]
MaxLags = Annotated[list[int] | None, value_option("The limit of the lag rule.", "N")]
Methods = Annotated[Words, value_option(_METHODS, "NAME")]


def _test_entry(text: str) -> dict[str, str]:
    """A value of --test, such as "perron:model=slope", as an entry of a dataset's `tests`."""
    name, _, options = text.partition(":")
    if options and not re.fullmatch(r"\w+=[^,]+(,\s*\w+=[^,]+)*", options):
        raise InputError(f"write a test as NAME or NAME:OPTION=VALUE,OPTION=VALUE, not {text!r}")
    entry = {"name": name}
    for option, value in re.findall(r"(\w+)=([^,]+)", options):
        if option == "break_date" and option in entry:
            raise InputError(
                f"--test {text!r} gives break_date twice; a test allows only one break"
            )
        if option in entry:
            raise InputError(f"--test {text!r} gives {option} twice; for both, repeat --test")
        entry[option] = value
    return entry


def choice_keys(
    tests: Tests, trend: Trends, lags: Lags, max_lags: MaxLags, method: Methods
) -> dict[str, Any]:
    """These options as the keys `tests` and `options` of a dataset."""
    options = {
        "trend": single_value("trend", trend),
        "lags": single_value("lags", lags),
        "max_lags": single_value("max-lags", max_lags),
        "method": single_value("method", method),
    }
    return {
        "tests": [_test_entry(text) for text in tests] if tests else None,
        "options": {name: value for name, value in options.items() if value is not None},
    }
