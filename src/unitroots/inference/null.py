"""The null distribution of a test on a given sample: exact, simulated or bootstrapped."""

import math
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Protocol

import numpy as np

from unitroots.files import cache_folder, replacing, value_hash
from unitroots.fingerprint import source_hashes
from unitroots.inference.checks import choice, whole_number
from unitroots.inference.sieve import Sieve
from unitroots.numerics.arrays import Floats
from unitroots.numerics.quadratic_forms import Distribution
from unitroots.simulation.processes import autoregression, normals
from unitroots.simulation.streams import blocks

LEVELS = (0.01, 0.05, 0.10)
METHODS = ("auto", "simulation", "bootstrap")
REPLICATIONS = 9999
# Imhof's integral resolves nothing smaller.
_SMALLEST_EXACT = 1e-9
_BLOCK_POINTS = 50_000
_REMEMBERED = 256

Progress = Callable[[str, int, int], None]
_progress: ContextVar[Progress | None] = ContextVar("progress", default=None)


@contextmanager
def reporting_progress(report: Progress) -> Iterator[None]:
    """Call `report(test, done, total)` while null distributions are simulated."""
    token = _progress.set(report)
    try:
        yield
    finally:
        _progress.reset(token)


@dataclass(frozen=True, eq=False)
class Procedure:
    """A test with its options settled, as it is applied to series drawn under the null.

    `options` must fix the distribution, because it keys the cache. `length` is that of the sample,
    or less where a long sample is approximated.
    """

    test: str
    options: Mapping[str, object]
    length: int
    statistics: Callable[[Floats], Floats]
    exact: Callable[[], Distribution] | None = None
    exact_name: str = "exact (Imhof)"
    unit_roots: int = 1
    rejects_large: bool = False


class Null(Protocol):
    @property
    def method(self) -> str: ...

    def pvalue(self, statistic: float) -> tuple[float, float]:
        """The p-value and its standard error."""

    @property
    def critical_values(self) -> dict[float, float]: ...


@dataclass(frozen=True, eq=False)
class _ExactNull:
    method: str
    law: Distribution

    def pvalue(self, statistic: float) -> tuple[float, float]:
        return max(self.law.cdf(statistic), _SMALLEST_EXACT), 0.0

    @cached_property
    def critical_values(self) -> dict[float, float]:
        return {level: self.law.quantile(level) for level in LEVELS}


@dataclass(frozen=True, eq=False)
class _SimulatedNull:
    method: str
    sign: float
    draws: Floats  # times `sign` and sorted, so that small values reject

    def pvalue(self, statistic: float) -> tuple[float, float]:
        # Counting the sample among the draws makes the test exact and the p-value never zero.
        rank = int(np.searchsorted(self.draws, self.sign * statistic, side="right"))
        share = (rank + 1) / (self.draws.size + 1)
        inside = (rank + 1) / (self.draws.size + 2)
        return share, math.sqrt(inside * (1 - inside) / self.draws.size)

    @cached_property
    def critical_values(self) -> dict[float, float]:
        ranks = {level: int(level * (self.draws.size + 1) + 1e-9) - 1 for level in LEVELS}
        return {level: self.sign * float(self.draws[rank]) for level, rank in ranks.items()}


@cache
def _code_hash() -> str:
    tests = ("breaks", "dickey_fuller", "forchini_marsh", "gls", "schmidt_phillips", "yamamoto")
    return value_hash(source_hashes(*(f"unitroots.inference.{name}" for name in tests)))


_known: dict[str, Null] = {}


@dataclass(frozen=True)
class Sampling:
    """How the caller wants the p-value found."""

    method: str
    replications: int
    seed: int

    @classmethod
    def checked(
        cls, method: object, replications: object, seed: object, methods: tuple[str, ...] = METHODS
    ) -> "Sampling":
        return cls(
            choice("method", method, methods),
            whole_number("replications", replications, 99, 10_000_000),
            whole_number("seed", seed, 0),
        )

    def _simulate(self, procedure: Procedure, sieve: Sieve | None) -> Floats:
        length, report = procedure.length, _progress.get()
        name = f"{procedure.test};{length};{sorted(procedure.options.items())}"
        found, done = [], 0
        for generator, count in blocks(
            self.seed, name, self.replications, -(-_BLOCK_POINTS // length)
        ):
            series = (
                sieve.draw(generator, count, length) if sieve else normals(generator, count, length)
            )
            for _ in range(procedure.unit_roots):
                series = autoregression(series, [1.0])
            found.append(procedure.statistics(series))
            done += count
            if report:
                report(procedure.test, done, self.replications)
        draws = np.concatenate(found) * (-1 if procedure.rejects_large else 1)
        # A resampled series can be singular. Counting it as extreme keeps the test conservative.
        return np.sort(np.nan_to_num(draws, nan=-np.inf))

    def _stored(self, procedure: Procedure, identity: str) -> Floats:
        path = cache_folder("nulls") / f"{value_hash([identity, _code_hash(), np.__version__])}.npy"
        with suppress(OSError, ValueError, EOFError):
            draws: Floats = np.load(path)
            if draws.shape == (self.replications,) and "UNITROOTS_FRESH_NULLS" not in os.environ:
                return draws
        draws = self._simulate(procedure, None)
        with suppress(OSError), replacing(path) as scratch:
            np.save(scratch, draws)
        return draws

    def null(self, procedure: Procedure, sample: Floats) -> Null:
        where = f"T = {procedure.length}"
        if procedure.length < sample.size - 1:
            where = f"approximation at {where}"
        drawn = f"{where}, {self.replications} replications, seed {self.seed}"
        sign = -1.0 if procedure.rejects_large else 1.0
        if self.method == "bootstrap":
            sieve = Sieve.fit(np.diff(sample, n=procedure.unit_roots))
            method = f"sieve bootstrap, AR({sieve.order}), {drawn}"
            return _SimulatedNull(method, sign, self._simulate(procedure, sieve))
        identity = f"{procedure.test};{sorted(procedure.options.items())};{self.method};{drawn}"
        if identity not in _known:
            if len(_known) >= _REMEMBERED:
                _known.pop(next(iter(_known)))
            if procedure.exact and self.method != "simulation":
                _known[identity] = _ExactNull(f"{procedure.exact_name}, {where}", procedure.exact())
            else:
                draws = self._stored(procedure, identity)
                _known[identity] = _SimulatedNull(f"simulated, {drawn}", sign, draws)
        return _known[identity]
