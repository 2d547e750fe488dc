"""Everything that is known about each company on each day, whichever index holds it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from brickmark.core.findings import Findings
from brickmark.core.tables import Frames
from brickmark.gpr.action_types import AWAIT_A_PRICE
from brickmark.gpr.arrays import Days, Flags, Floats, History, Texts, as_days, as_texts, positions
from brickmark.gpr.market.adjustments import daily_growth, exit_prices, sum_by_day, value_actions
from brickmark.gpr.market.capital import count_shares, schedule_free_floats
from brickmark.gpr.market.pricing import Pricing, price_in_euros
from brickmark.gpr.market.quotes import Quotes, spread_prices
from brickmark.gpr.market.rates import Rates, daily_rates
from brickmark.gpr.market.standing import Standing, find_standing, stays_listed
from brickmark.gpr.schedule import weekdays
from brickmark.gpr.settings import GprRules
from brickmark.gpr.tables import ACTIONS


@dataclass(frozen=True)
class Market:
    days: Days
    # Sorted by company_id.
    companies: pd.DataFrame
    quotes: Quotes
    pricing: Pricing
    standing: Standing
    # The actions that have taken effect, write-offs included, with their `row`, `cash` and `factor`.
    applied: pd.DataFrame
    # Their sum for each company and day.
    adjustments: pd.DataFrame
    # Days by companies: one plus the gross return in euros, and the part of it that is ordinary dividends.
    growth: Floats
    income: Floats
    shares: History
    free_float: History
    reported_floats: pd.DataFrame

    def row(self, day: np.datetime64) -> int:
        """The last calculation day on or before `day`, or -1."""
        return int(np.searchsorted(self.days, day, side="right")) - 1

    def float_value(self, rows: ArrayLike, cols: ArrayLike) -> Floats:
        """Free-float market value in euros after these closes. Rows and companies broadcast."""
        at, of = np.asarray(rows), np.asarray(cols)
        days = self.days[at]
        return np.asarray(self.pricing.euros[at, of] * self.shares.at(days, of) * self.free_float.at(days, of) / 100)

    @cached_property
    def ids(self) -> Texts:
        return as_texts(self.companies["company_id"])

    def label(self, col: int) -> str:
        return f"{self.companies['name'].iloc[col]} ({self.ids[col]})"

    def locate(self, table: pd.DataFrame) -> pd.DataFrame:
        return _locate(table, pd.Index(self.companies["company_id"]), self.days)


def build_market(tables: Frames, rules: GprRules, findings: Findings) -> Market:
    companies, prices = tables["companies"], tables["prices"]
    ids = pd.Index(companies["company_id"])
    days = weekdays(*as_days(prices["date"].iloc[[0, -1]]))
    actions = _locate(tables["actions"], ids, days)
    actions = actions.assign(
        row=np.searchsorted(days, as_days(actions["date"])), other=positions(actions["other_id"], ids)
    )

    named = (*companies["currency"].unique(), *actions["currency"].dropna().unique())
    rates = daily_rates(tables["fx"], days, (*named, rules.base.selection_currency, *rules.base.currencies))
    first = positions(companies["currency"], rates.currencies)
    standing = find_standing(actions, days, len(ids), rules)
    quotes = spread_prices(prices, days, ids, standing, np.isnan(rates.per_eur).sum(axis=0)[first])
    _note_late_rates(prices, companies, rates, days, findings)
    pricing = price_in_euros(quotes, rates, first, actions, days, findings)

    awaits = actions["type"].isin(AWAIT_A_PRICE)
    waiting = actions[awaits]
    waiting = waiting.assign(row=quotes.first_price(as_days(waiting["date"]), days, waiting["col"].to_numpy()))
    valued = value_actions(waiting[waiting["row"] < len(days)], pricing, findings)
    exits = standing.exits.assign(cash=exit_prices(standing.exits, pricing, findings))
    others = actions[~awaits].drop(exits.index, errors="ignore")
    too_late = pd.concat([waiting, others])
    findings.warn_rows(
        ACTIONS,
        too_late[too_late["row"] > standing.left[too_late["col"]]],
        "type",
        "An action is not applied, because its company left before it could be. Check both dates.",
    )
    others = others[others["row"] < standing.left[others["col"]]]
    adjustments = sum_by_day(valued)

    shares = _locate(tables["shares"], ids, days)
    floats = schedule_free_floats(shares, others[stays_listed(others, rules)], rules)
    return Market(
        days,
        companies,
        quotes,
        pricing,
        standing,
        pd.concat([valued, others, exits]),
        adjustments,
        *daily_growth(pricing.euros, adjustments, exits),
        count_shares(shares, pd.concat([valued, waiting[waiting["row"] == len(days)]]), exits, days, findings),
        History(floats["col"], floats["start"], floats["free_float"]),
        floats,
    )


def _locate(table: pd.DataFrame, ids: pd.Index, days: Days) -> pd.DataFrame:
    """The rows of known companies up to the last day, each with its company's `col`."""
    cols = positions(table["company_id"], ids)
    known: Flags = (cols >= 0) & (as_days(table["date"]) <= days[-1])
    return table.assign(col=cols)[known]


def _note_late_rates(
    prices: pd.DataFrame, companies: pd.DataFrame, rates: Rates, days: Days, findings: Findings
) -> None:
    places = []
    for currency in sorted(companies["currency"].unique()):
        if missing := int(np.isnan(rates.of(currency)).sum()):
            early = prices[prices["date"] <= days[missing - 1]]
            if early["company_id"].isin(companies.loc[companies["currency"] == currency, "company_id"]).any():
                places.append(f"{currency} has no rate up to {days[missing - 1]}")
    if places:
        findings.warn("Prices from before their currency's first rate are left out. Add earlier rates to fx.", places)
