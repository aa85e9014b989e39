"""The standardised drifts of the Nelson-Plosser series, whose range Section 6 quotes."""

import numpy as np

from unitroots.cells import Cell, Estimate, key
from unitroots.papers.paper import Analysis, Inputs, Results


def compute(inputs: Inputs) -> Results:
    """For each series, the mean of its differences over their standard deviation."""
    for series in inputs.series.values():
        steps = np.diff(series.values)
        drift = Estimate(float(steps.mean() / steps.std()))
        if series.vintage == "paper":
            yield Cell("drifts", key(series=series.name, data="original"), "stat=drift", drift)
        else:
            row = key(series=series.name, data="substitute")
            yield Cell("drifts", row, "stat=drift", drift, status="substitute_data")


ANALYSIS = Analysis("drifts", compute, collections=["nelson_plosser", "unemployment"])
