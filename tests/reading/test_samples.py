"""The made-up file of each kind gives its known series, and no others."""

import json
import pickle
from pathlib import Path

import pytest
from statsmodels.tsa.stattools import adfuller

from unitroots import InputError
from unitroots.reading.reader import read_file

FOLDER = Path(__file__).parents[1] / "data" / "user_files"
SAMPLES = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
READ = [sample for sample in SAMPLES if sample["outcome"] == "read"]


def test_the_sample_of_another_format_is_refused_by_name():
    [sample] = [each for each in SAMPLES if each not in READ]
    with pytest.raises(InputError, match=r"a \.tsf file, which is not read"):
        read_file(FOLDER / sample["file"])


@pytest.mark.parametrize("sample", READ, ids=lambda sample: sample["file"])
def test_a_sample_is_read_with_no_options(sample):
    data = pickle.loads(pickle.dumps(read_file(FOLDER / sample["file"])))
    needed = [each for each in sample["series"] if not each["optional"]]
    for name, expected in zip(data.select(), needed, strict=True):
        assert all(any(word in name for word in words) for words in expected["words"])
        series = data.series(name)
        values = series.values
        assert (values.size, values[0], values[-1]) == (
            expected["observations"], expected["first"], expected["last"],
        )  # fmt: skip
        statistic = adfuller(values, maxlag=1, regression="ct", autolag=None)[0]
        assert statistic == pytest.approx(expected["adf"], abs=1e-7)
        assert not series.warnings


@pytest.mark.parametrize(
    ("file", "line"),
    [
        (
            "across-top-with-flags.tsv",
            "periods across; annual, 1978 to 2017; sorted oldest first, trimmed",
        ),
        (
            "marked-holidays.csv",
            "periods down; weekdays, 2019-01-02 to 2019-08-20; holidays dropped",
        ),
        ("month-grid.csv", "year by month; monthly, 2008-01 to 2021-04; trimmed"),
        ("long-panel.csv", "long panel; quarterly, 1980Q1 to 2019Q4"),
    ],
)
def test_one_line_says_how_it_was_read(file, line):
    data = read_file(FOLDER / file)
    assert data.series(data.select()[0]).how_read == line
