"""The reports of one index's funds, month by month."""

import numpy as np
import pandas as pd

from brickmark.core.tables import Frames
from brickmark.ipd.arrays import Bools, Floats, Ints, last_marked, places_in
from brickmark.ipd.months import month_of


class Accounts:
    """Its matrices have a row for each of `funds` and a column for each of `months`."""

    def __init__(self, funds: pd.DataFrame, tables: Frames) -> None:
        self.funds, self.tables = funds, tables
        self._reports = self.own("fund_reports")
        dated = month_of(self._reports["date"])
        self.months: Ints = np.arange(dated.min(), dated.max() + 1)
        self.shape = len(funds), len(self.months)
        self._places = self.rows_of(self._reports["fund_id"]), dated - self.months[0]
        self.reported: Bools = ~np.isnan(self.stated("nav"))

        # Each month lies after one report, and at or before the next.
        self._before = np.pad(last_marked(self.reported)[:, :-1], ((0, 0), (1, 0)), constant_values=-1)
        self._after = len(self.months) - 1 - last_marked(self.reported[:, ::-1])[:, ::-1]
        self.within: Bools = (self._before >= 0) & (self._after < len(self.months))

    def own(self, table: str) -> pd.DataFrame:
        rows = self.tables[table]
        return rows[rows["fund_id"].isin(self.funds["fund_id"])]

    def rows_of(self, fund_ids: pd.Series) -> Ints:
        return places_in(self.funds["fund_id"], fund_ids)

    def stated(self, name: str) -> Floats:
        """A column of the reports, missing in the months between them."""
        matrix = np.full(self.shape, np.nan)
        matrix[self._places] = self._reports[name]
        return matrix

    def opening(self, stated: Floats) -> Floats:
        """A balance as the report before each month gave it."""
        return self._at(stated, self._before)

    def spread(self, stated: Floats) -> Floats:
        """A flow shared equally among the months since the report before."""
        return self._at(stated, self._after) / (self._after - self._before)

    def between(self, stated: Floats) -> Floats:
        """A balance at the close of every month, on a straight line between reports."""
        progress = (np.arange(len(self.months)) - self._before) / (self._after - self._before)
        line = self.opening(stated) + (self._at(stated, self._after) - self.opening(stated)) * progress
        return np.where(self.reported, stated, line)

    def _at(self, stated: Floats, columns: Ints) -> Floats:
        return np.where(self.within, np.take_along_axis(stated, columns * self.within, axis=1), np.nan)
