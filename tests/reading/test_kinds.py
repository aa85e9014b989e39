"""Other files of the kinds that the sample files stand for, in other words and arrangements."""

import numpy as np
import pandas as pd
import pytest
from written_files import lines, read_text, saved

from unitroots import InputError

N = 40
A, B, C = np.round(200 + 3 * np.random.default_rng(7).standard_normal((3, N)).cumsum(1), 2)
YEARS = range(1981, 1981 + N)
M = pd.period_range("1998-05", periods=N, freq="M")
DAYS = pd.bdate_range("2020-12-01", periods=N)
WEDNESDAYS = pd.date_range("2013-06-05", periods=N, freq="7D")
SWAHILI = "Januari Februari Machi Aprili Mei Juni Julai Agosti Septemba Oktoba Novemba Desemba"
CROATIAN = "sij velj ožu tra svi lipanj srpanj kol ruj listopad studeni prosinac"
HINDI = "जनवरी फ़रवरी मार्च अप्रैल मई जून जुलाई अगस्त सितंबर अक्टूबर नवंबर दिसंबर"
WELSH = "Ion Chw Maw Ebr Mai Meh Gor Aws Med Hyd Tach Rhag"
SPLIT_WEEKS = [(2014, week) for week in range(33, 53)] + [(2015, week) for week in range(20)]


def table(header, *columns, **options):
    return lines(*header, *zip(*columns, strict=True), **options)


def months(language):
    return [language.split()[month - 1] for month in M.month]


def in_words(language, pattern):
    return [m.strftime(pattern).format(name) for m, name in zip(M, months(language), strict=True)]


