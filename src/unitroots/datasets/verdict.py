"""The order of integration of a series that may be in logs or differenced, as a row."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import OrderRow, tested_form
from unitroots.inference.order_result import OrderResult, Verdict

_TIMES = {1: "once", 2: "twice", 3: "three times", 4: "four times"}


def _advice(result: OrderResult, transform: str, diff: int) -> tuple[str, str]:
    """The advice for the series before any transform: in a few words, and in full."""
    total, broken = result.order + diff, result.verdict is Verdict.BROKEN_TREND
    logs = "take logs; then " if transform == "log" else ""
    if not diff:
        stationary = "allow for the break" if broken else "do not difference"
        return f"difference {_TIMES[total]}" if total else stationary, logs + result.advice
    if not result.order:
        # The difference of a stationary series is stationary too.
        advice = f"difference {_TIMES[diff]} at most"
        allowance = ", and allow for the break" if broken else ""
        return advice, f"{logs}{advice}{allowance}; a run without diff tells whether less will do"
    advice = f"difference {_TIMES[total]} in all"
    in_full = logs + advice
    if result.verdict is Verdict.INCONCLUSIVE:
        in_full += ", and check that your findings also hold with one difference less"
    return advice, in_full


def order_row(result: OrderResult, dataset: Dataset, replications: int) -> OrderRow:
    """A verdict as a line of order.csv."""
    transform, diff = dataset.transform, dataset.diff
    advice, in_full = _advice(result, transform, diff)
    form = f"In {tested_form(transform, diff)}, " if diff else ""
    level = result.tests["level"]
    return OrderRow(
        order=result.order,
        verdict=result.verdict.value,
        pvalue=result.pvalue,
        break_date=None if result.break_date is None else str(result.break_date),
        advice=advice,
        differences=result.order + diff,
        pvalue_se=result.pvalue_se,
        pvalue_is_bound=result.pvalue_is_bound,
        pvalue_difference=result.tests["difference"].pvalue,
        pvalue_break=result.tests["break"].pvalue,
        pvalue_stationary=result.tests["stationary"].pvalue,
        least_pvalue=1 / (replications + 1),
        marginal=result.marginal,
        inconclusive=result.verdict is Verdict.INCONCLUSIVE,
        half_life=result.half_life,
        half_life_unit=result.half_life_unit,
        specification=result.specification,
        pvalue_method=level.pvalue_method,
        alternative=level.alternative_hypothesis,
        finding=result.finding,
        conclusion=form + replace(result, advice=in_full).conclusion,
    )


def qvalues(pvalues: Sequence[float]) -> list[float]:
    """The least false discovery rate at which Benjamini and Hochberg (1995) reject each null.

    scipy.stats has this too, but takes longer to load than the whole command takes to run.
    """
    ranks = np.argsort(pvalues)
    scaled = np.asarray(pvalues)[ranks] * len(pvalues) / np.arange(1, len(pvalues) + 1)
    return np.minimum.accumulate(scaled[::-1])[::-1][np.argsort(ranks)].tolist()
