"""Samples for those rules of the layouts that no other sample needs."""

import numpy as np
import pandas as pd
import pytest
from layout_samples import DAYS, YEARS, A, B, C, D, M, N, Q, by_time, down
from written_files import CONTAINERS, lines, read_text

from unitroots import InputError

GOLD = np.round(1800 + A / 10, 1)
DATES = pd.date_range("2021-03-01", periods=N)
ENDS = list(M.strftime("%Y-%m-28"))
LANDS = [f"Land {letter}x" for letter in "abcdefghijklmnopqrstuvwx"]
MATURITIES = [f"{2030 + n}-03-15" for n in range(9)]
NEAR_1900 = [np.round(1900 + 50 * np.sin(A + n * n)) for n in range(9)]
MANY = [A + n * n for n in range(12)]
BASES = [*(f"cpi{year}" for year in range(2001, 2006)), *"abcdefg"]
STEPS = range(1, N + 1)


def year_rows(values, width):
    return [[2001 + number, *row] for number, row in enumerate(np.reshape(values, (-1, width)))]


# The text, the first period, and the series by name.
ACROSS = {
    "years with no labels beside them": (lines(YEARS, A), "1991", {"line 2": A}),
    "uneven days with no labels beside them": (
        lines(DAYS[:4], A[:4]),
        "2021-03-01",
        {"line 2": A[:4]},
    ),
    "a later row of six prices that rise like years": (
        lines(["bond", *"abcdef"], *down("x", *NEAR_1900[:6])),
        "1",
        dict(zip("abcdef", NEAR_1900, strict=False)),
    ),
    "dates beside prices that look like years": (
        lines(*down(DAYS, *(np.round(GOLD) + n for n in range(5)))),
        "2021-03-01",
        {f"column {n + 2}": np.round(GOLD) + n for n in range(5)},
    ),
    "a first row of nine prices that look like years": (
        lines(["bond", *"abcdefghi"], *down("x", *NEAR_1900)),
        "1",
        dict(zip("abcdefghi", NEAR_1900, strict=True)),
    ),
    "years over row names, as R writes them": (
        lines(YEARS, ["North", *A], ["South", *B], delimiter=" "),
        "1991",
        {"North": A, "South": B},
    ),
    "numbers and codes for each row": (
        lines(["no", "iso", *YEARS], [7, "ALD", *A], [9, "BRV", *B]),
        "1991",
        {"ALD": A, "BRV": B},
    ),
    "base years in a few names": (
        lines(["name", *BASES], *down("x", *MANY)),
        "1",
        dict(zip(BASES, MANY, strict=True)),
    ),
    "a second table under a title": (
        lines(
            ["Wheat"],
            ["", *YEARS[:12]],
            ["North", *A[:12]],
            ["Rye"],
            ["", *YEARS[2:14]],
            ["South", *B[:12]],
        ),
        "1991",
        {"North": A[:12], "South": B[:12]},
    ),
    "the years again, with no line between": (
        lines(["", *YEARS], ["North", *A], ["", *YEARS], ["South", *B]),
        "1991",
        {"North": A, "South": B},
    ),
    "later quarters, with no line between": (
        lines(["", *Q[:12]], ["North", *A[:12]], ["", *Q[12:]], ["North", *A[12:]]),
        "2001Q1",
        {"North": A},
    ),
    "a count of years among the rows": (
        lines(["", *YEARS], ["a", *A], ["vintage", *range(1992, 1992 + N)], ["b", *B]),
        "1991",
        {"a": A, "b": B},
    ),
    "titles over rows whose names differ": (
        lines(["", *YEARS], ["Grain"], ["Wheat", *A], ["Metal"], ["Tin", *B]),
        "1991",
        {"Wheat": A, "Tin": B},
    ),
    "a group that is written once": (
        lines(
            ["land", "item", *YEARS],
            ["Aland", "gdp", *A],
            ["", "pop", *B],
            ["Borovia", "gdp", *C],
            ["", "pop", *D],
        ),
        "1991",
        {"Aland, gdp": A, "Aland, pop": B, "Borovia, gdp": C, "Borovia, pop": D},
    ),
    "a remark on some rows": (
        lines(
            ["land", "remark", *YEARS], ["Aland", "old", *A], ["Aland", "", *B], ["Borovia", "", *C]
        ),
        "1991",
        {"Aland, old": A, "Aland": B, "Borovia": C},
    ),
    "a total beyond an empty column": (
        lines(["", *YEARS, "", ""], ["a", *A, "", 5], ["b", *B, "", 7]),
        "1991",
        {"a": A, "b": B},
    ),
    "founding years beside a table across": (
        lines(
            ["firm", "year", *YEARS],
            *([name, 1950 + 7 * n % 11, *(A + n)] for n, name in enumerate(LANDS)),
        ),
        "1991",
        {name: A + n for n, name in enumerate(LANDS)},
    ),
    "dates of revision beside a table across": (
        lines(
            ["firm", "updated", *YEARS],
            *([name, DAYS[n % 3], *(A + n)] for n, name in enumerate(LANDS)),
        ),
        "1991",
        {name: A + n for n, name in enumerate(LANDS)},
    ),
    "vintages as names": (
        lines(["year", *(f"gdp{y}" for y in range(2015, 2024))], *down(YEARS, *MANY[:9])),
        "1991",
        {f"gdp{2015 + n}": A + n * n for n in range(9)},
    ),
}

