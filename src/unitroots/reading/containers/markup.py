"""Tables in HTML or in Excel 2003's XML, which many sites serve under the name .xls."""

from html.parser import HTMLParser

from unitroots.reading.containers.grid import CellGrid, from_rows
from unitroots.reading.limits import MAX_CELLS, check_count, check_extent


def _number(attributes: dict[str, str | None], name: str, default: int) -> int:
    text = attributes.get(name) or ""
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 9 else default


class _Table:
    def __init__(self) -> None:
        self.cells: dict[tuple[int, int], list[str]] = {}
        self.row, self.column = -1, 0

    def add(self, attributes: dict[str, str | None]) -> list[str]:
        """A merged cell holds its text in every place that it covers."""
        self.row = max(self.row, 0)
        self.column = max(_number(attributes, "ss:index", 0) - 1, self.column)
        while (self.row, self.column) in self.cells:
            self.column += 1
        down = _number(attributes, "rowspan", 1 + _number(attributes, "ss:mergedown", 0))
        across = _number(attributes, "colspan", 1 + _number(attributes, "ss:mergeacross", 0))
        check_extent(self.row + down, self.column + across)
        text: list[str] = []
        for row in range(self.row, self.row + down):
            self.cells.update({(row, self.column + offset): text for offset in range(across)})
        return text

    def grid(self, name: str) -> CellGrid:
        height, width = (max(place[axis] for place in self.cells) + 1 for axis in (0, 1))
        check_extent(height, width)
        rows = [[""] * width for _ in range(height)]
        for (row, column), text in self.cells.items():
            # A title or note that spans the table is said once.
            if not (column and text is self.cells.get((row, 0))):
                rows[row][column] = "".join(text)
        return from_rows(rows, name)


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self.open: list[_Table] = []
        self.text: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        if tag == "table":
            self.tables.append(_Table())
            self.open.append(self.tables[-1])
        elif self.open and tag in ("tr", "row"):
            self.open[-1].row, self.open[-1].column = self.open[-1].row + 1, 0
        elif self.open and tag in ("td", "th", "cell"):
            self.text = self.open[-1].add(dict(attrs))
        elif tag in ("sup", "comment", "script", "style"):
            self.text = []  # a footnote's number would become a digit of the value
        elif tag == "br":
            self.text.append(" ")

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag in ("td", "th", "cell", "table"):
            self.text = []
        if tag == "table" and self.open:
            self.open.pop()

    def handle_data(self, data: str) -> None:
        self.text.append(data)


def read_markup(text: str) -> list[CellGrid]:
    check_count(text.count("<"), MAX_CELLS // 10, "tags")
    parser = _Tables()
    parser.feed(text)
    tables = [table for table in parser.tables if table.cells]
    return [table.grid(f"table {number}") for number, table in enumerate(tables, 1)]
