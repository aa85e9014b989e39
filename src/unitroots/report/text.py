"""Text for each format. Our labels have markup; users' text has none.

The markup is `_{..}` for a subscript, `^{..}` for a superscript and backticks for code.
"""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup, escape

MINUS = "\N{MINUS SIGN}"
TIE = "\N{NO-BREAK SPACE}"
_SHORT_LABEL = 70
_MARKUP = re.compile(r"_\{([^{}]*)\}|\^\{([^{}]*)\}|`([^`]+)`")
_CODE = re.compile(r"`([^`]+)`")
# With line separators, the controls of writing direction, and the code points that XML forbids.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# LaTeX sets every straight quote as a closing one.
_OPENING_QUOTE = re.compile(r"""(?<![^\s=(\[])["'](?=\S)""")
_OPENING = {'"': "“", "'": "\N{LEFT SINGLE QUOTATION MARK}"}
_BREAK = "\N{ZERO WIDTH SPACE}"
_LONG_WORD = re.compile(r"\S{15,}")
_PIECE = re.compile(r"\(U\+\w{4,6}\)|[^_/(]{1,10}[_/]?|.")
_SIGN = re.compile(r"(?<![\w)%-])-(?=\.?\d|[^\W\d]\b)|(?<= )-(?= )")
_RANGE = re.compile(r"\b(\d+(?:Q\d)?)(?<!-\d\d)-(?=\d+(?:Q\d)?\b(?!-))")
# A lone letter that is no word, such as T, k or α.
_SYMBOL = re.compile(r"(?<![\w'\u2019.-])([b-zTXNP]|[α-ω])(?![\w'\u2019-]|\.\w)")
_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθκλμνξπρστφχψω"
}
_LATEX = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{letter: f"$\\{name}$" for letter, name in _GREEK.items()},
    "Φ": r"$\Phi$",
    "Δ": r"$\Delta$",
    "Σ": r"$\sum$",
    MINUS: "$-$",
    TIE: "~",
    _BREAK: r"\hspace{0pt}",
    "\N{EN DASH}": "--",
    "\N{EM DASH}": "---",
    "\N{RIGHT SINGLE QUOTATION MARK}": "'",
    "\N{MULTIPLICATION SIGN}": r"$\times$",
    "\N{LEFT SINGLE QUOTATION MARK}": "`",
    "“": "``",
    "”": "''",
    "…": r"\ldots{}",
    "†": r"$\dagger$",
    "≤": r"$\leq$",
    "≥": r"$\geq$",
    "±": r"$\pm$",
    "√": r"$\surd$",
    "²": r"\textsuperscript{2}",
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
_MATHTEXT = {
    **{character: f"\\{character}" for character in " _$%#{}"},
    **dict.fromkeys("\\^~", "?"),
}
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0308": '"',
    "\u0327": "c",
}


class Style(StrEnum):
    PLAIN = "plain"
    SUBSCRIPT = "sub"
    SUPERSCRIPT = "sup"
    CODE = "code"
    ITALIC = "i"
    BOLD = "b"


class Fragment(NamedTuple):
    """A piece of text in one style."""

    text: str
    style: Style = Style.PLAIN


# Text whose markup has been read, so that nothing in it is markup any more.
Text = tuple[Fragment, ...]
_MARKED = (Style.PLAIN, Style.SUBSCRIPT, Style.SUPERSCRIPT, Style.CODE)
_COMMANDS = {
    Style.SUBSCRIPT: "textsubscript",
    Style.SUPERSCRIPT: "textsuperscript",
    Style.CODE: "texttt",
    Style.ITALIC: "textit",
    Style.BOLD: "textbf",
}
_PLAIN_SIGNS = {Style.SUBSCRIPT: "_", Style.SUPERSCRIPT: "^"}


def printable(text: str) -> str:
    """The text with a space for each control character, which a terminal would obey."""
    return _CONTROL.sub(" ", text)


def sentence(text: str) -> str:
    """The text with a capital letter and one full stop."""
    return f"{text[:1].upper()}{text[1:].removesuffix('.')}."


def verbatim(text: str, style: Style = Style.PLAIN) -> Text:
    """Text in which nothing is markup, such as a user's."""
    return (Fragment(printable(text), style),) if text else ()


def parse_markup(label: str) -> Text:
    """A label of ours, split by its markup into fragments."""
    parts = enumerate(_MARKUP.split(label))
    return tuple(Fragment(text, _MARKED[index % len(_MARKED)]) for index, text in parts if text)


def _with_symbols(text: str) -> Iterator[Fragment]:
    """Plain text with true signs, dashes and apostrophes, and lone letters in italics."""
    text = _RANGE.sub("\\1\N{EN DASH}", _SIGN.sub(MINUS, text))
    text = text.replace("'", "\N{RIGHT SINGLE QUOTATION MARK}")
    for index, part in enumerate(_SYMBOL.split(text)):
        if part:
            yield Fragment(part, Style.ITALIC if index % 2 else Style.PLAIN)


@lru_cache(maxsize=4096)
def typeset(label: str) -> Text:
    """A label for paper, with true minus signs, dashes and apostrophes, and symbols in italics."""
    # No line of running text ends inside an equation. A short heading may break there.
    if len(label) > _SHORT_LABEL:
        label = label.replace(" = ", f"{TIE}={TIE}")
    return tuple(
        each
        for fragment in parse_markup(printable(label))
        for each in (_with_symbols(fragment.text) if fragment.style is Style.PLAIN else [fragment])
    )