DOWN = {
    "tables side by side under one heading": (
        lines(["Date", "Gold", "Date.1", "Oil"], *down(DAYS, A, DAYS[::-1], B[::-1])),
        "2021-03-01",
        {"Gold": A, "Oil": B},
    ),
    "tables side by side under two headings": (
        lines(["Date", "Gold", "", "Day", "Oil"], *down(DAYS, A, "", DAYS[::-1], B[::-1])),
        "2021-03-01",
        {"Gold": A, "Oil": B},
    ),
    "a first and a last day": (
        lines(["date1", "date2", "y"], *down(M.strftime("%Y-%m-01"), ENDS, A)),
        "2001-01",
        {"y": A},
    ),
    "a year in the title": (
        lines([2015], ["Prices"], ["year", "y"], *down(YEARS, A)),
        "1991",
        {"y": A},
    ),
    "averages among the months": (
        lines(["month", "y"], *down(M, A)[:12], ["Average", 5], *down(M, A)[12:]),
        "2001-01",
        {"y": A},
    ),
    "a total for some years below the data": (
        lines(["note", "year", "y"], *down("", YEARS, A), ["Total", "all 24 years", 5]),
        "1991",
        {"y": A},
    ),
    "a change over some years, set apart below": (
        lines(["year", "y"], *down(YEARS, A), [], ["Change since 1991", 5]),
        "1991",
        {"y": A},
    ),
    "a change over some years, under a title": (
        lines(["year", "y"], *down(YEARS, A), ["Memo"], ["Change since 1991", 5]),
        "1991",
        {"y": A},
    ),
    "a second table with numbers for names": (
        lines(["year", 1, 2], *down(YEARS, A, B), [], ["year", 5, 10], *down(YEARS, C, D)),
        "1991",
        {"1": A, "2": B, "5": C, "10": D},
    ),
    "a year and the day of that year": (
        lines(["year", "doy", "y"], *down(2021, DATES.day_of_year, A)),
        "2021-03-01",
        {"y": A},
    ),
    "one hour for every day of a panel": (
        lines(
            ["site", "date", "hour", "y"],
            *down("a", DATES.date, 9, A),
            *down("b", DATES.date, 9, B),
        ),
        "2021-03-01",
        {"a": A, "b": B},
    ),
    "hours of work in a monthly panel": (
        lines(["site", "date", "hours", "y"], *down("a", M, 7, A), *down("b", M, 8, B)),
        "2001-01",
        {"a": A, "b": B},
    ),
    "sectors S1 and S2 as keys": (
        lines(["year", "sector", "y"], *down(YEARS, "S1", A), *down(YEARS, "S2", B)),
        "1991",
        {"S1": A, "S2": B},
    ),
    "quarters under the heading period": (
        lines(["year", "period", "y"], *down(Q.year, Q.quarter, A)),
        "2001Q1",
        {"y": A},
    ),
    "two years of months with no header": (
        lines(*down(M.year, M.month, A)),
        "2001-01",
        {"column 3": A},
    ),
    "dates in two spellings": (
        lines(["date", "y"], *down([*M.strftime("%b %Y")[:12], *M.strftime("%Y-%m-01")[12:]], A)),
        "2001-01",
        {"y": A},
    ),
    "quarters, and then their years": (
        lines(["", "y"], *down(Q, A), *zip(range(2001, 2007), B, strict=False)),
        "2001Q1",
        {"y": A},
    ),
    "a value among other numbers in long form": (
        lines(["TIME_PERIOD", "OBS_VALUE", "OBS_PRE_BREAK"], *down(M, A, B)),
        "2001-01",
        {"OBS_VALUE": A},
    ),
    "a panel whose first series is flat": (
        lines(["land", "year", "y"], *down("a", YEARS, 0), *down("b", YEARS, B)),
        "1991",
        {"b": B},
    ),
    "a blank for the total after short keys": (
        lines(
            ["year", "sex", "y"],
            *by_time(down(YEARS, "F", A), down(YEARS, "M", B), down(YEARS, "", C)),
        ),
        "1991",
        {"F": A, "M": B, "y": C},
    ),
    "early years under a heading in a comment": (
        "# year level\n" + lines(*down(range(622, 622 + N), A), delimiter=" "),
        "622",
        {"level": A},
    ),
    "a fraction that rises evenly over weekends": (
        lines(["date", "y", "step"], *down(DAYS, A, np.arange(N) / 7)),
        "2021-03-01",
        {"y": A},
    ),
    "seconds elapsed over a weekend": (
        lines(
            ["date", "y", "elapsed"],
            *down(DAYS, A, (pd.to_datetime(DAYS) - DATES[0]).total_seconds()),
        ),
        "2021-03-01",
        {"y": A},
    ),
    "a column of remarks on a few rows of a panel": (
        lines(
            ["remark", "land", "year", "y"],
            *down(["new", *[""] * (N - 1)], "a", YEARS, A),
            *down(["", "old", *[""] * (N - 2)], "b", YEARS, B),
        ),
        "1991",
        {"a": A, "b": B},
    ),
}

