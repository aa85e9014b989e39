"""The names of the report's files. The plan needs them, and must not load what writes them."""

from unitroots.cells import Table

COMMON_PAGES = ("index", "background", "findings", "data", "datasets")
# Under the package's folder.
EXPOSITIONS = "*/*/exposition.typ"


def table_endings(table: Table) -> tuple[str, ...]:
    """The endings of the files of a paper's table, without that of its record."""
    endings = ("csv", "tex", "plain.tex")
    return (*endings, "stated.tex") if table.departs else endings


def provenance_page(result: str) -> str:
    """The page of provenance for a result such as "PAPER/table_6" or "datasets/NAME/tests"."""
    folder = result.rpartition("/")[0]
    return f"provenance-{folder.replace('/', '-')}"
