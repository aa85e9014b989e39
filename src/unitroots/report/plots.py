"""Drawing figures in one style."""

import io
import math
import re
import textwrap
import warnings
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, cast

from unitroots.report.plain_matplotlib import SHIPPED_STYLE

# isort: split
import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure as Canvas
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.transforms import offset_copy

from unitroots.cells import Curve, Figure, HeatMap
from unitroots.files import replacing
from unitroots.report import heat_map
from unitroots.report.chapters import has_data
from unitroots.report.strokes import Shape, Stroke, strokes
from unitroots.report.text import (
    Text,
    code_point,
    mathtext,
    note_text,
    parse_markup,
    plain,
    printable,
    shortened,
    verbatim,
)

_DASHES = {"solid": "-", "dashed": "--", "dotted": ":", "dash-dotted": "-."}
_LINE_WIDTH = 1.5
_STYLE: dict[Any, Any] = {
    **SHIPPED_STYLE,
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titleweight": "bold",
    "axes.grid": True,
    "grid.color": "#e8e8e8",
    "legend.fontsize": 9,
    "legend.borderpad": 0,
    "legend.borderaxespad": 0,
    "legend.labelspacing": 0.3,
    "legend.columnspacing": 1,
    "legend.handlelength": 1.6,
    "legend.frameon": False,
    "lines.linewidth": _LINE_WIDTH,
    # Saves measuring every tick label to find out where the title goes.
    "axes.titley": 1.0,
}
# Inches. Fixed margins cost far less than a layout engine, which draws everything twice.
_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 6.4, 4.2, 0.8, 0.2, 0.4, 1.05
_TITLE_SIZE = 11
# Characters.
_FULL_TITLE, _LONGEST_TITLE, _LONGEST_LABEL = 52, 67, 48
_DOTS_PER_INCH = 190
# Harder compression takes as long as the drawing, for a file that is a little smaller.
_SAVING: dict[str, Any] = {".png": {"pil_kwargs": {"compress_level": 2}}}
# The legend stands under the axes, where it covers no curve. Its line holds about this many
# characters, of which each entry's key takes some; and it is this many inches high.
_LEGEND_CHARACTERS, _KEY_CHARACTERS, _LEGEND_LEADING = 84, 6, 0.19
_NOTE_CHARACTERS, _NOTE_LEADING = 88, 0.145
_NOTE: dict[str, Any] = {"va": "top", "size": 8.5, "color": "#555555"}


def _drawable(text: str) -> str:
    """The text with a code point for each character that the font would draw as an empty box."""
    if text.isascii():
        return text
    font = get_font(findfont(FontProperties()))
    return "".join(
        each if font.get_char_index(ord(each)) else code_point(each) for each in printable(text)
    )


def _note(note: str, characters: int = _NOTE_CHARACTERS) -> str:
    """A figure's note, wrapped so that no line ends inside a piece of code."""
    unbroken = re.sub(r"`[^`]+`", lambda code: code[0].replace(" ", "\xa0"), _drawable(note))
    lines = textwrap.wrap(unbroken, characters, break_on_hyphens=False)
    return "\n".join(mathtext(note_text(line.replace("\xa0", " "))) for line in lines)


def _curve(axes: Axes, curve: Curve, stroke: Stroke) -> Artist:
    weight, colour, dash = _LINE_WIDTH * stroke.weight, stroke.colour, _DASHES[stroke.dash]
    match stroke.shape:
        case Shape.VERTICAL:
            return axes.axvline(curve.x[0], color=colour, lw=weight, ls=dash)
        case Shape.HORIZONTAL:
            return axes.axhline(curve.y[0], color=colour, lw=weight, ls=dash)
        case Shape.POINTS:
            return axes.plot(curve.x, curve.y, "o", color=colour, markersize=weight)[0]
    order = 1.8 if stroke.behind else 2
    return axes.plot(curve.x, curve.y, color=colour, lw=weight, ls=dash, zorder=order)[0]


