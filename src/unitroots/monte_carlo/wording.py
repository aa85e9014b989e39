"""A simulation's design in words, for the top of its page."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import PurePath

from unitroots.inference.proper_names import PROPER_NAMES
from unitroots.monte_carlo.entry import OwnTest, Simulation, Test
from unitroots.monte_carlo.package_tests import batch_test
from unitroots.simulation.process import Event, Process


def _listed(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def _numbers(values: Iterable[float]) -> str:
    return _listed(f"{value:g}" for value in values)


def _when(event: Event) -> str:
    return f"{100 * event.at:g}% of the sample"


def _features(process: Process) -> Iterator[str]:
    law = "Gaussian" if process.t is None else f"Student's t({process.t:g})"
    if model := process.garch:
        yield f"{law} GARCH shocks with alpha {model.alpha:g} and beta {model.beta:g}"
    else:
        yield f"independent {law} shocks"
    if change := process.variance:
        yield f"their standard deviation times {change.scale:g} after {_when(change)}"
    if process.ar:
        yield f"autoregressive errors with {_numbers(process.ar)}"
    if process.ma:
        yield f"moving-average errors with {_numbers(process.ma)}"
    if process.start:
        yield f"a start at {process.start:g}"
    if shift := process.trend_break:
        sizes = f"{shift.level:g} in level and {shift.slope:g} in slope"
        yield f"a break of {sizes} after {_when(shift)}"
    if outlier := process.outlier:
        yield f"an outlier of {outlier.size:g} at {_when(outlier)}"


def process_in_words(process: Process) -> str:
    return "; ".join(_features(process))


def tested_in_words(test: Test, lengths: Sequence[int]) -> str:
    """What a test is, with all its options. A default that grows is given for each length."""
    if isinstance(test, OwnTest):
        what = f"the function {test.function} of {PurePath(test.file).name}"
    else:
        by_length = (
            batch_test(test, length).example.specification.split(", ") for length in lengths
        )
        values: dict[str, dict[str, None]] = {}
        for option in (option for options in by_length for option in options):
            name, _, value = option.partition("=")
            values.setdefault(name, {})[value] = None
        options = ", ".join(f"{name}={'/'.join(each)}" for name, each in values.items())
        what = f"{PROPER_NAMES[test.name]} with {options}"
    return f"{what}; {test.rejects} values reject the root {test.null_root:g}"


def design_in_words(simulation: Simulation, seed: int) -> str:
    """The paragraph that says what was drawn, and what each measure is."""
    lengths = _listed(f"{length:,}" for length in simulation.lengths)
    roots = _numbers(sorted({*simulation.roots, *simulation.null_roots}, reverse=True))
    levels = _listed(f"{100 * level:g}%" for level in simulation.levels)
    return (
        f"This simulation draws {simulation.replications:,} series for each process, each length"
        f" ({lengths}) and each root ({roots}), with the seed {seed}, and applies every test to the"
        " same series. A series is an autoregression of order one with that root, driven by the"
        " process's errors, which are zero before the sample. Sizes of starts, breaks and outliers"
        f" are in standard deviations of a shock. The nominal levels are {levels}. Size and raw"
        " power use the critical value that separate draws with Gaussian white-noise errors give at"
        " that length. Size-adjusted power uses the critical value of the process itself under the"
        " null. Standard errors are those of the simulation, and include the error of the critical"
        " value."
    )
