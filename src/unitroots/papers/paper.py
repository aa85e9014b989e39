"""What a paper declares, so that the workflow can run it without knowing it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from unitroots.cells import Cell, Claim, Computed, Figure, Table
from unitroots.simulation.estimates import Sample
from unitroots.simulation.experiment import Experiment
from unitroots.sources.series import SourceSeries

Results = Iterable[Cell | Figure]


@dataclass(frozen=True)
class Inputs:
    """Simulated statistics by experiment and name, and data series by name."""

    samples: Mapping[str, Mapping[str, Sample]]
    series: Mapping[str, SourceSeries]


@dataclass(frozen=True)
class Analysis:
    """One job: experiments and data in, cells and figures out."""

    name: str
    compute: Callable[[Inputs], Results]
    experiments: Sequence[Experiment] = ()
    # Collections of series, as named in data/sources.yaml.
    collections: Sequence[str] = ()
    figures: Sequence[str] = ()


@dataclass(frozen=True)
class Paper:
    title: str
    citation: str
    summary: str
    analyses: Sequence[Analysis]
    tables: Sequence[Table]
    claims: Callable[[Computed], Iterable[Claim]]
    # Headings, by key name ("T") or by name and value ("stat=t_alpha").
    labels: Mapping[str, str] = field(default_factory=dict)

    @property
    def experiments(self) -> dict[str, Experiment]:
        return {each.name: each for analysis in self.analyses for each in analysis.experiments}
