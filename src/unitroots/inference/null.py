"""The null distribution of a test on a given sample: exact, simulated or bootstrapped."""

import math
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Protocol
from weakref import WeakValueDictionary

import numpy as np

from unitroots.errors import InputError
from unitroots.inference.checks import choice, whole_number
from unitroots.inference.null_store import stored
from unitroots.inference.sieve import Sieve
from unitroots.numerics.arrays import Floats
from unitroots.numerics.quadratic_forms import Distribution
from unitroots.simulation.processes import autoregression, normals
from unitroots.simulation.streams import blocks
from unitroots.simulation.wild_sieve import WildSieve

LEVELS = (0.01, 0.05, 0.10)
METHODS = ("auto", "simulation", "bootstrap", "asymptotic")
ROBUST_TESTS = ("adf", "dfgls", "point_optimal", "perron", "zivot_andrews")
REPLICATIONS = 9999
# A limit law is simulated only once for all lengths and lag rules, so it can have more.
_LIMIT_REPLICATIONS = 39_999
# Imhof's integral resolves nothing smaller.
_SMALLEST_EXACT = 1e-9
_BLOCK_POINTS = 50_000
_REMEMBERED = 256

DrawProgress = Callable[[str, int, int], None]
_progress: ContextVar[DrawProgress | None] = ContextVar("progress", default=None)
# A block of draws is its stream and its size. Like `map`, a mapper must keep their order.
DrawBlock = tuple[np.random.Generator, int]
Mapper = Callable[[Callable[[DrawBlock], Floats], Iterable[DrawBlock]], Iterable[Floats]]


@contextmanager
def reporting_progress(report: DrawProgress) -> Iterator[None]:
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
    # What stands for the test as the sample grows without bound, if its statistic has a limit law.
    limit: "Procedure | None" = None
    # The statistic on series of the sample's own length, which `statistics` need not be.
    at_full_length: Callable[[Floats], Floats] | None = None


class Null(Protocol):
    """The distribution of a statistic under the null. `method` says how it was found."""

    @property
    def method(self) -> str: ...

    def pvalue(self, statistic: float) -> tuple[float, float]:
        """The p-value and its standard error."""

    @property
    def least_pvalue(self) -> float:
        """The floor of the method, which stands for any smaller p-value too."""

    @property
    def critical_values(self) -> dict[float, float]: ...


@dataclass(frozen=True, eq=False)
class _ExactNull:
    method: str
    law: Distribution
    rejects_large: bool = False
    least_pvalue = _SMALLEST_EXACT

    def _in_tail(self, share: float) -> float:
        return 1 - share if self.rejects_large else share

    def pvalue(self, statistic: float) -> tuple[float, float]:
        return max(self._in_tail(self.law.cdf(statistic)), _SMALLEST_EXACT), 0.0

    @cached_property
    def critical_values(self) -> dict[float, float]:
        return dict(zip(LEVELS, self.law.quantiles(map(self._in_tail, LEVELS)), strict=True))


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

    @property
    def least_pvalue(self) -> float:
        return 1 / (self.draws.size + 1)

    @cached_property
    def critical_values(self) -> dict[float, float]:
        ranks = {level: int(level * (self.draws.size + 1) + 1e-9) - 1 for level in LEVELS}
        return {level: self.sign * float(self.draws[rank]) for level, rank in ranks.items()}


_known: dict[str, Null] = {}
_remembering = threading.Lock()
_making: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()


def _remembered(identity: str, make: Callable[[], Null]) -> Null:
    """The null of this identity, which is made once. Other threads that want it wait."""
    with _remembering:
        turn = _making.setdefault(identity, threading.Lock())
    with turn:
        if (null := _known.get(identity)) is None:
            null = make()
            with _remembering:
                if len(_known) >= _REMEMBERED:
                    del _known[next(iter(_known))]
                _known[identity] = null
    return null


