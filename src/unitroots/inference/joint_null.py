"""Several statistics that come from one regression, and so share one set of draws."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from unitroots.inference.null import DrawBlock, Mapper, Procedure, Sampling
from unitroots.numerics.arrays import Floats
from unitroots.simulation.streams import blocks

_BLOCK_POINTS = 25_000


@dataclass(eq=False)
class JointDraws:
    """`statistics` maps rows of shocks to a column for each statistic. `name` picks the streams."""

    name: str
    statistics: Callable[[Floats], Floats]
    table: Floats | None = None


@dataclass(frozen=True, kw_only=True)
class JointSampling(Sampling):
    """The sampling of one `column` of joint draws. The first to be asked simulates for all."""

    joint: JointDraws
    column: int

    def _simulate(
        self,
        procedure: Procedure,
        mapper: Mapper,
        draw: Callable[[np.random.Generator, int, int], Floats],
        unit_roots: int,
    ) -> Floats:
        def statistics(block: DrawBlock) -> Floats:
            return self.joint.statistics(draw(*block, procedure.length))

        if self.joint.table is None:
            size = math.ceil(_BLOCK_POINTS / procedure.length)
            work = blocks(self.seed, self.joint.name, self.replications, size)
            self.joint.table = np.concatenate(list(mapper(statistics, work)))
        draws = self.joint.table[:, self.column] * (-1 if procedure.rejects_large else 1)
        # As for a single statistic, a singular draw counts as extreme.
        return np.sort(np.nan_to_num(draws, nan=-np.inf))
