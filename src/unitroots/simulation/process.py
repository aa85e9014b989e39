"""A process that generates series, as a config states it. `drawing` draws from it.

For t = 1..T, with zeros before the sample, and with a date `at` meaning floor(at T):

    y(t) = u(t) + level 1(t > Tb) + slope max(t - Tb, 0) + size 1(t = To)
    u(t) = root u(t-1) + v(t),    u(0) = start
    v(t) = sum ar(i) v(t-i) + e(t) + sum ma(j) e(t-j)
    e(t) = s(t) w(t),    s(t) = 1 up to the variance's date, and scale after it
    w(t) = sqrt(h(t)) z(t),    h(1) = 1,    h(t) = 1 - alpha - beta + alpha w(t-1)^2 + beta h(t-1)

z is standard normal, or Student's t scaled to the variance one. The root is no part of a process,
since a simulation varies it.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from unitroots.sections import Number, Section, numbers_as_list

# In standard deviations of a shock. Beyond it the shocks drown in the rounding of the level.
_LARGEST = 1e6
_MOST_LAGS = 50
Size = Annotated[Number, Field(ge=-_LARGEST, le=_LARGEST)]
Coefficients = Annotated[
    tuple[Size, ...], BeforeValidator(numbers_as_list), Field(max_length=_MOST_LAGS)
]


class Event(Section):
    """Something that happens at a share `at` of the sample."""

    at: Number = Field(0.5, gt=0, le=1)

    def date(self, length: int) -> int:
        """floor(at T), from the decimals as written: in binary, 0.29 times 100 is under 29."""
        return math.floor(Fraction(repr(self.at)) * length)


class VarianceChange(Event):
    """After the date, the shocks' standard deviation is `scale` times as large."""

    scale: Number = Field(ge=1 / _LARGEST, le=_LARGEST)


class Break(Event):
    """After the date, the mean shifts by `level` and grows by `slope` more in each period."""

    level: Size = 0.0
    slope: Size = 0.0


class Outlier(Event):
    """The one observation at the date is larger by `size`."""

    size: Size


class Garch(Section):
    """GARCH(1,1) with the unconditional variance one."""

    alpha: Number = Field(ge=0)
    beta: Number = Field(0.0, ge=0)

    @model_validator(mode="after")
    def _stationary(self) -> Self:
        if self.alpha + self.beta >= 1:
            raise ValueError("the errors are not stationary: alpha + beta must be less than 1")
        return self


def _is_stationary(coefficients: Sequence[float]) -> bool:
    """Whether the partial autocorrelations, by Levinson's recursion backwards, are all below 1."""
    while coefficients:
        *earlier, last = coefficients
        # Rounding must not let a unit root such as that of [0.7, 0.3] pass.
        if abs(last) >= 1 - 1e-9:
            return False
        pairs = zip(earlier, reversed(earlier), strict=True)
        coefficients = [(each + last * mirrored) / (1 - last**2) for each, mirrored in pairs]
    return True


class Process(Section):
    """The errors, start and deterministic events of a series. With no key it is Gaussian noise."""

    ar: Coefficients = ()
    ma: Coefficients = ()
    # The degrees of freedom of Student's t. With at most 2 it has no variance to scale by.
    t: Annotated[Number, Field(gt=2)] | None = None
    garch: Garch | None = None
    variance: VarianceChange | None = None
    start: Size = 0.0
    trend_break: Break | None = Field(default=None, alias="break")
    outlier: Outlier | None = None

    @field_validator("ar")
    @classmethod
    def _stationary(cls, coefficients: tuple[float, ...]) -> tuple[float, ...]:
        if not _is_stationary(coefficients):
            raise ValueError(
                f"the errors are not stationary with {list(coefficients)}; a unit root of the"
                " series goes under `roots`"
            )
        return coefficients
