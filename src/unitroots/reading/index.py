"""The order in time of a series that a Python caller passes with an index."""

from datetime import date
from numbers import Integral
from typing import Any

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.timeline import Timeline, check_regular, from_days, from_texts


def _timeline(index: Any) -> Timeline | None:
    """The calendar of a pandas index, if it has one."""
    if index.nlevels > 1:
        return None
    if index.hasnans:
        raise InputError("the index has a missing date")
    first = index[0]
    if hasattr(first, "to_timestamp"):
        index, first = index.to_timestamp(), first.to_timestamp()
    if isinstance(first, date):
        days = [date(moment.year, moment.month, moment.day) for moment in index]
        intraday = len(set(days)) < len(days) and index.is_unique
        return None if intraday else from_days(days)
    years = isinstance(first, Integral) and index.min() >= 1500 and index.max() <= 2200
    return from_texts([str(label) for label in index]) if years or isinstance(first, str) else None


def oldest_first(index: Any, first: int, last: int) -> slice:
    """The rows from `first` to `last` of a pandas index, in the order of time."""
    rows = slice(first, last + 1)
    if timeline := _timeline(index[rows]):
        if timeline.ordinals[0] > timeline.ordinals[-1]:
            rows = slice(last, first - 1 if first else None, -1)
            timeline = timeline.take(np.arange(len(timeline))[::-1])
        if np.any(np.diff(timeline.ordinals) < 0):
            raise InputError("the dates of the index are not in order; sort the series first")
        check_regular(timeline)
    return rows
