"""The rows of the summary: each test on the level and the first difference of each series."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from unitroots.datasets.choice import ChosenTest
from unitroots.datasets.entry import Dataset
from unitroots.datasets.observed import observed
from unitroots.datasets.outcome import OrderRow
from unitroots.datasets.summary import Remark
from unitroots.datasets.tables.record import SummaryRow
from unitroots.datasets.warning_text import doubts_on
from unitroots.errors import InputError
from unitroots.inference.catalogue import TESTS, option_names, own_trend
from unitroots.inference.checks import Observations
from unitroots.inference.diagnostics import series_warnings
from unitroots.inference.result import UnitRootResult, compute_nulls, with_limit_law
from unitroots.reading.series import UserSeries

_TRENDS = ("n", "c", "ct")
_FORMS = ("level", "first difference")


def _in_panels(tests: Sequence[ChosenTest]) -> Iterator[tuple[str, int, ChosenTest]]:
    """Each trend with the tests of its panel, and their positions among `tests`."""
    for trend in _TRENDS:
        for column, test in enumerate(tests):
            # HEGY has a statistic for each frequency, and so fits no column.
            if test.name not in TESTS:
                continue
            if "trend" not in option_names(test.name):
                if trend == own_trend(test.name):
                    yield trend, column, test
            elif trend == test.options.get("trend") or (
                "trend" not in test.options and trend != "n"
            ):
                yield trend, column, replace(test, options={**test.options, "trend": trend})


def _form(dataset: Dataset, series: UserSeries, differences: int) -> Observations:
    """The level or the first difference of a series, ready to test."""
    if not differences:
        return observed(dataset, series)
    with np.errstate(over="ignore"):
        steps = np.diff(series.values)
    differenced = replace(series, values=steps, timeline=series.timeline.take(slice(1, None)))
    return replace(observed(dataset, differenced), is_differenced=True)


def _pvalues(result: UnitRootResult, threads: int | None) -> tuple[float, float | None]:
    """The p-value for this sample, and that of the limit law if there is one."""
    limit = with_limit_law(result)
    compute_nulls([result, limit] if limit else [result], threads)
    return result.pvalue, limit.pvalue if limit else None


def summary_rows(
    dataset: Dataset,
    series: UserSeries,
    tests: Sequence[ChosenTest],
    order: OrderRow | None,
    threads: int | None,
) -> Iterator[SummaryRow | Remark]:
    """The rows of one series, and a remark for each test that refuses it."""
    for differences, form in enumerate(_FORMS):
        try:
            data = _form(dataset, series, differences)
        except InputError as error:
            yield Remark(series.name, f"{form}: {error}")
            return
        found = series_warnings(data)
        for trend, column, test in _in_panels(tests):
            try:
                [result] = test.run(data)
            except InputError as error:
                yield Remark(series.name, f"{form}, {test.name}: {error}")
                continue
            pvalue, asymptotic = _pvalues(result, threads)
            yield SummaryRow(
                series=series.name,
                differences=differences,
                trend=trend,
                test=test.name,
                statistic=result.statistic,
                lags=result.lags,
                pvalue=pvalue,
                pvalue_asymptotic=asymptotic,
                order=order.order if order else None,
                verdict=order.verdict if order else "no verdict",
                start=series.timeline.label(differences),
                end=series.timeline.label(-1),
                break_date=None if result.break_date is None else str(result.break_date),
                specification=result.specification,
                pvalue_method=result.pvalue_method,
                null=result.null_hypothesis,
                warning="; ".join(doubts_on(result, found)),
                column=column,
                seasonal_order=order.seasonal_order if order else 0,
            )