def _legend_shape(figure: Figure) -> tuple[int, int]:
    """The columns and the rows of a figure's legend."""
    if not figure.curves:
        return 1, 0
    longest = max(len(plain(_drawable(curve.label))) for curve in figure.curves)
    columns = max(_LEGEND_CHARACTERS // (min(longest, _LONGEST_LABEL) + _KEY_CHARACTERS), 1)
    return columns, math.ceil(len(figure.curves) / columns)


def _draw(axes: Axes, figure: Figure, read: Callable[[str], Text]) -> None:
    """Draw one figure into its axes. `read` says whether its labels have markup."""

    def label(text: str, most: int = _LONGEST_LABEL) -> str:
        return mathtext(shortened(read(_drawable(text)), most))

    # A long title is set smaller, down to the size of the notes.
    length = len(plain(_drawable(figure.title)))
    size = _TITLE_SIZE * _FULL_TITLE / min(max(length, _FULL_TITLE), _LONGEST_TITLE)
    axes.set_title(label(figure.title, _LONGEST_TITLE), size=size)
    if not has_data(figure):
        axes.set_axis_off()
        axes.annotate(
            _note(figure.note), (0, 1), (0, -4), "axes fraction", "offset points", **_NOTE
        )
        return
    handles = [_curve(axes, *pair) for pair in zip(figure.curves, strokes(figure), strict=True)]
    labels = [label(curve.label) for curve in figure.curves]
    columns, rows = _legend_shape(figure)
    # Points, from the lower left corner of the axes.
    left, below = -40, -38
    under_axes = offset_copy(axes.transAxes, cast(Canvas, axes.figure), left, below, "points")
    corner: dict[str, Any] = {
        "loc": "upper left",
        "bbox_to_anchor": (0, 0),
        "bbox_transform": under_axes,
    }
    axes.legend(handles, labels, ncols=columns, **corner)
    # Ticks, and measuring them to place a label, are most of the cost of a figure.
    axes.locator_params(nbins=7, steps=[1, 2, 5, 10])
    axes.xaxis.set_label_coords(0.5, -0.1)
    axes.set(xlabel=label(figure.x_label), ylabel=label(figure.y_label))
    start = left, below - 72 * _LEGEND_LEADING * rows - 2
    axes.annotate(_note(figure.note), (0, 0), start, "axes fraction", "offset points", **_NOTE)


def _extra_height(figures: Sequence[Figure]) -> float:
    """The inches that a legend and a note need beyond the two lines that the margin holds."""
    return max(
        max(_note(figure.note).count("\n") - 1, 0) * _NOTE_LEADING
        + _legend_shape(figure)[1] * _LEGEND_LEADING
        for figure in figures
    )


def _heat_map_canvas(figure: Figure, tiles: HeatMap) -> Canvas:
    note = _note(figure.note, int(_NOTE_CHARACTERS * heat_map.WIDTH / _WIDTH))
    frame, below = heat_map.height(tiles), (note.count("\n") + 2) * _NOTE_LEADING
    width, height = heat_map.WIDTH + 2 * _RIGHT, _TOP + frame + below
    canvas = Canvas(figsize=(width, height))
    axes = canvas.add_axes((_RIGHT / width, below / height, heat_map.WIDTH / width, frame / height))
    axes.set_title(mathtext(parse_markup(figure.title)))
    heat_map.draw(axes, tiles)
    axes.annotate(note, (0, 0), xycoords="axes fraction", **_NOTE)
    return canvas


def _canvas(rows: Sequence[Sequence[Figure]], users_text: bool) -> Canvas:
    """One Matplotlib figure that holds these rows of figures."""
    if tiles := rows[0][0].heat_map:
        return _heat_map_canvas(rows[0][0], tiles)
    width = _WIDTH * max(map(len, rows))
    # A figure without data is only its title and its note.
    frames = [(_HEIGHT - _TOP - _BOTTOM) if any(map(has_data, row)) else 0.01 for row in rows]
    heights = [
        _TOP + frame + _BOTTOM + _extra_height(row) for frame, row in zip(frames, rows, strict=True)
    ]
    height, top = sum(heights), 0.0
    canvas = Canvas(figsize=(width, height))
    for figures, frame, row_height in zip(rows, frames, heights, strict=True):
        for column, figure in enumerate(figures):
            corner = (column * _WIDTH + _LEFT) / width, 1 - (top + _TOP + frame) / height
            size = (_WIDTH - _LEFT - _RIGHT) / width, frame / height
            _draw(
                canvas.add_axes((*corner, *size)), figure, verbatim if users_text else parse_markup
            )
        top += row_height
    return canvas


def save(rows: Sequence[Sequence[Figure]], paths: Sequence[Path], users_text: bool = False) -> None:
    """Draw rows of figures into each path. In a PDF each row is a page, read from the top down."""

    @cache
    def whole() -> Canvas:
        return _canvas(rows, users_text)

    with mpl.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        for path in paths:
            with replacing(path) as scratch:
                if path.suffix.lower() != ".pdf":
                    whole().savefig(scratch, dpi=_DOTS_PER_INCH, **_SAVING.get(path.suffix, {}))
                    continue
                # Without a date the same figure is the same file.
                with PdfPages(scratch, metadata={"CreationDate": None}) as pages:
                    for row in rows:
                        is_whole = len(rows) == len(row) == 1
                        column = [[figure] for figure in row]
                        pages.savefig(whole() if is_whole else _canvas(column, users_text))


@cache
def warm_up() -> None:
    """Find the fonts and build the parser of formulas, for forked jobs to inherit."""
    figure = Figure("", "t", "x", "y", [Curve("t_{α}", [0, 1], [0, 1])], "A `note`.")
    with mpl.rc_context(_STYLE):
        for kind in ("png", "pdf"):
            _canvas([[figure]], users_text=False).savefig(io.BytesIO(), format=kind)
