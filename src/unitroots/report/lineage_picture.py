"""A table's lineage, which is the data and jobs behind it, as a picture and in a sentence."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from markupsafe import escape

from unitroots.audit.places import path_of
from unitroots.audit.provenance import ResultRecord
from unitroots.report.text import printable

# Pixels.
_WIDTH, _GAP, _MARGIN, _LEADING, _CHARACTER = 680, 24, 16, 17, 7.3
# A user's panel can have thousands of series. No paper's table comes near this.
_MOST_ITEMS = 40
# The rules that lead from data and seed to the first analysis.
_BRANCHES = ("fetch_pinned", "fetch_fred", "series", "simulate")
_STYLE = (
    "text{font:12px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#1c2330;white-space:pre}"
    ".head{font:bold 13px sans-serif}rect{stroke:#5a6472}path{stroke:#5a6472;fill:#5a6472}"
    ".data{fill:#e9f5ec}.job{fill:#f0f1f3}.output{fill:#d9eafb}"
)


class _Box(NamedTuple):
    kind: str
    heading: str
    items: Sequence[str]

    def lines(self, characters: int) -> list[str]:
        items = [*self.items[:_MOST_ITEMS]]
        if len(self.items) > _MOST_ITEMS:
            items.append(f"and {len(self.items) - _MOST_ITEMS:,} more")
        return [
            line
            for item in items
            for line in textwrap.wrap(printable(item), characters, subsequent_indent="  ")[:6]
        ]


def basis(record: ResultRecord) -> str:
    """Which data and simulations a table rests on. Series that are lacking are noted by row."""
    own = dict.fromkeys(each.origin for each in record.data if each.vintage == "paper")
    sentences = [f"Data of the paper's vintage: {'; '.join(own)}."] if own else []
    if record.experiments:
        sentences.append(f"Simulations: {record.replications} replications, seed {record.seed}.")
    return " ".join(sentences) if sentences or record.data else "No data or simulation enters."


def _jobs(record: ResultRecord, rule: str) -> list[str]:
    return [step.name.rpartition("/")[2] for step in record.steps if step.rule == rule]


def _stages(record: ResultRecord) -> Iterator[list[_Box]]:
    """Rows of boxes, some of them empty. Each feeds the next box below it."""
    present = {each.series for each in record.data if each.vintage != "missing"}
    origins = [origin for origin, names in record.origins.items() if present & set(names)]
    if lacking := sum(each.vintage == "missing" for each in record.data):
        origins.append(f"{lacking} series not available")
    parts = Counter(name.rpartition(".")[0] for name in _jobs(record, "simulate"))
    in_parts = {name: f" in {count} jobs" for name, count in parts.items() if count > 1}
    runs = [
        f"{name}: {counts.replications:,} draws{in_parts.get(name, '')}"
        for name, counts in record.experiments.items()
        if parts[name]
    ]
    prepared = [f"{rule} {name}" for rule in _BRANCHES[:-1] for name in _jobs(record, rule)]
    seed = [] if record.seed is None else [str(record.seed)]
    yield [_Box("data", "Data", origins), _Box("data", "Seed", seed)]
    yield [_Box("job", "Jobs: data", prepared), _Box("job", "Jobs: simulate", runs)]
    for rule in dict.fromkeys(step.rule for step in record.steps if step.rule not in _BRANCHES):
        read = [
            f"reads {path_of(place)}"
            for step in record.steps
            for place in step.inputs
            if step.rule == rule and place.startswith("project:")
        ]
        yield [_Box("job", f"Job: {rule}", [*_jobs(record, rule), *read])]
    yield [_Box("job", f"Job: {record.rule}", [f"{record.name}, code {record.code.sha256:.12}"])]
    files = [f"{PurePosixPath(at).name}, SHA-256 {sha:.12}" for at, sha in record.outputs.items()]
    yield [_Box("output", "Outputs", files)]


def _without_gaps(rows: Sequence[Sequence[_Box]]) -> list[Sequence[_Box]]:
    """The rows without a branch, data or seed, that this table does not have."""
    sources, jobs, *rest = rows
    kept = [at for at, box in enumerate(sources) if box.items]
    branches = [[row[at] for at in kept] for row in (sources, jobs)]
    return [row for row in (*branches, *rest) if any(box.items for box in row)]


def _row(boxes: Sequence[_Box], top: int, is_last: bool) -> tuple[str, int]:
    """The boxes side by side, and where they end."""
    width = (_WIDTH - 2 * _MARGIN - _GAP * (len(boxes) - 1)) // len(boxes)
    texts = [box.lines(int((width - 20) / _CHARACTER)) for box in boxes]
    bottom = top + 30 + _LEADING * max(map(len, texts))
    parts = []
    for index, (box, lines) in enumerate(zip(boxes, texts, strict=True)):
        left = _MARGIN + index * (width + _GAP)
        if not is_last:
            parts.append(
                f'<path d="M{left + width // 2} {top}V{bottom + _GAP - 9}h-4l4 7 4-7h-4z"/>'
            )
        if lines:
            parts += [
                f'<rect class="{box.kind}" x="{left}" y="{top}" width="{width}"'
                f' height="{bottom - top}" rx="4"/>',
                f'<text class="head" x="{left + 10}" y="{top + 19}">{escape(box.heading)}</text>',
            ]
        for number, line in enumerate(lines, 1):
            y = top + 19 + _LEADING * number
            parts.append(f'<text x="{left + 10}" y="{y}">{escape(line)}</text>')
    return "\n".join(parts), bottom


def lineage_svg(record: ResultRecord) -> str:
    """The picture of a table's record: boxes from data and seed, through jobs, to its files."""
    title = printable(record.title)
    lines = textwrap.wrap(title, 74, max_lines=3)
    parts = [
        f'<text class="head" x="{_MARGIN}" y="{8 + _LEADING * number}">{escape(line)}</text>'
        for number, line in enumerate(lines, 1)
    ]
    bottom, rows = _LEADING * len(lines), _without_gaps([*_stages(record)])
    for row in rows:
        drawn, bottom = _row(row, bottom + _GAP, row is rows[-1])
        parts.append(drawn)
    height = bottom + _MARGIN
    size = f'width="{_WIDTH}" height="{height}" viewBox="0 0 {_WIDTH} {height}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img">'
    named = f"<title>Lineage: {escape(title)}</title><style>{_STYLE}</style>"
    return "\n".join([head, named, *parts, "</svg>", ""])
