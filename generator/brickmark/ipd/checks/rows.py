"""Tests on the rows of a table that is sorted by its key."""

import numpy as np
import pandas as pd

from brickmark.ipd.arrays import Bools, Ints
from brickmark.ipd.months import month_of


def follows(owners: Ints) -> Bools:
    """The rows that have the same owner as the row before."""
    return np.equal(np.diff(owners, prepend=-1), 0)


def repeats_month(owners: Ints, dates: pd.Series) -> Bools:
    """The rows that fall in the same month as their owner's row before."""
    return follows(owners) & follows(month_of(dates))


def odd_ones(rows: pd.DataFrame, group: str, column: str) -> pd.DataFrame:
    """The rows whose value is not the commonest in their group."""
    counts = rows.groupby([group, column]).size().sort_values(ascending=False, kind="stable").reset_index()
    usual = counts.drop_duplicates(group).set_index(group)[column]
    return (
        rows[rows[column].to_numpy() != usual.reindex(rows[group]).to_numpy()] if len(counts) > len(usual) else rows[:0]
    )
