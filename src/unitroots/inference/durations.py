"""Half-lives in words."""

import math

# From two years on, these units give way to years.
_PER_YEAR = {"months": 12, "quarters": 4}


def _number(value: float) -> str:
    return f"{value:.1f}" if value < 9.95 else f"{value:,.0f}"


def _in_plain_unit(value: float, unit: str) -> tuple[float, str]:
    if unit in _PER_YEAR and value >= 2 * _PER_YEAR[unit]:
        return value / _PER_YEAR[unit], "years"
    return value, unit


def duration(value: float, unit: str) -> str:
    """A finite time, such as "5.2 months" or "14 years"."""
    value, unit = _in_plain_unit(value, unit)
    return f"{_number(value)} {unit}"


def between(low: float, high: float, unit: str) -> str:
    """Two finite times, such as "2.1 to 5.2 months" or "9.0 months to 3.5 years"."""
    start, start_unit = _in_plain_unit(low, unit)
    if start_unit == _in_plain_unit(high, unit)[1]:
        return f"{_number(start)} to {duration(high, unit)}"
    return f"{duration(low, unit)} to {duration(high, unit)}"


def half_life_in_brief(estimate: float, low: float, high: float, unit: str) -> str:
    """A half-life and its interval for a table, such as "8.1 (2.7 to inf) years"."""
    if math.isinf(low):
        return "inf"
    leading = low if math.isinf(estimate) else estimate
    converted, plain_unit = _in_plain_unit(leading, unit)
    middle, start, end = (_number(each * converted / leading) for each in (estimate, low, high))
    return f"{middle} ({start} to {end}) {plain_unit}"
