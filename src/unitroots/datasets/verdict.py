"""The order of integration of a series that may be in logs or differenced, as a row."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import OrderRow, tested_form
from unitroots.inference.order_agreement import UNDER_BOTH
from unitroots.inference.order_result import OrderResult, Verdict, unit_root_test
from unitroots.inference.order_words import (
    TIMES,
    WITH_ONE_LESS,
    with_dummies,
    with_seasonal_difference,
)
from unitroots.inference.persistence_result import persistence_columns
from unitroots.inference.seasonality import Seasonality


def _brief_advice(result: OrderResult, diff: int) -> str:
    """The advice in a few words, for the series before it was differenced `diff` times."""
    total, has_break = result.ordinary_order + diff, result.break_date is not None
    if result.seasonal_order:
        advice = with_seasonal_difference(total, has_break)
    elif total:
        advice = f"difference {TIMES[total]}"
    else:
        advice = "allow for the break" if has_break else "do not difference"
    if diff:
        # The difference of a stationary series is stationary too.
        advice += " in all" if result.ordinary_order else " at most"
    return with_dummies(advice) if result.seasonality is Seasonality.STABLE else advice


def _full_advice(result: OrderResult, diff: int) -> str:
    if not diff:
        return result.advice
    advice = _brief_advice(result, diff)
    if result.break_date is not None:
        advice += ", and allow for the break"
    if result.advice.endswith(UNDER_BOTH):
        return advice + UNDER_BOTH
    if not result.ordinary_order:
        return f"{advice}; a run without diff tells whether less will do"
    return advice + WITH_ONE_LESS if result.verdict is Verdict.INCONCLUSIVE else advice


def order_row(result: OrderResult, dataset: Dataset, replications: int) -> OrderRow:
    """A verdict as a line of order.csv."""
    transform, diff = dataset.transform, dataset.diff
    logs = "take logs; then " if transform == "log" else ""
    in_full = logs + _full_advice(result, diff)
    form = f"In {tested_form(transform, diff)}, " if diff else ""
    level = unit_root_test(result)
    return OrderRow(
        order=result.order,
        verdict=result.verdict.value,
        pvalue=result.pvalue,
        break_date=None if result.break_date is None else str(result.break_date),
        advice=_brief_advice(result, diff),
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
        seasonality=result.seasonality.value,
        seasonal_order=result.seasonal_order,
        ordinary_order=result.ordinary_order,
        **persistence_columns(result.persistence),
        pvalue_level=result.tests["level"].pvalue,
    )


def qvalues(pvalues: Sequence[float]) -> list[float]:
    """The least false discovery rate at which Benjamini and Hochberg (1995) reject each null.

    scipy.stats has this too, but takes longer to load than the whole command takes to run.
    """
    ranks = np.argsort(pvalues)
    scaled = np.asarray(pvalues)[ranks] * len(pvalues) / np.arange(1, len(pvalues) + 1)
    return np.minimum.accumulate(scaled[::-1])[::-1][np.argsort(ranks)].tolist()
