"""The processes on which the tests are compared. Sizes are in standard deviations of the shock."""

from unitroots.simulation.process import Process

LENGTH, ROOT, LEVEL = 100, 0.8, 0.05
FAR_START, LEVEL_SHIFT = 6.0, 8.0

_STATED = {
    "iid": {},
    "far_start": {"start": FAR_START},
    "ma_positive": {"ma": [0.5]},
    "ma_negative": {"ma": [-0.5]},
    "level_break": {"break": {"at": 0.5, "level": LEVEL_SHIFT}},
    "slope_break": {"break": {"at": 0.5, "slope": 0.5}},
    "garch": {"garch": {"alpha": 0.15, "beta": 0.8}},
    "variance_fall": {"variance": {"at": 0.2, "scale": 1 / 3}},
    "outlier": {"outlier": {"at": 0.5, "size": 10}},
    "ma_strong": {"ma": [-0.8]},
}
DESIGNS = {name: Process.model_validate(keys) for name, keys in _STATED.items()}
# The designs for which a test is recommended, each with the root at which powers are compared.
# A series with a break must revert faster before any test can tell.
SITUATIONS = {
    "iid": ROOT,
    "far_start": ROOT,
    "ma_positive": ROOT,
    "ma_negative": ROOT,
    "level_break": 0.5,
    "slope_break": 0.5,
}
