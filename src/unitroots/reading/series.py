"""From the cells of a `RawSeries` to a clean `UserSeries`: cut, checked, parsed and transformed."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.account import Account, Done, in_one_line
from unitroots.reading.calendars import Clock, WeeksFromZero, WorkingDays
from unitroots.reading.cells.entries import FORMULA, Mask, Positions
from unitroots.reading.cells.kinds import Kind
from unitroots.reading.cells.numbers import Numerals, Values, is_number, parse_number
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.layouts.table import RawSeries, SeriesTable
from unitroots.reading.limits import MAX_OBSERVATIONS
from unitroots.reading.timeline import LONGEST_HOLIDAY, EmptySample, Timeline, from_periods

_Window = tuple[str | None, str | None]  # the start and the end
# Some markets close for a week or more at the new year. Past LONGEST_HOLIDAY this gets a warning.
_LONGEST_CLOSURE = 7
_NO_VALUES = "no values in the chosen sample"
_MISSING_CODE = re.compile(r"-?(99+(\.9+)?|9\.99+)|-(888+|777+|32768|32767|1e\+\d\d)")


@dataclass(frozen=True, eq=False)
class UserSeries:
    """A series that is ready to test: its values, oldest first, with their periods."""

    name: str
    values: Values
    timeline: Timeline
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    how_read: str = ""
    account: Account | None = None


class UnusableSeries(InputError):
    """A refusal of one series. `kind` is its cause without particulars, for counting its like."""

    def __init__(self, message: str, kind: str = "") -> None:
        super().__init__(message)
        self.kind = kind or message


@dataclass(frozen=True)
class Context:
    """What a series needs to know of its file. `decimal` gives the mark of the other numbers."""

    table: SeriesTable
    hints: ReaderHints
    delimiter: str | None
    decimal: Callable[[], str | None]


def present_in(raw: RawSeries, missing: Sequence[str]) -> Mask:
    present = raw.kinds >= Kind.TEXT.value
    if codes := [value for code in missing if (value := parse_number(code, ".")) is not None]:
        present[present] = ~np.isin(Numerals(raw.cells[present].tolist()).likeliest(), codes)
    return present


def timeline_of(raw: RawSeries, whole: Timeline, rows: Positions) -> Timeline:
    """The calendar of the rows with values, which may be coarser than that of the table."""
    if rows.size in (1, 2, len(whole)) or whole.frequency == "undated":
        return whole.take(rows)
    own = from_periods(raw.periods.take(rows))
    regular = own.first_gap() is None and not own.first_repeat()
    return own if regular or isinstance(own.calendar, WorkingDays) else whole.take(rows)


class _SeriesReader:
    def __init__(self, raw: RawSeries, whole: Timeline, context: Context, window: _Window) -> None:
        self.raw, self.context, self.hints = raw, context, context.hints
        self.notes, self.warnings, self.done = list[str](), [*context.table.warnings], set[Done]()
        try:
            self.window = whole.window(*window)
        except InputError as error:
            kind = _NO_VALUES if isinstance(error, EmptySample) else ""
            raise UnusableSeries(str(error), kind) from None
        self.present = present_in(raw, self.hints.missing)
        self.rows = self.window[self.present[self.window]]
        if not self.rows.size:
            raise UnusableSeries(f"there are {_NO_VALUES}", _NO_VALUES)
        if self.rows.size > MAX_OBSERVATIONS:
            raise UnusableSeries(
                f"the series has {self.rows.size:,} observations; the limit is"
                f" {MAX_OBSERVATIONS:,}. Choose a sample with start or end",
                "too many observations",
            )
        self.timeline = timeline_of(raw, whole, self.rows)

    def _where(self, row: int, label: str) -> str:
        prefix = "observation " if self.timeline.frequency == "undated" else ""
        return f"{prefix}{label} (line {self.raw.lines[row]})"

    def _at(self, position: int) -> str:
        return self._where(self.rows[position], self.timeline.label(position))

    def check_periods(self) -> None:
        timeline = self.timeline
        if repeat := timeline.first_repeat():
            again = np.flatnonzero(timeline.steps == 0)
            lines = " and ".join(map(str, dict.fromkeys(self.raw.lines[self.rows[again[0] :][:2]])))
            advice = ""
            if isinstance(timeline.calendar, Clock):
                advice = (
                    "; if the clocks went back, or the steps are under a second,"
                    f" set {option('date_column')} to none"
                )
            elif again.size > len(timeline) / 3:
                advice = ", and no column tells the series apart"
            message = f"the period {repeat} is repeated (line {lines}){advice}"
            raise UnusableSeries(message, "a repeated period")
        if (close := (2 * timeline.steps < timeline.step).nonzero()[0]).size > 1:
            self.warnings.append(
                f"from {timeline.label(close[0])}, {close.size} periods follow sooner than the"
                " usual step; all were taken as evenly spaced"
            )
        if (gap := timeline.first_gap(_LONGEST_CLOSURE)) is None:
            self._note_absences()
        elif self.hints.close_gaps:
            self.notes.append(f"gaps closed up, the first at {timeline.name_of(gap)}")
            self.done.add(Done.GAPS)
        else:
            marked = np.flatnonzero(timeline.calendar.ordinals(self.raw.periods.starts) == gap)
            label = timeline.name_of(gap)
            cause = f"{label} is absent"
            if marked.size:
                cause = f"no value at {self._where(marked[0], label)}"
            raise UnusableSeries(
                f"there is a gap inside the sample: {cause}. Choose a sample with start or end; if"
                f" it is only spacing or a holiday, set {option('close_gaps')}",
                "a gap inside the sample",
            )

    def _note_absences(self) -> None:
        timeline, calendar = self.timeline, self.timeline.calendar
        if isinstance(calendar, Clock):
            if closures := int(calendar.closures(timeline.ordinals, timeline.step).sum()):
                self.notes.append(f"{closures} recurring pauses taken for closing hours")
                self.done.add(Done.CLOSURES)
        elif isinstance(calendar, WeeksFromZero):
            self.notes.append("weeks taken to count from 00; an absent 00, 52 or 53 goes unseen")
        elif isinstance(calendar, WorkingDays):
            absent = timeline.absent()
            if count := int(absent.sum()):
                self.notes.append(f"{count} absent weekdays taken for holidays")
                self.done.add(Done.HOLIDAYS)
            if strays := calendar.strays(timeline.ordinals):
                self.notes.append(f"{strays} outside the working week kept")
            if absent.max(initial=0) > LONGEST_HOLIDAY and not self.hints.close_gaps:
                self.warnings.append(
                    f"{absent.max()} working days in a row are absent after"
                    f" {timeline.label(int(absent.argmax()))}, and were taken for a holiday"
                )

    def note_order(self) -> None:
        present = self.present[self.window]
        if trimmed := present.argmax() + present[::-1].argmax():
            self.notes.insert(0, f"{trimmed} missing at the ends left out")
            self.done.add(Done.TRIMMED)
        if (backwards := self.rows[1:] < self.rows[:-1]).any():
            was = "newest first" if backwards.all() else "out of order"
            self.notes.append(f"sorted by period; the file has them {was}")
            self.done.add(Done.SORTED)

    def _decimal(self, numerals: Numerals) -> str:
        mark, doubtful = numerals.decimal_evidence()
        if self.hints.decimal or mark or not doubtful:
            return self.hints.decimal or mark or "."
        if mark := self.context.decimal():
            return mark
        # Each delimiter goes with a decimal mark, but a spreadsheet's tabs go with either.
        delimiter = self.context.delimiter
        if "." in doubtful and delimiter != ";":
            return "."
        if "," in doubtful and delimiter in (",", ";"):
            mark = "." if delimiter == "," else ","
            value = parse_number(doubtful, mark)
            self.notes.append(f"{doubtful} was read as {value:g}; if not, set {option('decimal')}")
            return mark
        raise UnusableSeries(
            f"{doubtful!r} may have a decimal mark or a thousands separator;"
            f" set {option('decimal')} to '.' or ','",
            f"an unclear decimal mark, which {option('decimal')} settles",
        )

    def values(self) -> Values:
        entries = self.raw.cells[self.rows].tolist()
        numerals = Numerals(entries)
        values = numerals.values(self._decimal(numerals))
        if flagged := numerals.flagged():
            self.notes.append(f"{flagged} values have flags, which were ignored")
        if (finite := np.isfinite(values)).all():
            return values
        if FORMULA in entries:
            raise UnusableSeries(
                f"{entries.count(FORMULA)} cells, from {self._at(entries.index(FORMULA))}, are"
                " formulas without values; open the workbook in a spreadsheet program and save it",
                "formulas without values",
            )
        entry, place = entries[finite.argmin()], self._at(int(finite.argmin()))
        if np.isinf(values[finite.argmin()]):
            raise UnusableSeries(f"the value at {place} is not finite", "an infinite value")
        advice = f"; if it marks a missing value, set {option('missing')}"
        advice = " under the decimal mark of the other entries" if is_number(entry) else advice
        message = f"the text {entry[:80]!r} at {place} is not a number{advice}"
        raise UnusableSeries(message, "text among the numbers")

    def warn_of_codes(self, values: Values) -> str:
        """A code such as -999 lies farther from the other values than they ever move."""
        for extreme in (values.min(), values.max()):
            is_code = _MISSING_CODE.fullmatch(f"{extreme:.10g}")
            if not is_code or (others := values[values != extreme]).size < 3:
                continue
            with np.errstate(over="ignore"):
                distance, move = np.abs(others - extreme).min(), np.abs(np.diff(others)).max()
            if distance > 2 * move:
                where = np.flatnonzero(values == extreme)
                more = f" and {where.size - 1} more places" if where.size > 1 else ""
                self.warnings.append(
                    f"{extreme:.10g} at {self._at(where[0])}{more} looks like a code for a missing"
                    f" value, but was tested as data; if it is one, set {option('missing')}"
                )
                return f"; if it is a code for a missing value, set {option('missing')}"
        return ""

    def transformed(self, values: Values, log: bool, diff: int) -> Values:
        advice = self.warn_of_codes(values)
        if log and np.any(bad := values <= 0):
            raise UnusableSeries(
                f"cannot take the log of the non-positive value {values[bad.argmax()]:g}"
                f" at {self._at(int(bad.argmax()))}{advice}",
                "the log of a non-positive value",
            )
        if diff >= values.size:
            raise UnusableSeries("too few observations to difference", "too few observations")
        with np.errstate(over="ignore", invalid="ignore"):
            return np.diff(np.log(values) if log else values, diff)


def make_series(
    raw: RawSeries, whole: Timeline, context: Context, window: _Window, log: bool, diff: int
) -> UserSeries:
    """One series cut to its sample, checked, parsed and transformed.

    `whole` is the timeline of all its rows in the file, with values or not.
    """
    reading = _SeriesReader(raw, whole, context, window)
    reading.check_periods()
    reading.note_order()
    values = reading.transformed(reading.values(), log, diff)
    ends = reading.timeline.take(np.array([0, -1]))
    timeline = reading.timeline.take(slice(diff, None))
    account = Account(context.table.layout, ends, frozenset(reading.done))
    notes, warnings = tuple(reading.notes), tuple(reading.warnings)
    return UserSeries(raw.name, values, timeline, notes, warnings, in_one_line([account]), account)
