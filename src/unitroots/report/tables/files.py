"""A dataset's table in each of its formats."""

from unitroots.datasets.tables.layouts import PERRON_LAYOUTS, SUMMARY
from unitroots.datasets.tables.record import DatasetTable
from unitroots.report.dataset_files import records_csv
from unitroots.report.sheet import Sheet
from unitroots.report.tables.perron import perron_sheet
from unitroots.report.tables.summary import summary_sheet
from unitroots.report.writers.latex import boxed_latex

SUMMARY_COLUMNS = (
    "series",
    "differences",
    "trend",
    "test",
    "statistic",
    "lags",
    "pvalue",
    "pvalue_asymptotic",
    "order",
    "verdict",
    "start",
    "end",
    "break_date",
    "specification",
    "pvalue_method",
    "null",
    "warning",
    "formula",
)
_BEFORE_COEFFICIENTS = ("series", "lag_rule", "start", "end", "break_date", "lags")
_AFTER_COEFFICIENTS = (
    "pvalue",
    "pvalue_robust",
    "max_lags",
    "pvalue_method",
    "pvalue_robust_method",
    "warning",
    "formula",
)


def table_sheet(table: DatasetTable) -> Sheet:
    return summary_sheet(table) if table.table == SUMMARY else perron_sheet(table)


def _csv_columns(name: str) -> tuple[str, ...]:
    if name == SUMMARY:
        return SUMMARY_COLUMNS
    symbols = (*PERRON_LAYOUTS[name].coefficients, "alpha")
    coefficients = (column for symbol in symbols for column in (symbol, f"t_{symbol}"))
    return (*_BEFORE_COEFFICIENTS, *coefficients, *_AFTER_COEFFICIENTS)


def table_csv(table: DatasetTable) -> str:
    """The table's rows. Each is read on its own, so it repeats its series' formula and warnings."""
    series = {each.name: each for each in table.series}
    records = []
    for row in map(vars, (*table.summary_rows, *table.perron_rows)):
        own = series[row["series"]]
        warning = "; ".join(filter(None, [row["warning"], *own.warnings]))
        records.append({**row, "warning": warning, "formula": own.formula})
    return records_csv(_csv_columns(table.table), records)


def table_latex(table: DatasetTable) -> str:
    return boxed_latex(table_sheet(table), f"tab:{table.table}-{table.folder}")


def table_word(table: DatasetTable) -> bytes:
    # python-docx is loaded only where a Word file is wanted.
    from unitroots.report.writers.word import word_bytes

    return word_bytes(table_sheet(table))
