"""Drawing figures in one style."""

import textwrap
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure as Canvas

from unitroots.cells import Figure
from unitroots.files import replacing
from unitroots.report.text import mathtext, printable

# Okabe and Ito's palette, which colour-blind readers can tell apart.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_DASHES = ("--", ":", "-.")
_STYLE: dict[Any, Any] = {
    "font.size": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 11,
    "axes.titleweight": "bold",
    "axes.grid": True,
    "grid.color": "#e8e8e8",
    "legend.fontsize": 8.5,
    "legend.edgecolor": "none",
    "lines.linewidth": 1.5,
}
# Inches. Fixed margins cost far less than a layout engine, which draws everything twice.
_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 7.0, 4.3, 0.8, 0.2, 0.45, 0.9


def _literal(text: str) -> str:
    return printable(text).replace("$", r"\$")


def _draw(axes: Axes, figure: Figure, label: Callable[[str], str]) -> None:
    axes.set_title(label(textwrap.shorten(figure.title, 72, placeholder="...")))
    note = textwrap.fill(_literal(figure.note), 105 if figure.curves else 60)
    if not figure.curves:
        axes.set_axis_off()
        axes.text(0.5, 0.5, note, ha="center", va="center", transform=axes.transAxes)
        return
    handles, rules = [], 0
    for index, curve in enumerate(figure.curves):
        colour = _COLOURS[(index if curve.colour is None else curve.colour) % len(_COLOURS)]
        if curve.style in ("vertical", "horizontal"):
            rule = axes.axvline if curve.style == "vertical" else axes.axhline
            position = (curve.x or curve.y)[0]
            handles.append(rule(position, color="#555555", lw=1, ls=_DASHES[rules % 3]))
            rules += 1
        elif curve.style == "points":
            size = 5 if len(curve.x) < 50 else 2.5
            handles += axes.plot(curve.x, curve.y, "o", color=colour, markersize=size)
        elif curve.style == "reference":
            handles += axes.plot(curve.x, curve.y, color="#b5b5b5", lw=4, zorder=1.8)
        else:
            dashes = {"line": "-", "dashed": "--", "dotted": ":"}[curve.style]
            handles += axes.plot(curve.x, curve.y, color=colour, ls=dashes)
    axes.legend(handles, [label(curve.label) for curve in figure.curves], loc="best")
    axes.set(xlabel=label(figure.x_label), ylabel=label(figure.y_label))
    axes.annotate(
        note,
        (0, 0),
        (0, -38),
        "axes fraction",
        "offset points",
        va="top",
        size=7.5,
        color="#555555",
    )


def _canvas(rows: Sequence[Sequence[Figure]], users_text: bool) -> Canvas:
    columns = max(map(len, rows))
    width, height = _WIDTH * columns, _HEIGHT * len(rows)
    canvas = Canvas(figsize=(width, height))
    for row, figures in enumerate(rows):
        for column, figure in enumerate(figures):
            corner = (column * _WIDTH + _LEFT) / width, 1 - ((row + 1) * _HEIGHT - _BOTTOM) / height
            size = (_WIDTH - _LEFT - _RIGHT) / width, (_HEIGHT - _TOP - _BOTTOM) / height
            _draw(canvas.add_axes((*corner, *size)), figure, _literal if users_text else mathtext)
    return canvas


def save(rows: Sequence[Sequence[Figure]], paths: Sequence[Path], users_text: bool = False) -> None:
    """Draw rows of figures into each path. In a PDF each row has its own page."""
    with mpl.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        whole = None
        for path in paths:
            with replacing(path) as scratch:
                if path.suffix.lower() != ".pdf" or len(rows) == 1:
                    whole = whole or _canvas(rows, users_text)
                if path.suffix.lower() == ".pdf":
                    # Without a date the same figure is the same file.
                    with PdfPages(scratch, metadata={"CreationDate": None}) as pages:
                        for row in rows:
                            pages.savefig(whole if len(rows) == 1 else _canvas([row], users_text))
                elif whole:
                    whole.savefig(scratch, dpi=130)
