"""Made-up files with the habits of statistical offices, vendors and statistics programs."""

import numpy as np
import pandas as pd
import pytest
from written_files import lines, read_text

from unitroots import InputError

N = 36
A, B = np.round(200 + np.random.default_rng(5).standard_normal((2, N)).cumsum(1), 2)
YEARS = range(1985, 1985 + N)
Q = pd.period_range("2010Q1", periods=N, freq="Q")
M = pd.period_range("2018-01", periods=N, freq="M")
HOURS = pd.date_range("2021-01-04", periods=N, freq="h")
UNKNOWN_MONTHS = [
    "Hānuere", "Pēpuere", "Māehe", "Āperira", "Mei", "Hune",
    "Hūrae", "Ākuhata", "Hepetema", "Oketopa", "Noema", "Tīhema",
]  # fmt: skip


def dated(periods, heading="date"):
    return lines([heading, "y"], *zip(periods, A, strict=True))


def year_rows(values, width=12):
    return [[2001 + number, *row] for number, row in enumerate(np.reshape(values, (-1, width)))]


def aligned(*rows):
    return "\n".join("".join(f"{cell:>8}" for cell in row) for row in rows)


# The text, the first period, and the values of every series.
FILES = {
    "months headed by their initials": (
        lines(["Year", *"JFMAMJJASOND"], *year_rows(A)),
        "2001-01", [A],
    ),
    "headings in angle brackets, and times without colons": (
        lines(
            ["<DATE>", "<TIME>", "<CLOSE>"],
            *zip(HOURS.strftime("%Y%m%d"), HOURS.strftime("%H%M%S"), A, strict=True),
        ),
        "2021-01-04 00:00", [A],
    ),
    "a panel of three years under a doubtful heading": (
        lines(
            ["Zeit", "Land", "Monat", "Index"],
            *([m.year, land, m.month, y] for land, ys in (("Nord", A), ("Ost", B))
              for m, y in zip(M, ys, strict=True)),
        ),
        "2018-01", [A, B],
    ),
    "a base year in the name over each month": (
        lines(["group", *M.strftime("Index (2015=100) %YM%m")], ["All", *A], ["Food", *B]),
        "2018-01", [A, B],
    ),
    "a name after each quarter": (
        lines(["group", *Q.strftime("%YK%q Index 2015=100")], ["All", *A], ["Food", *B]),
        "2010Q1", [A, B],
    ),
    "numbered columns under the header": (
        lines(["Year", "a", "b"], ["(1)", "(2)", "(3)"], *zip(YEARS, A, B, strict=True)),
        "1985", [A, B],
    ),
    "quarters as spans of months, with the year once": (
        dated(f"{q.year}/ 1- 3." if q.quarter == 1 else f"{q.month - 2}-{q.month:2}." for q in Q),
        "2010Q1", [A],
    ),
    "provisional periods with stars": (
        dated(f"{q}{'*' * (q.year > 2017)}" for q in Q), "2010Q1", [A],
    ),
    "spans of hours": (
        dated(f"{h:%d.%m.%Y %H:%M} - {h + HOURS.freq:%d.%m.%Y %H:%M}" for h in HOURS),
        "2021-01-04 00:00", [A],
    ),
    "a code of the period beside the value": (
        lines(
            ["time_code", "month", "value"], *zip(M.strftime("%Y00%m%m"), M, A, strict=True)
        ),
        "2018-01", [A],
    ),
    "dates as R makes names of them": (
        lines(["area", *M.strftime("X%Y.%m.01")], ["North", *A], ["South", *B]), "2018-01", [A, B],
    ),
    **{
        f"a grid headed {names}": (
            lines(["Year", *names.split(",")], *year_rows(A, names.count(",") + 1)), first, [A],
        )
        for names, first in {
            "Mar,Jun,Sep,Dec": "2001Q1",
            "Sep,Dec,Mar,Jun": "2001Q3",
            "First quarter,Second quarter,Third quarter,Fourth quarter": "2001Q1",
            "I,II,III,IV,V,VI,VII,VIII,IX,X,XI,XII": "2001-01",
            "一月,二月,三月,四月,五月,六月,七月,八月,九月,十月,十一月,十二月": "2001-01",
        }.items()
    },
    "an annual ts as R prints it": (
        "Time Series:\nStart = 1985 \nEnd = 2020 \nFrequency = 1 \n"
        + aligned(*([f"[{at + 1}]", *A[at : at + 10]] for at in range(0, N, 10))),
        "1985", [A],
    ),
    "aligned quarters that start in mid-year": (
        aligned(
            ["", "Qtr1", "Qtr2", "Qtr3", "Qtr4"],
            *([2010 + n, *["", "", *A][4 * n : 4 * n + 4]] for n in range(10)),
        ),
        "2010Q3", [A],
    ),
    "aligned names over a year and a quarter": (
        aligned(["", "", "a", "b"], *zip(Q.year, Q.strftime("Q%q"), A, B, strict=True)),
        "2010Q1", [A, B],
    ),
    "aligned columns, of which the first ends early": (
        aligned(["year", "a", "b"], *zip(YEARS, [*A[:30], *[""] * 6], B, strict=True)),
        "1985", [A[:30], B],
    ),
}  # fmt: skip


