"""A series as a paper's analysis receives it."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class SourceSeries:
    """One of a paper's series in this run.

    `vintage` is "paper", "substitute" or "missing". `origin` says where the series came from or, if
    it is missing, how to get it.
    """

    name: str
    title: str
    vintage: str
    origin: str
    paper_sample: str
    logs: bool = True
    periods: list[str] = field(default_factory=list)
    years: list[float] = field(default_factory=list)
    values: list[float] = field(default_factory=list)
    # Citation, terms, hash and construction, for the provenance record.
    source: dict[str, str] = field(default_factory=dict)
