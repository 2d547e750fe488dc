"""The submissions, country by country."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from brickmark.core.tables import Frames
from brickmark.ipd.arrays import Floats, Ints, encode, places_in
from brickmark.ipd.months import NEVER, month_of
from brickmark.ipd.settings import IpdRules

DATED = {"valuations": "date", "cashflows": "period_start", "leases": "date", "explanations": "date"}


@dataclass(frozen=True)
class Market:
    """One country's assets. Its matrices have a row for each of `assets` and a column for each of `months`."""

    country: str
    assets: pd.DataFrame
    # The country's rows of each table in DATED, with `asset` (a row of the matrices) and `at` (a column).
    rows: Frames
    months: Ints
    tables: Frames
    rules: IpdRules

    @cached_property
    def shape(self) -> tuple[int, int]:
        return len(self.assets), len(self.months)

    @property
    def currency(self) -> str:
        return str(self.assets["currency"].iloc[0])

    @cached_property
    def bought(self) -> Ints:
        return self.column("purchase_date", missing=-NEVER)

    @cached_property
    def sold(self) -> Ints:
        return self.column("sale_date")

    @cached_property
    def valuations(self) -> pd.DataFrame:
        """One in the month of sale gives way to the price."""
        rows = self.rows["valuations"]
        return rows.loc[rows["at"] != self.sold[rows["asset"].to_numpy()]]

    @cached_property
    def portfolios(self) -> tuple[Ints, list[str]]:
        return encode(self.assets["portfolio_id"])

    @cached_property
    def sectors(self) -> tuple[Ints, list[str]]:
        return encode(self.assets["sector"])

    def column(self, date: str, missing: int = NEVER) -> Ints:
        """The column of the matrices in which one of each asset's dates falls."""
        return month_of(self.assets[date], missing) - int(self.months[0])

    def valued(self, name: str) -> Floats:
        """A column of the valuations as a matrix, missing in the months between."""
        matrix = np.full(self.shape, np.nan)
        matrix[self.valuations["asset"].to_numpy(), self.valuations["at"].to_numpy()] = self.valuations[name]
        return matrix

    def national(self, table: str) -> pd.DataFrame:
        rows = self.tables[table]
        return rows[rows["country"] == self.country]


def split_by_country(tables: Frames, rules: IpdRules, only: Collection[str] | None = None) -> Iterator[Market]:
    """Each country that has a valuation or a price, one at a time so that memory stays small."""
    assets = tables["assets"]
    codes, countries = encode(assets["country"])
    owners = {name: places_in(assets["asset_id"], tables[name]["asset_id"]) for name in DATED}
    homes = {name: codes.astype(np.int16)[owner] for name, owner in owners.items()}
    for code, country in enumerate(countries):
        if only is not None and country not in only:
            continue
        local, place = assets[codes == code].reset_index(drop=True), np.cumsum(codes == code) - 1
        rows = {}
        for name, date in DATED.items():
            found = np.flatnonzero(homes[name] == code)
            own = tables[name].drop(columns="asset_id").take(found).reset_index(drop=True)
            rows[name] = own.assign(asset=place[owners[name][found]], at=month_of(own[date]))
        bought, sold = (month_of(local[date].dropna()) for date in ("purchase_date", "sale_date"))
        anchors = np.concatenate([rows["valuations"]["at"].to_numpy(), bought - 1, bought, sold])
        if len(anchors):
            months = np.arange(anchors.min(), anchors.max() + 1)
            rows = {name: own.assign(at=own["at"] - months[0]) for name, own in rows.items()}
            yield Market(country, local, rows, months, tables, rules)
