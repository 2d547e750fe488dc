"""Published rates compounded into levels and longer periods. A chain ends at any gap, and restarts after it."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from brickmark.core.keys import key_codes
from brickmark.ipd.arrays import Bools, Ints, last_marked, ratio
from brickmark.ipd.months import month_end, month_of
from brickmark.ipd.statuses import SHOWN


class Chains:
    def __init__(self, rows: pd.DataFrame, series: Sequence[str], figures: Sequence[str], step: Ints | int = 1) -> None:
        """`step` is the months that each row covers."""
        codes, months = key_codes(rows, series), month_of(rows["month"])
        order = np.lexsort((months, codes))
        last = np.diff(codes[order], append=-1) != 0
        shown = ((rows["status"] == SHOWN) & rows[figures[0]].notna()).to_numpy()[order]
        order = order[shown]

        self._figures, self._rows = list(figures), rows.take(order).reset_index(drop=True)
        self._keys, self._step = ["month", *series], np.broadcast_to(step, len(rows))[order]
        self.months: Ints = months[order]
        # The rows that are the newest of their series.
        self.latest: Bools = last[shown]
        starts = (np.diff(codes[order], prepend=-1) != 0) | (np.diff(self.months, prepend=0) != self._step)
        first = last_marked(starts)
        self._age = (np.arange(len(first)) - first + 1) * self._step
        self._growth = (1 + self._rows[self._figures] / 100).groupby(first).cumprod(skipna=False).to_numpy()

    def levels(self) -> pd.DataFrame:
        levels = dict(zip(self._figures, 100 * self._growth.T, strict=True))
        return self._rows[self._keys].assign(**levels, base=month_end(self.months - self._age))

    def over(self, months: int, ending: Bools) -> pd.DataFrame:
        """The rates over so many months, at the rows marked. Beyond a year they are annualised."""
        at = np.flatnonzero(ending & (self._age >= months))
        whole = (self._age[at] == months)[:, None]
        growth = ratio(self._growth[at], np.where(whole, 1, self._growth[at - months // self._step[at]]))
        if months > 12:
            growth = np.where(growth >= 0, growth, np.nan) ** (12 / months)
        return self._rows[self._keys].take(at).assign(**dict(zip(self._figures, 100 * (growth.T - 1), strict=True)))
