"""The one line that says how a series was read."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from unitroots.reading.timeline import Timeline


class Done(StrEnum):
    SORTED = "sorted oldest first"
    TRIMMED = "trimmed"
    HOLIDAYS = "holidays dropped"
    CLOSURES = "closing hours dropped"
    GAPS = "gaps closed"


@dataclass(frozen=True, eq=False)
class Account:
    """How one series was read. `ends` are its first and last period, before any differencing."""

    layout: str
    ends: Timeline
    done: frozenset[Done]


def frequency_in_words(timeline: Timeline) -> str:
    period = timeline.period
    if timeline.frequency == "undated" or (period.size == 1 and timeline.frequency != "intraday"):
        return timeline.frequency
    return f"every {period.size} {period.unit}s" if period.size > 1 else f"every {period.unit}"


def in_one_line(accounts: Sequence[Account]) -> str:
    """The layout, the frequency, the widest span, and all that was done to any of the series."""
    if not (spans := [account.ends for account in accounts]):
        return ""
    first, last = spans[0].labels()
    if spans[1:]:
        first = min(spans, key=lambda ends: ends.axis()[0]).label(0)
        last = max(spans, key=lambda ends: ends.axis()[-1]).label(-1)
    frequencies = " and ".join(dict.fromkeys(map(frequency_in_words, spans)))
    done = {step for account in accounts for step in account.done}
    steps = ", ".join(step for step in Done if step in done) if done else ""
    return "; ".join(filter(None, [accounts[0].layout, f"{frequencies}, {first} to {last}", steps]))
