"""How much is read. Each limit is checked before the work that it guards."""

from unitroots.errors import InputError

MAX_BYTES = 200_000_000  # of a file, and of all that it unpacks to
MAX_ROWS = 5_000_000
MAX_COLUMNS = 100_000
MAX_CELLS = 20_000_000
MAX_MEMBERS = 500  # files in a zip
MAX_SERIES = 500_000
MAX_OBSERVATIONS = 100_000  # in one series


class PastLimit(InputError):
    """A file that passes a limit. This ends the reading; other faults rule out only one sheet."""


def check_count(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise PastLimit(f"there are {count:,} {things}; the limit is {limit:,}")


def check_extent(rows: int, columns: int) -> None:
    check_count(rows, MAX_ROWS, "rows")
    check_count(columns, MAX_COLUMNS, "columns")
    check_count(rows * columns, MAX_CELLS, f"cells in {rows:,} rows by {columns:,} columns")


def check_size(size: int, subject: str) -> None:
    if size > MAX_BYTES:
        raise PastLimit(f"{subject} is too large; the limit is {MAX_BYTES // 10**6} MB")
