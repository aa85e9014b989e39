"""One entry under `datasets`, which the command line fills in too."""

import re
from collections.abc import Mapping
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from unitroots.datasets.formula import parse_formula, uses
from unitroots.datasets.tables.layouts import TABLE_NAMES
from unitroots.errors import InputError, unknown_name
from unitroots.files import safe_name
from unitroots.reading.hints import ReaderHints
from unitroots.sections import Section, as_list, entry_of_test

FRED_ID = r"^[A-Za-z0-9_]{1,64}$"
_LONGEST_LABEL = 200


def _period(value: object) -> object:
    """A period as text. YAML turns some into dates, and others into misleading numbers."""
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, int) and 1000 <= value <= 2999:
        return str(value)
    if isinstance(value, int | float):
        raise ValueError(
            f'YAML read this period as the number {value}; put it in quotes, as in "1973:1"'
        )
    return value


def _codes(value: object) -> object:
    return [value] if isinstance(value, str | int | float) else value


def option_value(value: object) -> object:
    """An option as a number if it reads as one, since a command line gives only text."""
    if isinstance(value, str) and re.fullmatch(r"-?\d+", value):
        return int(value)
    return float(value) if isinstance(value, str) and re.fullmatch(r"-?\d*\.\d+", value) else value


def _options(given: Mapping[str, object]) -> dict[str, object]:
    return {
        name: (_period if name == "break_date" else option_value)(value)
        for name, value in given.items()
    }


def _check_formula(label: str, formula: object) -> None:
    """Refuse a label or a formula that is bad whatever the file holds."""
    if not 0 < len(label) <= _LONGEST_LABEL:
        raise ValueError(f"a label has 1 to {_LONGEST_LABEL} characters, not {len(label):,}")
    if not isinstance(formula, str):
        raise ValueError(f"{label!r}: a formula is text that names a series, not {formula!r}")
    try:
        parse_formula(formula)
    except InputError as error:
        raise ValueError(f"{label!r}: {error}") from None


PeriodText = Annotated[str | None, BeforeValidator(_period)]


class Dataset(Section):
    """A user's file or FRED series: how to read it, and which tests to run."""

    name: str = Field(min_length=1, description="Names the folder under `results/datasets/`.")
    path: str | None = Field(
        None, description="Text, a workbook, or a Stata, parquet, R or gretl file, zipped or not."
    )
    fred: str | None = Field(None, pattern=FRED_ID, description="A FRED id, in place of `path`.")
    columns: Annotated[list[str] | None, BeforeValidator(as_list)] = Field(
        None, description="The series to test, by name or a unique part of it; by default all."
    )
    transform: Literal["none", "log"] = Field("none", description="`none` or `log`.")
    diff: int = Field(
        0, ge=0, le=2, description="Difference the series this many times, after the transform."
    )
    start: PeriodText = Field(None, description='The first period, in quotes: `"1960Q1"`.')
    end: PeriodText = Field(None, description="The last period.")
    tests: list[dict[str, Any]] | None = Field(
        None,
        description="Names of tests, or entries such as `{name: perron, model: slope}`;"
        " by default the battery.",
    )
    options: dict[str, Any] = Field(
        {}, description="Options for every test that has them, such as `{trend: c}`."
    )
    replaces: str | None = Field(
        None, description="A paper's series to stand in for, such as `perron_1994/canada`."
    )
    sheet: str | None = Field(
        None,
        description="The worksheet, file in a zip or R object; by default the first with data.",
    )
    layout: Literal["down", "across", "grid"] | None = Field(
        None, description="Where the periods lie: `down`, `across` or `grid` (year by month)."
    )
    encoding: str | None = Field(None, description="Such as `cp1251`; by default detected.")
    delimiter: str | None = Field(None, description="One character, `tab` or `space`.")
    decimal: Literal[".", ","] | None = Field(None, description='The decimal mark, `"."` or `","`.')
    date_column: str | None = Field(None, description="The column of periods, or `none`.")
    date_order: Literal["dmy", "mdy"] | None = Field(
        None, description="`dmy` or `mdy`, for dates such as 01/02/2024."
    )
    missing: Annotated[list[str], BeforeValidator(_codes)] = Field(
        [], description="Codes that stand for a missing value, such as `-999`."
    )
    close_gaps: bool = Field(
        False, description="Drop missing periods inside the sample, as for a market's holidays."
    )
    period: int | None = Field(
        None,
        ge=1,
        le=100_000,
        description="Observations in a seasonal cycle, in place of the dates' own; 1 for none.",
    )

    series: dict[str, str] | None = Field(
        None,
        description="Labels with formulas, such as `Real money: log(M2SL / CPIAUCSL)`, in place of"
        " `columns`, `transform` and `diff`.",
    )
    tables: Annotated[list[str], BeforeValidator(as_list)] = Field(
        [], description=f"Tables to hand in, from {', '.join(f'`{each}`' for each in TABLE_NAMES)}."
    )

    @field_validator("series", mode="before")
    @classmethod
    def _checked_formulas(cls, given: Any) -> dict[str, str] | None:
        if given is None:
            return None
        if not isinstance(given, Mapping) or not given:
            raise ValueError("give labels with formulas, such as `Output: log(GDP)`")
        # YAML reads a label such as 2020 as a number.
        formulas = {str(label).strip(): formula for label, formula in given.items()}
        if len(formulas) < len(given):
            raise ValueError("two series have one label")
        for label, formula in formulas.items():
            _check_formula(label, formula)
        return formulas

    @field_validator("tables")
    @classmethod
    def _known_tables(cls, given: list[str]) -> list[str]:
        for name in given:
            if name not in TABLE_NAMES:
                raise unknown_name("table", name, TABLE_NAMES)
        return list(dict.fromkeys(given))

    @field_validator("tests", mode="before")
    @classmethod
    def _tests_as_entries(cls, given: Any) -> Any:
        """Accept `adf`, `{name: adf, lags: 2}` and `{adf: {lags: 2}}`."""
        if isinstance(given, Mapping):
            given = [given] if "name" in given else [{name: each} for name, each in given.items()]
        if not isinstance(given := as_list(given), list):
            return given
        return [_options(entry_of_test(entry)) for entry in given]

    @field_validator("options")
    @classmethod
    def _typed_options(cls, given: dict[str, object]) -> dict[str, object]:
        return _options(given)

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.path is None) == (self.fred is None):
            raise ValueError("give either path or fred")
        return self

    @model_validator(mode="after")
    def _formulas_alone(self) -> Self:
        if self.series and (self.columns or self.transform != "none" or self.diff):
            raise ValueError(
                "series (--series) takes the place of columns, transform and diff (--column, --log,"
                " --diff); write log() and diff() in its formulas"
            )
        return self

    def applies(self, function: Literal["log", "diff"], label: str) -> bool:
        """Whether the series of this name is logged, or differenced, by a key or by its formula."""
        if self.series:
            return uses(parse_formula(self.series[label]), function)
        return self.transform == "log" if function == "log" else self.diff > 0

    @property
    def folder(self) -> str:
        return safe_name(self.name)

    @property
    def hints(self) -> ReaderHints:
        return ReaderHints(**self.model_dump(include=set(ReaderHints.__annotations__)))
