"""How each curve of a figure is drawn, in its own files and in the PDF alike."""

from dataclasses import dataclass
from enum import StrEnum
from itertools import cycle

from unitroots.cells import Figure

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_MANY_POINTS = 50


class Shape(StrEnum):
    LINE = "line"
    POINTS = "points"
    VERTICAL = "vertical"
    HORIZONTAL = "horizontal"


@dataclass(frozen=True)
class Stroke:
    """How a curve is drawn. `weight` is its width, in units of an ordinary line's."""

    shape: Shape
    colour: str
    dash: str = "solid"
    weight: float = 1.0
    behind: bool = False


def strokes(figure: Figure) -> list[Stroke]:
    """The stroke of each curve of a figure, in order."""
    found, rule_dashes = [], cycle(("dashed", "dotted", "dash-dotted"))
    for index, curve in enumerate(figure.curves):
        colour = COLOURS[(index if curve.colour is None else curve.colour) % len(COLOURS)]
        if curve.style in (Shape.VERTICAL, Shape.HORIZONTAL):
            found.append(Stroke(Shape(curve.style), "#555555", next(rule_dashes), 0.65))
            continue
        size = 3.3 if len(curve.x) < _MANY_POINTS else 1.7
        by_style = {
            "line": Stroke(Shape.LINE, colour),
            "dashed": Stroke(Shape.LINE, colour, "dashed"),
            "dotted": Stroke(Shape.LINE, colour, "dotted"),
            "reference": Stroke(Shape.LINE, "#b5b5b5", weight=2.7, behind=True),
            "points": Stroke(Shape.POINTS, colour, weight=size),
        }
        found.append(by_style[curve.style])
    return found
