"""The numbers of the summary and of Perron's layouts, against the print, arch and least squares."""

import numpy as np
import oracles
import pandas as pd
import pytest
from arch import unitroot as arch
from projects import ROOT

from unitroots.cli.source import checked_dataset
from unitroots.datasets.panel import read_panel
from unitroots.datasets.tables.layouts import PERRON_LAYOUTS
from unitroots.datasets.tables.making import make_table

NELSON_PLOSSER, NPEXT = (
    ROOT / f"data/snapshots/{name}.csv" for name in ("nelson_plosser", "npext")
)


def table(name, path, options, **keys):
    options = {"replications": 99, **options}
    given = {"name": "mine", "path": str(path), "tables": [name], "options": options, **keys}
    return make_table(name, read_panel(checked_dataset(given), path), {}, seed=1, threads=1)


def test_the_t_sig_lines_of_table_6_equal_the_print():
    printed = pd.read_csv(ROOT / "data/published/perron_1994.csv", dtype=str)
    printed = printed[(printed.table == "6") & printed.row.str.contains("tsig|both")]
    fields = {"Tb": "break_date", "k": "lags", "t_theta": "t_theta"}
    fields |= {"alpha": "alpha", "t_alpha": "t_alpha"}
    compared = 0
    for key, cells in printed.groupby("row"):
        name = key.split(";")[0].removeprefix("series=")
        formula = name if name == "interest_rate" else f"log({name})"
        options = {"max_lags": 15 if name == "nominal_gnp" else 10}
        row = table("perron_6", NELSON_PLOSSER, options, series={name: formula}).perron_rows[0]
        for cell in cells.dropna(subset="published").itertuples():
            if field := fields.get(cell.column.removeprefix("stat=")):
                decimals = len(cell.published.partition(".")[2])
                assert round(float(getattr(row, field)), decimals) == float(cell.published), cell
                compared += 1
    assert compared >= 50


def searched(values, layout, rule, top):
    """The date that a layout picks by one regression at each date, with the oracle's fit there."""
    model = f"PERRON_{layout.model.upper()}"
    last = values.size - (1 if layout.model == "slope" else 2)
    dates = range(top + 2, last + 1)
    fits = {date: oracles.break_fit(values, model, date, rule, top) for date in dates}
    score = {
        "min-t": lambda fit: fit[2],
        "fall": lambda fit: fit[3],
        "abs": lambda fit: -abs(fit[3]),
    }
    date = min(dates, key=lambda date: score[layout.break_rule](fits[date]))
    return date, fits[date]


def trend_of(values, layout, date, lags):
    """The regression with Perron's own regressors, in which DT is t DU beside a step."""
    time = np.arange(1.0, values.size + 1)
    columns, after = {"mu": time**0, "beta": time}, 1.0 * (time > date)
    if layout.model == "slope":
        return oracles.ols(columns | {"gamma": after * (time - date)}, values)
    columns |= {"theta": after, "delta": 1.0 * (time == date + 1)}
    if layout.model == "both":
        columns["gamma"] = after * time
    return oracles.autoregression(values, columns, lags)


@pytest.mark.parametrize("name", PERRON_LAYOUTS)
def test_each_layout_equals_a_plain_search(name):
    frame, layout = pd.read_csv(NPEXT, index_col="period"), PERRON_LAYOUTS[name]
    rows = table(name, NPEXT, {"max_lags": 3}, columns=["realgnp", "sp500"]).perron_rows
    assert [row.lag_rule for row in rows] == ["t-sig", "f-common"] * 2
    for row in rows:
        series = frame[row.series].dropna()
        date, (lags, alpha, t_alpha, _) = searched(series.to_numpy(), layout, row.lag_rule, 3)
        assert (row.break_date, row.lags) == (str(series.index[date - 1]), lags)
        assert (row.alpha, row.t_alpha) == pytest.approx((alpha, t_alpha))
        fit = trend_of(series.to_numpy(), layout, date, lags)
        for symbol in layout.coefficients:
            assert getattr(row, symbol) == pytest.approx(fit.coefficients[symbol])
            assert getattr(row, f"t_{symbol}") == pytest.approx(fit.t[symbol])
        assert f"T = {series.size}," in row.pvalue_method


def test_a_date_near_an_end_is_flagged():
    row = table("perron_10", NPEXT, {"max_lags": 6}, columns=["sp500"]).perron_rows[0]
    assert (row.break_date, row.is_near_end) == ("1987", True)
    assert "trim" in row.warning
    options = {"max_lags": 6, "trim": 0.15}
    assert not table("perron_10", NPEXT, options, columns=["sp500"]).perron_rows[0].is_near_end


def test_a_short_series_lacks_only_its_robust_pvalue():
    row = table("perron_6", NPEXT, {}, columns=["realgnp"], start="1963").perron_rows[0]
    assert row.pvalue_robust is None
    assert 0 < row.pvalue <= 1


def test_the_summary_equals_arch_at_fixed_lags():
    frame = pd.read_csv(NPEXT, index_col="period")
    theirs = {"adf": arch.ADF, "phillips_perron": arch.PhillipsPerron, "kpss": arch.KPSS}
    theirs["dfgls"] = arch.DFGLS
    options = {"lags": 3, "replications": 9999}
    rows = table("summary", NPEXT, options, columns=["realgnp", "interest"]).summary_rows
    assert len({(row.series, row.differences, row.trend, row.test) for row in rows}) == 32
    for row in rows:
        values = np.diff(frame[row.series].dropna(), row.differences)
        expected = theirs[row.test](values, trend=row.trend, lags=3)
        assert row.statistic == pytest.approx(expected.stat)
        assert row.pvalue_asymptotic == pytest.approx(expected.pvalue, abs=0.015)


@pytest.mark.parametrize(
    ("options", "tests", "expected"),
    [
        ({"trend": "n"}, None, {"n adf", "n phillips_perron"}),
        (
            {"trend": "c", "lags": "bic", "method": "robust"},
            None,
            {"c adf", "c phillips_perron", "c kpss", "c dfgls"},
        ),
        ({}, [{"name": "adf", "trend": "n"}, "yamamoto"], {"n adf", "c yamamoto", "ct yamamoto"}),
        ({"trend": "c"}, ["adf", "schmidt_phillips"], {"c adf", "ct schmidt_phillips"}),
    ],
)
def test_the_panels_follow_the_options(options, tests, expected):
    found = table("summary", NPEXT, options, columns=["realgnp"], tests=tests)
    assert {f"{row.trend} {row.test}" for row in found.summary_rows} == expected
    assert not found.refused