@dataclass(frozen=True)
class Sampling:
    """How the caller wants the p-value found. `wild` is the model behind a robust one."""

    method: str
    replications: int
    seed: int
    wild: WildSieve | None = None

    @classmethod
    def checked(
        cls, method: object, replications: object, seed: object, methods: tuple[str, ...] = METHODS
    ) -> "Sampling":
        """The sampling that these options ask for. `methods` are those that the test offers."""
        if isinstance(method, str) and method == "robust" and method not in methods:
            raise InputError(
                f'method "robust" is offered only for {", ".join(ROBUST_TESTS)} and hegy, because'
                " its size has not been measured for the other tests"
            )
        return cls(
            choice("method", method, methods),
            whole_number("replications", replications, 99, 10_000_000),
            whole_number("seed", seed, 0),
        )

    def is_exact(self, procedure: Procedure) -> bool:
        return procedure.exact is not None and self.method in ("auto", "saddlepoint")

    def _simulate(
        self,
        procedure: Procedure,
        mapper: Mapper,
        draw: Callable[[np.random.Generator, int, int], Floats],
        unit_roots: int,
    ) -> Floats:
        """The sorted statistics of the null's draws, signed so that small values reject.

        `draw` gives series that are still to be cumulated `unit_roots` times.
        """
        length, report = procedure.length, _progress.get()
        name = f"{procedure.test};{length};{sorted(procedure.options.items())}"

        def statistics(block: DrawBlock) -> Floats:
            series = draw(*block, length)
            for _ in range(unit_roots):
                series = autoregression(series, [1.0])
            return procedure.statistics(series)

        found, done = [], 0
        work = blocks(self.seed, name, self.replications, math.ceil(_BLOCK_POINTS / length))
        for part in mapper(statistics, work):
            found.append(part)
            done += part.size
            if report:
                report(procedure.test, done, self.replications)
        draws = np.concatenate(found) * (-1 if procedure.rejects_large else 1)
        # A resampled series can be singular. Counting it as extreme keeps the test conservative.
        return np.sort(np.nan_to_num(draws, nan=-np.inf))

    def _limit(self, procedure: Procedure, mapper: Mapper) -> Null:
        """The limit law of a procedure, which all samples and lag rules share."""
        limit = procedure.limit
        assert limit is not None
        if limit.exact:
            method = f"asymptotic, {limit.exact_name}"
            return _ExactNull(method, limit.exact(), limit.rejects_large)
        count = _LIMIT_REPLICATIONS if self.replications == REPLICATIONS else self.replications
        sampling = replace(self, method="simulation", replications=count)
        null = sampling.null(limit, np.empty(limit.length), mapper)
        assert isinstance(null, _SimulatedNull)
        return replace(null, method=f"asymptotic, {null.method}")

    def null(self, procedure: Procedure, sample: Floats, mapper: Mapper = map) -> Null:
        """The null distribution of a procedure by this method.

        A bootstrap depends on the `sample`. Any other null is shared by all series of one length.
        """
        if self.method == "asymptotic":
            return self._limit(procedure, mapper)
        where = f"T = {procedure.length}"
        if procedure.length < sample.size - 1:
            where = f"approximation at {where}"
        drawn = f"{where}, {self.replications} replications, seed {self.seed}"
        sign = -1.0 if procedure.rejects_large else 1.0
        simulate, roots = partial(self._simulate, procedure, mapper), procedure.unit_roots
        if self.wild:
            method = f"robust wild bootstrap, AR({self.wild.coefficients.size}), {drawn}"
            draws = simulate(self.wild.shortened(procedure.length).draw, 0)
            return _SimulatedNull(method, sign, draws)
        if self.method == "bootstrap":
            sieve = Sieve.fit(np.diff(sample, n=roots))
            method = f"sieve bootstrap, AR({sieve.order}), {drawn}"
            return _SimulatedNull(method, sign, simulate(sieve.draw, roots))
        identity = f"{procedure.test};{sorted(procedure.options.items())};{self.method};{drawn}"

        def make() -> Null:
            if procedure.exact and self.is_exact(procedure):
                method = f"{procedure.exact_name}, {where}"
                return _ExactNull(method, procedure.exact(), procedure.rejects_large)
            draws = stored(identity, partial(simulate, normals, roots))
            return _SimulatedNull(f"simulated, {drawn}", sign, draws)

        return _remembered(identity, make)
