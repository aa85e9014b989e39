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


def _labelled(raw: bytes, codes: Any, label_sets: list[dict[int, str]]) -> dict[str, Any]:
    """Those variables of `codes` that have a label for every value, with the labels as values.

    Such a variable is a key, such as a country, and no series.
    """
    import pandas as pd

    try:
        frame = pd.read_stata(io.BytesIO(raw), columns=list(codes))
    except ValueError:
        # pandas refuses a variable in which two codes share a label, so halving singles it out.
        if middle := codes.shape[1] // 2:
            left, right = codes.iloc[:, :middle], codes.iloc[:, middle:]
            return _labelled(raw, left, label_sets) | _labelled(raw, right, label_sets)
        [(name, column)] = codes.items()
        for labels in (column.map(each) for each in label_sets):
            if labels.count() == column.count() and labels.nunique() < column.nunique():
                return {name: labels}
        return {}
    return {
        name: frame[name]
        for name in frame.select_dtypes("category")
        if all(isinstance(label, str) for label in frame[name].dropna().unique())
    }


def read_stata(raw: bytes) -> list[CellGrid]:
    """The variables of a Stata file, under their names."""
    import pandas as pd

    with read_as("a Stata file"), pd.read_stata(io.BytesIO(raw), iterator=True) as reader:
        frame = reader.read(convert_categoricals=False)
        check_extent(*frame.shape)
        label_sets = list(reader.value_labels().values())
        keys = _labelled(raw, frame, label_sets) if label_sets else {}
        columns = [(name, _stata_values(keys.get(name, frame[name]))) for name in frame]
        return [from_columns(columns)]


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
