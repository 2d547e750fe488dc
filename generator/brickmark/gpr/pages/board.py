"""The public tables, arranged for the pages that share them."""

from collections.abc import Hashable
from typing import Any

import pandas as pd

from brickmark.core.publication import Publication
from brickmark.core.views import Field
from brickmark.gpr.schedule import last_weekday
from brickmark.gpr.settings import INDEXES, GprSettings, IndexId
from brickmark.gpr.statistics.windows import ONE_DAY, TOTAL

COMPANY = Field("name", "Company")
COUNTRY = Field("country", "Country", "country")
SECTOR = Field("sector", "Sector", menu=True)
RATING = Field("rating", "ESG rating")
WEIGHT = Field("weight", "Weight", "percent")


class Board:
    def __init__(self, publication: Publication[GprSettings]) -> None:
        self.publication, self.rules, self.settings = publication, publication.rules, publication.rules.base
        self.company_names = publication.tables["companies"].set_index("company_id")["name"]
        self.tables = {name: self._labelled(rows) for name, rows in publication.tables.items()}
        self._groups: dict[tuple[str, ...], dict[Hashable, Any]] = {}
        self.indexes = [index_id for index_id in INDEXES if len(self.rows("levels", index_id=index_id))]

    def rows(self, table: str, **values: Hashable) -> pd.DataFrame:
        """The rows that have these values. Each grouping is worked out once."""
        frame, grouping = self.tables[table], (table, *values)
        if grouping not in self._groups:
            self._groups[grouping] = dict(frame.groupby(list(values)).indices)
        key = tuple(values.values())
        return frame.take(self._groups[grouping].get(key if len(key) > 1 else key[0], []))

    def last_day(self, index_id: IndexId) -> pd.Timestamp:
        return pd.DatetimeIndex(self.rows("levels", index_id=index_id)["date"])[-1]

    def has_ended(self, index_id: IndexId) -> bool:
        end = self.settings.terminated.get(index_id)
        return end is not None and self.last_day(index_id).date() >= last_weekday(end).item()

    def days_change(self, index_id: IndexId, day: pd.Timestamp, series: str = TOTAL) -> float | None:
        change = self.rows("performance", index_id=index_id, date=day, series=series, period=ONE_DAY)["cumulative"]
        return float(change.iloc[0]) if change.notna().any() else None

    def _labelled(self, rows: pd.DataFrame) -> pd.DataFrame:
        if "company_id" in rows:
            rows = rows.assign(name=rows["company_id"].map(self.company_names))
        return rows.assign(sector=rows["sector"].str.capitalize()) if "sector" in rows else rows


def quoted_returns(performance: pd.DataFrame) -> "pd.Series[float]":
    """As factsheets give them: annualised, unless the period is under a year."""
    return performance["annualised"].fillna(performance["cumulative"])
