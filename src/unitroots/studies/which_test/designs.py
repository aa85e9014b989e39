"""The series on which the tests are compared."""

from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.simulation.processes import autoregression, garch, moving_average

LENGTH, ROOT, LEVEL = 100, 0.8, 0.05
_PERSISTENCE, _REACTION = 0.8, 0.15
_EARLY_SHOCKS = LENGTH // 5


class Design(NamedTuple):
    """A process. Sizes are in standard deviations of the shock; breaks follow observation 50."""

    ma: float = 0.0
    start: float = 0.0
    shift: float = 0.0
    slope: float = 0.0
    outlier: float = 0.0
    # The standard deviation of the first fifth of the shocks.
    early_scale: float = 1.0
    has_garch: bool = False

    def series(self, root: float, shocks: Floats) -> Floats:
        time = np.arange(1, LENGTH + 1)
        since = np.maximum(time - LENGTH // 2, 0)
        mean = self.start * root**time + self.shift * (since > 0) + self.slope * since
        mean += self.outlier * (time == LENGTH // 2)
        if self.has_garch:
            shocks = garch(shocks, _PERSISTENCE, _REACTION)
        shocks = shocks * np.where(time <= _EARLY_SHOCKS, self.early_scale, 1.0)
        return autoregression(moving_average(shocks, self.ma), [root]) + mean


DESIGNS = {
    "iid": Design(),
    "far_start": Design(start=6.0),
    "ma_positive": Design(ma=0.5),
    "ma_negative": Design(ma=-0.5),
    "level_break": Design(shift=8.0),
    "slope_break": Design(slope=0.5),
    "garch": Design(has_garch=True),
    "variance_fall": Design(early_scale=3.0),
    "outlier": Design(outlier=10.0),
    "ma_strong": Design(ma=-0.8),
}
