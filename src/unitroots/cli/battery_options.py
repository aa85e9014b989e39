"""The options that `test` and `order` share, beyond those of the file."""

import atexit
import gc
import os
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, TypeVar

from typer import Option

from unitroots.errors import InputError

Value = TypeVar("Value")


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    latex = "latex"


def value_option(description: str, metavar: str, *names: str, **limits: Any) -> Any:
    """An option that collects every value given, so that `single_value` can refuse a second."""
    return Option(*names, help=description, metavar=metavar, show_default=False, **limits)


def single_value(name: str, values: Sequence[Value] | None) -> Value | None:
    """The one value of an option, or None if it was not given."""
    if values and len(values) > 1:
        raise InputError(f"--{name} is given {len(values)} times; give one")
    return values[0] if values else None


Seeds = Annotated[
    list[int] | None, value_option("Of simulated p-values; by default 1.", "N", min=0)
]
Formats = Annotated[
    list[Format] | None,
    value_option("table (the default), csv, json or latex.", "KIND", "--format"),
]
Plots = Annotated[list[Path] | None, value_option("Draw each series: .png, .pdf or .svg.", "FILE")]
Cores = Annotated[list[int] | None, value_option("By default all.", "N", min=1, max=1024)]
Cycles = Annotated[
    list[int] | None,
    value_option(
        "Observations in a seasonal cycle, or 1 for none; by default from the dates.",
        "N",
        min=1,
        max=100_000,
    ),
]
Verbose = Annotated[
    bool, Option("--verbose", "-v", help="Add the small print, and name every series in notes.")
]


@dataclass(frozen=True)
class RunOptions:
    """How to run, and what to show."""

    seed: int
    format: Format
    plot: Path | None
    cores: int | None
    verbose: bool

    @classmethod
    def given(
        cls, seed: Seeds, formats: Formats, plot: Plots, cores: Cores, verbose: bool
    ) -> "RunOptions":
        """The options as the command line collected them, checked and with their defaults."""
        chosen_seed, path = single_value("seed", seed), single_value("plot", plot)
        if path and path.suffix.lower() not in (".png", ".pdf", ".svg"):
            raise InputError(f"{path}: a plot must end in .png, .pdf or .svg")
        output = single_value("format", formats) or Format.table
        seed_used = 1 if chosen_seed is None else chosen_seed
        return cls(seed_used, output, path, single_value("cores", cores), verbose)


def prepare_process() -> None:
    """Set this process up for a short run. It must be called before NumPy is loaded."""
    # Our own threads fill the cores, and those of the linear algebra would only compete with them.
    for library in ("OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    # Most of a short run is loading and unloading libraries, whose objects are no garbage.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
