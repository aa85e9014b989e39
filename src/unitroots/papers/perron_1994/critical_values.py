"""Tables 1A-3C, and the critical values quoted in Section 4."""

from collections.abc import Iterator
from dataclasses import replace

from unitroots.cells import Cell, key, level_key
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.papers.perron_1994.null_distributions import (
    F_SIG_DEPARTURES,
    FINITE,
    INFERRED_TRIM,
    LEVELS,
    LIMIT,
    LIMIT_STEPS,
    MODELS,
    PANELS,
    SAMPLE_SIZES,
    SHORT_STEPS,
    STATED_TRIM,
    TABULATED_LAGS,
    finite_null,
    limit_null,
)
from unitroots.simulation.estimates import Sample


def _row(
    table: str,
    row: str,
    stated: Sample,
    inferred: Sample | None = None,
    departures: tuple[str, ...] = (),
) -> Iterator[Cell]:
    """The quantiles of one row, with those under a departure if there is one."""
    for level in LEVELS:
        cell = Cell(table, row, key(q=level_key(level)), stated.quantile(level))
        if inferred:
            cell = replace(cell, inferred=inferred.quantile(level), departures=departures)
        yield cell


def _panel(inputs: Inputs, model: int, panel: str) -> Iterator[Cell]:
    """One of Tables 1A-3C. Its panel, a to c, is the rule that picks the date."""
    table = f"{model}{panel}"
    for length in SAMPLE_SIZES[model]:
        for lags in TABULATED_LAGS:
            row, sample = key(T=length, k=lags), finite_null(inputs, model, panel, length, lags)
            if lags == "fsig":
                valid = finite_null(inputs, model, panel, length, "fvalid")
                yield from _row(table, row, valid, sample, F_SIG_DEPARTURES)
            else:
                yield from _row(table, row, sample)
    limits = inputs.samples[LIMIT[model].name]
    if model == 3:
        short = key(panel=panel, T=SHORT_STEPS)
        yield from _row("limit_readings", f"model=3;{short}", limits[short])
    if panel == "a":
        # The p-values of Tables 6-12 follow the t ratio, even where this row is the functional.
        t_ratio = limit_null(inputs, model, panel, 0.0)
        yield from _row(table, "T=inf", limits.get("functional", t_ratio))
        if "functional" in limits:
            yield from _row("limit_readings", key(model=model, panel=panel, T=LIMIT_STEPS), t_ratio)
    else:
        samples = [limit_null(inputs, model, panel, trim) for trim in (STATED_TRIM, INFERRED_TRIM)]
        yield from _row(table, "T=inf", samples[0], samples[1], ("limit_trimming",))


def compute(inputs: Inputs) -> Results:
    """Tables 1-3, their values that the prose quotes, and our other ranges of dates."""
    for model in MODELS:
        for panel in PANELS:
            for cell in _panel(inputs, model, panel):
                yield cell
                quoted = cell.row in ("T=100;k=0", "T=100;k=fsig") and cell.column == "q=0.05"
                if cell.table == "1a" and quoted:
                    yield replace(cell, table="text", row=f"sec=4;model=1;{cell.row}")
    known = inputs.samples[LIMIT[1].name]["known_date"].quantile(0.05)
    yield Cell("text", "sec=4;model=1;break=fixed;lambda=0.5", "q=0.05", known)
    for model in (1, 2):
        trimmed = limit_null(inputs, model, "a", STATED_TRIM)
        yield from _row("date_ranges", key(model=model, T="inf", dates="trimmed"), trimmed)
    for length in SAMPLE_SIZES[2]:
        to_end = finite_null(inputs, 2, "a", length, "0_to_end")
        yield from _row("date_ranges", key(model=2, T=length, dates="all"), to_end)


ANALYSIS = Analysis("critical_values", compute, [*FINITE.values(), *LIMIT.values()])
