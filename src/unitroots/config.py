"""The config: each key's type, default and meaning, declared once."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, ValidationError, model_validator

from unitroots.datasets.entry import Dataset
from unitroots.monte_carlo.entry import Simulation
from unitroots.sections import Number, Section, Whole, as_list, first_problem

# That is a day or more of processor time, in over ten thousand jobs.
MOST_REPLICATION_FACTOR = 10_000


class Config(Section):
    """The whole config of a run."""

    papers: Annotated[list[str], BeforeValidator(as_list)] = Field(
        description="The papers to replicate, by default all; `[]` runs only your own entries."
    )
    seed: Whole = Field(1, ge=0, description="Every random stream derives from it.")
    replication_factor: Number = Field(
        10.0,
        gt=0,
        le=MOST_REPLICATION_FACTOR,
        description=f"Times each paper's own replications; at most {MOST_REPLICATION_FACTOR:,}.",
    )
    results_dir: str = Field("results", pattern=r"^[^{}]+$", description="Where results go.")
    fetch: Literal["snapshot", "pinned", "live"] = Field(
        "snapshot", description="`snapshot`, `pinned` or `live`: see [Data](data.md)."
    )
    mirror: str | None = Field(None, description="A folder or base URL with the pinned files.")
    datasets: Annotated[list[Dataset], BeforeValidator(lambda given: given or [])] = Field(
        [], description="Your own data."
    )
    simulations: Annotated[list[Simulation], BeforeValidator(lambda given: given or [])] = Field(
        [], description="Your own Monte Carlo designs: see [Simulations](simulations.md)."
    )

    @model_validator(mode="after")
    def _nothing_twice(self) -> Self:
        replaced = [dataset.replaces for dataset in self.datasets if dataset.replaces]
        folders = [dataset.folder.lower() for dataset in self.datasets]
        for kind, names in (
            ("paper", self.papers),
            ("dataset", folders),
            ("simulation", [simulation.folder.lower() for simulation in self.simulations]),
            ("replaced series", replaced),
        ):
            if twice := [name for name in names if names.count(name) > 1]:
                raise ValueError(f"the {kind} {twice[0]!r} is named twice")
        return self


def load_config(given: Mapping[str, Any]) -> Config:
    """The config that these keys make, or an `InputError` for the first that is wrong."""
    try:
        return Config.model_validate(given)
    except ValidationError as error:
        raise first_problem(error, given) from None
