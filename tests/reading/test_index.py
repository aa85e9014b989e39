"""Any index that is time is sorted or refused."""

import numpy as np
import pandas as pd
import pytest

from unitroots import InputError
from unitroots.reading.index import oldest_first

N = 60
Q = pd.period_range("1990Q1", periods=N, freq="Q")
M = pd.period_range("1990-01", periods=N, freq="M")
DAYS = pd.date_range("1990-01-01", periods=N)
HOURS = pd.date_range("2021-10-30", periods=N, freq="h")
TIMES = {
    "hours": HOURS,
    "hours as the clocks go back": pd.date_range(
        "2021-10-30", periods=N, freq="h", tz="Europe/Rome"
    ),
    "days as the clocks go back": pd.date_range("2021-10-01", periods=N, tz="Europe/Rome"),
    "milliseconds": pd.date_range("2021-10-30", periods=N, freq="10ms"),
    "hourly periods": HOURS.to_period(),
    "dates": pd.Index(DAYS.date),
    "durations": pd.timedelta_range(0, periods=N, freq="min"),
    "year and quarter": pd.MultiIndex.from_arrays([Q.year, Q.quarter]),
    "month and year": pd.MultiIndex.from_arrays([M.strftime("%b"), M.year]),
    "year, month and day": pd.MultiIndex.from_arrays([DAYS.year + 0, DAYS.month, DAYS.day]),
    "date and hour": pd.MultiIndex.from_arrays([HOURS.date, HOURS.hour], names=["date", "hour"]),
    "date and time": pd.MultiIndex.from_arrays([HOURS.date, HOURS.time]),
    "year to hour": pd.MultiIndex.from_arrays(
        [HOURS.year, HOURS.month, HOURS.day, HOURS.hour], names=["year", "month", "day", "hour"]
    ),
    "ISO year, week and day": pd.MultiIndex.from_frame(DAYS.isocalendar()),
    "as groupby names levels": pd.MultiIndex.from_arrays([M.year, M.month], names=["date"] * 2),
    "pairs": pd.Index(list(zip(Q.year, Q.quarter, strict=True)), tupleize_cols=False),
    "times of day": pd.Index(pd.date_range("2021-10-30", periods=N, freq="min").time),
    "NumPy's dates as objects": pd.Index(list(DAYS.to_numpy()), dtype=object),
    "durations as objects": pd.timedelta_range(0, periods=N).astype(object),
    "bytes": pd.Index([str(quarter).encode() for quarter in Q]),
    "36 hours": pd.date_range("2021-10-30", periods=N, freq="36h"),
    "one country": pd.MultiIndex.from_product([["Aland"], range(1901, 1901 + N)]),
    "1990.25": pd.Index(Q.year + (Q.quarter - 1) / 4),
    "1990.0": pd.Index(np.arange(1930.0, 1930 + N)),
    "199001": pd.Index(M.year * 100 + M.month),
    "19901": pd.Index(Q.year * 10 + Q.quarter),
    "19900101": pd.Index(DAYS.strftime("%Y%m%d").astype(int)),
    "seconds": pd.Index(DAYS.as_unit("s").astype("int64")),
    "Julian days": DAYS.to_julian_date(),
    "whole Julian days": pd.RangeIndex(2_459_253, 2_459_253 + N),
    "Julian hours": HOURS.to_julian_date(),
    "year and its day": pd.Index((DAYS + pd.Timedelta(days=340)).strftime("%Y%j").astype(int)),
    "9001": pd.Index(M.strftime("%y%m").astype(int)),
    "9801 to 212": pd.Index((M + 96).strftime("%y%m").astype(int), name="date"),
    "early years": pd.RangeIndex(622, 622 + N, name="year"),
    "steps": pd.RangeIndex(N, name="t"),
    "categories": pd.CategoricalIndex(Q.astype(str)),
    "split years": pd.Index([f"{year}-{year % 100 + 1}" for year in range(1920, 1920 + N)]),
}


def ordered(index):
    return index[oldest_first(index, 0, len(index) - 1)]


@pytest.mark.parametrize("kind", TIMES)
def test_time_is_sorted_or_refused(kind):
    index = TIMES[kind]
    assert ordered(index).equals(index)
    assert ordered(index[::-1]).equals(index)
    with pytest.raises(InputError, match="gap"):
        ordered(index.delete(30))
    with pytest.raises(InputError, match="not in order"):
        ordered(index[np.r_[0:20, 21, 20, 22:N]])


@pytest.mark.parametrize(
    "index",
    [
        pd.RangeIndex(N)[::-1],
        pd.Index([f"row {n}" for n in range(N)]),
        pd.Index(np.linspace(1, 0, N)),
    ],
)
def test_other_labels_leave_the_order_alone(index):
    assert ordered(index).equals(index)


@pytest.mark.parametrize(
    "index",
    [
        pd.MultiIndex.from_product([["Aland", "Borovia"], range(1951, 2001)]),
        pd.MultiIndex.from_product([range(1951, 2001), [1, 2, 3, 4]], names=["year", "firm"]),
        pd.MultiIndex.from_product([[1, 2], range(50)]),
        pd.MultiIndex.from_arrays([np.repeat(["Aland", "Borovia"], 30), range(1941, 2001)]),
        DAYS.append(DAYS),
    ],
)
def test_a_stacked_panel_is_refused(index):
    with pytest.raises(InputError, match=r"one (series )?at a time"):
        ordered(index)
