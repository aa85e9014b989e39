"""What the commands say beside the numbers, and what they refuse."""

import json
import os
import pty
import re
import subprocess
import unicodedata
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from projects import Project
from rich.cells import cell_len
from scipy.signal import lfilter
from typer.testing import CliRunner

import unitroots
from unitroots.cli import app

ADF = "--test adf:lags=1,replications=99"
COMMANDS = [("test", ADF), ("order", "--replications 99")]
FORMATS = ["table", "csv", "json", "latex"]


@pytest.mark.parametrize("output", FORMATS)
@pytest.mark.parametrize(("command", "options"), COMMANDS)
def test_every_format_says_how_the_file_was_read(terminal, noise, command, options, output):
    values = np.where(np.arange(100) == 49, -999, 50 + noise.cumsum())
    terminal.write(range(2000, 1900, -1), y=values)
    result = terminal.run(command, f"{options} --format {output}")
    # The rows and columns of this CSV are settled, so the line goes beside it.
    carrier = result.stderr if (command, output) == ("test", "csv") else result.stdout
    assert re.search(r"annual.*1901 to 2000.*sorted", carrier)
    assert "-999" in result.stdout


@pytest.mark.parametrize("output", FORMATS)
@pytest.mark.parametrize(("command", "options"), [*COMMANDS, ("order", "--list")])
def test_no_output_has_control_characters(terminal, noise, command, options, output):
    terminal.write(**{"a\x1b[2J\x9b": noise, "b\x1b[2J": np.ones(100)})
    result = terminal.run(command, f"{options} --format {output}")
    text = (result.stdout + result.stderr).replace("\n", "")
    assert "2J" in text
    assert not [each for each in text if unicodedata.category(each) == "Cc"]


def test_the_hypotheses_are_stated_and_kpss_is_read_the_other_way(terminal, noise):
    terminal.write(y=noise.cumsum())
    shown = terminal.run("test", f"{ADF} --test kpss:lags=1,replications=99 --trend c").stdout
    assert (
        "Null of adf: the series has a unit root. Alternative: it is stationary around a c" in shown
    )
    assert (
        "Null of kpss: the series is stationary around a constant. Alternative: it has a" in shown
    )
    assert "a unit root is not rejected at 5%" in shown and "Stationarity is rejected" in shown


def test_new_tests_rules_and_differences_equal_python(terminal, noise):
    terminal.write(y=noise.cumsum())
    tests = {"kpss": {"lags": 3}, "phillips_perron": {"form": "rho"}, "dfgls": {"lags": "maic-bic"}}
    asked = (
        f"--test {name}:replications=99,{option}={value}"
        for name, options in tests.items()
        for option, value in options.items()
    )
    for row in terminal.rows("test", f"--diff 1 {' '.join(asked)}"):
        expected = getattr(unitroots, row["test"])(noise[1:], **tests.pop(row["test"]))
        assert float(row["statistic"]) == pytest.approx(expected.statistic)
    assert not tests


@pytest.mark.slow
def test_robust_p_values_for_the_battery_leave_out_the_tests_that_lack_them(terminal, noise):
    result = terminal.write(y=noise[:40].cumsum()).run("test", "--method robust --format json")
    tests = json.loads(result.stdout)["series"][0]["tests"]
    assert [each["test"] for each in tests] == ["adf", "dfgls", "point_optimal", "perron"]
    assert all("robust" in each["pvalue_method"] for each in tests)
    assert "schmidt_phillips, yamamoto, forchini_marsh are left out" in result.stderr
    assert "offered only for" in terminal.refusal("test", "--test yamamoto --method robust")


def test_a_floor_is_marked_as_a_bound_and_stays_a_number(terminal):
    terminal.write(range(1, 401), y=np.random.default_rng(0).standard_normal(400))
    [row] = terminal.rows("test", "--test schmidt_phillips")
    assert float(row["pvalue"]) == 1e-9 and "upper bound" in row["pvalue_method"]
    shown = terminal.run("test", f"--test schmidt_phillips {ADF}").stdout
    assert "<0.001" in shown and "<0.010" in shown and "0.000" not in shown


@pytest.mark.parametrize("output", FORMATS)
def test_perron_comes_with_its_cautions(terminal, noise, output):
    options = f"--test perron:lags=0,replications=99 --format {output}"
    rejected = terminal.write(y=10 * (np.arange(100) > 59) + 0.1 * noise).run("test", options)
    assert "one period early" in rejected.output and "Lee and Strazicich" in rejected.output
    assert "Strazicich" not in terminal.write(y=noise.cumsum()).run("test", options).output


@pytest.mark.parametrize("name", ["ng_perron", "bai_perron", "cadf", "gsadf", "kss", "ocsb", "pp"])
def test_a_test_that_is_not_offered_is_not_taken_for_another(terminal, name):
    message = terminal.refusal("test", f"--test {name}")
    assert "not offered" in message and "Did you mean" not in message


