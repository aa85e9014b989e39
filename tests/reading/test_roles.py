"""Every column has one role, and a column that is not tested is named."""

import csv
import io
import random

import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.stattools import adfuller
from typer.testing import CliRunner
from written_files import CONTAINERS, lines, read_text

from unitroots import InputError
from unitroots.cli import app

WORDS = ["North", "South", "Coast", "Hills", "Plain", "Delta", "Lakes", "Woods"]
YEARS = range(1981, 2021)
A, B = np.round(200 + 3 * np.random.default_rng(3).standard_normal((2, 40)).cumsum(1), 2)


def _counter(chance, rows):
    start, step = chance.choice([0, 1, 1001, 50_000]), chance.choice([1, 1, 10, 0.25, 1 / 12, -1])
    return [round(start + step * row, 3) for row in range(rows)]


def _side_table(chance, rows):
    top, count = chance.choice([0, 0, 3]), chance.randint(3, 8)
    figures = [[round(chance.uniform(1, 99), 2) for _ in range(count)] for _ in range(2)]
    columns = [WORDS[:count], *figures]
    chance.shuffle(columns)
    return [[""] * top + each + [""] * (rows - top - count) for each in columns]


# The role of each kind of stray, and how to make its columns.
STRAYS = {
    "constant": lambda chance, rows: [[chance.choice([0, 83377, -15.78, 2015])] * rows],
    "counter": lambda chance, rows: [_counter(chance, rows)],
    "text": lambda chance, rows: [chance.choices(WORDS, k=rows)],
    "flag": lambda chance, rows: [[*chance.choices(["", "", "", "p", "e"], k=rows - 1), "p"]],
    "outside the table": _side_table,
}


def roles(data):
    return {column.name: column.reason.value[0] for column in data.table.columns}


def statistic(values):
    return adfuller(values, maxlag=1, regression="ct", autolag=None)[0]


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("seed", range(150))
def test_strays_change_no_series_and_are_named(seed, tmp_path):
    chance = random.Random(seed)
    rows, order = chance.randint(20, 60), chance.choice([1, -1])
    walks = np.round(100 + np.random.default_rng(seed).standard_normal((2, rows)).cumsum(1), 2)
    periods = pd.period_range("1950", periods=rows, freq=chance.choice("YQMD")).astype(str)
    groups = [{"date": periods[::order]}, {"a": walks[0][::order]}, {"b": walks[1][::order]}]
    expected = {"date": "period", "a": "series", "b": "series"}
    for role in chance.sample(list(STRAYS), chance.randint(1, 5)):
        made = STRAYS[role](chance, rows)
        columns = {f"{role[:2]}{role[-1]} {'xyz'[n]}": each for n, each in enumerate(made)}
        groups.insert(chance.randint(0, len(groups)), columns)
        expected |= dict.fromkeys(columns, role)
    columns = {name: each for group in groups for name, each in group.items()}
    container = chance.choice(["csv", "semicolons", "html", "utf-16 tabs"])
    cells = [list(columns), *zip(*columns.values(), strict=True)]
    data = read_text(tmp_path, CONTAINERS[container](cells))
    assert roles(data) == expected
    assert data.select() == ["a", "b"]
    for name, walk in zip("ab", walks, strict=True):
        assert statistic(data.series(name).values) == statistic(walk)
    assert all(repr(name) in " ".join(data.notes) for name in expected.keys() - {"date", "a", "b"})


def test_strays_in_a_panel(tmp_path):
    pairs = [(land, n, ys[n]) for land, ys in (("Aland", A), ("Borovia", B)) for n in range(40)]
    rows = ([1001 + at, land, YEARS[n], n, len(land), y] for at, (land, n, y) in enumerate(pairs))
    flat = ([1081 + n, "Cassara", year, n, 7, 1] for n, year in enumerate(YEARS))
    data = read_text(tmp_path, lines(["serial", "land", "year", "age", "area", "y"], *rows, *flat))
    assert data.select() == ["Aland", "Borovia"]
    assert roles(data) == {
        "serial": "counter", "land": "key", "year": "period", "age": "counter", "area": "constant",
        "y": "series", "Cassara": "constant",
    }  # fmt: skip


