"""The table model, its fitting to a page, and the plain LaTeX made from it."""

import re

import numpy as np
import pytest
from documents import CELLS, HOSTILE, cell, compile_latex, needs_pdflatex, open_pdf, paper, words

from unitroots.audit.counts import scoreboard
from unitroots.audit.numbering import numbers, with_table_names
from unitroots.cells import Table
from unitroots.report.cell_sheets import compared_sheet, marked_sheet, plain_sheet, stated_sheet
from unitroots.report.csv_tables import table_csv
from unitroots.report.grid import arrange_all, bounded_pvalue
from unitroots.report.shades import SHADES, shade_of
from unitroots.report.sheet import text_sheet
from unitroots.report.text import html, mathtext, note_text, plain, typeset
from unitroots.report.writers.fitting import PageMetrics, fit
from unitroots.report.writers.latex import boxed_latex, long_latex
from unitroots.report.writers.terminal import terminal_lines


def grid_of(comparison):
    return arrange_all(comparison)[0]


def spelt(text):
    return "".join(run.text for run in text)


def plain_latex(comparison):
    return long_latex(plain_sheet(grid_of(comparison), comparison, "Seed 7."), "tab:doe:1")


def test_a_plain_table_has_our_values_alone_in_the_digits_of_the_print():
    table = plain_latex(paper())
    body = table.partition(r"\endfoot")[2].partition(r"\end{longtable}")[0]
    assert [line.partition(r" \\")[0] for line in body.strip().splitlines()] == [
        "50 & $-$3.14 & $<$0.01",
        "100 & $-$2.72 & 0.310",
        r"200\textsuperscript{s} & 0.00 & $>$0.99",
    ]
    assert "7.77" not in table and "resizebox" not in table
    assert r"\caption{Doe and Roe (2001), Table 1, replicated. Tests on" in table
    assert table.count(r"\label{tab:doe:1}") == 1


def test_its_note_gives_the_reading_the_misses_and_the_data():
    note = plain_latex(paper()).partition("Notes.")[2]
    for part in ("2 follow a departure", "The start is zero'' (found by search)", "Seed 7."):
        assert part in note
    assert "misses, unexplained: 1" in note and "your file" in note
    assert "the design that the paper states." in plain_latex(paper(CELLS[:2]))


@pytest.mark.parametrize("decimals", range(5))
def test_a_p_value_is_never_zero_or_one_and_its_bound_is_true(decimals):
    small = 10.0 ** np.random.default_rng(1).uniform(-7, 0, 200)
    for value in (0.0, 1.0, *small, *(1 - small)):
        text = bounded_pvalue(value, decimals)
        number = float(text.lstrip("<>"))
        assert 0 < number < 1
        is_near = abs(value - number) <= 0.51 * 10.0 ** -max(decimals, 1)
        assert {"<": value < number, ">": value > number}.get(text[0], is_near)


def test_an_illegible_cell_takes_the_digits_of_its_nearest_neighbour():
    printed = [(-5.001, "-5.00"), (-5.101, "-5.10"), (-39.41, "-39.4"), (-39.63, "")]
    grid = grid_of(paper([cell(f"T={at}", "q=0.01", *each) for at, each in enumerate(printed)]))
    assert grid.as_printed(grid.cells[-1]) == "-39.6"


def test_each_cell_has_the_shade_under_which_the_scoreboard_counts_it():
    board, shades = scoreboard(CELLS), [shade_of(each) for each in CELLS]
    assert all(shade.count(board) == shades.count(shade) for shade in SHADES.values())
    assert len({(shade.mark, shade.tint) for shade in SHADES.values()}) == len(SHADES)
    compared = boxed_latex(compared_sheet(grid_of(paper()), "Doe"))
    assert r"2.718\rlap{\textsuperscript{d{*}}}" in compared
    assert r"0.3104\rlap{\textsuperscript{d}}" in compared


def test_a_marked_table_shows_the_print_wherever_it_does_not_agree():
    lines = marked_sheet(grid_of(paper())).lines
    assert [spelt(entry.printed) for line in lines for entry in line if entry.printed] == [
        "\N{MINUS SIGN}7.77",
        "0.55",
    ]


def test_the_value_as_stated_stands_under_each_that_a_departure_changes():
    comparison = paper()
    grid = grid_of(comparison)
    under = [spelt(entry.stated) for line in marked_sheet(grid).lines for entry in line]
    assert [*filter(None, under)] == ["\N{MINUS SIGN}1.00", "0.200"]
    stated = long_latex(stated_sheet(grid, comparison, ""), "tab:stated")
    assert "100 & $-$1.00 & 0.200" in stated and "2.72" not in stated


def test_a_series_without_data_takes_one_note_and_keeps_its_lines_in_the_csv():
    cells = [
        cell("series=a", "stat=t", 1.0, "1.0"),
        cell("series=a;lag=x", "stat=p", 0.5, "0.50"),
        cell("series=b;lag=x", "stat=p", None, "0.20", "no_data"),
        cell("series=b;lag=y", "stat=p", None, "0.30", "no_data"),
    ]
    grid = grid_of(paper(cells))
    sheet = marked_sheet(grid)
    [line] = sheet.lines
    assert [spelt(entry.text) for entry in line] == ["a", "x", "1.0", "0.50"]
    assert "Left out, since this run has no data for them: b." in map(spelt, sheet.notes)
    assert "b,y,published,,0.30" in table_csv(grid)