@pytest.mark.parametrize(
    ("slip", "meant"), [("peron", "perron"), ("DF-GLS", "dfgls"), ("afd", "adf")]
)
def test_a_slip_gets_a_hint(terminal, slip, meant):
    assert f"Did you mean {meant!r}?" in terminal.refusal("test", f"--test {slip}")


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("test", "--test adf:lags=1,lags=5"),
        ("test", "--test adf:name=perron"),
        ("test", "--lags 1 --lags 5"),
        ("test", "--format csv --format json"),
        ("order", "--trend c --trend ct"),
        ("order", "--seed 1 --seed 2"),
        ("order", "--diff 1 --diff 2"),
    ],
)
def test_a_repeated_option_is_refused(terminal, command, options):
    assert re.search("twice|2 times", terminal.refusal(command, options))


def test_a_cause_is_given_once(terminal, noise):
    gapped = {f"gap{at}": np.where(np.arange(100) == at, np.nan, noise) for at in range(10, 60)}
    result = terminal.write(good=noise, **gapped).run("test", ADF)
    assert result.exit_code == 1 and "good" in result.stdout
    [line] = result.stderr.splitlines()
    assert "'gap10': there is a gap" in line and "'gap11', 'gap12', 'gap13' and 46 more" in line
    assert terminal.run("test", f"{ADF} --verbose").stderr.count("\n") == 50
    outside = terminal.run("order", "--start 2050")
    assert (outside.exit_code, outside.stdout, outside.stderr.count("\n")) == (1, "", 1)


def test_the_list_gives_spans_and_counts(terminal, noise):
    terminal.write(real_gdp=noise, cpi=noise[:40])
    assert [list(row.values()) for row in terminal.rows("test", "--list")] == [
        ["real_gdp", "annual", "1901", "2000", "100"],
        ["cpi", "annual", "1901", "1940", "40"],
    ]
    assert "cpi" not in terminal.run("order", "--list --column GDP").stdout


def test_standard_input(terminal, noise):
    text = terminal.write(y=noise).path.read_text()
    result = CliRunner().invoke(app, ["test", "-", *ADF.split(), "--format", "csv"], input=text)
    assert result.stdout == terminal.run("test", f"{ADF} --format csv").stdout
    assert "note: standard input: read as" in result.stderr


def test_too_many_series_for_an_image_are_refused_before_any_test(terminal, noise, tmp_path):
    terminal.write(**{f"y{index}": noise for index in range(21)})
    assert "use a .pdf" in terminal.refusal("order", f"--plot {tmp_path / 'p.png'}")


@pytest.mark.slow
@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("options", ["order --replications 99", f"test {ADF}", "test --list"])
def test_a_full_disk_is_one_message(terminal, noise, options):
    project = Project(terminal.write(y=noise).path.parent)
    with Path("/dev/full").open("w") as full:
        process = project.start(*options.split(), "mine.csv", stdout=full, stderr=subprocess.PIPE)
        message = process.communicate()[1]
    assert process.returncode == 1
    assert message == "error: the output cannot be written: No space left on device\n"


@pytest.mark.slow
def test_a_terminal_shows_progress_and_no_line_is_wider_than_it(terminal, noise):
    names = [
        f"Gross domestic product, chain-linked volumes, {each}" for each in ("日本", "Belgium")
    ]
    project = Project(terminal.write(**dict.fromkeys(names, noise.cumsum())).path.parent)
    project.environment |= {"COLUMNS": "80", "TERM": "xterm"}
    screens = [pty.openpty() for _ in range(2)]
    process = project.start("order", "mine.csv", stdout=screens[0][1], stderr=screens[1][1])
    shown = []
    for screen, keyboard in reversed(screens):
        os.close(keyboard)
        with os.fdopen(screen, "rb", buffering=0) as stream:
            shown.append(b"")
            with suppress(OSError):  # Linux reports the end of the output as an error
                while chunk := stream.read(4096):
                    shown[-1] += chunk
    assert process.wait() == 0 and b"Verdicts" in shown[0]
    table = shown[1].decode()
    assert max(map(cell_len, table.splitlines())) <= 80 and "日本" in table and "Belgium" in table


def test_a_continued_page_of_a_latex_table_names_its_series(terminal, noise):
    table = terminal.write(a=noise, b=noise).run("test", f"{ADF} " * 30 + "--format latex").stdout
    assert [page.split(" & ")[0] for page in table.split("\\midrule\n")[1:]] == ["a", "b"]


@pytest.mark.parametrize("root", [1, 0.85, 0.82, 0.8, 0.75, 0.5])
def test_stars_follow_the_p_value(terminal, noise, root):
    values = lfilter([1], [1, -root], noise)
    line = terminal.write(y=values).run("test", "--test schmidt_phillips").stdout.splitlines()[2]
    pvalue = unitroots.schmidt_phillips(values).pvalue
    assert line.count("*") == (3 if pvalue <= 0.01 else 2 if pvalue <= 0.05 else pvalue <= 0.10)
