"""A table's changes by key, and their form in the record."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from brickmark.core.keys import find_rows, key_codes
from brickmark.core.revision import same_values
from brickmark.core.tables import Table

REMOVED, CORRECTED, RELEASE = "_removed", "_corrected", "_release"
# Hosts of git repositories warn of files above 50 MB.
FILE_BYTES = 45_000_000


def row_changes(table: Table, before: pd.DataFrame, after: pd.DataFrame, tolerance: float = 0) -> pd.DataFrame:
    """The new and changed rows of `after`, then the rows that it lacks, marked REMOVED."""
    if after.iloc[: len(before)].equals(before):
        return after.iloc[len(before) :].assign(**{REMOVED: False})
    at = find_rows(after, before, table.key)
    same = at >= 0
    kept = np.flatnonzero(same)
    for name in table.names:
        if name not in table.key:
            same[kept] &= same_values(after[name].take(kept), before[name].take(at[kept]), tolerance)
    gone = np.ones(len(before), dtype=bool)
    gone[at[kept]] = False
    return pd.concat(
        [after[~same].assign(**{REMOVED: False}), before[gone].assign(**{REMOVED: True})], ignore_index=True
    )


def apply_changes(table: Table, log: pd.DataFrame) -> pd.DataFrame:
    """The table after all the changes in `log`, which is in order of release."""
    codes = key_codes(log, table.key)
    if not (np.diff(codes) > 0).all():
        order = np.argsort(codes, kind="stable")
        log = log.take(order[np.r_[np.diff(codes[order]) > 0, True]])
    if log[REMOVED].any():
        log = log[~log[REMOVED]]
    return log[table.names].reset_index(drop=True)


def to_files(changes: pd.DataFrame) -> Iterator[bytes]:
    if changes.empty:
        return
    sink = pa.BufferOutputStream()
    rows = pa.Table.from_pandas(changes, preserve_index=False).replace_schema_metadata().combine_chunks()
    pq.write_table(rows, sink, compression="zstd", store_schema=False, write_statistics=False)
    content = sink.getvalue()
    if content.size <= FILE_BYTES or len(changes) == 1:
        yield content.to_pybytes()
    else:
        yield from to_files(changes.iloc[: len(changes) // 2])
        yield from to_files(changes.iloc[len(changes) // 2 :])


def from_files(table: Table, files: list[tuple[int, bytes]]) -> pd.DataFrame:
    """The changes in these files, each given with its release's number. A column added since is empty."""
    marks = {REMOVED: "bool", CORRECTED: "bool", RELEASE: "int32"}
    if not files:
        return table.empty().assign(**{name: pd.Series(dtype=dtype) for name, dtype in marks.items()})
    parts = [pq.ParquetFile(pa.BufferReader(content)).read() for _, content in files]
    log = pa.concat_tables(parts, promote_options="permissive").to_pandas()
    log[RELEASE] = np.repeat([number for number, _ in files], [len(part) for part in parts])
    for column in table.columns:
        if column.name not in log:
            log[column.name] = column.default
        elif column.default is not None:
            log[column.name] = log[column.name].fillna(column.default)
    log[CORRECTED] = log.get(CORRECTED, False)
    return pd.DataFrame(log[[*table.names, *marks]].astype({c.name: c.dtype for c in table.columns} | marks))
