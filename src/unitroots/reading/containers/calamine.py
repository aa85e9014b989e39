"""A program that reads a workbook from standard input and writes its sheets, pickled.

It runs apart because calamine, given a damaged file or a sheet with one far cell, can ask for more
memory than there is, and that ends a process with no exception to catch.
"""

import contextlib
import io
import pickle
import sys

_MEMORY = 1_800_000_000

# A sheet's name, rows and columns, and its cells unless it was passed over.
Sheet = tuple[str, int, int, list[list[object]] | None]


def _sheets(raw: bytes, most_cells: int, wanted: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
    sheets: list[Sheet] = []
    for about in book.sheets_metadata:
        visible = about.visible == SheetVisibleEnum.Visible
        chosen = about.name == wanted if wanted in book.sheet_names else visible
        if not chosen or about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        rows, columns = (last + 1 for last in sheet.end or (-1, -1))
        most_cells -= rows * columns
        cells = sheet.to_python(skip_empty_area=False) if most_cells >= 0 else None
        sheets.append((about.name, rows, columns, cells))  # type: ignore[arg-type]
    return sheets


def main() -> None:
    """Read a workbook from standard input under a memory limit, and pickle its sheets out."""
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    try:
        sheets = _sheets(sys.stdin.buffer.read(), int(sys.argv[1]), sys.argv[2])
    except BaseException as error:  # Rust's panics are no Exception
        sys.exit(str(error) or "memory allocation failed")
    pickle.dump(sheets, sys.stdout.buffer)


if __name__ == "__main__":
    main()
