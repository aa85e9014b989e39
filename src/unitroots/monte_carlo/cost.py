"""A rough cost of a design, from a formula. It cuts the work into jobs, and changes no number.

The constants are microseconds for one observation of one series, on one core of 2025.
"""

from unitroots.monte_carlo.entry import OwnTest, Test

DRAWING = 0.01
_USUAL = 0.02
_BY_TEST = {"schmidt_phillips": 0.006, "yamamoto": 0.008, "forchini_marsh": 0.03, "kpss": 0.04}
# Nothing is known of a user's function. This is the cost of a few passes by NumPy.
_OWN = 0.05
_BREAK_TESTS = ("perron", "zivot_andrews")


def cost_of(test: Test, length: int) -> float:
    """Microseconds for one observation of one series of this length."""
    if isinstance(test, OwnTest):
        return _OWN
    if test.name not in _BREAK_TESTS or "break_date" in test.options:
        return _BY_TEST.get(test.name, _USUAL)
    lags, limit = test.options.get("lags"), test.options.get("max_lags")
    if isinstance(lags, int):
        return 0.03 + 0.004 * lags
    most = limit if isinstance(limit, int) else min(12 * (length / 100) ** 0.25, 24)
    return float(0.03 + 0.026 * most)
