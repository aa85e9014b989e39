"""What printed columns of rejection rates say about the simulation behind them.

This is evidence for findings. It enters no tolerance, and no computed cell.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from unitroots.audit.comparison import STANDARD_ERRORS

Numbers = Sequence[float] | NDArray[np.float64]
_CURVE_TERMS = 4  # a cubic
_TAIL = math.erfc(STANDARD_ERRORS / math.sqrt(2))


def _chi_square_point(freedom: int, above: float) -> float:
    # Imported here because it is slow to load, and most papers need none of this.
    from scipy.special import chdtri

    return float(chdtri(freedom, above))


@dataclass(frozen=True)
class Roughness:
    """The number of replications whose noise would scatter the columns as much as they are."""

    replications: float
    freedom_per_column: int

    def interval(self, independent_columns: int) -> tuple[float, float]:
        """The 95% confidence interval of that number. Columns that share draws count as one."""
        freedom = independent_columns * self.freedom_per_column
        low, high = (_chi_square_point(freedom, above) / freedom for above in (0.975, 0.025))
        return self.replications * low, self.replications * high


def roughness(columns: Sequence[Sequence[float]]) -> Roughness:
    """How much columns of powers scatter about smooth curves.

    Each column holds powers at evenly spaced alternatives, along which true power is smooth. A
    cubic is fitted to the probits, with weights that give each the variance 1 / replications.
    """
    normal, length = NormalDist(), len(columns[0])
    curve = np.vander(np.linspace(-1, 1, length), _CURVE_TERMS)
    squares = 0.0
    for powers in columns:
        probits = np.array([normal.inv_cdf(power) for power in powers])
        weights = np.array(
            [normal.pdf(z) / math.sqrt(p * (1 - p)) for z, p in zip(probits, powers, strict=True)]
        )
        squares += np.linalg.lstsq(curve * weights[:, None], probits * weights, rcond=None)[1][0]
    freedom = length - _CURVE_TERMS
    return Roughness(freedom * len(columns) / squares, freedom)


@dataclass(frozen=True)
class JointTest:
    """Whether the gaps of one column, together, look like the noise of one simulation."""

    statistic: float
    freedom: int

    @property
    def limit(self) -> float:
        """The chi-square point that is as rare as a cell's tolerance is wide."""
        return _chi_square_point(self.freedom, _TAIL)

    @property
    def passes(self) -> bool:
        return self.statistic < self.limit


def _joint(gaps: Numbers, covariance: Numbers, unit: float) -> JointTest:
    gaps = np.asarray(gaps)
    with_rounding = np.asarray(covariance) + np.eye(gaps.size) * unit**2 / 12
    return JointTest(float(gaps @ np.linalg.solve(with_rounding, gaps)), gaps.size)


def power_column_test(
    gaps: Numbers,
    powers: Numbers,
    slopes: Numbers,
    level: float,
    replications: int,
    unit: float,
) -> JointTest:
    """The joint test of a column of powers, whose rows share one simulated critical value.

    Each row has new draws. `slopes` are d power / d size, by which the noise of the critical value
    passes into each power.
    """
    powers = np.asarray(powers)
    covariance = np.diag(powers * (1 - powers)) + level * (1 - level) * np.outer(slopes, slopes)
    return _joint(gaps, covariance / replications, unit)


def distribution_column_test(
    gaps: Numbers, levels: Numbers, replications: int, unit: float
) -> JointTest:
    """The joint test of a column whose rows are points of one empirical distribution function."""
    covariance = np.minimum.outer(levels, levels) - np.outer(levels, levels)
    return _joint(gaps, covariance / replications, unit)
