"""Each company's sector, country and exchange through time."""

import numpy as np
import pandas as pd

from brickmark.gpr.arrays import History, Texts, Timeline, as_texts
from brickmark.gpr.market.market import Market
from brickmark.gpr.settings import GprSettings

DIVERSIFIED = "diversified"
REPORT = ["col", "date"]


class Classification:
    def __init__(self, market: Market, turnover: pd.DataFrame) -> None:
        companies = market.companies
        self._cols = np.arange(len(companies))
        self._sector = as_texts(plain_sectors(companies["sector"]))
        self._country = as_texts(companies["country"])
        self._exchange = as_texts(companies["mic"].str.upper())
        moves = market.applied[market.applied["type"] == "listing_change"].sort_values("date")
        self._moves = History(moves["col"], moves["date"], as_texts(moves["other_id"].str.upper()), before="")

        turnover = market.locate(turnover)
        sectors = _largest(turnover.assign(sector=plain_sectors(turnover["sector"])), "sector")
        countries = _largest(turnover, "country")
        self._reports = Timeline(sectors["col"], sectors["date"])
        self._main_sector = np.append(as_texts(sectors["sector"]), "")
        self._sector_share = np.append(sectors["share"], np.nan)
        self._main_country = np.append(as_texts(countries["country"]), "")
        self._country_share = np.append(countries["share"], np.nan)

    def sectors(self, day: np.datetime64, settings: GprSettings) -> Texts:
        """Empty where none is known."""
        at = self._reports.find(day, self._cols)
        reported = np.where(self._sector_share[at] >= settings.sector_share, self._main_sector[at], DIVERSIFIED)
        return np.where(at >= 0, reported, self._sector)

    def countries(self, day: np.datetime64, settings: GprSettings) -> Texts:
        at = self._reports.find(day, self._cols)
        return np.where(self._country_share[at] > settings.country_share, self._main_country[at], self._country)

    def exchanges(self, day: np.datetime64) -> Texts:
        moved = self._moves.at(day, self._cols)
        return np.where(moved != "", moved, self._exchange)


def plain_sectors(sectors: "pd.Series[str]") -> "pd.Series[str]":
    return (
        sectors.str.lower()
        .str.replace("health care", "healthcare")
        .str.replace(r"^(office|hotel)s$", r"\1", regex=True)
    )


def _largest(turnover: pd.DataFrame, by: str) -> pd.DataFrame:
    """The largest sector or country of each company's report. Rounding keeps a sum such as 59.9 + 0.1 at 60."""
    sums = turnover.groupby([*REPORT, by], as_index=False).agg({"share": "sum"}).round({"share": 9})
    return sums.sort_values([*REPORT, "share", by]).drop_duplicates(REPORT, keep="last")
