"""Which test, with which options and which kind of p-value, stands behind each column."""

from typing import NamedTuple

from unitroots.cells import key
from unitroots.papers.perron_1994.international import COUNTRIES
from unitroots.papers.perron_1994.nelson_plosser import MODEL_1_SERIES, MODEL_2_SERIES

# The tables, and two sets of cells that only the sentences read.
P_VALUES, DETAILS, HALF_LIVES, ABSENT, RUN = "1", "2", "3", "absent", "run"
REPLICATIONS = (RUN, key(of="p-values"), key(stat="replications"))
MODELS = {1: "intercept", 2: "both", 3: "slope"}


class PerronSetting(NamedTuple):
    model: int
    max_lags: int


# As in his Tables 6, 8A and 9.
PERRON_SETTINGS = {
    name: PerronSetting(model, max_lags)
    for model, series in ((1, MODEL_1_SERIES), (2, MODEL_2_SERIES), (3, COUNTRIES))
    for name, max_lags in series.items()
}
# For the unemployment rate, which he leaves out: the setting of most annual series.
USUAL_SETTING = PerronSetting(1, 10)

WITH_LAGS = ("adf", "dfgls", "point_optimal", "perron")
FOR_WHITE_NOISE = ("schmidt_phillips", "yamamoto", "forchini_marsh")


class PValueColumn(NamedTuple):
    """One column of p-values. `kind` is their method, or "order" for `integration_order`."""

    kind: str
    test: str

    @property
    def key(self) -> str:
        return key(p=self.kind, test=self.test)


# The `method` behind each kind of p-value.
METHODS = {"gaussian": "auto", "robust": "robust", "sieve": "bootstrap"}
TEST_COLUMNS = (
    *(PValueColumn("gaussian", test) for test in (*FOR_WHITE_NOISE, *WITH_LAGS)),
    *(PValueColumn("sieve", test) for test in FOR_WHITE_NOISE),
    *(PValueColumn("robust", test) for test in WITH_LAGS),
)
UNION, ORDER_BREAK = PValueColumn("order", "level"), PValueColumn("order", "break")
COLUMNS = (*TEST_COLUMNS, UNION, ORDER_BREAK)
GAUSSIAN_PERRON, ROBUST_PERRON = (
    PValueColumn("gaussian", "perron"),
    PValueColumn("robust", "perron"),
)
# An estimate and the two ends of its interval.
ENDS = ("estimate", "low", "high")
INFINITE = "inf"
VERDICT = key(p="order", stat="verdict")
