"""Formats are told by content, and limits are met with a refusal."""

import dataclasses
import gzip
import io
import sys
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from written_files import CONTAINERS, TYPED_CONTAINERS, lines, read_text, saved, workbook, zipped

from unitroots import InputError
from unitroots.reading import limits
from unitroots.reading.reader import read_file

VALUES = np.round(50 + np.random.default_rng(0).standard_normal(30).cumsum(), 2).tolist()
ROWS = [["year", "y"], *map(list, zip(range(1971, 2001), VALUES, strict=True))]


def check(data, first="1971", name="y"):
    series = data.series(name)
    assert (series.values.tolist(), series.timeline.label(0)) == (VALUES, first)


@pytest.mark.parametrize("kind", CONTAINERS | TYPED_CONTAINERS)
def test_each_container_from_standard_input(kind, monkeypatch):
    content = (CONTAINERS | TYPED_CONTAINERS)[kind](ROWS)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
    check(read_file(Path("-")))


def test_a_zip_with_several_tables(tmp_path):
    content = zipped(
        **{"a/one.csv": lines(*ROWS), "two.xlsx": CONTAINERS["xlsx"](ROWS), "n.pdf": "%PDF"}
    )
    assert (
        "'a/one.csv' was read, and not 'two.xlsx/Sheet'" in read_text(tmp_path, content).notes[-1]
    )
    for sheet in ("one", "one.csv", "two.xlsx", "Sheet", "two.xlsx/Sheet"):
        check(read_text(tmp_path, content, sheet=sheet))
    with pytest.raises(InputError, match="unknown sheet 'three'"):
        read_text(tmp_path, content, sheet="three")


def test_an_index_in_parquet(tmp_path):
    for index in (
        pd.period_range("1990Q1", periods=30, freq="Q"),
        pd.date_range("1990", periods=30, freq="QE"),
    ):
        frame = pd.DataFrame({"y": np.float32(VALUES)}, index)[::-1]
        check(read_text(tmp_path, saved(frame.to_parquet)), "1990Q1")


def test_parquet_without_its_library_names_the_extra(tmp_path, monkeypatch):
    content = TYPED_CONTAINERS["parquet"](ROWS)
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(InputError, match=r"unitroots\[parquet\]"):
        read_text(tmp_path, content)


def test_time_series_of_r():
    import rdata

    series = read_file(
        Path(rdata.TESTDATA_PATH / "generated" / "test_ts__xdr__version_3.rda")
    ).series("test_ts")
    assert series.timeline.labels() == ["2000-03", "2000-04", "2000-05"]


@pytest.mark.parametrize(
    ("about", "first"),
    [
        ('frequency="12" startobs="1990:11" type="time-series"', "1990-11"),
        ('frequency="1" startobs="1990" type="time-series"', "1990"),
        ('frequency="5" startobs="1990-01-05" type="time-series"', "1990-01-05"),
        ('frequency="1" startobs="1" type="cross-section"', "1"),
    ],
)
def test_calendars_of_gretl(about, first, tmp_path):
    rows = "".join(f"<obs>{value}</obs>" for value in VALUES)
    text = f'<gretldata {about}><variable name="y"/><observations>{rows}</observations></gretldata>'
    check(read_text(tmp_path, gzip.compress(text.encode())), first)


def test_formulas_without_values_and_errors(tmp_path):
    rows = [
        [*row, "=B2*2", "#DIV/0!" if row[0] == 1980 else row[1], "=B2" if row[0] > 1980 else row[1]]
        for row in ROWS[1:]
    ]
    content = CONTAINERS["xlsx"]([["year", "y", "double", "ratio", "tail"], *rows])
    data = read_text(tmp_path, content)
    check(data)
    causes = {
        "double": "30 cells.*formulas without",
        "tail": "20 cells, from 1981",
        "ratio": "#DIV/0!",
    }
    for name, cause in causes.items():
        with pytest.raises(InputError, match=cause):
            data.series(name)


