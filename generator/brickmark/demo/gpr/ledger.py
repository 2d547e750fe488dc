"""The invented market while it is being written. Each action is entered together with its effect on the price."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from brickmark.demo.gpr.markets import Floats, invent_returns, open_days, regions_of, wander

TERMS = ["amount", "currency", "ratio", "price", "other_id", "underwritten", "trading_date", "free_float"]


@dataclass
class Ledger:
    companies: pd.DataFrame
    days: pd.DatetimeIndex
    rates: pd.DataFrame
    # Days by companies.
    close: Floats
    shares: Floats
    trading: NDArray[np.bool_]
    free_float: Floats
    # Each company's place in its region by size, from 0.
    standing: NDArray[np.int64]
    # Those with a story of their own, which routine changes of capital and free float leave alone.
    staged: set[int] = field(default_factory=set)
    # An action's `part`, `discount` or `exchange` gives its terms in relation to the price.
    entries: list[dict[str, Any]] = field(default_factory=list)

    def enter(self, row: int, col: int, kind: str, **terms: Any) -> None:
        self.entries.append({"row": row, "col": col, "type": kind, **terms})

    def next_trade(self, row: int, col: int) -> int:
        return row + int(self.trading[row:, col].argmax())

    def pay(self, row: int, col: int, kind: str, part: float, **terms: Any) -> None:
        """Hands out a part of the company's value."""
        self.close[row:, col] *= 1 - part
        self.enter(row, col, kind, part=part / (1 - part), **terms)

    def multiply(self, row: int, col: int, factor: float, shares: float) -> None:
        self.close[row:, col] /= factor
        self.shares[row:, col] *= shares

    def actions(self) -> pd.DataFrame:
        """Terms that follow the price are settled last, once every action has had its effect on it."""
        settled = [entry | self._exchange(entry) if "exchange" in entry else entry for entry in self.entries]
        entries = pd.DataFrame(settled).reindex(columns=["row", "col", "type", "part", "discount", *TERMS])
        rows, cols = entries["row"].to_numpy(), entries["col"].to_numpy()
        close = self.close[rows, cols]
        return entries.assign(
            date=self.days[rows],
            company_id=self.companies["company_id"].to_numpy()[cols],
            amount=entries["amount"].fillna((entries["part"] * close).round(4)),
            price=(entries["discount"] * self.close[rows - 1, cols]).round(2),
        ).sort_values(["date", "company_id", "type"])[["date", "company_id", "type", *TERMS]]

    def _exchange(self, entry: dict[str, Any]) -> dict[str, float]:
        """The other company's shares that are worth the stated part of one of this company's."""
        (other, part), row = entry["exchange"], entry["row"]
        pair = [entry["col"], other]
        ours, theirs = self.close[row, pair] / self.rates.iloc[row][self.companies["currency"][pair]].to_numpy()
        return {"ratio": round(part * ours / theirs, 4)}

    def prices(self, rng: np.random.Generator) -> pd.DataFrame:
        rows, cols = np.nonzero(self.trading)
        interest = np.exp(wander(rng.normal(0, 0.02, self.close.shape), 0.002))[rows, cols]
        volume = self.shares[rows, cols] * self.free_float[cols] / 100 * 0.003 * interest
        return pd.DataFrame(
            {
                "date": self.days[rows],
                "company_id": self.companies["company_id"].array.take(cols),
                "close": self.close[rows, cols].round(2),
                "volume": (volume * rng.lognormal(0, 0.35, len(rows))).astype(np.int64),
            }
        )


def open_ledger(
    companies: pd.DataFrame, days: pd.DatetimeIndex, rates: pd.DataFrame, rng: np.random.Generator
) -> Ledger:
    count, regions = len(companies), regions_of(companies)
    standing = np.asarray(pd.Series(rng.random(count)).groupby(regions).rank() - 1, dtype=np.int64)
    euros = np.array([42e9, 17e9, 15e9])[regions] / (1 + standing / 3) ** 0.95
    # One European giant, so that capping shows.
    euros[(regions == 2) & (standing == 0)] *= 5
    price = rng.uniform(14, 90, count)
    close = price * rates.iloc[0][companies["currency"]].to_numpy() * np.exp(invent_returns(days, companies, rng))
    shares = np.tile((euros / price).round(-3), (len(days), 1))
    floats = np.where(standing < 5, 95.0, rng.choice([45.0, 60, 70, 80, 90, 95, 100], count))
    return Ledger(companies, days, rates, close, shares, open_days(days, companies["country"]), floats, standing)