HEADERS = {
    "units under the names": (
        lines(["", "Output", "Prices"], ["", "(tonnes)", "(index)"], *down(YEARS, A, B)),
        "1991",
        {"Output": A, "Prices": B},
    ),
    "titles, a description and codes": (
        lines(
            ["Title", "Cash rate", "Bill rate"],
            ["Start", "1990-01-01", "1991-01-01"],
            ["Series ID", "FCR", "FBR"],
            *down(YEARS, A, B),
        ),
        "1991",
        {"Cash rate (FCR)": A, "Bill rate (FBR)": B},
    ),
    "weights under the names": (
        lines(["", "Food", "Rent"], ["Weight", 14.5, 30.1], *down(M, A, B)),
        "2001-01",
        {"Food": A, "Rent": B},
    ),
    "a last attribute in unknown words": (
        lines(
            ["", "Food", "Rent"],
            ["Unit", "index", "index"],
            ["Source", "NSO", "NSO"],
            ["Bezug", "mean", "mean"],
            *down(M, A, B),
        ),
        "2001-01",
        {"Food": A, "Rent": B},
    ),
    "a comment with as many words as columns, and more prose": (
        "# Monthly mean values\n# measured daily at local noon\n"
        + lines(*down(M.year, M.month, A), delimiter=" "),
        "2001-01",
        {"column 3": A},
    ),
    "row numbers before the dates, as R writes them": (
        lines(["date", "y"], *down(STEPS, DAYS, A), delimiter=" "),
        "2021-03-01",
        {"y": A},
    ),
    "dates, and a last column with no name": (
        lines(["date", "y"], *down(DAYS, A, "ok")),
        "2021-03-01",
        {"y": A},
    ),
    "a title of two entries over three columns": (
        lines(["Table 1", "Prices"], ["date", 1, 2], *down(DAYS, A, B)),
        "2021-03-01",
        {"1": A, "2": B},
    ),
    "a first row of data that is 1, 2, 3": (
        lines(["a", "b", "c"], [1, 2, 3], *down(A, B, C)),
        "1",
        {"a": [1, *A], "b": [2, *B], "c": [3, *C]},
    ),
    "numbers for the names of row labels across": (
        lines(["no", "land", *YEARS], [7, "Aland", *A], [9, "Borovia", *B]),
        "1991",
        {"Aland": A, "Borovia": B},
    ),
}

UNDATED = {
    "columns as pandas numbers them": (
        lines([0, 1, 2], *down(A, B, C)),
        "1",
        {"0": A, "1": B, "2": C},
    ),
    "a count before values of three digits": (
        lines(*down(STEPS, A), delimiter=" "),
        "1",
        {"column 2": A},
    ),
    "thousands that rise by one, under a single heading": (
        "y\n" + "".join(f"{step} {a}\n" for step, a in zip(STEPS, A, strict=True)),
        "1",
        {"y": 1000 * np.array(STEPS) + A},
    ),
    "one column as pandas numbers it": (lines(["", 0], *down(range(N), A)), "0", {"0": A}),
    "a panel with steps that repeat": (
        lines(["id", "step", "y"], *down("a", STEPS, A), *down("b", STEPS, B)),
        "1",
        {"a": A, "b": B},
    ),
}

