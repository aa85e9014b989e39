"""The names under a dataset's `tables`, and what each of Perron's layouts fixes."""

from dataclasses import dataclass
from typing import Literal

from unitroots.inference.options import BreakKind

SUMMARY = "summary"
# The columns of the summary, unless the dataset names its tests.
SUMMARY_TESTS = ("adf", "phillips_perron", "kpss", "dfgls")
# The keys of a dataset's `options` that reach Perron's tables. A layout fixes the others.
PERRON_OPTIONS = ("max_lags", "trim", "replications", "seed")


@dataclass(frozen=True)
class PerronLayout:
    """One of the tables in sections 6 and 7 of Perron (1994)."""

    number: str
    model: BreakKind
    break_rule: Literal["min-t", "fall", "abs"]

    @property
    def coefficients(self) -> tuple[str, ...]:
        """The coefficients of the trend that the table prints, beside alpha."""
        printed = {
            "intercept": ("theta",),
            "both": ("theta", "beta", "gamma"),
            "slope": ("beta", "gamma"),
        }
        return printed[self.model]


PERRON_LAYOUTS = {
    "perron_6": PerronLayout("6", "intercept", "min-t"),
    "perron_7": PerronLayout("7", "intercept", "fall"),
    "perron_8a": PerronLayout("8A", "both", "min-t"),
    "perron_8b": PerronLayout("8B", "both", "abs"),
    "perron_9": PerronLayout("9", "slope", "min-t"),
    "perron_10": PerronLayout("10", "slope", "fall"),
}
TABLE_NAMES = (SUMMARY, *PERRON_LAYOUTS)
