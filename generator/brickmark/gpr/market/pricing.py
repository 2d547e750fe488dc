"""Closes in euros, through every change of quote currency."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.gpr.arrays import Days, Floats, Ints, as_days, positions
from brickmark.gpr.market.quotes import Quotes
from brickmark.gpr.market.rates import Rates
from brickmark.gpr.tables import ACTIONS

NO_RATE = "An action needs an exchange rate from before its currency's first. Add the rate of that day to the fx table."


@dataclass(frozen=True)
class Pricing:
    rates: Rates
    # Days by companies: the quote currency, as a position in the rates, and its rate.
    currency: np.typing.NDArray[np.int16]
    rate: Floats
    euros: Floats

    def in_euros(self, actions: pd.DataFrame, column: str, findings: Findings) -> Floats:
        """An amount in the action's currency, or else the quote currency, at the rates of the day it is applied."""
        rows, cols = cells(actions)
        named = positions(actions["currency"], self.rates.currencies)
        rate = np.where(named < 0, self.rate[rows, cols], self.rates.per_eur[rows, named])
        findings.error_rows(ACTIONS, actions[np.isnan(rate) & actions[column].notna()], "currency", NO_RATE)
        return np.nan_to_num(actions[column].to_numpy() / rate)

    def worth(self, actions: pd.DataFrame, findings: Findings) -> Floats:
        """The cash and the other company's shares that each action gives for one share, in euros."""
        in_shares = (actions["ratio"].notna() & (actions["other"] >= 0)).to_numpy()
        other = self.euros[actions["row"].to_numpy(), actions["other"].to_numpy()]
        findings.error_rows(
            ACTIONS,
            actions[in_shares & np.isnan(other)],
            "other_id",
            "An action gives shares in a company that has no price yet. Add its close for that day, or give an amount.",
        )
        shares = np.where(in_shares, np.nan_to_num(actions["ratio"].to_numpy() * other), 0)
        return self.in_euros(actions, "amount", findings) + shares


def cells(actions: pd.DataFrame) -> tuple[Ints, Ints]:
    return actions["row"].to_numpy(), actions["col"].to_numpy()


def price_in_euros(
    quotes: Quotes, rates: Rates, first: Ints, actions: pd.DataFrame, days: Days, findings: Findings
) -> Pricing:
    """`first` holds each company's earliest currency. A new one starts with the first price that is quoted in it."""
    currency = np.tile(first.astype(np.int16), (len(days), 1))
    rate = rates.per_eur.take(first, axis=1)
    changes = actions[actions["type"].isin(("redenomination", "listing_change")) & actions["currency"].notna()]
    cols, codes = changes["col"].to_numpy(), positions(changes["currency"], rates.currencies)
    rows = quotes.first_price(as_days(changes["date"]), days, cols)
    for at in np.flatnonzero(rows < len(days)):
        row, col, code = rows[at], cols[at], codes[at]
        if np.isnan(rates.per_eur[row, code]):
            findings.error_rows(ACTIONS, changes.iloc[[int(at)]], "currency", NO_RATE)
        else:
            currency[row:, col], rate[row:, col] = code, rates.per_eur[row:, code]
    return Pricing(rates, currency, rate, quotes.close / rate)
