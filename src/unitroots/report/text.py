"""Text for each format. Our labels have markup for sub- and superscripts; users' text has none."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδθλμξρτφψ"
}
_LATEX = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{letter: f"$\\{name}$" for letter, name in _GREEK.items()},
    "Φ": r"$\Phi$",
    **{character: f"${character}$" for character in "<>|"},
    # A row that starts with one of these would be read as an argument of the line break before it.
    **{character: f"{{{character}}}" for character in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    '"': "''",
    "∞": r"$\infty$",
    "ß": r"\ss{}",
    "ø": r"\o{}",
    "£": r"\pounds{}",
    "€": "EUR",
}
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0308": '"',
    "\u0327": "c",
}


def printable(text: str) -> str:
    """Without control characters, which a terminal would obey."""
    return _CONTROL.sub(" ", text)


def plain(label: str) -> str:
    return _SCRIPT.sub(r"\1\2", label)


def html(label: str) -> Markup:
    tags = {"_": "sub", "^": "sup"}
    text = _SCRIPT.sub(lambda part: f"<{tags[part[1]]}>{part[2]}</{tags[part[1]]}>", escape(label))
    return Markup(text)


def mathtext(label: str) -> str:
    return _SCRIPT.sub(r"$\1{\\mathrm{\2}}$", label)


def _latex_character(character: str) -> str:
    if character in _LATEX or character.isascii():
        return _LATEX.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    # pdflatex stops at a character that its fonts lack.
    return f"(U+{ord(character):04X})"


def latex_verbatim(text: str) -> str:
    return "".join(map(_latex_character, printable(text)))


def latex(label: str) -> str:
    commands = {"_": "textsubscript", "^": "textsuperscript"}
    parts = _SCRIPT.split(label)
    scripts = zip(parts[1::3], parts[2::3], parts[3::3], strict=True)
    return latex_verbatim(parts[0]) + "".join(
        f"\\{commands[mark]}{{{latex_verbatim(script)}}}{latex_verbatim(rest)}"
        for mark, script, rest in scripts
    )


def _csv_entry(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        return f"{value:.10g}"
    text = str(value)
    # A spreadsheet would run such text as a formula.
    is_formula = text.lstrip()[:1] in ("=", "+", "-", "@") and not re.fullmatch(r"-[\d.e+-]+", text)
    return f"'{text}" if is_formula or text[:1] in ("\t", "\r") else text


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows([map(_csv_entry, row) for row in rows])
    return buffer.getvalue()
