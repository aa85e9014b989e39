"""Figures as blocks of the article, which draws them in its own type and at its own size."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Self

from unitroots.cells import Curve, Figure, HeatMap
from unitroots.report.heat_map import FILLS, span_runs
from unitroots.report.pdf.blocks import Axis, Chart, Charts, Patch, Tiles, Trace
from unitroots.report.strokes import Shape, Stroke, strokes
from unitroots.report.text import note_text, typeset, verbatim

_MOST_STEPS = 7
_PADDING = 0.04
# More curves than this need the whole width of the page.
_FEW_CURVES = 7


@dataclass(frozen=True)
class Scale:
    """The range of one axis."""

    low: float
    high: float

    @classmethod
    def around(cls, values: Sequence[float]) -> Self:
        """The range that holds these values, with a margin."""
        finite = [value for value in values if math.isfinite(value)] or [0.0]
        low, high = min(finite), max(finite)
        margin = _PADDING * (high - low) or max(abs(low), 1) / 2
        return cls(low - margin, high + margin)

    def share(self, value: float) -> float:
        """Where a value lies, from 0 at the low end to 1 at the high end."""
        return round((value - self.low) / (self.high - self.low), 4)

    def ticks(self) -> list[tuple[float, str]]:
        """Multiples of 1, 2 or 5 times a power of ten, with their labels."""
        least = (self.high - self.low) / _MOST_STEPS
        power = 10.0 ** math.floor(math.log10(least))
        step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)
        decimals = max(0, -math.floor(math.log10(step) + 1e-9))
        counts = range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        return [(count * step, f"{count * step:z.{decimals}f}") for count in counts]


def _paths(curve: Curve, stroke: Stroke, x: Scale, y: Scale) -> list[list[tuple[float, float]]]:
    """A curve's points within the frame, split wherever a value is missing."""
    if stroke.shape is Shape.VERTICAL:
        return [[(x.share(curve.x[0]), end) for end in (0.0, 1.0)]]
    if stroke.shape is Shape.HORIZONTAL:
        return [[(end, 1 - y.share(curve.y[0])) for end in (0.0, 1.0)]]
    stretches = groupby(zip(curve.x, curve.y, strict=True), lambda at: math.isfinite(sum(at)))
    paths = [
        [(x.share(across), round(1 - y.share(up), 4)) for across, up in points]
        for is_finite, points in stretches
        if is_finite
    ]
    if stroke.shape is Shape.POINTS:
        # Of points that would cover each other, one is enough.
        return [
            [*{(round(at[0] * 400), round(at[1] * 400)): at for at in each}.values()]
            for each in paths
        ]
    return paths


def _chart(name: str, figure: Figure, users_text: bool) -> Chart:
    x = Scale.around([value for curve in figure.curves for value in curve.x])
    y = Scale.around([value for curve in figure.curves for value in curve.y])
    spell = verbatim if users_text else typeset
    return Chart(
        verbatim(name),
        spell(figure.title),
        note_text(figure.note),
        Axis(typeset(figure.x_label), [(x.share(at), typeset(text)) for at, text in x.ticks()]),
        Axis(typeset(figure.y_label), [(1 - y.share(at), typeset(text)) for at, text in y.ticks()]),
        [
            Trace(spell(curve.label), stroke, _paths(curve, stroke, x, y))
            for curve, stroke in zip(figure.curves, strokes(figure), strict=True)
        ],
    )


def _tiles(name: str, figure: Figure, heat_map: HeatMap) -> Tiles:
    def patch(label: str, band: int) -> Patch:
        return Patch(typeset(label), *FILLS[heat_map.bands[band].tone])

    return Tiles(
        verbatim(name),
        typeset(figure.title),
        note_text(figure.note),
        [(typeset(span), count) for span, count in span_runs(heat_map)],
        [typeset(column) for column in heat_map.columns],
        [
            (typeset(label), [patch(tile.label, tile.band) for tile in row])
            for label, row in zip(heat_map.rows, heat_map.tiles, strict=True)
        ],
        [patch(band.label, at) for at, band in enumerate(heat_map.bands)],
        typeset(heat_map.key_to_mark),
    )


def figure_blocks(
    named: Sequence[tuple[str, Figure]], users_text: bool = False
) -> Iterator[Charts | Tiles]:
    """These named figures as blocks, in order. Neighbours with few curves stand side by side."""
    for is_small, run in groupby(named, lambda pair: 0 < len(pair[1].curves) <= _FEW_CURVES):
        if is_small:
            charts = [_chart(name, figure, users_text) for name, figure in run]
            yield from (Charts(charts[at : at + 2], wide=False) for at in range(0, len(charts), 2))
            continue
        for name, figure in run:
            if figure.heat_map:
                yield _tiles(name, figure, figure.heat_map)
            else:
                yield Charts([_chart(name, figure, users_text)], wide=True)
