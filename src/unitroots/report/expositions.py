"""The expositions: texts with equations, written once in Typst for both the PDF and the HTML."""

from pathlib import Path

import typst
from markupsafe import Markup

from unitroots.files import PACKAGE
from unitroots.report.file_names import EXPOSITIONS

BACKGROUND = "background"
_HERE = Path(__file__).parent


def exposition(name: str) -> str:
    """The Typst source for a paper, a study or `BACKGROUND`; empty if it has none."""
    paths = {path.parent.name: path for path in PACKAGE.glob(EXPOSITIONS)}
    paths[BACKGROUND] = _HERE / "background.typ"
    if name not in paths:
        return ""
    parts = (_HERE / "exposition.typ", paths[name])
    return "\n".join(path.read_text(encoding="utf-8") for path in parts)


def exposition_html(name: str) -> Markup:
    """An exposition as a part of a page. Its source is ours, and never a user's."""
    if not (source := exposition(name)):
        return Markup()
    fonts = typst.Fonts(include_system_fonts=False)
    compiler = typst.Compiler(source.encode(), font_paths=fonts, sys_inputs={"format": "html"})
    page = compiler.compile(format="html")
    assert isinstance(page, bytes)
    return Markup(page.decode().partition("<body>")[2].rpartition("</body>")[0])