def test_our_own_tables_are_numbered_apart_from_the_papers():
    tables = [Table(name, "") for name in ("2a", "text", "iii", "i_at_500", "10")]
    found = numbers(tables)
    assert list(found.values()) == ["2A", "X1", "III", "X2", "10"]
    assert with_table_names("See @table(i_at_500).", found) == "See Table X2."


def random_sheet(seed):
    random = np.random.default_rng(seed)
    columns = random.integers(1, 30)
    rows = [
        [
            "word " * random.integers(1, 30),
            *(f"{random.normal() * 10.0 ** random.integers(4):.3f}" for _ in range(columns)),
        ]
        for _ in range(random.integers(1, 60))
    ]
    return text_sheet(HOSTILE, [HOSTILE[:9], *(f"column {at}" for at in range(columns))], rows)


@pytest.mark.parametrize("seed", range(8))
def test_panels_fit_and_hold_each_column_once_beside_the_stubs(seed):
    sheet, metrics = random_sheet(seed), PageMetrics(300, (9, 8), 0.5, 5)
    panels = fit(sheet, metrics)
    assert all(sum(each.widths) + 5 * len(each.widths) <= 300 for each in panels)
    assert {each.columns[0] for each in panels} == {0}
    assert [at for each in panels for at in each.columns[1:]] == [*range(1, len(sheet.columns))]


@pytest.mark.parametrize("seed", range(8))
def test_every_writer_sets_every_number_of_a_sheet_in_order(seed):
    sheet = random_sheet(seed)
    numbers = [spelt(entry.text) for line in sheet.lines for entry in line[1:]]
    number = r"-?\d+\.\d{3}\b"
    assert re.findall(number, "\n".join(terminal_lines(sheet))) == numbers
    assert re.findall(number, boxed_latex(sheet).replace("$", "")) == numbers
    # Panels change the order.
    for text in ("\n".join(terminal_lines(sheet, 80)), long_latex(sheet, "tab:1").replace("$", "")):
        assert sorted(re.findall(number, text)) == sorted(numbers)


def test_a_name_is_given_once_and_again_wherever_a_page_may_begin():
    rows = [["GDP", "0"], *(["", str(at)] for at in range(1, 50))]
    sheet = text_sheet("Long", ["Series", "t"], rows)
    assert "\n".join(terminal_lines(sheet)).count("GDP") == 1
    assert re.findall(r"GDP & (\d+)", boxed_latex(sheet)) == ["0", "42"]
    assert re.findall(r"GDP & (\d+)", long_latex(sheet, "tab:1")) == ["0", "21", "42"]


def test_on_paper_a_sign_becomes_a_minus_and_a_date_keeps_its_hyphen():
    sheet = text_sheet("", ["Series", "t", "Break"], [["-x", "-1e-05 (-2.1)", "1973-01"]])
    for text in (boxed_latex(sheet), long_latex(sheet, "tab:1")):
        assert "-x & $-$1e-05 ($-$2.1) & 1973-01" in text


@pytest.mark.slow
@needs_pdflatex
def test_any_sheet_compiles_within_the_margins_and_long_ones_break(tmp_path):
    long = text_sheet("Long", ["Series", "t"], [["only" * (not at), "1"] for at in range(150)])
    named = text_sheet("Names", ["Series", "t"], [[name, "1"] for name in ("x_" * 90, "日本" * 9)])
    sheets = [long, named, *map(random_sheet, range(4))]
    tables = [long_latex(sheet, f"tab:{at}") for at, sheet in enumerate(sheets)]
    log = compile_latex(tmp_path, [*tables, plain_latex(paper())], "array,booktabs,longtable")
    assert "Overfull" not in log
    pages = open_pdf((tmp_path / "all.pdf").read_bytes()).pages
    assert all(words([page]).startswith("Table1:(continued)Seriestonly") for page in pages[1:3])
    assert re.findall(r"\\newlabel\{tab:(\d)\}\{\{(\d)", (tmp_path / "all.aux").read_text()) == [
        (str(at), str(at + 1)) for at in range(len(sheets))
    ]


@pytest.mark.parametrize(
    ("label", "printed"),
    [
        ("-1.5 to -.5", "~1.5 to ~.5"),
        ("Tables 5-8, 1947Q1-1991Q3", "Tables 5=8, 1947Q1=1991Q3"),
        ("DF-GLS, t-sig, --config, 2020-01-31, 1e-8", "DF-GLS, t-sig, --config, 2020-01-31, 1e-8"),
        ("T - 1 and `a - 1`", "T ~ 1 and a - 1"),
    ],
)
def test_only_signs_become_minus_and_only_ranges_get_a_dash(label, printed):
    signs = str.maketrans({"\N{MINUS SIGN}": "~", "\N{EN DASH}": "="})
    assert spelt(typeset(label)).translate(signs) == printed


def test_backticks_become_code():
    assert html("set `a: <b>` for t_{α}") == "set <code>a: &lt;b&gt;</code> for t<sub>α</sub>"
    assert plain("`adf` t_{α}") == "adf t_α"
    assert mathtext(note_text("$1 `a_b`")) == r"\$1 $\mathtt{a\_b}$"
