"""Tests that allow one break in the trend."""

from collections.abc import Hashable, Mapping
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from unitroots.errors import InputError
from unitroots.inference.checks import (
    SPARE_OBSERVATIONS,
    Observations,
    choice,
    lag_rule,
    number,
    require_finite,
)
from unitroots.inference.lag_search import rule_options, shortened
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.result import BreakFit, UnitRootResult, describe
from unitroots.inference.robust import outlier_warning, sample_and_sampling
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import FIXED, MAIC_BIC, LagRule, fixed
from unitroots.reading.timeline import from_texts
from unitroots.statistics.breaks import (
    DATE_RULES,
    BreakModel,
    Search,
    break_profile,
    search_breaks,
    search_range,
)
from unitroots.statistics.innovational_break import PULSE
from unitroots.statistics.rescaled_lags import CAPPED, rescaled_lags

_CHANGES = {"intercept": "its level", "both": "its level and slope", "slope": "its slope"}
# A search costs T max_lags^3, so its default limit and its simulated length are lower than others'.
_LONGEST_DEFAULT_LAGS = 24
_LONGEST_SIMULATED = 500
# One regression a date can afford a longer null.
_LONGEST_SIMULATED_FIXED = 2000
_EARLY_DATE = (
    "the search tends to date a sharp step one period early, because a one-period dummy takes up"
    " the observation after the date"
)
_SHIFT_UNDER_NULL = (
    "a large level shift in a series that does have a unit root also makes this test reject (Lee"
    ' and Strazicich, 2001); check with method="robust"'
)


def _statistics(model: BreakModel, search: Search, date_rule: str, series: Floats) -> Floats:
    def by_rule(rows: Floats, rule: LagRule) -> Floats:
        found = search_breaks(rows, model, [search._replace(rule=rule)])
        return found.statistic[:, 0, DATE_RULES.index(date_rule)]

    if search.rule.kind != MAIC_BIC:
        return by_rule(series, search.rule)
    lags, found = rescaled_lags(series, "ct", search.rule.max_lags, CAPPED), np.empty(len(series))
    for count in set(lags.tolist()):
        found[lags == count] = by_rule(series[lags == count], fixed(count))
    return found


def _settled(search: Search, values: Floats) -> Search:
    """MAIC_BIC chooses one lag order for all dates, on the series without a break."""
    if search.rule.kind != MAIC_BIC:
        return search
    lags = rescaled_lags(values, "ct", search.rule.max_lags, CAPPED)
    return search._replace(rule=fixed(int(lags[0])))


def _locate(data: Observations, date: Hashable) -> int:
    """The number of observations up to and including this date."""
    labels = list(data.labels)
    matches = [i for i, label in enumerate(labels) if label == date or str(label) == str(date)]
    if not matches and (timeline := from_texts([str(label) for label in labels])):
        low, high = timeline.bounds(str(date))
        matches = [i for i, ordinal in enumerate(timeline.ordinals) if low <= ordinal <= high]
    if len(matches) != 1:
        raise InputError(
            f"break_date {date!r} is not one period of the sample, {labels[0]} to {labels[-1]}"
        )
    return matches[0] + 1


def _search(model: BreakModel, length: int, rule: LagRule, trim: float, date: int | None) -> Search:
    if date is None:
        return search_range(model, length, rule, trim)
    _, first, last = search_range(model, length, rule)
    return Search(rule, *[min(max(date, first), last)] * 2)