def test_rows_have_roles_where_periods_run_across(tmp_path):
    rows = [["y", *A, 3.5], ["base", *[100] * 40], ["trend", *range(40)], ["kind", *["final"] * 40]]
    data = read_text(tmp_path, lines(["item", *YEARS, "growth"], *rows))
    assert roles(data) == {
        "header": "period", "item": "key", "growth": "outside the table", "y": "series",
        "base": "constant", "trend": "counter", "kind": "text",
    }  # fmt: skip
    assert all(repr(name) in " ".join(data.notes) for name in ("growth", "base", "trend", "kind"))


DAYS = pd.bdate_range("2021-01-04", periods=40)
SHORT = [*WORDS, *[""] * 32]
# Columns beside `date` and `y`, and the role of the last of them.
BESIDE = {
    "days elapsed": ([(DAYS - DAYS[0]).days], "counter"),
    "a count that skips": ([np.delete(range(44), [12, 20, 21, 30])], "counter"),
    "a count that starts again": ([np.arange(40) % 4], "counter"),
    "a rounded step": ([np.round(np.arange(40) / 12, 2)], "counter"),
    "the year once more": ([DAYS.year + DAYS.day_of_year / 400], "period"),
    "a walk by ones": ([np.sign(A - B).cumsum() + np.sign(np.diff(A, prepend=0))], "series"),
    "a slow rounded series": ([np.round(4 + np.arange(40) / 27, 1)], "series"),
    "a rate that rests and then moves": ([[5] * 30 + [4.75] * 10], "series"),
    "a short series": ([[*A[:8], *[""] * 32]], "series"),
    "a short series beside remarks": ([["break", *[""] * 8, "end", *[""] * 30],
                                       [*A[:8], *[""] * 32]], "series"),
    "a name for each row": ([[f"week {w}{v}" for w in "abcde" for v in WORDS], B],
                                            "series"),
    "a long table after an empty column": ([[""] * 40, [w + v for w in "abcde" for v in WORDS], B],
                                           "outside the table"),
    "a table with room inside": ([[*WORDS[:5], "", "", "Min", "Max", *[""] * 31], [""] * 40,
                                  [*A[:5], "", "", 1, 9, *[""] * 31]], "outside the table"),
    "a table by year": ([[*range(2001, 2009), *[""] * 32], [*A[:8], *[""] * 32]],
                        "outside the table"),
}  # fmt: skip


def beside(case):
    columns = BESIDE[case][0]
    header = ["date", "y", *["", "label", "x"][-len(columns) :]]
    return lines(header, *zip(DAYS.date, A, *columns, strict=True))


@pytest.mark.parametrize("case", BESIDE)
def test_what_is_a_stray_and_what_is_not(case, tmp_path):
    data, role = read_text(tmp_path, beside(case)), BESIDE[case][1]
    assert roles(data)["x"] == role
    assert data.select() == (["y", "x"] if role == "series" else ["y"])


def test_a_stray_of_numbers_can_be_asked_for(tmp_path):
    rows = zip(range(40), YEARS, A, [7] * 40, SHORT, [*B[:8], *[""] * 32], strict=True)
    data = read_text(tmp_path, lines(["no", "year", "y", "site", "mill", "share"], *rows))
    assert data.select(["no", "site", "share"]) == ["no", "site", "share"]
    np.testing.assert_array_equal(data.series("share").values, B[:8])
    with pytest.raises(InputError, match=r"'mill' is no series \(outside the table"):
        data.select(["mill"])


def test_a_file_of_strays_alone_names_them(tmp_path):
    with pytest.raises(InputError, match=r"constant.*'y'"):
        read_text(tmp_path, lines(["year", "y"], *([year, 7] for year in YEARS))).select()


def test_the_list_gives_every_role_and_keeps_its_csv():
    text = lines(["year", "site", "y"], *zip(YEARS, [7] * 40, A, strict=True))
    table, listed = (
        CliRunner().invoke(app, ["test", "-", "--list", "--format", output], input=text)
        for output in ("table", "csv")
    )
    shown = [" ".join(line.split()) for line in table.stdout.splitlines()]
    assert shown[2:5] == [
        "year column 1 period the periods",
        "site column 2 constant one value throughout",
        "y column 3 series numbers that vary",
    ]
    assert list(csv.reader(io.StringIO(listed.stdout))) == [
        ["series", "frequency", "first", "last", "count"],
        ["y", "annual", "1981", "2020", "40"],
    ]
    assert "column 2, 'site': constant (one value throughout)" in listed.stderr