def _restyled(label: str, wanted: Style) -> Text:
    return tuple(
        Fragment(text, wanted if style in (Style.PLAIN, Style.ITALIC) else style)
        for text, style in typeset(label)
    )


def bold(label: str) -> Text:
    """A label typeset in bold."""
    return _restyled(label, Style.BOLD)


def italic(label: str) -> Text:
    """A label typeset in italics."""
    return _restyled(label, Style.ITALIC)


def note_text(note: str) -> Text:
    """A note in which only backticks are markup, since it may name a user's file."""
    parts = enumerate(_CODE.split(printable(note)))
    return tuple(
        Fragment(text, Style.CODE if at % 2 else Style.PLAIN) for at, text in parts if text
    )


def users_note(note: str) -> Text:
    """A note on a user's data, in which only a hint such as `sheet` (--sheet) is markup.

    Other backticks may be part of a series' name.
    """
    parts = enumerate(re.split(r"`(\w+)`(?= \(--)", printable(note)))
    return tuple(
        Fragment(text, Style.CODE if at % 2 else Style.PLAIN) for at, text in parts if text
    )


def joined(texts: Iterable[Text]) -> Text:
    """These texts with a space between each two."""
    return tuple(fragment for text in texts if text for fragment in (Fragment(" "), *text))[1:]


def with_minus_signs(text: Text) -> Text:
    """The text with a true minus for each hyphen that is the sign of a number."""
    return tuple(Fragment(_SIGN.sub(MINUS, part), style) for part, style in text)


def unstyled(text: Text) -> str:
    """The characters of a text, without their styles."""
    return "".join(fragment.text for fragment in text)


def _in_pieces(match: re.Match[str]) -> str:
    word = match[0]
    # Words of a language, and numbers, are left whole unless they are very long.
    if len(word) < 24 and "_" not in word and "U+" not in word:
        return word
    return _BREAK.join(_PIECE.findall(word))


def breakable(text: str) -> str:
    """The text with invisible breaks inside each name that might not fit a narrow column."""
    return _LONG_WORD.sub(_in_pieces, text)


def shortened(text: Text, most: int) -> Text:
    """The text cut to `most` characters, of which the last is an ellipsis if any were cut."""
    if len(unstyled(text)) <= most:
        return text
    kept, room = [], most - 1
    for part, style in text:
        if room > 0:
            kept.append(Fragment(part[:room], style))
        room -= len(part)
    return (*kept, Fragment("…"))


def code_point(character: str) -> str:
    """What stands for a character that a format's fonts lack."""
    return f"(U+{ord(character):04X})"


def plain(label: str) -> str:
    """A label for a CSV file or a record, with _ and ^ before its subscripts and superscripts."""
    return "".join(_PLAIN_SIGNS.get(style, "") + text for text, style in parse_markup(label))


def html(label: str | Text) -> Markup:
    """A label or a text as HTML, with all its characters escaped."""
    return Markup().join(
        text if style is Style.PLAIN else Markup(f"<{style}>{escape(text)}</{style}>")
        for text, style in (parse_markup(label) if isinstance(label, str) else label)
    )


def _mathtext_fragment(fragment: Fragment) -> str:
    if fragment.style is Style.PLAIN:
        return fragment.text.replace("$", r"\$")
    if fragment.style is Style.CODE:
        # Mathtext would space out an equals sign or a colon, unless it is a group of its own.
        spelt = (
            _MATHTEXT.get(each, each if each.isalnum() else f"{{{each}}}") for each in fragment.text
        )
        return rf"$\mathtt{{{''.join(spelt)}}}$"
    return rf"${_PLAIN_SIGNS[fragment.style]}{{\mathrm{{{fragment.text}}}}}$"


def mathtext(text: Text) -> str:
    """A text in Matplotlib's notation for formulas."""
    return "".join(map(_mathtext_fragment, text))


def _latex_character(character: str) -> str:
    if character in _LATEX or character.isascii():
        return _LATEX.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    # pdflatex stops at a character that its fonts lack.
    return code_point(character)


def as_latex_shows(text: Text) -> Text:
    """The text with the characters that pdflatex lacks spelt out, so that it can be measured."""

    def shown(character: str) -> str:
        spelt = code_point(character)
        return spelt if _latex_character(character) == spelt else character

    return tuple(
        Fragment(breakable(part if part.isascii() else "".join(map(shown, part))), style)
        for part, style in text
    )


def latex_verbatim(text: str) -> str:
    """A string as LaTeX in ASCII, with every special character escaped."""
    text = _CODE.sub(r"'\1'", printable(text))
    text = _OPENING_QUOTE.sub(lambda quote: _OPENING[quote[0]], text)
    return "".join(map(_latex_character, text))


def latex_text(text: Text) -> str:
    """A text as LaTeX, with its styles."""
    return "".join(
        f"\\{_COMMANDS[style]}{{{latex_verbatim(part)}}}"
        if style in _COMMANDS
        else latex_verbatim(part)
        for part, style in text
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
    """Rows as CSV, with numbers to ten digits and no entry that a spreadsheet would run."""
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows([map(_csv_entry, row) for row in rows])
    return buffer.getvalue()
