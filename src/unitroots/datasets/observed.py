"""A dataset's series as the tests take it."""

from dataclasses import replace

from unitroots.datasets.entry import Dataset
from unitroots.inference.checks import Observations, observations
from unitroots.reading.series import UserSeries


def verdict_trend(dataset: Dataset) -> str:
    """The trend of a dataset's verdicts, which always allow a constant."""
    return "c" if dataset.options.get("trend") in ("n", "c") else "ct"


def observed(dataset: Dataset, series: UserSeries) -> Observations:
    """The checked values of a series, with their periods and what has been done to them."""
    data = replace(
        observations(series.values),
        labels=series.timeline.labels(),
        in_logs=dataset.applies("log", series.name),
        is_differenced=dataset.applies("diff", series.name),
    )
    return data.on(series.timeline).with_period(dataset.period)
