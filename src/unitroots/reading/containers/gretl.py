"""gretl's gdt, which is XML."""

import re
from xml.etree import ElementTree

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.containers.grid import CellGrid, from_columns, read_as
from unitroots.reading.containers.regular import regular_periods
from unitroots.reading.limits import check_extent

_WEEKS = {5: "1111100", 6: "1111110", 7: "1111111"}


def _periods(root: ElementTree.Element, count: int) -> list[tuple[str, list[str]]]:
    frequency = int(re.sub(r"\D", "", root.get("frequency", "1")))
    start, kind = root.get("startobs", "1"), root.get("type", "")
    if kind.startswith("stacked"):
        # The frequency is the length of a block: of one unit's periods, or one period's units.
        blocks = [str(row // frequency + 1) for row in range(count)]
        places = [str(row % frequency + 1) for row in range(count)]
        by_unit = kind == "stacked-time-series"
        return [("unit", blocks if by_unit else places), ("t", places if by_unit else blocks)]
    if re.fullmatch(r"\d{4}[-/]\d\d[-/]\d\d", start):
        first, steps = np.datetime64(start.replace("/", "-")), np.arange(count)
        if frequency in _WEEKS:
            days = np.busday_offset(first, steps, "forward", _WEEKS[frequency])
            return [("date", days.astype(str).tolist())]
        if frequency == 52:
            return [("date", (first + 7 * steps).astype(str).tolist())]
    year, part = (*map(int, re.findall(r"\d+", start)), 1)[:2]
    return [regular_periods(year, part, frequency, count)]


def read_gretl(raw: bytes) -> list[CellGrid]:
    """The variables of a gretl file, beside a column of their periods."""
    if b"<!ENTITY" in raw:
        raise InputError("cannot be read as a gretl file (it defines XML entities)")
    with read_as("a gretl file"):
        check_extent(raw.count(b"<obs"), raw.count(b"<variable "))
        root = ElementTree.fromstring(raw)
        names = [variable.attrib["name"] for variable in root.iter("variable")]
        rows = [(each.text or "").split() for each in root.iter("obs")]
        if not rows or any(len(row) != len(names) for row in rows):
            raise ValueError("the observations do not have one value for each variable")
        # Daily data that skip holidays carry their dates as labels.
        labels = [each.get("label", "") for each in root.iter("obs")]
        dated = all(re.fullmatch(r"\d{4}[-/]\d\d[-/]\d\d", label) for label in labels)
        periods = [("date", labels)] if dated else _periods(root, len(rows))
        return [from_columns([*periods, *zip(names, zip(*rows, strict=True), strict=True)])]