GRIDS = {
    "months as series of a monthly table": (
        lines(["date", *"abcdefghijkl"], *down(M, *(A + n / 10 for n in range(12)))),
        "2001-01",
        {name: A + n / 10 for n, name in enumerate("abcdefghijkl")},
    ),
    "I to IV": (lines(["year", "I", "II", "III", "IV"], *year_rows(A, 4)), "2001Q1", {"value": A}),
    "Q1 to Q4 among other names": (
        lines(["year", "Q1", "Q2", "Q3", "Q4", *"abcde"], *down(YEARS, *MANY[:9])),
        "1991",
        {name: A + n * n for n, name in enumerate(["Q1", "Q2", "Q3", "Q4", *"abcde"])},
    ),
    "ages 1 to 13": (
        lines(["year", *range(1, 14)], *down(YEARS, *(A + 50 * (n * n % 7) for n in range(13)))),
        "1991",
        {str(n + 1): A + 50 * (n * n % 7) for n in range(13)},
    ),
}
SAMPLES = ACROSS | DOWN | HEADERS | UNDATED | GRIDS


@pytest.mark.parametrize("sample", SAMPLES)
def test_read_without_hints(sample, tmp_path):
    text, first, expected = SAMPLES[sample]
    data = read_text(tmp_path, text)
    assert data.select() == list(expected)
    found = [data.series(name) for name in expected]
    assert found[0].timeline.label(0) == first
    for series, values in zip(found, expected.values(), strict=True):
        np.testing.assert_allclose(series.values, values, rtol=1e-14)
        assert not series.warnings


# The text, and the words of its refusal.
REFUSED = {
    "a panel under dates of maturity": (
        lines(
            ["land", "date", *MATURITIES],
            *down("a", YEARS, *NEAR_1900),
            *down("b", YEARS, *MANY[:9]),
        ),
        "periods run both down column 2 and across line 1",
    ),
    "a file pasted twice, with a few labels changed": (
        lines(
            ["year", "kind", "y"],
            *down(YEARS, "a", A),
            *down(YEARS, ["b"] * 4 + ["a"] * (N - 4), A),
        ),
        "1991 is repeated",
    ),
    "a grid headed T1 to T4": (
        lines(["year", "T1", "T2", "T3", "T4"], *year_rows(A, 4)),
        "quarters or separate series",
    ),
    "a grid headed 1 to 4": (
        lines(["year", 1, 2, 3, 4], *year_rows(A, 4)),
        "quarters or separate series",
    ),
    "numbers in comments alone": ("# 1990, 1.5\n# 1991, 2.5\nyear,y\n", "no numbers were found"),
}


@pytest.mark.parametrize("sample", REFUSED)
def test_refused(sample, tmp_path):
    text, words = REFUSED[sample]
    with pytest.raises(InputError, match=words):
        data = read_text(tmp_path, text)
        data.series(data.select()[0])


def test_the_uneven_years_of_a_census_head_their_columns(tmp_path):
    years = [1951, 1961, 1966, 1971, 1981, 1991, 2001]
    text = lines(["", *years], ["North", *A[:7]], ["South", *B[:7]])
    series = read_text(tmp_path, text, close_gaps=True).series("South")
    assert series.timeline.labels() == list(map(str, years))
    np.testing.assert_array_equal(series.values, B[:7])


@pytest.mark.parametrize(("heading", "column"), [("month", M.month), ("time", B)])
def test_a_season_or_a_measured_time_does_not_order_the_rows(heading, column, tmp_path):
    series = read_text(tmp_path, lines([heading, "y"], *down(column, A))).series("y")
    np.testing.assert_array_equal(series.values, A)
    assert "file order" in series.warnings[0]


def test_the_date_column_chooses_between_two_calendars(tmp_path):
    text = lines(["ordered", "shipped", "y"], *down(M, M + 5, A))
    series = read_text(tmp_path, text, date_column="shipped").series("y")
    assert series.timeline.label(0) == "2001-06"


def test_periods_that_were_never_calculated_are_refused(tmp_path):
    years = [1991, *(f"=A{row}+1" for row in range(2, N + 1))]
    content = CONTAINERS["xlsx"]([["year", "y"], *down(years, A)])
    with pytest.raises(InputError, match="from line 3, the periods are formulas without values"):
        read_text(tmp_path, content)
