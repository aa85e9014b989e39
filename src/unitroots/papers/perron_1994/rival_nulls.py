"""The null distributions of the other authors' tests with which Sections 6 and 7 compare."""

import numpy as np

from unitroots.numerics.lag_rules import T_SIG, LagRule, fixed
from unitroots.papers.perron_1994.null_distributions import LAG_RULES, LIMIT_STEPS, STATED_TRIM
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import random_walks
from unitroots.statistics.breaks import BreakModel, search_breaks, search_range
from unitroots.statistics.dickey_fuller import dickey_fuller

# The two limits on lags that Section 6 uses.
PAPERS_LAG_LIMITS = (5, 10)
# The years 1930 to 1970.
POST_1929_LENGTH = 41
# Models 1 and 2 without the one-period dummy, each at the tabulated size of the series that needs
# it: employment, and real wages.
WITHOUT_DUMMY = {1: (BreakModel.ZIVOT_INTERCEPT, 80), 2: (BreakModel.ZIVOT_BOTH, 70)}


def _draw(generator: np.random.Generator, count: int) -> Draws:
    walks = random_walks(generator, count, LIMIT_STEPS)
    short = np.ascontiguousarray(walks[:, :POST_1929_LENGTH])
    yield "dickey_fuller;usual", dickey_fuller(short, "ct", fixed(0)).tau
    for limit in PAPERS_LAG_LIMITS:
        yield f"dickey_fuller;{limit}", dickey_fuller(short, "ct", LagRule(T_SIG, limit)).tau
    for number, (model, length) in WITHOUT_DUMMY.items():
        search = search_range(model, length, LAG_RULES["tsig"])
        found = search_breaks(np.ascontiguousarray(walks[:, :length]), model, [search])
        yield f"without_dummy;{number}", found.statistic[:, 0, 0]
    search = search_range(BreakModel.ZIVOT_SLOPE, LIMIT_STEPS, fixed(0), STATED_TRIM)
    yield "one_step", search_breaks(walks, BreakModel.ZIVOT_SLOPE, [search]).statistic[:, 0, 0]


RIVAL_NULLS = Experiment(
    "extra_rival_nulls", _draw, paper_replications=2000, microseconds=40, block_size=100
)
