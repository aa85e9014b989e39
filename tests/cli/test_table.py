"""`unitroots table`, and the files that it writes."""

import csv
import io
import shutil
import time

import docx
import pytest
from documents import compile_latex
from projects import NASTY_NAME
from typer.testing import CliRunner

from unitroots.cli import app
from unitroots.errors import InputError


@pytest.fixture
def table(terminal, noise):
    """Runs `unitroots table` on a file with a random walk, `walk`, and white noise."""
    terminal.write(walk=100 + noise.cumsum(), noise=noise)

    def run(name, *options):
        arguments = ["table", name, str(terminal.path), *map(str, options)]
        return CliRunner().invoke(app, arguments, catch_exceptions=False).stdout

    return run


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_the_summary_has_the_numbers_of_the_other_commands(table, terminal):
    rows = rows_of(table("summary", "--test", "adf", "--format", "csv"))
    assert {row["series"]: row["order"] for row in rows} == {"walk": "1", "noise": "0"}
    [ours] = (row for row in rows if list(row.values())[:3] == ["walk", "1", "c"])
    [single] = terminal.rows("test", "--test adf --column walk --diff 1 --trend c")
    for column in ("statistic", "lags", "pvalue"):
        assert ours[column] == single[column]


@pytest.mark.parametrize("name", ["summary", "perron_6"])
def test_warnings_reach_a_user_who_asks_only_for_word(terminal, noise, tmp_path, name):
    spiked = noise.cumsum()
    spiked[40] += 30
    terminal.write(spiked=spiked, noise=noise)
    arguments = ["table", name, str(terminal.path), "-o", str(tmp_path / "table.docx")]
    said = CliRunner().invoke(app, arguments, catch_exceptions=False).stderr.splitlines()
    assert any(line.startswith("warning") and "'spiked'" in line for line in said)
    assert all("'noise'" not in line for line in said if "outlier" in line)
    assert any("outlier" in line for line in said)


def test_the_note_says_when_asymptotic_stars_differ(table):
    def stars(pvalue):
        return sum(float(pvalue) <= level for level in (0.01, 0.05, 0.1))

    said = set()
    for end in ("1921", "1924", "1927", "2000"):
        options = ("--test", "adf", "--trend", "ct", "--end", end)
        rows = rows_of(table("summary", *options, "--format", "csv"))
        count = sum(stars(row["pvalue"]) != stars(row["pvalue_asymptotic"]) for row in rows)
        text = table("summary", *options)
        assert (f"other stars in {count} of 4" in text) if count else "other stars" not in text
        said.add(count > 0)
    assert said == {True, False}


def test_a_word_file_has_a_real_table_and_the_same_bytes_each_time(table, tmp_path, monkeypatch):
    options = ("perron_8a", "--max-lags", 1, "--series", f"{NASTY_NAME}=log(walk)")
    table(*options, "-o", tmp_path / "first.docx", "-o", tmp_path / "first.csv")
    tomorrow = time.time() + 86_400
    monkeypatch.setattr(time, "time", lambda: tomorrow)
    table(*options, "-o", tmp_path / "second.docx")
    assert (tmp_path / "first.docx").read_bytes() == (tmp_path / "second.docx").read_bytes()
    document = docx.Document(tmp_path / "first.docx")
    [grid] = document.tables
    line = [cell.text for cell in grid.rows[2].cells]
    row = rows_of((tmp_path / "first.csv").read_text())[0]
    assert line[:3] == [NASTY_NAME, "t-sig", row["break_date"]]
    assert line[-3] == f"{float(row['t_alpha']):.2f}".replace("-", "\N{MINUS SIGN}")
    assert f"{NASTY_NAME} = log(walk)" in document.paragraphs[-1].text
    assert row["series"] == f"'{NASTY_NAME}"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_with_a_caption_and_a_label(table, terminal, tmp_path):
    options = ("--series", f"{NASTY_NAME}=log(`walk`)", "--max-lags", 1, "--format", "latex")
    tables = [table(name, *options) for name in ("summary", "perron_7", "perron_8b", "perron_9")]
    tests = "--test phillips_perron --test perron:lags=0 --format latex"
    tables.append(terminal.run("test", tests).stdout)
    assert all(r"\caption{" in each and r"\label{tab:" in each for each in tables)
    assert "Phillips-Perron" in tables[-1]
    assert "phillips" not in tables[-1]
    floated = rf"\begin{{table}}{tables[0]}\end{{table}}"
    assert "Overfull" not in compile_latex(tmp_path, [floated, *tables[1:]], "booktabs,graphicx")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["perron_5"], "unknown table 'perron_5'"),
        (["perron_6", "--lags", "2"], "--lags does not apply to perron_6"),
        (["summary", "--trim", "0.1"], "unknown option for these tests 'trim'"),
        (["summary", "--log"], "mine.csv: series 'noise': cannot take the log"),
        (["summary", "--series", "x=log(noise)"], "mine.csv: series 'x': cannot take the log"),
        (["summary", "--series", "x=walk", "--series", "x=noise"], "label 'x' twice"),
        (["perron_6", "--max-lags", "60"], "mine.csv: series 'walk'.*max_lags"),
        (["summary", "--format", "csv"], "does not go with --format csv"),
    ],
)
def test_a_refusal_leaves_no_file(table, tmp_path, options, cause):
    with pytest.raises(InputError, match=cause):
        table(*options, "--output", tmp_path / "table.docx")
    assert [path.name for path in tmp_path.iterdir()] == ["mine.csv"]


def test_the_data_are_not_overwritten(table, terminal):
    with pytest.raises(InputError, match="would overwrite the data"):
        table("summary", "--output", terminal.path)


def test_a_mark_on_nearly_every_row_is_said_once(terminal, noise):
    series = {name: noise[::step].cumsum() for name, step in (("a", 1), ("b", -1))}
    for values in series.values():
        values[50] += 40
    tests = " ".join(f"--test adf:lags={lags}" for lags in range(5))
    text = terminal.write(**series).run("test", tests).stdout
    assert "(!)" not in text
    assert "All 10 p-values are in doubt" in text
    [warning] = (line for line in text.splitlines() if line.startswith("Warning"))
    assert "outlier 1951" in warning
    assert "--method robust" in warning


def test_rows_of_one_test_can_be_told_apart(terminal, noise):
    tests = "--test perron:lags=0 --test perron:lags=0,break_rule=fall"
    text = terminal.write(walk=noise.cumsum()).run("test", tests).stdout
    assert "perron (break_rule=fall)" in text
    assert "perron, intercept (break_rule=min-t)" in text


def test_a_trend_that_a_test_cannot_take_is_noted_at_the_top(terminal, noise):
    options = "--test adf --test zivot_andrews --trend c --lags 0"
    text = terminal.write(walk=noise.cumsum()).run("test", options).stdout
    assert text.startswith("Note: trend=c does not reach zivot_andrews")


def test_one_break_is_allowed(terminal, noise):
    test = "--test perron:break_date=1930,break_date=1960"
    assert "only one break" in terminal.write(walk=noise).refusal("test", test)


def test_the_csv_of_tests_gives_the_hypotheses(terminal, noise):
    [row] = terminal.write(walk=noise.cumsum()).rows("test", "--test adf")
    assert row["null"] == "the series has a unit root"
    assert "stationary" in row["alternative"]
