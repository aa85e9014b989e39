"""Random series in any layout, spelling and order, and damage to the files that hold them."""

import contextlib
import re
import warnings
from pathlib import Path

import pandas as pd
from written_files import CONTAINERS, TEXT_CONTAINERS, read_text

from unitroots import InputError

# A frequency, and how each period is written.
SPELLINGS = {
    "year": ("Y", lambda p: p.year),
    "fiscal year": ("Y", lambda p: f"FY{p.year}"),
    "split year": ("Y", lambda p: f"{p.year}/{(p.year + 1) % 100:02}"),
    "half": ("2Q", lambda p: f"{p.year}-S{(p.quarter + 1) // 2}"),
    "quarter": ("Q", str),
    "quarter first": ("Q", lambda p: p.strftime("Q%q %Y")),
    "fraction": ("Q", lambda p: p.year + (p.quarter - 1) / 4),
    "month": ("M", str),
    "month as a number": ("M", lambda p: 100 * p.year + p.month),
    "short month": ("M", lambda p: p.strftime("%b-%y")),
    "Chinese month": ("M", lambda p: f"{p.year}年{p.month}月"),
    "week": ("W", lambda p: p.start_time.strftime("%G-W%V")),
    "day": ("D", str),
    "day first": ("D", lambda p: p.strftime("%d.%m.%Y")),
    "month first": ("D", lambda p: f"{p.month}/{p.day}/{p.year}"),
    "Korean day": ("D", lambda p: f"{p.year}년 {p.month}월 {p.day}일"),
    "Unix time": ("D", lambda p: int(p.start_time.timestamp())),
    "hour": ("h", lambda p: p.strftime("%Y-%m-%dT%H:%M")),
}
NAMES = ("Aland", "Borovia", "Cassara")


def _down(periods, series):
    return [["period", *series], *map(list, zip(periods, *series.values(), strict=True))]


def _described(periods, series):
    header, *rows = _down(periods, series)
    about = [["Title", *header[1:]], ["Units", *["Index"] * len(series)]]
    return [["Table 3. Output"], *about, *rows, [], ["Source: an agency"]]


def _across(periods, series):
    rows = ([name, "Index", *values] for name, values in series.items())
    return [["Output"], [], ["Country", "Unit", *periods], *rows]


def _long(periods, series):
    rows = (
        [name, period, values[i], "E" * (i % 5 == 0)]
        for i, period in enumerate(periods)
        for name, values in series.items()
    )
    return [["area", "period", "value", "flag"], *rows]


def _stacked(periods, series):
    tables = ([*_down(periods, {name: values}), []] for name, values in series.items())
    return [row for table in tables for row in table]


LAYOUTS = {
    "down": _down,
    "long": _long,
    "described": _described,
    "across": _across,
    "stacked": _stacked,
}
RECTANGULAR = ("down", "long")


def table(layout, spelling, newest_first, start, series):
    frequency, write = SPELLINGS[spelling]
    length = len(next(iter(series.values())))
    periods = [write(each) for each in pd.period_range(start, periods=length, freq=frequency)]
    order = slice(None, None, -1 if newest_first else 1)
    return LAYOUTS[layout](periods[order], {name: values[order] for name, values in series.items()})


_SCRAPS = [
    b",", b";", b"\t", b"\n", b'"', b"\0", b" ", b"-", b".", b"#", b"\xff", b"1e999", b"2020", b"0",
    b"Q5", b"Jan", b"year", b"date", b"9" * 30, b"\n\n", b":", b"\x1b[2J", b"<", b"t", b"00:00",
]  # fmt: skip
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_HINTS = [
    {"layout": "across"}, {"layout": "down"}, {"layout": "grid"}, {"date_column": "none"},
    {"date_column": "period"}, {"date_column": "column 2"}, {"close_gaps": True}, {"decimal": ","},
    {"delimiter": "space"}, {"date_order": "mdy"}, {"missing": ["x", "0"]}, {"sheet": "Data"},
]  # fmt: skip
_WINDOWS = [(None, None)] * 6 + [("1999", None), (None, "2001:2"), ("5", "2020-01-31 10:00")]


def damaged(content, random):
    for _ in range(random.randint(1, 6)):
        at, span = random.randrange(len(content) + 1), random.choice([1, 1, 2, 10, 100])
        rows = content.split(b"\n")
        row = random.randrange(len(rows))
        content = random.choice(
            [
                content[:at] + random.choice(_SCRAPS) + content[at:],
                content[:at] + random.choice(_SCRAPS) + content[at + span :],
                content[:at] + random.randbytes(span) + content[at + span :],
                content[:at] + content[at + span :],
                content[:at],
                b"\n".join(rows[:row] + rows[row + span :]),
                b"\n".join(rows[row : row + span] + rows),
            ]
        )
    return content


def _original(random):
    samples = sorted((Path(__file__).parents[1] / "data" / "user_files").iterdir())
    if random.random() < 0.4:
        return random.choice(samples).read_bytes()
    length = random.choice([1, 2, 5, 13, 40])
    series = {name: [round(random.uniform(-5, 3000), 2) for _ in range(length)] for name in NAMES}
    choices = (random.choice(list(each)) for each in (LAYOUTS, SPELLINGS, (True, False)))
    containers = CONTAINERS if random.random() < 0.05 else TEXT_CONTAINERS
    container = random.choice([*containers, *["csv"] * 10])
    return CONTAINERS[container](table(*choices, "1998-01-01", series))


def fuzz_once(folder, random, originals=()):
    """Read one damaged file through. Anything but a result or an InputError escapes."""
    content = damaged(random.choice(originals) if originals else _original(random), random)
    hints = random.choice(_HINTS) if random.random() < 0.3 else {}

    @contextlib.contextmanager
    def refusable():
        try:
            with warnings.catch_warnings(action="error"):
                yield
        except InputError as error:
            assert not _CONTROL.search(str(error))

    with refusable():
        data = read_text(folder, content, **hints)
        data.listing()
        for name in data.select()[:4]:
            with refusable():
                series = data.series(name, *random.choice(_WINDOWS), diff=random.randint(0, 1))
                assert len(series.timeline.labels()) == series.values.size
                said = [name, series.how_read, *series.warnings, *data.notes]
                assert not _CONTROL.search("".join(said))
