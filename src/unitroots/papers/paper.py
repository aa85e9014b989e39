"""What a paper declares, so that the workflow can run it without knowing it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from unitroots.cells import Cell, Claim, Computed, Figure, Omission, PaperKind, Table
from unitroots.simulation.estimates import Sample
from unitroots.simulation.experiment import Experiment
from unitroots.sources.series import SourceSeries

Results = Iterable[Cell | Figure]

_FEWEST_DRAWS, _MOST_DRAWS = 100, 100_000


@dataclass(frozen=True)
class Resampling:
    """The seed and the number of draws of each p-value."""

    seed: int
    replications: int


@dataclass(frozen=True)
class Bootstrap:
    """Draws that depend on the data, so that an analysis makes them itself."""

    # At a replication factor of 1.
    base_replications: int
    # The rough cost of one more draw for all its p-values. It sets the job's time, and no number.
    microseconds: float

    def replications(self, factor: float) -> int:
        """The number of draws at this replication factor.

        It is one less than a round number, since a p-value counts the sample among the draws.
        """
        return min(max(round(self.base_replications * factor), _FEWEST_DRAWS), _MOST_DRAWS) - 1


@dataclass(frozen=True)
class Inputs:
    """Simulated statistics by experiment and name, and data series by name."""

    samples: Mapping[str, Mapping[str, Sample]]
    series: Mapping[str, SourceSeries]
    # Only for an analysis that declares a bootstrap. Any other does not rerun with a new seed.
    resampling: Resampling | None = None


@dataclass(frozen=True)
class Analysis:
    """One job: experiments and data in, cells and figures out."""

    name: str
    compute: Callable[[Inputs], Results]
    experiments: Sequence[Experiment] = ()
    # Collections of series, as named in data/sources.yaml.
    collections: Sequence[str] = ()
    figures: Sequence[str] = ()
    bootstrap: Bootstrap | None = None


@dataclass(frozen=True)
class Replay:
    """One job that repeats a paper's simulation on the authors' own random draws.

    It has no inputs, so neither the seed nor the replication factor reaches it. Its cells are
    evidence beside the print, and never the value on which a verdict rests: see `cells.REPLAYED`.
    """

    name: str
    compute: Callable[[], Iterable[Cell]]
    # The generator, the seeds and the number of replications, for the job's record.
    draws: str


@dataclass(frozen=True)
class Paper:
    """A replicated paper or a study of our own: its analyses, its tables and its claims."""

    title: str
    citation: str
    summary: str
    analyses: Sequence[Analysis]
    tables: Sequence[Table]
    claims: Callable[[Computed], Iterable[Claim]]
    # Headings, by key name ("T") or by name and value ("stat=t_alpha").
    labels: Mapping[str, str] = field(default_factory=dict)
    kind: PaperKind = PaperKind.REPLICATION
    replays: Sequence[Replay] = ()
    # What the paper reports and we do not try. The comparison adds what this run could not compare.
    omissions: Sequence[Omission] = ()
    # The ids of the figures that the article shows in its main text, and not in an appendix.
    main_figures: Sequence[str] = ()

    @property
    def is_study(self) -> bool:
        return self.kind is PaperKind.STUDY

    @property
    def experiments(self) -> dict[str, Experiment]:
        """The experiments of all its analyses, by name."""
        return {each.name: each for analysis in self.analyses for each in analysis.experiments}
