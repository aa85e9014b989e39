"""Blocks in, a PDF out. Typst gets users' text as data, and no fonts but those that it bundles."""

import json
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import is_dataclass
from functools import cache
from pathlib import Path
from typing import cast

import typst

from unitroots.report.pdf.blocks import TEXT_WIDTH, Block
from unitroots.report.shades import SHADES, Shade
from unitroots.report.text import Fragment, Style, breakable, code_point

TEMPLATE = Path(__file__).parent / "article.typ"
_PROBE = b"#sys.inputs.character"
_BEYOND_LATIN = re.compile(r"[^\x20-\x7e\xa0-\xac\xae-\u017f]")
_NOTE = (
    "The fonts of this document lack some characters, which are given as Unicode code points."
    " The HTML report and the CSV files have the characters themselves."
)


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)


@cache
def can_print(character: str) -> bool:
    """Whether the bundled fonts have this character.

    Typst would draw an empty box for one that they lack, but refuses to write such a box into an
    archival PDF. So we try to make one.
    """
    if unicodedata.category(character).startswith("C"):
        return False
    probe = typst.Compiler(_PROBE, font_paths=_fonts(), sys_inputs={"character": character})
    try:
        probe.compile(pdf_standards="a-2b", timestamp=0)
    except typst.TypstError:
        return False
    return True


class _Encoder:
    """Turns blocks into JSON for article.typ, and notes whether the fonts lack a character."""

    def __init__(self) -> None:
        self.lacks_characters = False

    def _character(self, match: re.Match[str]) -> str:
        if can_print(match[0]):
            return match[0]
        self.lacks_characters = True
        return code_point(match[0])

    def _string(self, text: str) -> str:
        return breakable(_BEYOND_LATIN.sub(self._character, text))

    def encode(self, value: object) -> object:
        """A value as JSON, in which a dataclass names its kind and plain text is one string."""
        if isinstance(value, Fragment):
            text = self._string(value.text)
            return text if value.style is Style.PLAIN else [text, value.style]
        if isinstance(value, list | tuple):
            parts = [self.encode(part) for part in value]
            is_lone = (
                len(parts) == 1 and isinstance(value[0], Fragment) and isinstance(parts[0], str)
            )
            return parts[0] if is_lone else parts
        if isinstance(value, Shade):
            return value.name
        if is_dataclass(value):
            fields = {name: self.encode(field) for name, field in vars(value).items()}
            return {"kind": type(value).__name__, **fields}
        return value


def typeset_pdf(title: str, blocks: Sequence[Block], results: Path) -> bytes:
    """The PDF of these blocks. It holds no date, so the same blocks give the same bytes."""
    encoder = _Encoder()
    article = {
        "title": title,
        "width": TEXT_WIDTH,
        "shades": {name: vars(shade) for name, shade in SHADES.items()},
        "blocks": encoder.encode(blocks),
        "colophon": _NOTE if encoder.lacks_characters else "",
    }
    compiler = typst.Compiler(
        TEMPLATE.read_bytes(),
        root=results,
        font_paths=_fonts(),
        sys_inputs={"article": json.dumps(article), "format": "pdf"},
    )
    try:
        # Tags for screen readers would double the time and memory. The HTML report serves those.
        return cast(bytes, compiler.compile(pdf_tags=False))
    except TypeError:
        # conda-forge has typst-py 0.15.1, which lacks that option.
        return cast(bytes, compiler.compile())
