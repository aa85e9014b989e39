"""Periods that a file gives only as a start and a number of observations a year."""

_LETTERS = {2: "S", 4: "Q", 12: "M"}


def regular_periods(year: int, part: int, per_year: float, count: int) -> tuple[str, list[str]]:
    """A column of periods from `part` of `year` on, or of row numbers if they fit no calendar."""
    if per_year == 1 and year > 1:
        return "year", [str(year + row) for row in range(count)]
    if per_year in _LETTERS and 100 <= year <= 9999:
        places = (divmod(part - 1 + row, int(per_year)) for row in range(count))
        letter = _LETTERS[int(per_year)]
        return "date", [f"{year + years:04}{letter}{within + 1}" for years, within in places]
    return "obs", [str(row + 1) for row in range(count)]
