import csv
import io

import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

from unitroots.cli import app
from unitroots.errors import InputError


class Terminal:
    """Runs a command in this process, on a file of series that start in 1901."""

    def __init__(self, folder):
        self.path = folder / "mine.csv"

    def write(self, index=None, **series):
        frame = pd.DataFrame({name: pd.Series(values) for name, values in series.items()})
        frame.index = pd.Index(1901 + frame.index if index is None else index, name="date")
        frame.to_csv(self.path)
        return self

    def run(self, command, options="", *more):
        arguments = [command, str(self.path), *options.split(), *map(str, more)]
        return CliRunner().invoke(app, arguments, catch_exceptions=False)

    def rows(self, command, options=""):
        output = self.run(command, f"{options} --format csv").stdout
        return list(csv.DictReader(io.StringIO(output)))

    def refusal(self, command, options):
        with pytest.raises(InputError) as caught:
            self.run(command, options)
        return str(caught.value)


@pytest.fixture
def terminal(tmp_path):
    return Terminal(tmp_path)


@pytest.fixture
def noise():
    return np.random.default_rng(0).standard_normal(100)
