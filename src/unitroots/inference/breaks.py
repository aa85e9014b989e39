"""Tests that allow one break in the trend."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import partial
from typing import Literal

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
from unitroots.inference.limit_laws import LIMIT_LENGTH
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.options import (
    BreakKind,
    LagRuleName,
    MethodOrRobust,
)
from unitroots.inference.result import BreakFit, UnitRootResult, describe
from unitroots.inference.robust import outlier_warning, sample_and_sampling
from unitroots.inference.shared_help import with_shared_help
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import FIXED, MAIC_BIC, LagRule, fixed
from unitroots.reading.timeline import from_texts
from unitroots.statistics.break_regression import break_regression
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
# A regime of at most this many observations, or this share of a long sample, draws a warning.
_FEW_PERIODS, _SMALL_SHARE = 5, 0.02
_EARLY_DATE = (
    "the search tends to date a sharp step one period early, because a one-period dummy takes up"
    " the observation after the date"
)
_SHIFT_UNDER_NULL = (
    "a large level shift in a series that does have a unit root also makes this test reject (Lee"
    ' and Strazicich, 2001); check with method="robust"'
)


def _statistics(model: BreakModel, search: Search, date_rule: str, series: Floats) -> Floats:
    """The statistic of each row of `series`, as the null simulation needs it."""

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
    """The search with "maic-bic" turned into one lag order, which it chooses without a break."""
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
    """The dates to try: all that the trimming leaves, or the one nearest to a given `date`."""
    if date is None:
        return search_range(model, length, rule, trim)
    _, first, last = search_range(model, length, rule)
    nearest = min(max(date, first), last)
    return Search(rule, nearest, nearest)


def is_near_end(date: int, size: int) -> bool:
    """Whether a break after `date` of `size` observations leaves one regime only a few."""
    few = max(min(_FEW_PERIODS, size // 10), int(_SMALL_SHARE * size))
    return min(date, size - date) <= few


def _near_end_warning(data: Observations, date: int) -> tuple[str, ...]:
    size = data.values.size
    if not is_near_end(date, size):
        return ()
    shorter = min(date, size - date)
    regime = "old" if date < size - date else "new"
    count = "1 observation" if shorter == 1 else f"{shorter} observations"
    return (
        f"the break after {data.label(date - 1)} leaves the {regime} regime only {count}, so it may"
        " be no break at all; set trim, such as trim=0.15, to keep the search from the ends",
    )


def _break_test(
    test: str,
    data: Observations,
    sampling: Sampling,
    options: Mapping[str, object],
    break_date: Hashable | None = None,
) -> UnitRootResult:
    """The result of `perron` or `zivot_andrews`, which differ only in their dummies."""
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
    picking = "min-t" if date else date_rule
    index = profile.picked[picking]
    # A date without a t ratio is one at which the broken trend fits exactly.
    require_finite(profile.t_alpha.sum())
    if index is None:
        raise InputError("the break cannot be estimated at any date; lower trim or max_lags")
    longest = _LONGEST_SIMULATED_FIXED if rule.kind == FIXED else _LONGEST_SIMULATED
    searched = {"model": change, "break_rule": None if date or test != "perron" else date_rule}

    def procedure_at(length: int, null_rule: LagRule) -> Procedure:
        null_search = _search(model, length, null_rule, trim, date and round(date * length / size))
        null_options = {**searched, **rule_options(null_rule), "dates": null_search[1:]}
        statistics = partial(_statistics, model, null_search, picking)
        return Procedure(test, null_options, length, statistics)

    # Perron (1994), section 3.
    has_limit = picking == "min-t" or trim > 0
    if sampling.method == "asymptotic" and not has_limit:
        raise InputError(
            f'with break_rule="{picking}" the limit law needs trimming; give trim, such as 0.15'
        )
    procedure = replace(
        procedure_at(*shortened(rule, size, longest, sampling)),
        limit=procedure_at(LIMIT_LENGTH, fixed(0)) if has_limit else None,
        at_full_length=partial(_statistics, model, search, picking),
    )
    lags, chosen_date = int(profile.lags[index]), int(profile.dates[index])
    near_end = () if date else _near_end_warning(data, chosen_date)
    labels = data.labels[search.first - 1 : search.last]
    dating = {"break_date": break_date} if date else {"trim": trim}
    # A shift under the null is allowed for by a robust null, or by the dummy at a known date.
    allows_shift = sampling.wild or (date and model & PULSE)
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
        break_date=data.label(chosen_date - 1),
        warnings=outlier_warning(data) + near_end,
        _break_fit=BreakFit(model, profile, index, labels, rule.max_lags),
        _regression=partial(break_regression, data.values, model, chosen_date, lags),
        outliers=data.outlier_dates,
        _notes=(_EARLY_DATE,) if model & PULSE and not date else (),
        _notes_on_rejection=() if allows_shift else (_SHIFT_UNDER_NULL,),
    )


@with_shared_help
def perron(
    series: "ArrayLike",
    *,
    model: BreakKind = "intercept",
    lags: int | LagRuleName = "t-sig",
    max_lags: int | None = None,
    break_rule: Literal["min-t", "fall", "rise", "abs"] = "min-t",
    break_date: Hashable | None = None,
    trim: float = 0.0,
    method: MethodOrRobust = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """Perron's test of a unit root against stationarity around a trend with one break.

    It runs a Dickey-Fuller regression with a broken trend at each possible date, and reports the
    t ratio for a unit root at the date that `break_rule` picks. Small values reject. The three
    models are Models 1, 2 and 3 in section 2 of Perron (1994). "intercept" and "both" are the
    innovational outlier models, which take one regression with a dummy for the period after the
    break. "slope" is the additive outlier model, which removes the broken trend and then tests.

    A date is always reported, and does not prove that there was a break. The search tends to date
    a sharp step one period early. A large level shift makes the test reject a true unit root,
    unless `method` is "robust".

    Parameters
    ----------
    $series
    $break_model
    $break_lags
        $lag_rules
    $max_lags
        Here the default is also at most 24.
    break_rule : {"min-t", "fall", "rise", "abs"}, default "min-t"
        Which date is taken: that of the least t ratio for the unit root, or that of the least, the
        greatest or the largest absolute t ratio for the break. That is the t ratio of the change in
        slope, or in "intercept" of the change in level.
    break_date : label or int, optional
        A date known in advance, as the last period of the old regime. No date is then searched.
    trim : float, default 0
        The share of dates to leave out at each end, below 0.5.
    method : {"auto", "simulation", "bootstrap", "asymptotic", "robust"}, default "auto"
        How the p-value is found. "auto" is "simulation".
        $simulated_methods
        $asymptotic_method
        $robust_method
    $draws

    Returns
    -------
    $result
        `break_date` is the last period of the old regime: a label, or a position from 0.

    Raises
    ------
    $errors
        Also if `break_date` is not in the sample, or is too near an end.

    Warns
    -----
    $outlier_warning
        Also if the date that is found lies within a few periods of an end of the sample.

    References
    ----------
    $perron_1994

    Examples
    --------
    A stationary series whose level shifts after position 59. The search is one period early:

    >>> import numpy as np
    >>> from unitroots import perron
    >>> shifted = np.random.default_rng(0).standard_normal(100) + 5 * (np.arange(100) >= 60)
    >>> result = perron(shifted, lags=0)
    >>> round(result.statistic, 2), result.break_date
    (-10.13, 58)
    >>> result.conclusion
    'The null is rejected at 1%, in favour of the alternative.'

    A date that is known in advance needs no search:

    >>> round(perron(shifted, lags=0, break_date=59).statistic, 2)
    -8.67
    """
    options = {"model": model, "lags": lags, "max_lags": max_lags, "trim": trim}
    data, sampling = sample_and_sampling(series, "ct", method, replications, seed)
    return _break_test("perron", data, sampling, {**options, "break_rule": break_rule}, break_date)


@with_shared_help
def zivot_andrews(
    series: "ArrayLike",
    *,
    model: BreakKind = "intercept",
    lags: int | LagRuleName = "t-sig",
    max_lags: int | None = None,
    trim: float = 0.15,
    method: MethodOrRobust = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The Zivot-Andrews test of a unit root against stationarity around a trend with one break.

    The statistic is the least t ratio for a unit root over all possible dates, and small values
    reject. Unlike in `perron`, the regression has no one-period dummy, and "slope" is fitted in
    one step, as in regression (8) of Perron (1994).

    A date is always reported, and does not prove that there was a break. The null has no break,
    so a large level shift makes the test reject a true unit root, unless `method` is "robust".

    Parameters
    ----------
    $series
    $break_model
    $break_lags
        $lag_rules
    $max_lags
        Here the default is also at most 24.
    trim : float, default 0.15
        The share of dates to leave out at each end, below 0.5.
    method : {"auto", "simulation", "bootstrap", "asymptotic", "robust"}, default "auto"
        How the p-value is found. "auto" is "simulation".
        $simulated_methods
        $asymptotic_method
        $robust_method
    $draws

    Returns
    -------
    $result
        `break_date` is the last period of the old regime: a label, or a position from 0.

    Raises
    ------
    $errors

    Warns
    -----
    $outlier_warning
        Also if the date that is found lies within a few periods of an end of the sample.

    References
    ----------
    Zivot, E. and Andrews, D. W. K. (1992). Further evidence on the Great Crash, the oil-price
    shock, and the unit-root hypothesis. Journal of Business & Economic Statistics 10, 251-270.

    $perron_1994

    Examples
    --------
    A stationary series whose level shifts after its 60th value, which is at position 59:

    >>> import numpy as np
    >>> from unitroots import zivot_andrews
    >>> shifted = np.random.default_rng(0).standard_normal(100) + 5 * (np.arange(100) >= 60)
    >>> result = zivot_andrews(shifted, lags=0)
    >>> round(result.statistic, 2), result.break_date
    (-10.15, 59)
    >>> result.conclusion
    'The null is rejected at 1%, in favour of the alternative.'
    """
    options = {"model": model, "lags": lags, "max_lags": max_lags, "trim": trim}
    data, sampling = sample_and_sampling(series, "ct", method, replications, seed)
    return _break_test("zivot_andrews", data, sampling, options)
