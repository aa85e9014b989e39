"""A figure of coloured tiles. Matplotlib comes with the canvas, so the PDF need not load it."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from unitroots.cells import HeatMap
from unitroots.report.text import mathtext, parse_markup, plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Fill(NamedTuple):
    fill: str
    ink: str


# By tone. The warm ones darken in order, so they read in grey too.
FILLS = {
    -1: Fill("#c6dff0", "#1a1a1a"),
    0: Fill("#f4f4f2", "#1a1a1a"),
    1: Fill("#fde0b5", "#1a1a1a"),
    2: Fill("#f5a05a", "#1a1a1a"),
    3: Fill("#a83c00", "#ffffff"),
}
# Inches, which are also the units of the axes.
WIDTH = 9.6
_LABELS, _ROW, _HEADINGS, _LEGEND, _GAP = 1.95, 0.25, 0.66, 0.42, 0.1
_FONT, _CHARACTER = 9.0, 0.078


def span_runs(heat_map: HeatMap) -> list[tuple[str, int]]:
    """Each heading over columns, with their number."""
    return [(span, len(list(run))) for span, run in groupby(heat_map.spans)]


def heat_map_rows(heat_map: HeatMap) -> Iterator[Sequence[object]]:
    """The rows of a heat map's CSV file, one for each tile."""
    yield "row", "group", "column", "value", "marked"
    for row, tiles in zip(heat_map.rows, heat_map.tiles, strict=True):
        for span, column, tile in zip(heat_map.spans, heat_map.columns, tiles, strict=True):
            yield plain(row), plain(span), plain(column), tile.value, tile.marked


def height(heat_map: HeatMap) -> float:
    return _HEADINGS + len(heat_map.rows) * _ROW + _LEGEND


def _write(axes: "Axes", x: float, y: float, label: str, side: str, ink: str = "#1a1a1a") -> None:
    axes.text(
        x, y, mathtext(parse_markup(label)), ha=side, va="center_baseline", size=_FONT, color=ink
    )


def _heading(axes: "Axes", x: float, label: str, width: float) -> None:
    """Write a column's heading, on two lines if one is too narrow."""
    cut = max(label.rfind("-", 2, 9), label.rfind(" ")) + 1
    parted = cut and len(plain(label)) * _CHARACTER > width
    lines = [label[:cut].rstrip(), label[cut:]] if parted else [label]
    for above, line in enumerate(reversed(lines)):
        _write(axes, x, _HEADINGS - 0.11 - 0.15 * above, line, "center")


def _legend(axes: "Axes", heat_map: HeatMap) -> None:
    x, y = _LABELS, height(heat_map) - _LEGEND / 2
    for band in heat_map.bands:
        axes.bar(x, 0.16, 0.22, y - 0.08, align="edge", color=FILLS[band.tone].fill)
        _write(axes, x + 0.28, y, band.label, "left")
        x += 0.45 + len(band.label) * _CHARACTER
    if heat_map.key_to_mark:
        _write(axes, x, y, heat_map.key_to_mark, "left")


def draw(axes: "Axes", heat_map: HeatMap) -> None:
    """Draw a heat map into axes that are WIDTH by `height(heat_map)` inches."""
    axes.set_axis_off()
    spans, lefts, x = span_runs(heat_map), [], _LABELS
    width = (WIDTH - _LABELS - _GAP * len(spans)) / len(heat_map.columns)
    for span, count in spans:
        _write(axes, x + count * width / 2, 0.12, span, "center")
        axes.plot([x + 0.02, x + count * width - 0.02], [0.25] * 2, color="#555555", lw=0.6)
        lefts += [x + column * width for column in range(count)]
        x += count * width + _GAP
    for left, label in zip(lefts, heat_map.columns, strict=True):
        _heading(axes, left + width / 2, label, width)
    for row, (label, tiles) in enumerate(zip(heat_map.rows, heat_map.tiles, strict=True)):
        top, fills = _HEADINGS + row * _ROW, [FILLS[heat_map.bands[t.band].tone] for t in tiles]
        _write(axes, _LABELS - _GAP, top + _ROW / 2, label, "right")
        colours = [each.fill for each in fills]
        boxes = [(left, width) for left in lefts]
        axes.broken_barh(boxes, (top, _ROW), facecolors=colours, edgecolor="white", lw=1)
        for left, tile, (_, ink) in zip(lefts, tiles, fills, strict=True):
            _write(axes, left + width / 2, top + _ROW / 2, tile.label, "center", ink)
    _legend(axes, heat_map)
    axes.set(xlim=(0, WIDTH), ylim=(height(heat_map), 0))
