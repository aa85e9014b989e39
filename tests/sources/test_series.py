"""Readers on small made-up files in each pinned layout, and the series built from them."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
import rdata

from unitroots.errors import InputError
from unitroots.files import file_hash
from unitroots.sources import assemble
from unitroots.sources.registry import load_registry
from unitroots.sources.source_files import READERS


def workbook(path, sheet, rows):
    book = openpyxl.Workbook()
    book.active.title = sheet
    for row in rows:
        book.active.append(row)
    book.save(path)


def test_layouts_of_the_pinned_files(tmp_path):
    path = tmp_path / "file.xlsx"
    workbook(
        path,
        "ROUTPUT",
        [["DATE", "A", "B"], ["1947:Q1", 1, 2.5], ["1947:Q2", 3, 4.5], ["1947:Q3", 5, "#N/A"]],
    )
    assert READERS["philadelphia_fed"](path, "B") == {"1947Q1": 2.5, "1947Q2": 4.5}
    workbook(
        path,
        "Consumption",
        [["A title"], [], ["Year", "x", "y"], [1889, 1, 2.5], [1890, 3, 4.5], ["A note"]],
    )
    assert READERS["shiller"](path, "C") == {"1889": 2.5, "1890": 4.5}
    path = tmp_path / "file.csv"
    path.write_text(
        '"LOCATION","TIME","Value"\n"FRA","1960-Q1",2.5\n"ITA","1960-Q1",9\n', encoding="utf-8-sig"
    )
    assert READERS["oecd"](path, "FRA") == {"1960Q1": 2.5}
    path.write_text(
        "year,quarter,M2\n1875,1,1\n1875,2,2\n1875,3,3\n1875,4,4\n1876,1,5\n", encoding="utf-8-sig"
    )
    assert READERS["balke_gordon"](path, "M2") == {"1875": 2.5}
    rdata.write_rda(tmp_path / "file.rda", {"gergnpsa": np.arange(1.0, 6)})
    assert list(READERS["partsm_germany"](tmp_path / "file.rda", "gergnpsa").items())[-1] == (
        "1961Q1",
        5,
    )


def test_snapshots_have_their_registered_hashes():
    snapshots = [each for each in load_registry().sources.values() if each.kind == "snapshot"]
    assert [file_hash(each.snapshot_path) for each in snapshots] == [
        each.sha256 for each in snapshots
    ]


def test_canada_is_dated_by_days_since_1970_and_read_by_its_exact_name(tmp_path):
    days = (pd.to_datetime(["1947-10-01", "1948-01-01"]) - pd.Timestamp("1970-01-01")).days
    frame = pd.DataFrame({"REF_DATE": days * 1.0, "GDP, adjusting": [7.0, 8], "GDP": [2.5, 3]})
    rdata.write_rds(tmp_path / "file.rds", frame)
    found = READERS["statistics_canada"](tmp_path / "file.rds", "GDP")
    assert found == {"1947Q4": 2.5, "1948Q1": 3}


@pytest.fixture
def economy(tmp_path, monkeypatch):
    """Known consumption, prices and population, written as the three pinned files hold them."""
    generator, years = np.random.default_rng(1), np.arange(1889, 1980)
    real, prices, people = np.exp(generator.normal(0.02, 0.03, (3, years.size)).cumsum(axis=1))
    rates = generator.uniform(1, 6, years.size)
    bills = (1 + rates[:-1] / 100) * prices[:-1] / prices[1:]
    rows = zip(years[1:], bills, real[1:] / real[:-1], strict=True)
    matrix = "\r\n".join(f"{year}\t1.5\t{bill}\t{growth}" for year, bill, growth in rows)
    registry = load_registry().model_copy(deep=True)
    names = "mehra_prescott_returns", "mehra_prescott_interest", "shiller"
    paths = {name: tmp_path / registry.sources[name].file for name in names}
    paths[names[0]].write_text(f"% a comment\r\nepdata=[{matrix}];\r\n\r\n")
    lines = (f"{year}  {rate}\t0.5\n" for year, rate in zip(years, rates, strict=True))
    paths[names[1]].write_text("".join(lines))
    sheet = [[int(year), 0, 0, 0, 0, size] for year, size in zip(years, people, strict=True)]
    workbook(paths["shiller"], "Consumption", sheet)
    for name, path in paths.items():
        registry.sources[name] = registry.sources[name].model_copy(
            update={"sha256": file_hash(path)}
        )
    monkeypatch.setattr(assemble, "load_registry", lambda: registry)
    return paths, np.log([real, prices, people])[:, :85]


def pinned_series(name, paths):
    entry = load_registry().collections["historical"].series[name]
    blank = assemble.missing_series("perron_1994", name, entry)
    return assemble.registered_series(blank, entry, entry.pinned, paths)


@pytest.mark.parametrize(
    ("name", "exponents", "vintage"),
    [
        ("real_consumption", (1, 0, 0), "paper"),
        ("nominal_consumption", (1, 1, 0), "paper"),
        ("consumption_price_index", (0, 1, 0), "paper"),
        ("real_pc_consumption", (1, 0, -1), "substitute"),
        ("nominal_pc_consumption", (1, 1, -1), "substitute"),
    ],
)
def test_consumption_is_recovered_up_to_its_scale(economy, name, exponents, vintage):
    paths, logs = economy
    series = pinned_series(name, paths)
    assert (series.periods[0], series.periods[-1], series.vintage) == ("1889", "1973", vintage)
    assert np.diff(series.values) == pytest.approx(np.diff(exponents @ logs), abs=1e-10)


def test_every_file_behind_a_series_is_recorded_and_checked(economy):
    paths, _ = economy
    hashes = pinned_series("nominal_pc_consumption", paths).source["sha256"]
    assert hashes.split("; ") == [file_hash(path) for path in paths.values()]
    paths["mehra_prescott_interest"].write_text("1889 1")
    with pytest.raises(
        InputError, match=r"equity_mp.dat: series 'nominal_pc_consumption'.*SHA-256"
    ):
        pinned_series("nominal_pc_consumption", paths)


def test_with_pinned_files_every_series_has_a_source():
    collections = load_registry().collections.values()
    assert all(entry.choice("pinned") for each in collections for entry in each.series.values())
    assert "nominal_pc_consumption" in load_registry().series_from("shiller")
