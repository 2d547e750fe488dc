"""A table's changes, row by row and by key."""

import numpy as np
import pandas as pd

from brickmark.core.keys import find_rows, key_codes
from brickmark.core.revision import same_values
from brickmark.core.tables import Table

REMOVED = "_removed"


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
    """The table after all the changes in `log`, which is in order of time."""
    if log.empty:
        return table.empty()
    codes = key_codes(log, table.key)
    if not (np.diff(codes) > 0).all():
        order = np.argsort(codes, kind="stable")
        log = log.take(order[np.r_[np.diff(codes[order]) > 0, True]])
    if log[REMOVED].any():
        log = log[~log[REMOVED]]
    return log[table.names].reset_index(drop=True)