def _break_test(
    test: str,
    data: Observations,
    sampling: Sampling,
    options: Mapping[str, object],
    break_date: Hashable | None = None,
) -> UnitRootResult:
    change = choice("model", options["model"], _CHANGES)
    model = BreakModel[f"{test.split('_')[0]}_{change}".upper()]
    date_rule = choice("break_rule", options.get("break_rule", "min-t"), DATE_RULES)
    trim = number("trim", options["trim"], 0, 0.5)
    values = data.standardised()
    size, dummies = values.size, max(model.bit_count(), 1)

    def needed(lags: int) -> int:
        # The regression must fit, and the first date, lags + 2, must survive the trimming.
        return max(2 * lags + 4 + dummies + SPARE_OBSERVATIONS, int((lags + 3) / (1 - trim)) + 1)

    rule = lag_rule(options["lags"], options["max_lags"], size, needed, _LONGEST_DEFAULT_LAGS)
    date = None if break_date is None else _locate(data, break_date)
    if date is not None and options["max_lags"] is None and rule.kind != FIXED:
        rule = rule._replace(max_lags=min(rule.max_lags, max(date - 3, 0)))
    search = _search(model, size, rule, trim, date)
    if date not in (None, search.first):
        _, first, last = search_range(model, size, rule)
        raise InputError(
            f"with {rule.max_lags} lags break_date must lie from {data.labels[first - 1]} to"
            f" {data.labels[last - 1]}, not at {break_date}"
        )
    profile = break_profile(values, model, _settled(search, values))
    index = profile.picked["min-t" if date else date_rule]
    # A date without a t ratio is one at which the broken trend fits exactly.
    require_finite(profile.t_alpha.sum())
    if index is None:
        raise InputError("the break cannot be estimated at any date; lower trim or max_lags")
    longest = _LONGEST_SIMULATED_FIXED if rule.kind == FIXED else _LONGEST_SIMULATED
    length, null_rule = shortened(rule, size, longest, sampling)
    null_search = _search(model, length, null_rule, trim, date and round(date * length / size))
    searched = {"model": change, "break_rule": None if date or test != "perron" else date_rule}
    procedure = Procedure(
        test,
        {**searched, **rule_options(null_rule), "dates": null_search[1:]},
        length,
        partial(_statistics, model, null_search, "min-t" if date else date_rule),
    )
    lags = int(profile.lags[index])
    dating = {"break_date": break_date} if date else {"trim": trim}
    return UnitRootResult(
        test,
        describe(**searched, **rule_options(rule), **dating),
        float(profile.t_alpha[index]),
        size - lags - 1,
        lags,
        f"it is stationary around a linear trend with one break in {_CHANGES[change]}",
        procedure,
        sampling,
        values,
        break_date=data.label(profile.dates[index] - 1),
        warnings=outlier_warning(data),
        _break_fit=BreakFit(model, profile, index),
        outliers=data.outlier_dates,
        _notes=(_EARLY_DATE,) if model & PULSE and not date else (),
        _notes_on_rejection=()
        if sampling.wild or (date and model & PULSE)
        else (_SHIFT_UNDER_NULL,),
    )


def perron(
    series: ArrayLike,
    *,
    model: str = "intercept",
    lags: int | str = "t-sig",
    max_lags: int | None = None,
    break_rule: str = "min-t",
    break_date: Hashable | None = None,
    trim: float = 0.0,
    method: str = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """Perron's test of a unit root against stationarity around a trend with one break.

    Parameters
    ----------
    model : {"intercept", "both", "slope"}
        What breaks: Models 1, 2 and 3.
    lags : int or str
        As in `adf`. The order is chosen afresh at each date, except by "maic-bic", which chooses
        once. "f-sig" is the published rule, which compares different samples; "f-common" is the
        valid one.
    break_rule : {"min-t", "fall", "rise", "abs"}
        Take the date of the least t ratio for the unit root, or that of the least, greatest or
        largest absolute t ratio for the break.
    break_date : label, optional
        A date known in advance, as the last period of the old regime. Nothing is then searched.
    trim : float
        The share of dates to leave out at each end.

    The other parameters and the errors are those of `adf`. The search tends to date a sharp step
    one period early. A large level shift under the null causes rejections, unless `method` is
    "robust".

    References
    ----------
    Perron (1994), section 2.

    Examples
    --------
    >>> from unitroots import perron
    >>> y = [0.3, 1.1, 1.8, 1.9, 1.2, 1.6, 3.4, 3.9, 3.7, 5.2, 4.4, 4.1]
    >>> round(perron(y, lags=0).statistic, 3)
    -2.532
    """
    options = {"model": model, "lags": lags, "max_lags": max_lags, "trim": trim}
    data, sampling = sample_and_sampling(series, "ct", method, replications, seed)
    return _break_test("perron", data, sampling, {**options, "break_rule": break_rule}, break_date)


def zivot_andrews(
    series: ArrayLike,
    *,
    model: str = "intercept",
    lags: int | str = "t-sig",
    max_lags: int | None = None,
    trim: float = 0.15,
    method: str = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The Zivot-Andrews test, whose null is a unit root with no break.

    It is `perron` at the date of the least t ratio, without the one-period dummy, and in one step
    for "slope". The parameters and errors are those of `perron`.

    References
    ----------
    Zivot and Andrews (1992); Perron (1994), regression (8).

    Examples
    --------
    >>> from unitroots import zivot_andrews
    >>> y = [0.3, 1.1, 1.8, 1.9, 1.2, 1.6, 3.4, 3.9, 3.7, 5.2, 4.4, 4.1]
    >>> round(zivot_andrews(y, lags=0).statistic, 3)
    -2.954
    """
    options = {"model": model, "lags": lags, "max_lags": max_lags, "trim": trim}
    data, sampling = sample_and_sampling(series, "ct", method, replications, seed)
    return _break_test("zivot_andrews", data, sampling, options)
