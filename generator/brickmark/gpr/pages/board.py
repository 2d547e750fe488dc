"""The public tables, arranged for the pages that share them."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from math import isnan
from typing import Any

import pandas as pd

from brickmark.core.publication import Publication
from brickmark.core.views import Field, Grid
from brickmark.gpr.schedule import last_weekday
from brickmark.gpr.settings import INDEXES, GprSettings, IndexId
from brickmark.gpr.statistics.windows import ONE_DAY, TOTAL

Record = dict[str, Any]

COMPANY = Field("name", "Company")
COUNTRY = Field("country", "Country", "country")
SECTOR = Field("sector", "Sector")
RATING = Field("rating", "ESG rating")
WEIGHT = Field("weight", "Weight", "percent")


class Board:
    def __init__(self, publication: Publication[GprSettings]) -> None:
        self.publication, self.rules, self.settings = publication, publication.rules, publication.rules.base
        self.company_names = publication.tables["companies"].set_index("company_id")["name"]
        self.tables = {name: self._labelled(rows) for name, rows in publication.tables.items()}
        self._groups: dict[tuple[str, ...], dict[Hashable, Any]] = {}
        self._records: dict[str, dict[tuple[str, pd.Timestamp], list[Record]]] = {}
        levels = {index_id: self.rows("levels", index_id=index_id).set_index("date") for index_id in INDEXES}
        self.levels = {index_id: rows for index_id, rows in levels.items() if len(rows)}
        self.indexes = list(self.levels)
        self.corrected = {i: publication.revisions("levels", "date", index_id=i).corrected for i in self.indexes}
        outside = self.tables["comparators"].set_index("date").groupby("name")["level"]
        self.comparators = {str(name): levels for name, levels in outside}

    def rows(self, table: str, **values: Hashable) -> pd.DataFrame:
        """The rows that have these values. Each grouping is worked out once."""
        frame, grouping = self.tables[table], (table, *values)
        if grouping not in self._groups:
            self._groups[grouping] = dict(frame.groupby(list(values)).indices)
        key = tuple(values.values())
        return frame.take(self._groups[grouping].get(key if len(key) > 1 else key[0], []))

    def records(self, table: str, index_id: str, day: pd.Timestamp) -> list[Record]:
        """One index's rows of one day. With hundreds of factsheets and lists, frames would be far too slow."""
        if table not in self._records:
            self._records[table] = defaultdict(list)
            for record in records_of(self.tables[table]):
                self._records[table][record["index_id"], record["date"]].append(record)
        return self._records[table].get((index_id, day), [])

    def last_day(self, index_id: IndexId) -> pd.Timestamp:
        return pd.DatetimeIndex(self.levels[index_id].index)[-1]

    def has_ended(self, index_id: IndexId) -> bool:
        end = self.settings.terminated.get(index_id)
        return end is not None and self.last_day(index_id).date() >= last_weekday(end).item()

    def is_screened(self, day: pd.Timestamp) -> bool:
        """Whether the last review up to that day applied the screens that need a profile."""
        totals = self.tables["review_totals"]
        return bool(totals.loc[totals["date"] <= day, "screened"].tail(1).all())

    def returns(self, index_id: IndexId, day: pd.Timestamp) -> dict[str, dict[str, float]]:
        """By series and period, as factsheets give them: annualised, unless the period is under a year."""
        found: dict[str, dict[str, float]] = defaultdict(dict)
        for row in self.records("performance", index_id, day):
            found[row["series"]][row["period"]] = row["cumulative" if isnan(row["annualised"]) else "annualised"]
        return found

    def days_change(self, index_id: IndexId, day: pd.Timestamp, series: str = TOTAL) -> float | None:
        change = self.returns(index_id, day)[series][ONE_DAY]
        return None if isnan(change) else change

    def _labelled(self, rows: pd.DataFrame) -> pd.DataFrame:
        if "company_id" in rows:
            rows = rows.assign(name=rows["company_id"].map(self.company_names))
        return rows.assign(sector=rows["sector"].str.capitalize()) if "sector" in rows else rows


def records_of(rows: pd.DataFrame) -> list[Record]:
    names = list(rows.columns)
    return [dict(zip(names, row, strict=True)) for row in zip(*(rows[name].tolist() for name in names), strict=True)]


def by_weight(records: list[Record]) -> list[Record]:
    return sorted(records, key=lambda record: -record["weight"])


def grid(title: str, records: Sequence[Record], fields: Sequence[Field], result: str, **wording: str) -> Grid:
    """A grid of records. The column of sectors is left out if none is known."""
    fields = [f for f in fields if f.name != SECTOR.name or any(pd.notna(record[f.name]) for record in records)]
    names = [name for field in fields for name in (field.name, field.link) if name]
    rows = {name: [record.get(name) for record in records] for name in names}
    return Grid(title, rows, fields, data=f"gpr/{result}", **wording)
