"""All that the report shows, as pages or as one PDF."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from unitroots.audit.paper_record import Comparison
from unitroots.audit.provenance import ResultRecord
from unitroots.datasets.outcome import DatasetOutcome
from unitroots.datasets.tables.record import DatasetTable
from unitroots.monte_carlo.record import SimulationOutcome
from unitroots.report import scoreboard
from unitroots.report.sheet import Sheet
from unitroots.report.tables.files import table_sheet
from unitroots.sources.series import SourceSeries


@dataclass(frozen=True)
class Contents:
    """The results of a run that the report shows, and the settings that made them."""

    comparisons: Sequence[Comparison]
    series: Sequence[SourceSeries]
    outcomes: Sequence[DatasetOutcome]
    # By table, as "PAPER/table_ID" or "datasets/NAME/tests".
    records: Mapping[str, ResultRecord]
    seed: int
    replication_factor: float
    fetch: str
    dataset_tables: Sequence[DatasetTable] = ()
    simulations: Sequence[SimulationOutcome] = ()
    # As "PAPER/figure_ID". The PDF has none, since it draws the figures itself.
    figure_records: Mapping[str, ResultRecord] = field(default_factory=dict)

    def tables_of(self, outcome: DatasetOutcome) -> dict[str, Sheet]:
        """The sheets of the `tables` that a dataset asked for, by name."""
        own = (each for each in self.dataset_tables if each.folder == outcome.folder)
        return {each.table: table_sheet(each) for each in own}

    @property
    def papers(self) -> list[Comparison]:
        return [each for each in self.comparisons if not each.is_study]

    @property
    def studies(self) -> list[Comparison]:
        return [each for each in self.comparisons if each.is_study]

    @property
    def remarks(self) -> list[str]:
        return scoreboard.remarks(self.papers, self.replication_factor, self.fetch)

    @property
    def series_by_origin(self) -> list[list[SourceSeries]]:
        """The series that this run has, those of the papers' own vintage first."""
        groups: dict[str, dict[str, SourceSeries]] = {}
        for each in sorted(self.series, key=lambda each: each.vintage != "paper"):
            if each.periods:
                groups.setdefault(each.origin, {})[each.name] = each
        return [list(group.values()) for group in groups.values()]

    @property
    def missing_series(self) -> list[SourceSeries]:
        return [each for each in self.series if not each.periods]
