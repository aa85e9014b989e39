"""R's rda and rds: data frames, ts and zoo objects, matrices and vectors."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, tzinfo
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from unitroots.reading.containers.grid import CellGrid, from_columns, read_as
from unitroots.reading.containers.regular import regular_periods
from unitroots.reading.limits import check_extent

_Attributes = Mapping[str, Any]


@dataclass(frozen=True)
class _Table:
    columns: list[tuple[str, list[Any]]]


def _values(vector: Any) -> list[Any]:
    check_extent(len(vector), 1)
    return vector if isinstance(vector, list) else np.ma.asarray(vector).tolist()


def _each(convert: Callable[[Any], object], vector: Any) -> list[object]:
    return [None if each is None or each != each else convert(each) for each in _values(vector)]


def _days(vector: Any, _: _Attributes) -> list[object]:
    return _each(lambda days: date(1970, 1, 1) + timedelta(days=days), vector)


def _times(vector: Any, attributes: _Attributes) -> list[object]:
    try:
        zone: tzinfo = ZoneInfo(str(attributes["tzone"][0]))
    except (KeyError, ValueError, OSError):
        zone = UTC
    epoch = datetime(1970, 1, 1, tzinfo=UTC)
    return _each(lambda seconds: (epoch + timedelta(seconds=seconds)).astimezone(zone), vector)


def _factor(vector: Any, attributes: _Attributes) -> list[object]:
    return _each(lambda code: str(attributes["levels"][code - 1]), vector)


def _matrix(data: Any, attributes: _Attributes) -> list[tuple[str, list[Any]]]:
    """A vector, or a matrix with or without names, as columns."""
    array = np.ma.asarray(getattr(data, "values", data))
    if array.ndim == 1:
        return [("", _values(array))]
    check_extent(*array.shape)
    names = attributes.get("dimnames", [None, None])
    names = list(names.values() if isinstance(names, Mapping) else names)[1]
    return [
        (f"V{index + 1}" if names is None else str(names[index]), _values(column))
        for index, column in enumerate(array.T)
    ]


def _frame(data: Mapping[str, Any], attributes: _Attributes) -> _Table:
    # A ts inside a data frame has its periods first and its values last.
    columns = [
        (str(name), each.columns[-1][1] if isinstance(each, _Table) else _values(each))
        for name, each in data.items()
    ]
    dated = [each.columns[0] for each in data.values() if isinstance(each, _Table)]
    rows = np.asarray(attributes.get("row.names", []))
    return _Table([*([("", rows.tolist())] if rows.dtype.kind == "U" else dated[:1]), *columns])


def _ts(data: Any, attributes: _Attributes) -> _Table:
    start, _, per_year = attributes["tsp"]
    year, part = divmod(round(start * per_year), max(round(per_year), 1))
    periods = regular_periods(year, part + 1, per_year, len(data))
    return _Table([periods, *_matrix(data, attributes)])


def _zoo(data: Any, attributes: _Attributes) -> _Table:
    return _Table([("time", _values(attributes["index"])), *_matrix(data, attributes)])


_CLASSES: dict[str | bytes, Callable[[Any, _Attributes], Any]] = {
    "data.frame": _frame,
    "Date": _days,
    "POSIXct": _times,
    "factor": _factor,
    "ts": _ts,
    "zoo": _zoo,
}


def _grids(name: str, found: Any) -> Iterator[CellGrid]:
    if isinstance(found, Mapping):
        for key, each in found.items():
            yield from _grids(f"{name}${key}" if name else str(key), each)
    elif isinstance(found, _Table):
        *others, (last, values) = found.columns or [("", [])]
        yield from_columns([*others, (last or name or "value", values)], name)
    elif getattr(found, "ndim", 0) in (1, 2):
        # rdata gives a matrix with names as an xarray, whose coordinates are those names.
        labels, axes = getattr(found, "coords", {}), getattr(found, "dims", ())
        names = [labels[axis].values if axis in labels else None for axis in axes]
        columns = _matrix(found, {"dimnames": names} if names else {})
        rows = [("", names[0].tolist())] if names and names[0] is not None else []
        yield from _grids(name, _Table([*rows, *columns]))


def read_r(raw: bytes) -> list[CellGrid]:
    import rdata

    with read_as("an R data file"):
        parsed = rdata.parser.parse_data(raw)
        found = rdata.conversion.convert(parsed, _CLASSES, default_encoding="utf-8")
        return list(_grids("", found))
