"""Spellings of periods, calendars with holidays, and what is done to a series."""

import numpy as np
import pandas as pd
import pytest
from written_files import lines, read_text

from unitroots import InputError
from unitroots.reading.timeline import from_texts

WALK = np.round(50 + np.random.default_rng(0).standard_normal(400).cumsum(), 2)


def series(folder, periods, values=WALK, window=(), **hints):
    text = lines(["date", "y"], *zip(periods, values, strict=False))
    return read_text(folder, text, **hints).series("y", *window)


SPELLINGS = {
    "1999Q3": "1999年第3季度|1999年第三季度|1999 3/4|3. Quartal 1999|1999-T3|III trimestre 1999"
    "|1999 Jul-Sep|Jul-Sep 99|FY1999 Q3|1999K3|1999 3. kvartal|1999Q3 (p)|3rd quarter 1999"
    "|'1999Q3|1999 3e kwartaal*|民國88年第3季",
    "1999-03": "1999年3月|1999년 03월|März 1999|mars-99|marzo de 1999|março/1999|maart 1999"
    "|март 1999|1999MM03|1999 MAR [note 2]|1999(3)|\uff11\uff19\uff19\uff19年\uff13月",
    "1999-03-14": "1999年3月14日|14. März 1999|14 de marzo de 1999|Sunday, March 14, 1999|14mar1999"
    "|1999-03-14 00:00:00-05:00|921369600|921369600000|1999. 03. 14.|1999M03D14"
    "|H11.3.14|平成11年3月14日|14MAR1999:00:00:00"
    "|Sun Mar 14 1999 00:00:00 GMT+0100 (Central European Standard Time)",
    "1999S2": "1999-S2|1999H2|H2 1999|2nd half 1999|1999 Semester 2",
    "1999-00": "1999/00|1999-2000|1999\u20132000|FY1999-00",
    "1999": "FY1999|FY99|1999年|1999年度|X1999|1999 [YR1999]|1999*|1999p|1999JJ00",
    "1999-W07": "1999-W07|1999w7|Week 7 1999",
}


@pytest.mark.parametrize("label", SPELLINGS)
def test_spellings(label):
    read = {text: from_texts([text]) for text in SPELLINGS[label].split("|")}
    assert {text: each and each.label(0) for text, each in read.items()} == dict.fromkeys(
        read, label
    )


def test_words_that_start_like_months_are_no_periods():
    assert not any(from_texts([text]) for text in ("Market 10", "Decile 10", "Junk 2020"))
    assert not any(from_texts([text]) for text in ("k100", "T205"))


def test_the_column_tells_split_years_weeks_and_months_apart():
    assert (
        from_texts([f"{year}-{year - 1999:02}" for year in range(2000, 2012)]).frequency == "annual"
    )
    assert from_texts([f"2001-{month:02}" for month in range(1, 13)]).frequency == "monthly"
    assert from_texts([f"2001{week:02}" for week in range(1, 53)]).frequency == "weekly"


def test_any_weekday_is_iso_numbered_as_the_standard_library_does():
    days = pd.date_range("2003-12-01", periods=400, freq="W-MON")
    labels = list(days.strftime("%G-W%V"))
    timeline = from_texts(labels)
    assert timeline.labels() == labels
    assert timeline.first_gap() is None


@pytest.mark.parametrize("week", ["1111100", "1111110", "1111001"])
def test_working_weeks_with_marked_holidays(week, tmp_path):
    days = pd.date_range("2020-01-06", periods=200)
    working = np.is_busday(days.to_numpy().astype("datetime64[D]"), week, ["2020-04-13"])
    found = series(tmp_path, days.date, np.where(working, WALK[:200].astype(str), "."))
    np.testing.assert_array_equal(found.values, WALK[:200][working])
    assert found.timeline.seasonal_period == week.count("1")
    assert "1 absent weekdays taken for holidays" in found.notes


def test_how_long_a_holiday_may_be(tmp_path):
    days = pd.bdate_range("2020-01-06", periods=100).date
    assert not series(tmp_path, np.delete(days, range(20, 24))).warnings
    assert "6 working days" in series(tmp_path, np.delete(days, range(20, 26))).warnings[0]
    with pytest.raises(InputError, match="2020-02-03 is absent"):
        series(tmp_path, np.delete(days, range(20, 28)))
    with pytest.raises(InputError, match="2020-01-26 is absent"):
        series(tmp_path, pd.date_range("2020-01-06", periods=100).delete(20).date)


def test_times_of_day(tmp_path):
    hours = pd.date_range("2021-10-25", periods=400, freq="h", tz="Europe/Berlin")
    assert series(tmp_path, hours).timeline.seasonal_period == 24
    with pytest.raises(InputError, match=r"02:00 is repeated.*--date-column"):
        series(tmp_path, hours.tz_localize(None))
    with pytest.raises(InputError, match="2021-10-26 06:00 is absent"):
        series(tmp_path, hours[:100].delete(30))
    trading = series(tmp_path, pd.date_range("2021-03-01 09:00", periods=80, freq="bh"))
    assert trading.notes == ("9 recurring pauses taken for closing hours",)
    day = series(tmp_path, hours[:100], window=("2021-10-26", "2021-10-27 05:00"))
    np.testing.assert_array_equal(day.values, WALK[24:54])


def test_a_quarterly_column_among_monthly_rows(tmp_path):
    values = [value if month % 3 == 2 else "" for month, value in enumerate(WALK[:60])]
    found = series(tmp_path, pd.period_range("2000-01", periods=60, freq="M"), values)
    assert "quarterly, 2000Q1 to 2004Q4" in found.how_read


def test_windows_in_a_calendars_own_words(tmp_path):
    split = [f"{year}-{(year + 1) % 100:02}" for year in range(1990, 2020)]
    assert series(tmp_path, split, window=("2001-02", "2010")).timeline.labels() == split[11:21]
    early = read_text(tmp_path, lines(["year", "y"], *zip(range(622, 700), WALK, strict=False)))
    assert early.series("y", "630", "650").values.size == 21


@pytest.mark.parametrize("code", [-999, -99.99, -9999, 9999])
def test_a_missing_value_code_is_named(code, tmp_path):
    years, values = range(1901, 2001), WALK[:100].copy()
    values[49] = code
    assert f"{code} at 1950 (line 51)" in series(tmp_path, years, values).warnings[0]
    with pytest.raises(InputError, match="no value at 1950"):
        series(tmp_path, years, values, missing=[str(code)])


def test_a_value_of_nines_among_its_like_is_data(tmp_path):
    values = WALK[:100] - WALK[:100].max() + 999
    assert not series(tmp_path, range(1901, 2001), np.round(values, 2)).warnings


def test_flags_and_marks(tmp_path):
    flags = ["{} e", "{} bp", "{}(P)", "{}*", "{}E", "r {}", "{} [p]"]
    values = [": z", "***", *(flags[i % 7].format(value) for i, value in enumerate(WALK[:20])), "x"]
    np.testing.assert_array_equal(
        series(tmp_path, range(1950, 1999), values, missing=["x"]).values, WALK[:20]
    )
    for scaled in ("5 m", "5.2 km", "5e2K"):
        with pytest.raises(InputError, match="is not a number"):
            series(tmp_path, range(1950, 1999), [*WALK[:20], scaled])


def test_differences_follow_the_log(tmp_path):
    found = series(tmp_path, range(1901, 1951), window=("1911", None, True, 2))
    np.testing.assert_array_equal(found.values, np.diff(np.log(WALK[10:50]), 2))
    assert found.timeline.label(0) == "1913"
