"""Layouts beyond the sample files. Each gives its series whole, oldest first, under their names."""

import numpy as np
import pandas as pd
import pytest
from layout_samples import DAYS, LAYOUTS, YEARS, A, B, D, N, Q, down
from written_files import lines, read_text

from unitroots import InputError


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout, tmp_path):
    text, first, expected = LAYOUTS[layout]
    data = read_text(tmp_path, text)
    assert sorted(data.select()) == sorted(expected)
    for name, values in expected.items():
        series = data.series(name)
        np.testing.assert_allclose(series.values, values, rtol=1e-14)
        assert series.timeline.label(0) == first
        assert not series.warnings


TRIANGLE = lines(["year", *YEARS], *([year, *(A + i**2)] for i, year in enumerate(YEARS)))
HEADLESS_GRID = lines(*([2001 + i, *(A[:12] + i**2)] for i in range(12)), delimiter=" ")


@pytest.mark.parametrize(
    ("text", "layout", "count"),
    [
        (TRIANGLE, "down", N),
        (TRIANGLE, "across", N),
        (HEADLESS_GRID, "grid", 1),
        (HEADLESS_GRID, "down", 12),
    ],
    ids=["down", "across", "grid", "twelve columns"],
)
def test_two_layouts_that_fit_name_the_option(text, layout, count, tmp_path):
    with pytest.raises(InputError, match=f"--layout.*{layout}"):
        read_text(tmp_path, text)
    data = read_text(tmp_path, text, layout=layout)
    assert len(data.select()) == count
    assert data.series(data.select()[0]).values[1] == (A[0] + 1 if layout == "down" else A[1])


@pytest.mark.parametrize(
    ("column", "heading"),
    [([f"Heisei {n}" for n in range(N)], "nendo"), (["spring", "fall"] * 12, "period"),
     ([f"Land {chr(65 + i)}" for i in range(N)], "country")],
)  # fmt: skip
def test_time_that_cannot_be_read_is_named_in_a_warning(column, heading, tmp_path):
    text = lines([heading, "y"], *down(column, A))
    [warning] = read_text(tmp_path, text).series("y").warnings
    assert repr(heading) in warning
    assert "file order" in warning
    assert not read_text(tmp_path, text, date_column="none").series("y").warnings


def test_a_column_of_weekdays_does_not_explain_a_repeat(tmp_path):
    rows = down(DAYS, pd.to_datetime(DAYS).day_name(), A)
    data = read_text(tmp_path, lines(["date", "name", "y"], *rows, [DAYS[3], "Friday", 5]))
    with pytest.raises(InputError, match=r"2021-03-04 is repeated \(line 5 and 26\)"):
        data.series("y")


def test_a_file_pasted_twice_is_no_panel(tmp_path):
    rows = down(YEARS, np.arange(N) % 3, A)
    with pytest.raises(InputError, match="no column tells the series apart"):
        read_text(tmp_path, lines(["year", "dummy", "y"], *rows, *rows)).series("y")


def test_choosing_from_a_panel(tmp_path):
    data = read_text(tmp_path, LAYOUTS["years in brackets across, two keys"][0])
    for wanted in ("Aland, Prices", "prices, aland", "ALD, Prices", "and, Pri"):
        assert data.select([wanted]) == ["Aland, Prices"]
    assert data.select(["*Output"]) == ["Aland, Output", "Borovia, Output"]
    with pytest.raises(InputError, match="any of 2 series: Aland, Output; Aland, Prices"):
        data.select(["Aland"])
    with pytest.raises(InputError, match="Did you mean 'Borovia, Output'"):
        data.select(["Borovya, Output"])
    with pytest.raises(InputError, match="no values"):
        data.series("Borovia, Prices")
    listed = data.listing()[0]
    assert (listed.name, listed.first, listed.last, listed.count, listed.frequency) == (
        "Aland, Output", "1991", "2014", N, "annual",
    )  # fmt: skip


def test_a_coarser_copy_is_tested_when_named(tmp_path):
    data = read_text(tmp_path, LAYOUTS["a panel of two frequencies"][0])
    np.testing.assert_array_equal(data.series("ALD, annual").values, B)
    np.testing.assert_array_equal(data.series("BRV (annual)").values, D)


def test_a_key_that_may_be_the_quarter_names_the_option(tmp_path):
    text = lines(["year", "nelj", "y"], *down(Q.year, Q.quarter, A))
    with pytest.raises(InputError, match=r"quarters or separate series.*--layout"):
        read_text(tmp_path, text)
    data = read_text(tmp_path, text, layout="grid")
    np.testing.assert_array_equal(data.series(*data.select()).values, A)
    assert len(read_text(tmp_path, text, layout="down").select()) == 4
    assert len(read_text(tmp_path, text.replace("nelj", "firm")).select()) == 4


def test_an_open_quote_cannot_hide_rows(tmp_path):
    text = lines(["year", "y", "note"], *down(YEARS, A, "ok")).replace(f"{A[15]},", f'{A[15]},"')
    with pytest.raises(InputError, match="quote is left open in row 17"):
        read_text(tmp_path, text)


def test_a_key_stays_one_through_accents_and_a_stray_byte(tmp_path):
    rows = down(["Re\u0301union"] + ["Réunion"] * (N - 1), YEARS, A) + down("Aland", YEARS, B)
    data = read_text(tmp_path, b"\xa9 us\n" + lines(["area", "year", "y"], *rows).encode())
    assert data.select() == ["Réunion", "Aland"]
    np.testing.assert_array_equal(data.series("Réunion").values, A)
