"""What the invented owners send in: valuations, accounts and rent rolls."""

import numpy as np
import pandas as pd

from brickmark.demo.ipd.estate import PURCHASE_COSTS, Estate
from brickmark.demo.ipd.markets import Markets
from brickmark.demo.names import invent_names
from brickmark.ipd.arrays import Floats, decode
from brickmark.ipd.tables.properties import COSTS, RISK_BANDS

OCCUPANCY = 0.93
# Each kind of cost as a share of gross income.
COST_SHARES = dict(zip(COSTS, (0.05, 0.01, 0.04, 0.05, 0.025, 0.015, 0.01), strict=True))
RECOVERED = 0.4
UNIT_SHARES = np.array([0.5, 0.3, 0.2])
HALF_YEARS_OF_ROLLS = 5
TENANTS = invent_names(300, ("Stores", "Logistics", "Partners", "Bank", "Foods", "Media"), seed=65)


def rent_passing(estate: Estate) -> Floats:
    return OCCUPANCY * estate.contracted * ~estate.building


def valuations(estate: Estate, markets: Markets) -> pd.DataFrame:
    asset, quarter = np.nonzero(estate.held)
    value, rental_value = estate.value[asset, quarter].round(-3), estate.rental_value[asset, quarter]
    rows = {
        "capital_value": value,
        "market_rental_value": rental_value,
        "rent_passing": rent_passing(estate)[asset, quarter],
        "ground_rent": np.where(asset % 12 == 0, 0.03 * estate.rental_value[asset, 0], 0),
        "purchaser_costs": PURCHASE_COSTS * value,
    }
    return _table(estate, asset, {"date": markets.days[3 * quarter]}, rows)


def cashflows(estate: Estate, markets: Markets) -> pd.DataFrame:
    rng, ends = np.random.default_rng(66), 3 * np.arange(estate.value.shape[1])
    # Deals fall in the middle of a month.
    months = np.minimum(estate.sold[:, None] - 0.5, ends) - np.maximum(estate.bought[:, None] - 0.5, ends - 3)
    asset, quarter = np.nonzero((months > 0) & (ends > 0))
    income = rent_passing(estate)[asset, quarter] * months[asset, quarter] / 12 * rng.uniform(0.96, 1.04, len(asset))
    thrift = rng.lognormal(0, 0.2, len(estate.assets))[asset]
    costs = {kind: share * income * thrift * rng.uniform(0.8, 1.2, len(asset)) for kind, share in COST_SHARES.items()}
    spent, value = np.sum(list(costs.values()), axis=0), estate.value[asset, quarter]
    rows = {
        "net_income": income - (1 - RECOVERED) * spent,
        "capital_expenditure": estate.works[asset, quarter] + value * 0.006 * (rng.random(len(asset)) < 0.15),
        "capital_receipts": value * 0.01 * (rng.random(len(asset)) < 0.005),
        "gross_income": income,
        **costs,
        "recovered_costs": RECOVERED * spent,
    }
    period = {
        "period_start": markets.days[3 * quarter - 3] + np.timedelta64(1, "D"),
        "period_end": markets.days[3 * quarter],
    }
    return _table(estate, asset, period, rows)


def leases(estate: Estate, markets: Markets) -> pd.DataFrame:
    rng, quarters, shape = np.random.default_rng(67), estate.value.shape[1], (len(estate.assets), len(UNIT_SHARES))
    rolled = np.isin(np.arange(quarters), quarters - 1 - 2 * np.arange(HALF_YEARS_OF_ROLLS))
    asset, quarter, unit = np.nonzero(np.repeat((estate.held & rolled)[..., None], len(UNIT_SHARES), axis=2))
    date, share, building = markets.days[3 * quarter], UNIT_SHARES[unit], estate.building[asset, quarter]

    # Each unit goes round a ten-year cycle: let, then empty for the last part of it.
    left = (rng.integers(120, size=shape)[asset, unit] - 3 * quarter) % 120 - round(120 * (1 - OCCUPANCY))
    let = (left >= 0) & ~building
    tenant = np.where(let, (len(TENANTS) * rng.random(shape) ** 2).astype(int)[asset, unit], -1)
    bands = rng.choice(len(RISK_BANDS), len(TENANTS), p=[0.3, 0.35, 0.22, 0.09, 0.04])
    rent = share * estate.contracted[asset, quarter] * rng.lognormal(0, 0.07, shape)[asset, unit]

    def after(months: np.ndarray) -> np.ndarray:
        return np.where(let, date + (30 * months + 15).astype("timedelta64[D]"), np.datetime64("NaT", "us"))

    labels = {
        "date": date,
        "unit_id": decode(["1", "2", "3"], unit),
        "status": decode(["vacant", "let", "development"], let + 2 * building),
        "tenant": decode(TENANTS, tenant),
        "risk_band": decode(RISK_BANDS, np.where(let, bands[tenant], -1)),
        "next_review": after(left % 60),
        "lease_end": after(left),
    }
    figures = {
        "market_rental_value": share * estate.rental_value[asset, quarter],
        "rent_passing": rent * let,
        "floor_area": share * estate.assets["floor_area"].to_numpy()[asset],
    }
    return _table(estate, asset, labels, figures)


def _table(
    estate: Estate, asset: np.ndarray, labels: dict[str, np.ndarray], figures: dict[str, Floats]
) -> pd.DataFrame:
    whole = {name: values.round().astype(np.int64) for name, values in figures.items()}
    return pd.DataFrame({"asset_id": estate.assets["asset_id"].array[asset], **labels, **whole}, copy=False)
