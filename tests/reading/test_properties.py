"""Whatever is written comes back, and whatever is damaged is read or refused."""

import itertools
import random

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from random_files import LAYOUTS, NAMES, RECTANGULAR, SPELLINGS, fuzz_once, table
from written_files import CONTAINERS, TYPED_CONTAINERS, read_text


def round_trip(folder, layout, spelling, newest_first, container, year, length, scale, seed):
    walks = scale * (5 + np.random.default_rng(seed).standard_normal((3, length)).cumsum(1))
    series = dict(zip(NAMES, np.round(walks, 2).tolist(), strict=True))
    rows = table(layout, spelling, newest_first, f"{year}-01-01", series)
    data = read_text(folder, (CONTAINERS | TYPED_CONTAINERS)[container](rows))
    assert {name: data.series(name).values.tolist() for name in data.select()} == series
    assert ("sorted" in data.series(NAMES[0]).how_read) == newest_first


@st.composite
def forms(draw):
    layout = draw(st.sampled_from(list(LAYOUTS)))
    containers = [*CONTAINERS, *(TYPED_CONTAINERS if layout in RECTANGULAR else ())]
    spelling, container = draw(st.sampled_from(list(SPELLINGS))), draw(st.sampled_from(containers))
    return layout, spelling, draw(st.booleans()), container


@pytest.mark.slow
@settings(
    max_examples=150,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(
    forms(),
    st.integers(1975, 2020),
    st.integers(13, 60),
    st.sampled_from([1, 400, 1e6]),
    st.integers(0, 99),
)
def test_random_series_come_back(tmp_path, form, year, length, scale, seed):
    round_trip(tmp_path, *form, year, length, scale, seed)


@pytest.mark.slow
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_spelling_and_order(layout, tmp_path):
    containers = itertools.cycle(CONTAINERS)
    for seed, form in enumerate(itertools.product(SPELLINGS, (False, True))):
        round_trip(tmp_path, layout, *form, next(containers), 1995, 26, 400, seed)


@pytest.mark.slow
def test_damaged_files_are_read_or_refused(tmp_path):
    for seed in range(400):
        fuzz_once(tmp_path, random.Random(seed))
