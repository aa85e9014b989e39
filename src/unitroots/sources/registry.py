"""The registry of data sources, data/sources.yaml."""

from functools import cache
from pathlib import Path
from typing import Literal

import yaml
from pydantic import BaseModel, ConfigDict

from unitroots.files import PROJECT

REGISTRY = PROJECT / "data" / "sources.yaml"

# For a user whom `replaces` does not serve.
ANY_SERIES_ADVICE = "`tables: [perron_6]` gives Perron's tables on any series and sample"


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Package(_Strict):
    """A Debian or PyPI package out of which a snapshot was made."""

    registry: Literal["debian", "pypi"]
    version: str
    # Of the member that is read, which is the same for every processor architecture.
    members: dict[str, str]


class Source(_Strict):
    """A committed snapshot, a pinned download, or a FRED series."""

    kind: Literal["snapshot", "pinned", "live"]
    file: str
    origin: str
    citation: str
    terms: str
    coverage: str
    sha256: str | None = None
    url: str | None = None
    # The bytes of a pinned file. Its download stops there.
    size: int | None = None
    packages: list[str] = []
    construction: str = ""

    @property
    def snapshot_path(self) -> Path:
        return PROJECT / "data" / "snapshots" / self.file


class Term(_Strict):
    """One column of one source."""

    source: str
    column: str


class Choice(Term):
    """A column, multiplied by the columns in `times` and divided by those in `over`."""

    vintage: Literal["paper", "substitute"] = "substitute"
    times: list[Term] = []
    over: list[Term] = []
    # What the series is, where that is more than the origin of its source.
    origin: str = ""
    # A column that carries the series back before its first period, by its ratio to that period.
    earlier: Term | None = None

    @property
    def all_columns(self) -> list[Term]:
        """Every column that is read."""
        columns = [term for term, _ in self.terms]
        return [*columns, self.earlier] if self.earlier else columns

    @property
    def terms(self) -> list[tuple[Term, int]]:
        """Each column with its exponent."""
        return [(term, 1) for term in (self, *self.times)] + [(term, -1) for term in self.over]


class SeriesEntry(_Strict):
    """One of a paper's series: its sample, and its source under each value of `fetch`."""

    title: str
    start: str
    end: str
    logs: bool = True
    # A series that stands in for another in a figure. It is never tested, so it may be short.
    drawn_only: bool = False
    snapshot: Choice | None = None
    pinned: Choice | None = None
    live: Choice | None = None

    def choice(self, fetch: str) -> Choice | None:
        return {"pinned": self.pinned, "live": self.live}.get(fetch) or self.snapshot


class Collection(_Strict):
    """The series that one analysis of a paper reads."""

    paper: str
    frequency: Literal["annual", "quarterly"]
    series: dict[str, SeriesEntry]


class Registry(_Strict):
    """The content of data/sources.yaml."""

    packages: dict[str, Package]
    sources: dict[str, Source]
    collections: dict[str, Collection]

    def series_from(self, source: str) -> list[str]:
        """The series that need this pinned source."""
        return [
            name
            for collection in self.collections.values()
            for name, entry in collection.series.items()
            if entry.pinned and any(term.source == source for term in entry.pinned.all_columns)
        ]

    def replaceable(self) -> list[str]:
        """The valid values of a dataset's `replaces`."""
        return [
            f"{collection.paper}/{name}"
            for collection in self.collections.values()
            for name, entry in collection.series.items()
            if not entry.drawn_only
        ]


@cache
def load_registry() -> Registry:
    return Registry.model_validate(yaml.safe_load(REGISTRY.read_text(encoding="utf-8")))