# The text, the first period, and the series by name.
KINDS = {
    "months in Swahili": (
        table([["muda", "y"]], in_words(SWAHILI, "{} %Y"), A), "1998-05", {"y": A},
    ),
    "months in Hindi, newest first": (
        table([["", "y"]], in_words(HINDI, "%Y {}")[::-1], A[::-1]), "1998-05", {"y": A},
    ),
    "months in Croatian, with a name that Polish has too": (
        table([["", "y"]], in_words(CROATIAN, "{} %Y."), A), "1998-05", {"y": A},
    ),
    "Swahili months under a dated title": (
        table([["Printed 2024"], ["muda", "y"]], in_words(SWAHILI, "{}\u00a0%Y"), A),
        "1998-05", {"y": A},
    ),
    "a table beside the data that is longer": (
        table([["year", "y", "mill", "share"]], [*YEARS[:30], *[""] * 10], [*A[:30], *[""] * 10],
              [f"Mill {a}{b}" for a in "abcde" for b in "abcdefgh"], B),
        "1981", {"y": A[:30]},
    ),
    "short Welsh months across": (
        lines(["", *in_words(WELSH, "{}-%y")], ["a", *A], ["b", *B]), "1998-05", {"a": A, "b": B},
    ),
    "days with Welsh months": (
        table([["", "y"]], in_words(WELSH, "1 {} %Y"), A), "1998-05", {"y": A},
    ),
    "numbered Vietnamese months": (
        table([["", "y"]], [f"Tháng {m.month}/{m.year}" for m in M], A), "1998-05", {"y": A},
    ),
    "Swahili months beside the year": (
        table([["mwaka", "mwezi", "y"]], M.year, months(SWAHILI), A), "1998-05", {"y": A},
    ),
    "Hindi months under a known heading": (
        table([["year", "month", "y"]], M.year, months(HINDI), A), "1998-05", {"y": A},
    ),
    "weeks from zero": (
        table([["week", "y"]], [f"{y}-W{w:02}" for y, w in SPLIT_WEEKS], A), "2014-33", {"y": A},
    ),
    "weeks from zero beside the year": (
        table([["year", "week", "y"]], *zip(*SPLIT_WEEKS, strict=True), A), "2014-33", {"y": A},
    ),
    "Wednesdays as %W numbers them": (
        table([["week", "y"]], WEDNESDAYS.strftime("%Y%W"), A), "2013-22", {"y": A},
    ),
    "YYMM": (table([["date", "y"]], M.strftime("%y%m"), A), "1998-05", {"y": A}),
    "YYMM without its zeros, newest first": (
        table([["yymm", "y"]], M.strftime("%y%m").astype(int)[::-1], A[::-1]), "1998-05", {"y": A},
    ),
    "YYMM that could be years": (
        table([["", "y"]], (M + 240).strftime("%y%m"), A), "2018-05", {"y": A},
    ),
    "Julian days, newest first": (
        table([["JD", "y"]], DAYS.to_julian_date()[::-1], A[::-1]), "2020-12-01", {"y": A},
    ),
    "a year and its day": (
        table([["date", "y"]], DAYS.strftime("%Y%j"), A), "2020-12-01", {"y": A},
    ),
    "headings that wrap, with names that repeat": (
        table([["", "", "Real"], ["", "Stock", "Stock"], ["Year", "Price", "Price"]], YEARS, A, B),
        "1981", {"Stock Price": A, "Real Stock Price": B},
    ),
    "headings that wrap downwards": (
        table([["Year", "Long", "Real"], ["", "Bond", "Wage"], ["", "Yield", ""]], YEARS, A, B),
        "1981", {"Long Bond Yield": A, "Real Wage": B},
    ),
    "titles over codes": (
        table([["", "Gross domestic product", "Prices"], ["Year", "GDP", "CPI"]], YEARS, A, B),
        "1981", {"GDP": A, "CPI": B},
    ),
    "a group over its columns": (
        table([["", "Trade", "", ""], ["Year", "Goods", "Services", "Oil"]], YEARS, A, B, C),
        "1981", {"Goods": A, "Services": B, "Oil": C},
    ),
    "prose with a word for each column": (
        "# Means of calm days\n# Please cite the source of these data\n"
        + table([], M.year, M.month, A, B, delimiter=" "),
        "1998-05", {"column 3": A, "column 4": B},
    ),
    "prose on the last line of comments": (
        "# Please cite these data\n" + table([], M.year, M.month, A, B, delimiter=" "),
        "1998-05", {"column 3": A, "column 4": B},
    ),
    "a decimal date of the middle day": (
        table([["yr", "mo", "when", "y"]], M.year, M.month,
              np.round(M.year + (M.to_timestamp().day_of_year + 11) / 366, 3), A),
        "1998-05", {"y": A},
    ),
    "codes declared in a comment": (
        "# NODATA_value = -9999; 999.9 is missing too\n"
        + table([["year", "y"]], YEARS, [-9999, *A[1:-1], 999.9]),
        "1982", {"y": A[1:-1]},
    ),
    "a code declared below": (
        table([["year", "y"]], YEARS, [-1, *A[1:]]) + "\nValues of -1 are not available.\n",
        "1982", {"y": A[1:]},
    ),
    "a remark on missing years": (
        "Missing: 1940-1945 and 99 stations\n"
        + table([["year", "y"]], YEARS, [99, 100, 98, 97] * 10),
        "1981", {"y": [99, 100, 98, 97] * 10},
    ),
    "the word missing among the data": (
        lines(["item", *YEARS], ["Missing persons, change", *[-5, 3, -1, 4] * 10]),
        "1981", {"Missing persons, change": [-5, 3, -1, 4] * 10},
    ),
    "suffixes": (
        table([["year", "y"]], YEARS, ["985K", "12k", "-1.02M", "$3.5B", "2 bn"] * 8),
        "1981", {"y": [985e3, 12e3, -1.02e6, 3.5e9, 2e9] * 8},
    ),
    "suffixes after decimal commas": (
        table([["year", "y"]], YEARS, ["985,25K", "1,02M"] * 20, delimiter=";"),
        "1981", {"y": [985_250, 1_020_000] * 20},
    ),
    "maturities that look like millions": (
        table([["year", "1M", "12M"]], YEARS, A, B), "1981", {"1M": A, "12M": B},
    ),
    "codes in brackets": (
        table([["year", "y"]], YEARS, ["[low]", "[X1]", *A[2:-2], f"{A[-2]} [note 3]", "[z12]"]),
        "1983", {"y": A[2:-1]},
    ),
    "quotes twice over": (
        table([["year", "y"]], YEARS, ['"-"', *(f'"{a * 100:,.1f}"' for a in A[1:])]),
        "1982", {"y": np.round(A[1:] * 100)},
    ),
    "a name that ends in a semicolon": (
        table([["year", "gdp;", "cpi"]], YEARS, A, B), "1981", {"gdp;": A, "cpi": B},
    ),
    "three namesakes": (
        table([["year", "y", "y", "y, column 2"]], YEARS, A, B, C),
        "1981", {"y, column 2, 2": A, "y, column 3": B, "y, column 2": C},
    ),
    "revised years with footnotes": (
        lines(["period", "", "y"], *([1990 + n // 2, "r" * (n % 2), 5] for n in range(8)),
              *zip(M, [""] * 36 + ["p"] * 4, A, strict=True)),
        "1998-05", {"y": A},
    ),
    "revised years with a word on every row": (
        lines(["period", "", "y"],
              *([1990 + n // 2, ["first", "revised"][n % 2], 5] for n in range(8)),
              *zip(M, ["first"] * 36 + ["early"] * 4, A, strict=True)),
        "1998-05", {"y": A},
    ),
    "a blank for the total among short keys": (
        lines(["year", "sex", "y"], *([year, sex, ys[n]] for n, year in enumerate(YEARS)
              for sex, ys in (("", C), ("F", A), ("M", B)))),
        "1981", {"y": C, "F": A, "M": B},
    ),
    "a grid with a dry month and row numbers": (
        lines(["", "year", *range(1, 13)],
              *([n, 2001 + n, *A[11 * n : 11 * n + 11], 0] for n in range(3))),
        "2001-01", {"value": np.insert(A[:33], [11, 22, 33], 0)},
    ),
}  # fmt: skip


@pytest.mark.parametrize("kind", KINDS)
def test_read_without_hints(kind, tmp_path):
    text, first, expected = KINDS[kind]
    data = read_text(tmp_path, text)
    assert data.select() == list(expected)
    for name, values in expected.items():
        series = data.series(name)
        np.testing.assert_array_equal(series.values, values)
        assert (series.timeline.label(0), series.warnings) == (first, ())


def test_weeks_from_zero_have_gaps_and_windows(tmp_path):
    text = KINDS["weeks from zero"][0]
    series = read_text(tmp_path, text).series("y", "2014-51", "2015-W01")
    assert series.timeline.labels() == ["2014-51", "2014-52", "2015-00", "2015-01"]
    assert (series.timeline.frequency, series.timeline.seasonal_period) == ("weekly", 52)
    with pytest.raises(InputError, match="2015-05 is absent"):
        read_text(tmp_path, text.replace(f"2015-W05,{A[25]}\n", "")).series("y")


@pytest.mark.parametrize("spelling", ["%Y-%U", "%Y-%W", "%Y%W"])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("year", range(2012, 2021))
def test_weeks_from_zero_on_any_weekday_need_no_week_zero(year, order, spelling, tmp_path):
    for day in range(1, 8):
        weeks = pd.date_range(f"{year}-09-0{day}", periods=N, freq="7D").strftime(spelling)
        text = table([["week", "y"]], weeks[::order], A[::order])
        np.testing.assert_array_equal(read_text(tmp_path, text).series("y").values, A)


def test_an_absent_iso_week_53_is_a_gap(tmp_path):
    weeks = pd.date_range("2015-09-07", periods=N + 1, freq="7D").strftime("%G-W%V")
    text = table([["week", "y"]], weeks.drop("2015-W53"), A)
    with pytest.raises(InputError, match="2015-W53 is absent"):
        read_text(tmp_path, text).series("y")


def test_bare_weeks_that_skip_iso_week_53_get_a_note(tmp_path):
    weeks = pd.date_range("2015-09-07", periods=N + 1, freq="7D").strftime("%G%V")
    whole = read_text(tmp_path, table([["week", "y"]], weeks[:N], A)).series("y")
    skipping = read_text(tmp_path, table([["week", "y"]], weeks.drop("201553"), A)).series("y")
    assert whole.notes == ()
    assert "an absent 00, 52 or 53 goes unseen" in skipping.notes[0]


def test_unknown_months_in_the_order_of_the_alphabet_are_not_guessed(tmp_path):
    rows = sorted(zip(M.year, in_words(HINDI, "{} %Y"), A, strict=True))
    text = lines(["", "y"], *(row[1:] for row in rows))
    assert "cannot be read as periods" in read_text(tmp_path, text).series("y").warnings[0]


def test_a_comma_before_a_maturity_is_no_decimal_mark(tmp_path):
    data = read_text(tmp_path, table([["year", "term"]], YEARS, ["3M", "12M"] * 20))
    assert [column.name for column in data.table.columns] == ["year", "term"]


def test_years_that_could_be_months_stay_years(tmp_path):
    data = read_text(tmp_path, table([["date", "y"]], range(2001, 2013), A[:12]))
    assert data.series("y").timeline.frequency == "annual"


def test_labels_in_stata_with_missing_values(tmp_path):
    frame = pd.DataFrame({"year": YEARS, "y": A, "kind": [0, 1, 1, None] * 10})
    content = saved(lambda s: frame.to_stata(s, value_labels={"kind": {0: "survey", 1: "census"}}))
    assert read_text(tmp_path, content).select() == ["y"]


def test_labels_in_stata_that_two_codes_share(tmp_path):
    frame = pd.DataFrame({"year": YEARS, "y": A, "kind": [0, 8, 9, 1] * 10, "visits": range(40)})
    frame["visits"] = frame["visits"] ** 2 % 11 // 9 * 8
    # The labels of `kind` cover all values of `visits`, whose own labels do not.
    labels = {
        "kind": {0: "survey", 1: "census", 8: "unknown", 9: "unknown"},
        "visits": {0: "few", 1: "few"},
    }
    content = saved(lambda stream: frame.to_stata(stream, value_labels=labels))
    data = read_text(tmp_path, content)
    assert data.select() == ["y", "visits"]
    assert data.series("visits").values.tolist() == frame["visits"].tolist()


def test_of_sheets_with_the_same_series_the_finest_is_read(tmp_path):
    def save(stream):
        with pd.ExcelWriter(stream, engine="openpyxl") as book:
            for name, periods, column in sheets:
                pd.DataFrame(dict.fromkeys(column, A), periods).to_excel(book, sheet_name=name)

    sheets = [("Years", YEARS, "abc"), ("Other", M.astype(str), "axy")]
    assert "'Years' was read" in read_text(tmp_path, saved(save)).notes[0]
    sheets.append(("Months", M.astype(str), "abc"))
    assert (
        "'Months' was read, and not 'Years', 'Other'" in read_text(tmp_path, saved(save)).notes[0]
    )


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("PC-Axis", 'CHARSET="ANSI";\nSTUB="region";\nDATA=\n1 2 3\n4 5 6;'),
        (".tsf", "@problemName a\n@data\n1,2,3:x\n4,5,6:y\n"),
        ("JSON", '[{"year": 1990, "y": 1.5}]'),
        ("SPSS", "$FL2@(#) 1,2"),
        ("MATLAB", "MATLAB 5.0 MAT-file"),
    ],
)
def test_a_format_that_is_not_read_is_named(name, content, tmp_path):
    with pytest.raises(InputError, match=f"{name}.*not read"):
        read_text(tmp_path, content)
