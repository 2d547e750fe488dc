"""Invented funds, each of which holds one domestic portfolio with some debt and cash."""

import numpy as np
import pandas as pd

from brickmark.core.tables import Frames
from brickmark.demo.ipd.estate import Estate, domestic_portfolios, portfolio_ids
from brickmark.demo.ipd.markets import Markets
from brickmark.demo.sizes import Size
from brickmark.ipd.arrays import Floats, joined

# Country, index, months between reports, and typical debt as a share of property.
INDEXES = (("GB", "uk-funds", 1, 0.12), ("US", "us-funds", 3, 0.25))
# Yearly rates.
INTEREST_PAID, INTEREST_EARNED, COSTS, FEES, TAX = 0.04, 0.02, 0.0015, 0.007, 0.0005


def invent_funds(size: Size, markets: Markets, estate: Estate, cashflows: pd.DataFrame) -> Frames:
    rng, parts = np.random.default_rng(68), []
    for country, index_id, step, gearing in INDEXES:
        code = markets.countries.index(country)
        for portfolio in domestic_portfolios(size, code):
            owner = portfolio_ids(size)[portfolio]
            fund = {"fund_id": f"F{owner[1:]}", "index_id": index_id, "currency": markets.currencies[code]}
            books = _books(rng, *_properties(estate, portfolio, cashflows, step), step, gearing * rng.uniform(0.5, 1.5))
            tables = _time_weighted(rng, books) if step == 1 else _modified_dietz(books)
            days = markets.days[::step]
            dated = {"fund_reports": days, "fund_flows": days[1:] - rng.integers(5, 80, len(days) - 1).astype("m8[D]")}
            parts.append(
                {name: rows.assign(fund_id=fund["fund_id"], date=dated[name]) for name, rows in tables.items()}
            )
            parts.append({"funds": pd.DataFrame([fund | {"portfolio_id": owner}])})
    tables = joined(parts)
    (holder, held), reports = tables["funds"]["fund_id"][:2], tables["fund_reports"]
    units = (0.05 * reports.loc[reports["fund_id"] == held, "units"].min()).round()
    stake = {"fund_id": holder, "held_fund_id": held, "date": markets.days[12], "units": units}
    return tables | {"cross_holdings": pd.DataFrame([stake])}


def _properties(estate: Estate, portfolio: int, cashflows: pd.DataFrame, step: int) -> tuple[Floats, Floats, Floats]:
    """The value of a portfolio's properties at each report, and their gain and income since the one before."""
    own, quarters = estate.portfolio == portfolio, estate.value.shape[1]
    assets, value = estate.assets[own], (estate.value * estate.held)[own].sum(axis=0)
    flows = cashflows[cashflows["asset_id"].isin(assets["asset_id"])].groupby("period_end").sum(numeric_only=True)
    moves = np.diff(estate.held[own].astype(int), axis=1)
    paid = assets["purchase_price"].fillna(0).to_numpy() @ (moves > 0)
    received = assets["sale_price"].fillna(0).to_numpy() @ (moves < 0)
    gain = np.diff(value) - (flows["capital_expenditure"] - flows["capital_receipts"]).to_numpy() - paid + received
    each = 3 // step
    value = np.interp(np.arange((quarters - 1) * each + 1) / each, np.arange(quarters), value)
    return value, np.repeat(gain / each, each), np.repeat(flows["net_income"].to_numpy() / each, each)


def _books(
    rng: np.random.Generator, value: Floats, gain: Floats, income: Floats, step: int, gearing: float
) -> pd.DataFrame:
    debt, cash = gearing * value, rng.uniform(0.03, 0.08) * value
    nav = value + cash - debt
    bases = {"interest_paid": debt * INTEREST_PAID, "interest_earned": cash * INTEREST_EARNED}
    bases |= {"fund_costs": nav * COSTS, "fees": nav * FEES, "tax": nav * TAX}
    books = pd.DataFrame({name: np.append(np.nan, yearly[:-1] * step / 12) for name, yearly in bases.items()})
    overheads = books["interest_paid"] - books["interest_earned"] + books["fund_costs"] + books["tax"]
    return books.assign(
        nav=nav,
        gross_asset_value=value + cash,
        gross_debt=debt,
        cash=cash,
        appreciation=np.append(np.nan, gain),
        net_investment_income=np.append(np.nan, income) - overheads,
    ).round()


def _time_weighted(rng: np.random.Generator, books: pd.DataFrame) -> Frames:
    price = 100 * (1 + books["appreciation"] / books["nav"].shift()).fillna(1).cumprod()
    units, spread = (books["nav"] / price).round(), rng.uniform(0.04, 0.07)
    reports = books.drop(columns=["appreciation", "net_investment_income"]).assign(
        units=units,
        distribution_per_unit=((books["net_investment_income"] - books["fees"]) / units.shift()).round(4),
        bid_price=(price * 0.985).round(2),
        offer_price=(price * (0.985 + spread)).round(2),
    )
    return {"fund_reports": reports}


def _modified_dietz(books: pd.DataFrame) -> Frames:
    """Income is paid out, so the rest of each change in value is capital paid in or out."""
    flows = (books["nav"].diff() - books["appreciation"])[1:]
    return {"fund_reports": books, "fund_flows": pd.DataFrame({"amount": flows})}
