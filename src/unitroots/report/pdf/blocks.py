"""The parts that the article is made of. article.typ has one function for each, named alike."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from unitroots.report.shades import Shade
from unitroots.report.sheet import Entry
from unitroots.report.strokes import Stroke
from unitroots.report.text import Text

# Points. The page is A4, and article.typ takes its margins from this.
TEXT_WIDTH = 462.0


@dataclass(frozen=True)
class Title:
    text: Text
    byline: Text


@dataclass(frozen=True)
class Abstract:
    text: Text


@dataclass(frozen=True)
class Exposition:
    """Text with equations. It is Typst source of our own, and the only text that is evaluated."""

    source: str


@dataclass(frozen=True)
class Commands:
    """Lines of code to copy."""

    lines: Sequence[Text]


@dataclass(frozen=True)
class Reference:
    text: Text


@dataclass(frozen=True)
class ContentsPage:
    pass


@dataclass(frozen=True)
class Heading:
    level: int
    text: Text
    new_page: bool = False
    numbered: bool = True
    # Such as "3.2" or "B". It is filled in once the order of all parts is known.
    number: str = ""


@dataclass(frozen=True)
class Link:
    text: Text
    anchor: str


@dataclass(frozen=True)
class Paragraph:
    text: Text
    small: bool = False
    # It stays on one page with what follows.
    sticky: bool = False


@dataclass(frozen=True)
class Caution:
    """A paragraph in a tinted box."""

    text: Text


@dataclass(frozen=True)
class Item:
    """Text with a word in the margin, on the tint of `shade`. `details` go under it."""

    label: Text
    text: Text
    details: Text = ()
    shade: Shade | None = None


@dataclass(frozen=True)
class Items:
    items: Sequence[Item]
    # The width of the margin, in ems.
    margin: float


@dataclass(frozen=True)
class TitledParagraph:
    """A paragraph, such as a finding, under a title and a line that says what it is about."""

    title: Text
    about: Text
    text: Text
    links: Sequence[Link] = ()


@dataclass(frozen=True)
class Bar:
    """The shares of the verdicts, with the words of its legend by the name of the shade."""

    counts: Sequence[tuple[Shade, int]]
    labels: Mapping[str, str]


@dataclass(frozen=True)
class TablePanel:
    """Some columns of a table, with their type size and widths in points."""

    size: float
    widths: Sequence[float]
    gutter: float
    flush_left: Sequence[bool]
    # No entry wraps, so Typst need not measure each line, which halves its work.
    even_lines: bool
    spans: Sequence[tuple[Text, int]]
    headings: Sequence[Sequence[Text]]
    groups: Sequence[Sequence[Sequence[Text | Entry]]]


@dataclass(frozen=True)
class TableBlock:
    """A table. One that is too wide has several panels, and a `breakable` one may span pages."""

    name: Text
    title: Text
    anchor: str
    width: float
    panels: Sequence[TablePanel]
    notes: Text
    breakable: bool
    lead: Text = ()


@dataclass(frozen=True)
class Trace:
    """One curve, as paths without gaps. Points are shares of the frame, from its left and top."""

    label: Text
    stroke: Stroke
    paths: Sequence[Sequence[tuple[float, float]]]


@dataclass(frozen=True)
class Axis:
    label: Text
    ticks: Sequence[tuple[float, Text]]


@dataclass(frozen=True)
class Chart:
    name: Text
    title: Text
    note: Text
    x: Axis
    y: Axis
    traces: Sequence[Trace]


@dataclass(frozen=True)
class Charts:
    """One chart across the page, or two side by side."""

    charts: Sequence[Chart]
    wide: bool


@dataclass(frozen=True)
class Patch:
    """One tile of a heat map, or one key of its legend."""

    text: Text
    fill: str
    ink: str


@dataclass(frozen=True)
class Tiles:
    """A heat map. Each row has its label, and each span the number of its columns."""

    name: Text
    title: Text
    note: Text
    spans: Sequence[tuple[Text, int]]
    headings: Sequence[Text]
    rows: Sequence[tuple[Text, Sequence[Patch]]]
    legend: Sequence[Patch]
    mark: Text


@dataclass(frozen=True)
class Picture:
    """The first page of a PDF, by its path in the results folder."""

    path: str
    title: Text
    name: Text = ()


Block = (
    Title
    | Abstract
    | Exposition
    | Commands
    | Reference
    | ContentsPage
    | Heading
    | Paragraph
    | Caution
    | Items
    | TitledParagraph
    | Bar
    | TableBlock
    | Charts
    | Tiles
    | Picture
)
