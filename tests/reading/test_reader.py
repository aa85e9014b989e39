"""Files as people save them give the clean file's series, or a refusal with the cause."""

import numpy as np
import pandas as pd
import pytest

from unitroots import InputError
from unitroots.reading.hints import ReaderHints
from unitroots.reading.reader import read_file

VALUES = np.round(1500 + 40 * np.random.default_rng(1).standard_normal(36).cumsum(), 2)
QUARTERS = pd.period_range("1997Q2", periods=36, freq="Q")
MONTHS = pd.period_range("1998-06", periods=36, freq="M")
DAYS = pd.bdate_range("2020-01-02", periods=36)
LINES = [f"{quarter},{value}" for quarter, value in zip(QUARTERS, VALUES, strict=True)]
CLEAN = "\n".join(["date,gdp", *LINES, ""])


@pytest.fixture
def read(tmp_path):
    def series(content, name="gdp", start=None, end=None, log=False, **hints):
        path = tmp_path / "data.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        data = read_file(path, ReaderHints(**hints))
        return data.series(data.select([name] if name else None)[0], start, end, log)

    return series


def table(header, *columns, delimiter=","):
    return "\n".join(
        [header, *(delimiter.join(map(str, row)) for row in zip(*columns, strict=True)), ""]
    )


def check(series, labels):
    np.testing.assert_array_equal(series.values, VALUES)
    assert series.timeline.labels() == [str(label) for label in labels]


