"""The options that commands share become a dataset's keys."""

from dataclasses import fields

import pytest
import typer

from unitroots import InputError
from unitroots.cli.file_options import FileOptions, with_file_options
from unitroots.datasets.entry import Dataset
from unitroots.reading.hints import ReaderHints


def parsed(*words):
    app, seen = typer.Typer(), []

    @app.command()
    @with_file_options
    def command(source: FileOptions, seed: int = 1) -> None:
        seen.append(Dataset.model_validate(source.dataset))

    app(list(words), standalone_mode=False)
    return seen[0]


def test_every_hint_is_an_option_and_a_key():
    given = {
        "sheet": "A",
        "encoding": "cp1251",
        "delimiter": "tab",
        "decimal": ",",
        "layout": "grid",
    }
    given |= {"date_column": "when", "date_order": "dmy"}
    words = [word for key, value in given.items() for word in (f"--{key.replace('_', '-')}", value)]
    dataset = parsed(
        "-", *words, "--close-gaps", "--missing", "-999", "--missing", "x", "--diff", "2"
    )
    assert dataset.hints == ReaderHints(**given, close_gaps=True, missing=["-999", "x"])
    assert len(fields(ReaderHints)) == len(given) + 2
    assert (dataset.path, dataset.diff) == ("-", 2)
    assert Dataset(name="a", path="a.csv", missing=-999).missing == ["-999"]


def test_a_single_valued_option_is_given_once():
    with pytest.raises(InputError, match="--start is given 2 times"):
        parsed("a.csv", "--start", "1950", "--start", "1960")
