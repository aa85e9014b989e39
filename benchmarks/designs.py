"""Series with a unit root and without one, with the faults of real data."""

import zlib
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from unitroots.simulation.drawing import draw_series
from unitroots.simulation.process import Process

_SHOCKS = {"normal": {}, "t": {"t": 3}, "garch": {"garch": {"alpha": 0.15, "beta": 0.8}}}


def percent(outcomes: Iterable[bool]) -> str:
    """The share of a design's series for which something holds."""
    return f"{100 * np.mean(list(outcomes)):.1f}"


@dataclass(frozen=True)
class Design:
    """A row of the tables: a `Process` and a root, which may both depend on the length.

    Sizes are in standard deviations of the shock, and `at` is a share of the sample.
    """

    roots: tuple[float, ...] = (1.0,)
    local: float = 0.0  # makes the first root 1 + local / T
    ma: float = 0.0
    shocks: str = "normal"
    later_sd: float = 1.0
    outlier: float = 0.0
    level: float = 0.0
    slope: float = 0.0
    at: float = 0.5
    start: float = 0.0  # in standard deviations of the stationary law

    def _process(self, root: float, length: int) -> Process:
        # Each event begins with the observation after this one. Half a period guards the floor.
        before = min(int(self.at * length), length - 1) + 0.5
        keys = {
            "ar": [each for each in self.roots[1:] if each != 1],
            "ma": [self.ma],
            "variance": {"at": before / length, "scale": self.later_sd},
            "break": {"at": before / length, "level": self.level, "slope": self.slope},
            "outlier": {"at": min((before + 1) / length, 1), "size": self.outlier},
            "start": self.start and self.start / np.sqrt(1 - root**2),
        }
        return Process.model_validate(keys | _SHOCKS[self.shocks])

    def sample(self, count: int, length: int) -> np.ndarray:
        """The design and the length are the seed, so no series was chosen."""
        generator = np.random.default_rng([zlib.crc32(repr(self).encode()), length])
        root = self.roots[0] + self.local / length
        series = draw_series(self._process(root, length), root, generator, count, length)
        return series.cumsum(axis=1) if 1 in self.roots[1:] else series


UNIT_ROOTS = {
    "iid": Design(),
    "AR 0.5": Design((1, 0.5)),
    "AR -0.5": Design((1, -0.5)),
    "MA 0.5": Design(ma=0.5),
    "MA -0.5": Design(ma=-0.5),
    "MA -0.8": Design(ma=-0.8),
    "GARCH(0.15, 0.8)": Design(shocks="garch"),
    "t(3)": Design(shocks="t"),
    "sd x3 at 20%": Design(later_sd=3, at=0.2),
    "sd x3 at 80%": Design(later_sd=3, at=0.8),
    "sd /3 at 20%": Design(later_sd=1 / 3, at=0.2),
    "sd /3 at 80%": Design(later_sd=1 / 3, at=0.8),
    "outlier 10": Design(outlier=10),
    "outlier 10, first value": Design(outlier=10, at=0),
    "slope +1 at 15%": Design(slope=1, at=0.15),
}
ALTERNATIVES = {
    "c = -13.5": Design(local=-13.5),
    "c = -13.5, start 3 sd away": Design(local=-13.5, start=3),
    "root 0.5": Design((0.5,)),
    "white noise": Design((0,)),
}
