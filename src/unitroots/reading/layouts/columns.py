"""From dated rows to series: one a column or, in a long panel, one a key and column."""

from collections.abc import Collection, Sequence

import numpy as np

from unitroots.reading.cells.entries import Positions, as_label, as_slice
from unitroots.reading.cells.periods import Periods
from unitroots.reading.layouts.header import Header
from unitroots.reading.layouts.naming import Labels, other_labels, tell_apart
from unitroots.reading.layouts.page import SEARCHED, Page, are_numeric
from unitroots.reading.layouts.panel import SECTION, key_texts
from unitroots.reading.layouts.roles import assign_roles
from unitroots.reading.layouts.table import PANEL, Body, FileColumn, RawSeries, Reason, SeriesTable
from unitroots.reading.limits import MAX_SERIES, check_count

# Outside a panel these can be asked for by name.
_ON_REQUEST = (Reason.CODES, Reason.BESIDE, Reason.EVEN_STEPS)


def column_series(
    page: Page,
    rows: Positions,
    header: Header,
    periods: Periods,
    period_columns: Collection[int] = (),
    other_time: Collection[int] = (),
    sections: Sequence[str] = (),
) -> SeriesTable:
    """The series in these rows: one for each column of values and each group of keys."""
    names, sections, span = header.names, sections or [""] * rows.size, as_slice(rows)
    cells, kinds, lines = page.cells[span], page.kinds[span], page.lines[span]
    below = np.count_nonzero(page.kinds[rows[-1] + 1 :][:2], axis=0) == 2
    overrun = np.flatnonzero(below & ~below[[*period_columns]].any()).tolist()
    body = Body(names, cells, kinds, periods, period_columns, other_time, sections, overrun)
    reasons, (keys, groups, merged) = assign_roles(body)
    columns = {
        at: FileColumn(f"column {page.first_column + at + 1}", names[at], reason)
        for at, reason in enumerate(reasons)
        if kinds[:, at].any() or names[at] != f"column {at + 1}"
    }
    values = [at for at in columns if reasons[at] is Reason.VALUES]
    if not keys:
        values += [at for at in columns if reasons[at] in _ON_REQUEST and are_numeric(kinds[:, at])]
    check_count(len(groups) * len(values), MAX_SERIES, "series")
    labels = []
    for at in [at for at in columns if reasons[at] in (Reason.LABELS, Reason.IDS)][:SEARCHED]:
        texts = key_texts(body, at, merged)
        labels.append(Labels(names[at], [as_label(texts[group[0]]) for group in groups]))
    keyed = bool(set(keys) - {SECTION})
    told = tell_apart(labels, len(groups)) if keyed else [()] * len(groups)
    raws, shared = [], dict[bytes, Periods]()
    for group, key, found_by in zip(groups, told, other_labels(labels, len(groups)), strict=True):
        # Series with the same periods share them, so that their calendar is worked out once.
        own = periods.take(span := as_slice(group))
        own = shared.setdefault(np.append(own.identities(), own.zones).tobytes(), own)
        for at in values:
            parts = (*key, *header.parts[at]) if len(values) > 1 or not key else key
            data = own, cells[span, at], kinds[span, at], lines[span], sections[group[0]]
            known_as = (*found_by, *header.parts[at], *header.labels[at])
            raws.append(RawSeries(parts, (columns[at],), *data, known_as, reasons[at]))
    return SeriesTable(PANEL if keyed else "periods down", tuple(raws), tuple(columns.values()))
