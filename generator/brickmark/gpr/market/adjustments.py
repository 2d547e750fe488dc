"""What corporate actions do to a day's return."""

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.gpr.action_types import BONUSES, CASH, OFFERS, ORDINARY_DIVIDENDS, SPLITS, WRITE_OFF
from brickmark.gpr.arrays import Floats
from brickmark.gpr.market.pricing import Pricing, cells

CELL = ["col", "row"]


def value_actions(actions: pd.DataFrame, pricing: Pricing, findings: Findings) -> pd.DataFrame:
    """Adds each action's `cash` in euros, its price `factor`, and the `multiple` by which it changes the shares."""
    kind, ratio = actions["type"], actions["ratio"].to_numpy()
    multiple = np.select([kind.isin(SPLITS), kind.isin(BONUSES)], [ratio, 1 + ratio], 1.0)
    factor, cash = multiple.copy(), np.zeros(len(actions))
    # With no previous close there is no return to adjust.
    previous = np.where(actions["row"] > 0, pricing.euros[actions["row"] - 1, actions["col"]], np.nan)
    priced = ~np.isnan(previous)

    paying = kind.isin(CASH).to_numpy() & priced
    cash[paying] = pricing.worth(actions[paying], findings)

    renamed = (kind == "redenomination").to_numpy() & priced
    factor[renamed] = _redenomination_factors(actions[renamed], pricing)

    rights = (kind == "rights_issue").to_numpy() & priced
    if rights.any():
        issues, offered = actions[rights], ratio[rights]
        # The close is restated for any split that has gone ex since, and both prices are taken at today's rate.
        close = previous[rights] / _factor_so_far(actions, factor)[rights] * _rate_move(issues, pricing)
        price = pricing.in_euros(issues, "price", findings)
        taken_up = price < close * (1 - 1e-12)
        factor[rights] = np.where(taken_up, close * (1 + offered) / (close + offered * price), 1)
        multiple[rights] = np.where(taken_up, 1 + offered, 1)
    return actions.assign(cash=cash, factor=factor, multiple=multiple)


def sum_by_day(actions: pd.DataFrame) -> pd.DataFrame:
    """For each company and day with actions: the factor, and the cash and ordinary dividend for each previous share."""
    cash = actions["cash"].to_numpy() * _factor_so_far(actions, actions["factor"].to_numpy())
    paid = actions[[*CELL, "factor"]].assign(cash=cash, dividend=cash * actions["type"].isin(ORDINARY_DIVIDENDS))
    return paid.groupby(CELL, as_index=False).agg({"factor": "prod", "cash": "sum", "dividend": "sum"})


def exit_prices(exits: pd.DataFrame, pricing: Pricing, findings: Findings) -> Floats:
    """In euros: the offer, nothing after a bankruptcy or a write-off, and otherwise the latest close."""
    prices = np.where(exits["type"].isin(("bankruptcy", WRITE_OFF)), 0, pricing.euros[cells(exits)])
    offers = exits["type"].isin(OFFERS).to_numpy() & ~np.isnan(prices)
    prices[offers] = pricing.worth(exits[offers], findings)
    return prices


def daily_growth(euros: Floats, by_day: pd.DataFrame, exits: pd.DataFrame) -> tuple[Floats, Floats]:
    """One plus each day's gross return in euros, and the part of it that is ordinary dividends."""
    growth, income = np.empty(euros.shape), np.zeros(euros.shape)
    growth[0] = np.nan
    np.divide(euros[1:], euros[:-1], out=growth[1:])
    rows, cols = cells(exits := exits[exits["row"] > 0])
    growth[rows, cols] = exits["cash"].to_numpy() / euros[rows - 1, cols]
    rows, cols = cells(by_day := by_day[by_day["row"] > 0])
    previous = euros[rows - 1, cols]
    growth[rows, cols] = growth[rows, cols] * by_day["factor"].to_numpy() + by_day["cash"].to_numpy() / previous
    income[rows, cols] = by_day["dividend"].to_numpy() / previous
    return growth, income


def _factor_so_far(actions: pd.DataFrame, factor: Floats) -> Floats:
    """For each action, the product of the factors that are applied with it and went ex no later than it did."""
    keys = actions[[*CELL, "date"]].assign(at=np.arange(len(actions)))
    pairs = keys.merge(keys[factor != 1], on=CELL, suffixes=("", "_other"))
    pairs = pairs[pairs["date_other"] <= pairs["date"]]
    product = np.ones(len(actions))
    np.multiply.at(product, pairs["at"].to_numpy(), factor[pairs["at_other"].to_numpy()])
    return product


def _rate_before(actions: pd.DataFrame, pricing: Pricing) -> Floats:
    """The previous day's rate of today's quote currency, or today's if the currency is new."""
    rows, cols = cells(actions)
    before = pricing.rates.per_eur[rows - 1, pricing.currency[rows, cols]]
    return np.where(np.isnan(before), pricing.rate[rows, cols], before)


def _rate_move(actions: pd.DataFrame, pricing: Pricing) -> Floats:
    return _rate_before(actions, pricing) / pricing.rate[cells(actions)]


def _redenomination_factors(actions: pd.DataFrame, pricing: Pricing) -> Floats:
    """Restates the previous close at the fixed rate, whatever the market made of the two currencies."""
    rows, cols = cells(actions)
    return np.asarray(_rate_before(actions, pricing) / (actions["ratio"].to_numpy() * pricing.rate[rows - 1, cols]))