@pytest.mark.parametrize("kind", FILES)
def test_read_without_hints(kind, tmp_path):
    text, first, values = FILES[kind]
    data = read_text(tmp_path, text)
    found = [data.series(name) for name in data.select()]
    assert [each.values.tolist() for each in found] == [each.tolist() for each in values]
    assert {(each.timeline.label(0), each.warnings) for each in found} == {(first, ())}


SEASONS = np.round(np.tile(20 * np.cos(np.arange(12) * np.pi / 6), 3) + A / 9, 2)


@pytest.mark.parametrize("values", [A, SEASONS])
def test_months_in_an_unknown_language_get_a_warning(values, tmp_path):
    text = lines(["Tau", *UNKNOWN_MONTHS], *year_rows(values))
    assert "may be the months of one" in read_text(tmp_path, text).series("Hune").warnings[0]
    assert not read_text(tmp_path, text, layout="down").series("Hune").warnings
    grid = read_text(tmp_path, text, layout="grid")
    np.testing.assert_array_equal(grid.series(*grid.select()).values, values)


def test_quarters_in_unknown_words_get_a_warning(tmp_path):
    names = [f"{word} trimestre" for word in ("Premier", "Deuxième", "Troisième", "Quatrième")]
    data = read_text(tmp_path, lines(["Année", *names], *year_rows(A, 4)))
    assert "may be the quarters of one" in data.series(names[0]).warnings[0]


@pytest.mark.parametrize(("start", "step"), [(2563, 1), (2459253.5, 1), (2021.1055, 1 / 365)])
def test_an_unknown_calendar_that_counts_down_gets_a_warning(start, step, tmp_path):
    text = dated(np.round(start - step * np.arange(N), 4), "when")
    assert "falls in even steps" in read_text(tmp_path, text).series("y").warnings[0]
    named = read_text(tmp_path, text, date_column="when")
    np.testing.assert_array_equal(named.series("y").values, A[::-1])


def test_twelve_unlike_series_get_no_warning(tmp_path):
    levels = np.tile(100 * np.random.default_rng(0).permutation(12), 3)
    text = lines(["year", *"abcdefghijkl"], *year_rows(A + levels))
    assert not read_text(tmp_path, text).series("a").warnings


def test_a_grid_under_its_first_and_last_year(tmp_path):
    text = aligned([2001, 2003], *year_rows(A), [-99.99], ["An index"])
    with pytest.raises(InputError, match="grid or down"):
        read_text(tmp_path, text)
    grid = read_text(tmp_path, text, layout="grid")
    np.testing.assert_array_equal(grid.series(*grid.select()).values, A)


def test_unreadable_periods_that_run_backwards_are_said_to(tmp_path):
    text = dated(f"{UNKNOWN_MONTHS[n % 4]} {2018 + n // 4}" for n in range(N)[::-1])
    assert "years run backwards" in read_text(tmp_path, text).series("y").warnings[0]


@pytest.mark.parametrize(
    ("heading", "name", "encoding"),
    [
        ("年份", "产值", "gbk"),
        ("year", "国内生产总值", "gbk"),
        ("year", "消费支出", "gbk"),
        ("연도", "생산", "cp949"),
        ("year", "국내총생산", "cp949"),
        ("Год", "ВВП", "cp1251"),
    ],
)
def test_a_few_words_tell_the_code_page(heading, name, encoding, tmp_path):
    text = lines([heading, name], *zip(YEARS, A, strict=True))
    assert read_text(tmp_path, text.encode(encoding)).select() == [name]
