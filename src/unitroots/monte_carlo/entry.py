"""One entry under `simulations`: a grid of processes, lengths and roots, and the tests to try."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_serializer, model_validator

from unitroots.files import safe_name
from unitroots.sections import Number, Section, Whole, as_list, entry_of_test, numbers_as_list
from unitroots.simulation.process import Process

MOST_PAIRS = 200
_LONGEST_NAME = 60
Root = Annotated[Number, Field(ge=-1, le=1.1)]
Length = Annotated[Whole, Field(ge=10, le=10_000)]
Level = Annotated[Number, Field(gt=0, lt=1)]
Listed = BeforeValidator(numbers_as_list)


class PackageTest(Section):
    """One of our tests, with the options of its public function."""

    name: str
    label: str
    options: dict[str, Any]

    @model_serializer
    def _as_stated(self) -> dict[str, Any]:
        return {"name": self.name, "label": self.label, **self.options}

    @property
    def null_root(self) -> float:
        return 0.0 if self.name == "kpss" else 1.0

    @property
    def rejects(self) -> str:
        return "large" if self.name == "kpss" else "small"


class OwnTest(Section):
    """A user's function, which takes a (replications, T) array and gives a statistic a row."""

    name: str
    label: str
    file: str
    function: str = Field("statistic", pattern=r"^[^\W\d]\w*$")
    rejects: Literal["small", "large"]
    null_root: Root = 1.0


Test = PackageTest | OwnTest


def as_test(given: object) -> object:
    """An entry under `tests` as a test. It is the user's own if it names a file."""
    if isinstance(given, PackageTest | OwnTest):
        return given
    entry = {**entry_of_test(given)}
    name = entry.pop("name")
    label = str(entry.pop("label", name))
    if "file" in entry or "function" in entry:
        return OwnTest.model_validate({"name": name, "label": label, **entry})
    return PackageTest(name=name, label=label, options=entry)


def _refuse_repeats(kind: str, values: Sequence[object], advice: str = "") -> None:
    if twice := [each for each in values if values.count(each) > 1]:
        raise ValueError(f"the {kind} {twice[0]!r} is named twice{advice}")


class Simulation(Section):
    """A Monte Carlo design: every test is run on every process, length and root."""

    name: str = Field(min_length=1, description="Names the folder under `results/simulations/`.")
    replications: Whole = Field(
        10_000, ge=100, le=10_000_000, description="As given; `replication_factor` does not apply."
    )
    lengths: Annotated[list[Length], Listed] = Field(
        [100], min_length=1, max_length=20, description="Up to 20 values of T, from 10 to 10,000."
    )
    roots: Annotated[list[Root], Listed] = Field(
        [1.0, 0.9, 0.8],
        min_length=1,
        max_length=30,
        description="Up to 30, from -1 to 1.1. Each test's null root is always added.",
    )
    levels: Annotated[list[Level], Listed] = Field(
        [0.01, 0.05, 0.10], min_length=1, max_length=10, description="Up to 10 nominal sizes."
    )
    processes: dict[str, Process] = Field(
        {"iid": Process()},
        min_length=1,
        max_length=50,
        description="Up to 50 names with their processes; by default Gaussian white noise.",
    )
    tests: Annotated[list[Annotated[Test, BeforeValidator(as_test)]], BeforeValidator(as_list)] = (
        Field(
            min_length=1,
            max_length=20,
            description="Up to 20 names, or entries such as `{name: dfgls, lags: bic}`.",
        )
    )

    @field_validator("processes", mode="before")
    @classmethod
    def _with_empty_processes(cls, given: object) -> object:
        """Accept a name with nothing after it, which YAML reads as null."""
        if not isinstance(given, Mapping):
            return given
        return {str(name): {} if keys is None else keys for name, keys in given.items()}

    @model_validator(mode="after")
    def _names_apart(self) -> Self:
        labels = [test.label for test in self.tests]
        for name in (*labels, *self.processes):
            if not 0 < len(name.strip()) <= _LONGEST_NAME:
                raise ValueError(f"a name has 1 to {_LONGEST_NAME} characters, not {name[:80]!r}")
        _refuse_repeats("test", labels, "; give each its own `label`")
        # Some file systems do not tell GARCH from garch.
        _refuse_repeats("process", [name.lower() for name in self.processes])
        for kind, values in (
            ("length", self.lengths),
            ("root", self.roots),
            ("level", self.levels),
        ):
            _refuse_repeats(kind, values)
        return self

    @model_validator(mode="after")
    def _grid_can_be_drawn(self) -> Self:
        if (pairs := len(self.processes) * len(self.lengths)) > MOST_PAIRS:
            raise ValueError(f"{pairs} pairs of a process and a length; the limit is {MOST_PAIRS}")
        for level in self.levels:
            if self.replications * min(level, 1 - level) < 1:
                raise ValueError(
                    f"{self.replications:,} replications are too few for the level {level}"
                )
        shortest = min(self.lengths)
        for name, process in self.processes.items():
            if process.outlier and process.outlier.date(shortest) < 1:
                raise ValueError(f"process {name!r}: at T = {shortest} the outlier has no date")
        return self

    @property
    def folder(self) -> str:
        return safe_name(self.name)

    @property
    def null_roots(self) -> list[float]:
        return list(dict.fromkeys(test.null_root for test in self.tests))


def roots_for(test: Test, roots: Sequence[float]) -> list[float]:
    """The roots at which a test is tried: its null root, and then the others that are asked for."""
    return list(dict.fromkeys([test.null_root, *roots]))
