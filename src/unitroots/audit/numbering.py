"""The numbers of a paper's tables and figures. Those that the paper lacks are X1, X2 and so on."""

import re
from collections.abc import Iterable, Mapping

from unitroots.cells import Figure, Table

# Such as "6", "2a" or "iii".
_PAPERS_OWN = re.compile(r"\d+[a-z]?|i+")
_MENTION = re.compile(r"@table\((\w+)\)")


def numbers(exhibits: Iterable[Table | Figure]) -> dict[str, str]:
    """The number of each table, or of each figure, by its id."""
    found, extras = {}, 0
    for exhibit in exhibits:
        if _PAPERS_OWN.fullmatch(exhibit.id):
            found[exhibit.id] = exhibit.id.upper()
        else:
            extras += 1
            found[exhibit.id] = f"X{extras}"
    return found


def with_table_names(text: str, table_numbers: Mapping[str, str]) -> str:
    """The text with a name, such as "Table X2", in place of each "@table(ID)"."""
    return _MENTION.sub(lambda mention: f"Table {table_numbers[mention[1]]}", text)
