"""Files with typed columns: Stata's and parquet."""

import io
from typing import Any

from unitroots.errors import InputError
from unitroots.reading.containers.grid import CellGrid, from_columns, read_as
from unitroots.reading.limits import check_extent, check_size


def _stata_values(column: Any) -> list[object]:
    if column.dtype == "float32":
        # The number that was typed, not its nearest single-precision neighbour.
        column = column.astype(str).astype(float)
    return list(column.astype(object).where(column.notna(), None))


def read_stata(raw: bytes) -> list[CellGrid]:
    """The variables of a Stata file. One with a label for every value gives those labels."""
    import pandas as pd

    with read_as("a Stata file"), pd.read_stata(io.BytesIO(raw), iterator=True) as reader:
        # pandas' own conversion refuses a variable in which two codes share a label.
        frame = reader.read(convert_categoricals=False)
        check_extent(*frame.shape)
        if label_sets := reader.value_labels():
            # Only this private list, in pandas 2 and 3, says which set each variable has.
            for name, set_name in zip(frame.columns, reader._lbllist, strict=True):
                labels = frame[name].map(label_sets.get(set_name, {}))
                if labels.count() == frame[name].count():
                    frame[name] = labels
        return [from_columns([(name, _stata_values(frame[name])) for name in frame])]


def _parquet_values(column: Any) -> list[object]:
    import pyarrow as pa

    if getattr(column.type, "extension_name", "") == "pandas.period":
        return [str(period) for period in column.to_pandas()]
    if pa.types.is_float32(column.type) or pa.types.is_decimal(column.type):
        column = column.cast(pa.string()).cast(pa.float64())
    return column.to_pylist()


def read_parquet(raw: bytes) -> list[CellGrid]:
    """The columns of a parquet file, under their names."""
    try:
        import pyarrow as pa
        import pyarrow.parquet as pq
    except ImportError:
        raise InputError("this needs the extra unitroots[parquet]: pip install pyarrow") from None

    with read_as("a parquet file"):
        if b"pandas.period" in raw:
            # Importing this teaches pyarrow the type in which pandas stores periods.
            import pandas.core.arrays.arrow.extension_types  # noqa: F401
        file = pq.ParquetFile(pa.BufferReader(raw))
        about = file.metadata
        check_extent(about.num_rows, about.num_columns)
        sizes = (about.row_group(group).total_byte_size for group in range(about.num_row_groups))
        check_size(sum(sizes), "the unpacked table")
        table = file.read(use_threads=False)
        columns = [
            ("" if name.startswith("__index_level_") else name, _parquet_values(column))
            for name, column in zip(table.column_names, table.columns, strict=True)
        ]
        # pandas stores its index last.
        return [from_columns(sorted(columns, key=lambda column: column[0] != ""))]
