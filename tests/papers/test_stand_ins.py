"""The series that stand in where Perron's own are lacking."""

import numpy as np
import openpyxl
import pytest
from paper_series import source_series

from unitroots.papers.perron_1994.international import annual_figure
from unitroots.sources.assemble import linked_back
from unitroots.sources.registry import load_registry
from unitroots.sources.source_files import READERS


def test_a_series_is_linked_back_by_its_ratio_in_the_first_period(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Data"
    rows = [[1873, "USA", 1.0], [1874, "USA", 1.5], [1875, "USA", 2.0], [1876, "USA", 9.0]]
    for row in (["year", "country", "money"], [1873, "Italy", 7.0], *rows):
        book.active.append(row)
    book.save(tmp_path / "file.xlsx")
    earlier = READERS["macrohistory"](tmp_path / "file.xlsx", "money")
    linked = linked_back({"1875": 20.0, "1876": 21.0}, earlier)
    assert list(linked.items()) == [("1873", 10), ("1874", 15), ("1875", 20), ("1876", 21)]


@pytest.mark.parametrize("name", ["france_annual", "italy_annual", "uk_annual"])
def test_annual_output_is_drawn_as_a_substitute_and_cannot_be_replaced(name):
    figure = annual_figure("4", source_series(name, "annual_output"))
    points, trend, date = figure.curves
    assert "substitute" in figure.title and "never tested" in figure.note
    assert points.style == "points" and set(np.diff(points.x)) == {1}
    slopes = np.diff(trend.y)
    assert 1968 < date.x[0] < 1977 and slopes[-1] < 0.7 * slopes[0]
    assert f"perron_1994/{name}" not in load_registry().replaceable()
