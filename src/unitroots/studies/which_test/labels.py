"""Headings of rows and columns, and the call that runs each test."""

from unitroots.cells import key, key_parts
from unitroots.studies.which_test.variants import VARIANTS

TESTS = {
    "adf": "ADF",
    "dfgls": "DF-GLS",
    "dfgls_bic": "DF-GLS, BIC",
    "point_optimal": "P_{T}",
    "schmidt_phillips": "Schmidt-Phillips",
    "schmidt_phillips_z": "Schmidt-Phillips Z",
    "yamamoto": "Yamamoto",
    "forchini_marsh": "Forchini-Marsh",
    "perron": "Perron, intercept",
    "perron_slope": "Perron, slope",
    "zivot_andrews": "Zivot-Andrews",
    "adf_bic": "ADF, BIC",
    "point_optimal_bic": "P_{T}, BIC",
    "phillips_perron": "Phillips-Perron",
    "union": "Union",
}
DESIGNS = {
    "iid": "iid",
    "far_start": "Far start",
    "ma_positive": "MA +0.5",
    "ma_negative": "MA -0.5",
    "level_break": "Level break",
    "slope_break": "Slope break",
    "garch": "GARCH",
    "variance_fall": "Variance falls",
    "outlier": "Outlier",
    "ma_strong": "MA -0.8",
}
LABELS = {
    "test": "Test",
    **{f"test={name}": label for name, label in TESTS.items()},
    "measure=size": "Size",
    "measure=power": "Size-adjusted power",
    **{f"design={name}": label for name, label in DESIGNS.items()},
    "p": "P-value",
    "p=gaussian": "Gaussian",
    "p=robust": "Robust",
    "root": "α",
}


def gaussian(test: str) -> str:
    """The key of a test's row."""
    return key(p="gaussian", test=test)


def robust(test: str) -> str:
    return key(p="robust", test=test)


def name_of(row: str) -> str:
    parts = key_parts(row)
    name = TESTS[parts["test"]].removesuffix(", intercept")
    return f"{name}, robust" if parts["p"] == "robust" else name


def _function_and_options(row: str) -> tuple[str, dict[str, str]]:
    parts = key_parts(row)
    function, options = VARIANTS[parts["test"]]
    return function, {**options, "method": "robust"} if parts["p"] == "robust" else options


def call_of(row: str) -> str:
    """The line of Python that runs a row's test on the series y."""
    if row == robust("union"):
        return "unitroots.integration_order(y)"
    function, options = _function_and_options(row)
    keywords = "".join(f', {name}="{value}"' for name, value in options.items())
    return f"unitroots.{function}(y{keywords})"


def command_of(row: str) -> str:
    """The command that runs a row's test on a file."""
    if row == robust("union"):
        return "unitroots order FILE"
    function, options = _function_and_options(row)
    listed = ",".join(f"{name}={value}" for name, value in options.items())
    return f"unitroots test FILE --test {function}{':' if listed else ''}{listed}"