GERMAN = [f"{value:,.2f}".translate(str.maketrans(",.", ".,")) for value in VALUES]
FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "cp1252": ("Größe in €\n" + CLEAN).encode("cp1252"),
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "doubled returns": CLEAN.replace("\n", "\r\r\n"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": table("date,gdp", QUARTERS, [f'"{text}"' for text in GERMAN]),
    "German thousands": table("date;gdp", QUARTERS, GERMAN, delimiter=";"),
    "English thousands": table("date,gdp", QUARTERS, [f'"${value:,.2f}"' for value in VALUES]),
    "spaced thousands": table(
        "date;gdp", QUARTERS, [text.replace(".", "\u00a0") for text in GERMAN], delimiter=";"
    ),
    "declared delimiter": "sep=|\n" + CLEAN.replace(",", "|"),
    "aligned with spaces": CLEAN.replace(",", "    "),
    "title and notes": f"Table 1. GDP, 1997-2006\nSource:,BEA\n\n{CLEAN}\nRevised, see 2019\n",
    "dated metadata": f"Retrieved,2024-03-01\nBase year,2012\n\n{CLEAN}",
    "a year as title": f"2024\n{CLEAN}",
    "comments": f'# a "comment\n# 1,2\n{CLEAN}',
    "units below the names": CLEAN.replace("gdp\n", "gdp\n,billions\n"),
    "empty rows": CLEAN.replace("\n", "\n,\n\n"),
    "trailing delimiters": CLEAN.replace("\n", ",,\n"),
    "newest first": "\n".join(["date,gdp", *LINES[::-1]]),
    "a total below": CLEAN + "Total,55000.1\n",
    "missing ends": CLEAN.replace("gdp\n", "gdp\n1996Q4,.\n1997Q1,NA\n") + "2006Q2,#N/A\n2006Q3,\n",
    "date last": table("gdp,country,period", VALUES, ["US"] * 36, QUARTERS),
    "pandas index": table(",date,gdp", range(36), QUARTERS, VALUES),
    "R row names": table("date,gdp", range(1, 37), QUARTERS, VALUES),
    "R dates as row names": table("gdp", QUARTERS, VALUES),
    "year and quarter": table("Year,Quarter,gdp", QUARTERS.year, QUARTERS.quarter, VALUES),
    "year once": table(
        "year,qtr,gdp",
        [each.year if each.quarter == 1 or each == QUARTERS[0] else "" for each in QUARTERS],
        QUARTERS.strftime("Q%q"),
        VALUES,
    ),
    "year fractions": table("time,gdp", QUARTERS.year + (QUARTERS.quarter - 1) / 4, VALUES),
    "serial days": table(
        "date,gdp", (QUARTERS.to_timestamp() - pd.Timestamp("1899-12-30")).days, VALUES
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_a_file(read, form):
    check(read(FORMS[form], name=None), QUARTERS)
    assert read(FORMS[form], name=None).name == "gdp"


QUARTER_FORMATS = (
    "%Yq%q|%Y:%q|%Y-Q%q|%Y Q%q|Q%q %Y|Q%q-%y|%qQ%Y|%Y.%q|%Y%q"
    "|%Y-%m-%d|%d/%m/%Y|%m/%d/%Y|%Y-%m|%b-%y"
)
MONTH_FORMATS = (
    "%YM%m|%Y-%m|%Y:%m|%Y.%m|%Y%m|%m/%Y|%b %Y|%B %Y|%Y %b|%b-%y"
    "|01/%m/%Y|%m/01/%y|%d.%m.%Y|%Y-%m-01 00:00:00"
)
DAY_FORMATS = '%Y-%m-%d|%Y%m%d|%d/%m/%Y|%m/%d/%Y|%d-%b-%y|"%B %d, %Y"|%Y-%m-%dT16:00:00Z'


@pytest.mark.parametrize(
    ("periods", "pattern"),
    [
        (periods, each)
        for periods, formats in (
            (QUARTERS, QUARTER_FORMATS),
            (MONTHS, MONTH_FORMATS),
            (DAYS, DAY_FORMATS),
        )
        for each in formats.split("|")
    ],
    ids=lambda value: value if isinstance(value, str) else value.freqstr,
)
def test_spellings_of_periods(read, periods, pattern):
    check(read(table("date,gdp", periods.strftime(pattern), VALUES)), periods.astype(str))


def test_other_calendars(read):
    check(read(table("year,month,gdp", MONTHS.year, MONTHS.strftime("%b"), VALUES)), MONTHS)
    check(
        read(table("date,gdp", [float(each) for each in MONTHS.strftime("%Y.%m")], VALUES)), MONTHS
    )
    check(read(table(",gdp", range(1909, 1945), VALUES)), range(1909, 1945))
    weeks = pd.date_range("2020-01-03", periods=36, freq="7D").date
    check(read(table("week,gdp", weeks, VALUES)), weeks)
    trading = pd.bdate_range("2020-01-02", periods=37).delete(12).date
    assert read(table("date,gdp", trading, VALUES)).notes == (
        "1 absent weekdays taken for holidays",
    )


@pytest.mark.parametrize(
    "content",
    [
        table("gdp", VALUES),
        table("gdp", [str(value).replace(".", ",") for value in VALUES]),
        table("t,gdp", range(1, 37), VALUES),
        table("gdp,other", VALUES, VALUES[::-1]),
        "\n".join(map(str, VALUES)),
    ],
    ids=["one column", "decimal commas", "counter", "two columns", "no header"],
)
def test_undated_data(read, content):
    check(read(content, name=None), range(1, 37))


def test_values_that_look_like_years_stay_values(read):
    values = np.round(VALUES)
    series = read(table("gdp,other", values.astype(int), VALUES))
    np.testing.assert_array_equal(series.values, values)


def test_workbooks_and_stata(tmp_path):
    frame = pd.DataFrame({"date": QUARTERS.to_timestamp(), "gdp": VALUES})
    with pd.ExcelWriter(tmp_path / "data.xlsx") as book:
        pd.DataFrame({"About": ["Output"]}).to_excel(book, sheet_name="Notes")
        frame.to_excel(book, sheet_name="Data", startrow=3, startcol=1, index=False)
    frame.astype({"gdp": "float32"}).to_stata(
        tmp_path / "data.dta", convert_dates={"date": "tq"}, write_index=False
    )
    for name in ("data.xlsx", "data.dta"):
        check(read_file(tmp_path / name).series("gdp"), QUARTERS)
    with pd.ExcelWriter(tmp_path / "data.xlsx", mode="a") as book:
        frame.to_excel(book, sheet_name="Again")
    [note] = read_file(tmp_path / "data.xlsx").notes
    assert note == "'Data' was read, and not 'Notes', 'Again'; `sheet` (--sheet) chooses"
    check(read_file(tmp_path / "data.xlsx", ReaderHints(sheet="Again")).series("gdp"), QUARTERS)


def test_names_in_other_scripts(read):
    name = "Валовой внутренний продукт"
    assert read(CLEAN.replace("gdp", name).encode("cp1251"), name=None).name == name


@pytest.mark.parametrize(
    ("start", "end"), [("1999Q1", "2003Q4"), ("1999", "2003"), ("1999:1", "2003-12-31")]
)
def test_a_window_equals_a_cut_file(read, start, end):
    spoiled = CLEAN.replace(LINES[2], "1997Q4,unknown").replace(LINES[30] + "\n", "")
    window, cut = read(spoiled, start=start, end=end), read("\n".join(["date,gdp", *LINES[7:27]]))
    np.testing.assert_array_equal(window.values, cut.values)
    assert window.timeline.labels() == cut.timeline.labels()


REFUSED = {
    "gap inside the sample: 1999Q4 is absent": CLEAN.replace(LINES[10] + "\n", ""),
    r"gap inside the sample: no value at 1999Q4 \(line 12\)": CLEAN.replace(LINES[10], "1999Q4,."),
    "1999Q3 is repeated": CLEAN.replace("1999Q4", "1999Q3"),
    "text 'oops' at 1999Q4": CLEAN.replace(LINES[10], "1999Q4,oops"),
    "text 'oops' at 1997Q2": CLEAN.replace(LINES[0], "1997Q2,oops"),
    "text '#DIV/0!' at observation 1": table("gdp", ["#DIV/0!", *VALUES]),
    "text 'oops' at observation 37": table("gdp,other", [*VALUES, "oops"], range(37)),
    "non-positive value -3 at 1999Q4": CLEAN.replace(LINES[10], "1999Q4,-3"),
    "no value at observation 4": table("gdp", [*VALUES[:3], "", *VALUES[3:]]),
    "line 12: cannot read the period '1999Q5'": CLEAN.replace("1999Q4", "1999Q5"),
    "cannot read the period '1997Q9'": CLEAN.replace("1997Q2", "1997Q9"),
    r"cannot read the period '2006Q1x'": CLEAN.replace("2006Q1", "2006Q1x"),
    "line 12 has 3 entries": CLEAN.replace(LINES[10], "1999Q4,1,234.5"),
    "decimal mark of the other entries": CLEAN.replace(LINES[10], '1999Q4,"12,5"'),
    "any of 2 series: gdp, column 2; gdp, column 3": table(
        "date,gdp,gdp", QUARTERS, VALUES, VALUES
    ),
    "unknown column 'gdp'. Did you mean 'GDP'": CLEAN.replace("gdp", "GDP"),
    "empty": "",
    "no numbers": "date,gdp\n",
    "HTML": "<html><body>1,2</body></html>",
    "xlsx workbook": b"PK\x03\x04damaged",
    "old .xls": b"\xd0\xcf\x11\xe0" + bytes(600),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_cause(read, cause):
    with pytest.raises(InputError, match=cause):
        read(REFUSED[cause], log=True)


@pytest.mark.parametrize(
    ("content", "hint", "value", "first"),
    [
        (
            table("date\tgdp", QUARTERS, ["1,234", "1,567"] * 18, delimiter="\t"),
            "decimal",
            ",",
            ("1997Q2", 1.234),
        ),
        (
            table("date;gdp", QUARTERS, ["1.234", "1.567"] * 18, delimiter=";"),
            "decimal",
            ",",
            ("1997Q2", 1234),
        ),
        ("1,5\n2,25\n3,5\n", "decimal", ",", ("1", 1.5)),
        (
            table("date,gdp", [f"{day:02}/02/2024" for day in range(1, 13)], [0, 5] * 6),
            "date_order",
            "dmy",
            ("2024-02-01", 0),
        ),
        (CLEAN.replace(LINES[10], "1999Q4,."), "close_gaps", True, ("1997Q2", VALUES[0])),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(read, content, hint, value, first):
    with pytest.raises(InputError, match=hint):
        read(content, name=None)
    series = read(content, name=None, **{hint: value})
    assert (series.timeline.label(0), series.values[0]) == first


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as stream:
        stream.truncate(200_000_001)
    with pytest.raises(InputError, match="limit is 200 MB"):
        read_file(tmp_path / "huge.csv")