def test_no_name_or_message_has_control_characters(tmp_path):
    data = read_text(tmp_path, lines(["year", "a\x1b[2Jb\u202e\x9b"], *ROWS[1:]))
    assert data.select() == ["a [2Jb"]
    with pytest.raises(InputError) as refusal:
        data.select(["nope\x1b"])
    assert str(refusal.value).isprintable()


def test_a_far_cell_costs_nothing_if_empty_and_is_refused_if_not(tmp_path):
    from openpyxl.styles import PatternFill

    book = workbook(ROWS)
    book.active["XFD1048576"].fill = PatternFill("solid", "FFFF00")
    check(read_text(tmp_path, saved(book.save)))
    for place in ("XFD1048576", "Z1000000"):
        book = workbook(ROWS)
        book.active[place] = 1
        with pytest.raises(InputError, match="limit is 20,000,000"):
            read_text(tmp_path, saved(book.save))


def _claims_too_much():
    def save(stream):
        with zipfile.ZipFile(stream, "w") as archive:
            archive.writestr("data.csv", "1")
            archive.infolist()[0].file_size = limits.MAX_BYTES + 1

    return saved(save)


PAST_A_LIMIT = {
    "rows; the limit is 5,000,000": lambda: "1\n" * (limits.MAX_ROWS + 1),
    "columns; the limit is 100,000": lambda: "1," * limits.MAX_COLUMNS + "1\n",
    "cells.*the limit is 20,000,000": lambda: "a,b\n" + "1,2\n" * 1000 + "1," * 90_000,
    "unpacked content.*200 MB": _claims_too_much,
    "limit is 3 deep": lambda: gzip.compress(gzip.compress(zipped(a=zipped(b="1")))),
    "files in the zip": lambda: zipped(**{str(n): "1" for n in range(501)}),
}


@pytest.mark.parametrize("cause", PAST_A_LIMIT)
def test_limits(cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        read_text(tmp_path, PAST_A_LIMIT[cause]())


def test_a_long_series_needs_a_window(tmp_path):
    data = read_text(tmp_path, "y\n" + "1.5\n2.5\n" * 50_001)
    with pytest.raises(InputError, match="limit is 100,000"):
        data.series("y")
    assert data.series("y", "11", "30").values.size == 20


def test_the_xml_of_excel_2003(tmp_path):
    cells = ("".join(f"<Cell><Data>{cell}</Data></Cell>" for cell in row) for row in ROWS)
    rows = "".join(f"<Row>{row}</Row>" for row in cells)
    check(read_text(tmp_path, f'<?xml version="1.0"?><Workbook><Table>{rows}</Table></Workbook>'))


@pytest.mark.parametrize("name", ["value", "y"])
def test_a_zoo_of_r(name, tmp_path):
    from rdata.conversion import to_r
    from rdata.parser import RObjectType
    from rdata.unparser import unparse_data

    convert = to_r.ConverterFromPythonToR()

    def classed(values, kind, **attributes):
        attributes["class"] = convert.convert_to_r_object(np.array([kind]))
        # A converter of its own, since a shared one would refer back to symbols out of order.
        symbol = to_r.ConverterFromPythonToR().convert_to_r_sym
        pairs = [(symbol(key), each) for key, each in attributes.items()]
        return to_r.build_r_object(
            RObjectType.REAL, value=values, is_object=True, attributes=to_r.build_r_list(pairs)
        )

    matrix = {"dim": np.int32([30, 1]), "dimnames": [None, np.array(["y"])]} if name == "y" else {}
    matrix = {key: convert.convert_to_r_object(each) for key, each in matrix.items()}
    zoo = classed(np.array(VALUES), "zoo", index=classed(np.arange(30.0), "Date"), **matrix)
    data = convert.convert_to_r_data(None, file_type="rds")
    content = unparse_data(dataclasses.replace(data, object=zoo), file_type="rds")
    check(read_text(tmp_path, content), "1970-01-01", name)
