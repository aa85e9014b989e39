"""Critical values, rejection rates and adjusted power, from the samples of a simulation."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product

from unitroots.cells import Estimate
from unitroots.monte_carlo.entry import Simulation, Test, roots_for
from unitroots.monte_carlo.record import EstimateRow, Measure, SimulationOutcome
from unitroots.monte_carlo.slices import REFERENCE
from unitroots.monte_carlo.wording import design_in_words, process_in_words, tested_in_words
from unitroots.records import FORMAT_VERSION
from unitroots.simulation.estimates import Sample

# By process and length, and then by root and label. A sample in which all failed is absent.
Samples = Mapping[tuple[str, int], Mapping[tuple[float, str], Sample]]


def _failures(simulation: Simulation, sample: Sample | None) -> int:
    return simulation.replications - (sample.tally.size if sample else 0)


def _critical_value(test: Test, null: Sample | None, level: float) -> Estimate | None:
    if null is None:
        return None
    point = null.quantile(level)
    return replace(point, value=-point.number) if test.rejects == "large" else point


def _rate(found: Sample | None, null: Sample | None, level: float) -> Estimate | None:
    """The share of `found` beyond the critical value of `null`, with the error of both."""
    return found.adjusted_power(null, level) if found and null else None


def _rows_of(
    simulation: Simulation, samples: Samples, process: str, length: int, test: Test
) -> Iterator[EstimateRow]:
    """All the estimates of one test under one process and length."""
    own = samples[process, length]
    null = own.get((test.null_root, test.label))
    gaussian = samples[REFERENCE, length].get((test.null_root, test.label))
    for root, level in product(roots_for(test, simulation.roots), simulation.levels):
        found = own.get((root, test.label))
        estimates = {Measure.REJECTION: _rate(found, gaussian, level)}
        if root == test.null_root:
            estimates = {Measure.CRITICAL_VALUE: _critical_value(test, null, level), **estimates}
        else:
            estimates[Measure.ADJUSTED_POWER] = _rate(found, null, level)
        for measure, estimate in estimates.items():
            yield EstimateRow(
                process=process,
                length=length,
                root=root,
                test=test.label,
                measure=measure,
                level=level,
                value=estimate.number if estimate else None,
                se=estimate.se if estimate and math.isfinite(estimate.se) else None,
                replications=simulation.replications,
                failures=_failures(simulation, found),
            )


def _failure_sentences(simulation: Simulation, samples: Samples) -> Iterator[str]:
    """For each test that failed anywhere, how often. The Gaussian reference counts too."""
    for test in simulation.tests:
        by_process: dict[str, list[int]] = {}
        for (process, _), own in samples.items():
            roots = roots_for(test, [] if process == REFERENCE else simulation.roots)
            counts = [_failures(simulation, own.get((root, test.label))) for root in roots]
            by_process.setdefault(process, []).extend(counts)
        places = [
            f"{sum(counts):,} of {len(counts) * simulation.replications:,} "
            + ("for the Gaussian critical values" if process == REFERENCE else f"under {process}")
            for process, counts in by_process.items()
            if any(counts)
        ]
        if places:
            yield f"Replications in which {test.label} failed: {'; '.join(places)}."


def outcome_of(simulation: Simulation, samples: Samples, seed: int) -> SimulationOutcome:
    """The estimates of a whole simulation, with its design in words."""
    grid = product(simulation.processes, simulation.lengths, simulation.tests)
    return SimulationOutcome(
        format_version=FORMAT_VERSION,
        name=simulation.name,
        folder=simulation.folder,
        design=design_in_words(simulation, seed),
        processes={name: process_in_words(each) for name, each in simulation.processes.items()},
        tests={test.label: tested_in_words(test, simulation.lengths) for test in simulation.tests},
        null_roots={test.label: test.null_root for test in simulation.tests},
        failures=tuple(_failure_sentences(simulation, samples)),
        estimates=tuple(row for point in grid for row in _rows_of(simulation, samples, *point)),
    )
