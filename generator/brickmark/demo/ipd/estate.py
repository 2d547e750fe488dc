"""Invented properties: who owns them, and what they are worth at the end of every quarter."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.demo.ipd.markets import SECTORS, Markets, wander
from brickmark.demo.names import invent_names
from brickmark.demo.sizes import Size
from brickmark.ipd.arrays import Bools, Floats, Ints, decode
from brickmark.ipd.months import NEVER

VALUERS = invent_names(9, ("Valuation", "Surveyors", "Appraisal"), seed=63)
HOTEL = SECTORS.index("hotel")
PURCHASE_COSTS, SALE_COSTS = 0.05, 0.01
# A transaction-linked index needs about this many, however small the demo.
LEAST_SALES = 540


@dataclass(frozen=True)
class Estate:
    """Matrices have a row for each asset and a column for each quarter's end. Dates are places in the months."""

    assets: pd.DataFrame
    portfolio: Ints
    bought: Ints
    sold: Ints
    value: Floats
    rental_value: Floats
    # The rent that it would pay if fully let.
    contracted: Floats
    building: Bools
    works: Floats

    @property
    def held(self) -> Bools:
        ends = 3 * np.arange(self.value.shape[1])
        return (self.bought[:, None] < ends) & (self.sold[:, None] > ends)


def portfolio_ids(size: Size) -> list[str]:
    return [f"P{number:03d}" for number in range(1, size.portfolios + 1)]


def domestic_portfolios(size: Size, country: int) -> Ints:
    """Portfolios take the countries in turn as their home. One in three also invests in the next two."""
    at_home = np.arange(country, size.portfolios, size.countries)
    return np.delete(at_home, np.s_[2::3])


def invent_estate(size: Size, markets: Markets) -> Estate:
    rng, count, last = np.random.default_rng(64), size.properties, len(markets.months) - 1
    shares = np.append([1.7, 1.4], np.ones(size.countries - 2))
    country = np.searchsorted(np.cumsum(shares) / shares.sum(), (np.arange(count) + 0.5) / count)
    portfolio, sector, region, sold = np.zeros((4, count), dtype=np.intp)
    for code, name in enumerate(markets.countries):
        rows = np.flatnonzero(country == code)
        portfolio[rows], sector[rows], sold[rows] = _spread_out(rng, size, code, name, len(rows), last)
        region[rows] = sum(map(len, markets.regions[:code])) + rng.integers(len(markets.regions[code]), size=len(rows))
    turnover = (sold < NEVER).mean()
    bought = np.where(rng.random(count) < np.where(sold < NEVER, 0.2, 1.5 * turnover), rng.integers(1, last, count), -1)
    bought[(bought + 15 > sold) | (sector == HOTEL)] = -1

    ends = np.arange(0, last + 1, 3)
    begun = np.where(rng.random(count) < 0.07, rng.integers(4, last - 2, count), NEVER)
    begun[(begun <= bought) | (begun + 18 > sold) | (sector == HOTEL)] = NEVER
    progress = np.clip((ends - begun[:, None]) / 15, 0, 1)
    complete = np.where(begun[:, None] < NEVER, 0.7 + 0.3 * progress, 1)

    ownership = rng.choice([100, 50], count, p=[0.95, 0.05])
    area = (
        rng.lognormal(np.log(2.2e7), 0.4, count)
        * markets.yields[country, sector, 0]
        / markets.rents[country, sector, 0]
    ).round(-1)
    scale = area * ownership / 100 * markets.per_euro[country] * rng.lognormal(0, 0.15, count)
    rental_value = scale[:, None] * markets.rents[country, sector][:, ends] * wander(rng, 0.01, count, len(ends))
    yields = markets.yields[country, sector][:, ends] * rng.lognormal(0, 0.08, (count, 1))
    value = rental_value / yields * wander(rng, 0.012, count, len(ends)) * complete
    contracted = 0.6 * rental_value + 0.4 * rental_value[:, np.maximum(np.arange(len(ends)) - 6, 0)]

    def day(at: Ints, days_early: int = 12) -> np.ndarray:
        early = markets.days[at.clip(0, last)] - np.timedelta64(days_early, "D")
        return np.where((at >= 0) & (at <= last), early, np.datetime64("NaT", "us"))

    def price(at: Ints, margin: float) -> Floats:
        near = value[np.arange(count), (at.clip(0, last) + 1) // 3] * rng.lognormal(margin, 0.045, count)
        return np.where((at >= 0) & (at <= last), near.round(-3), np.nan)

    sale_price = price(sold, 0.015)
    assets = {
        "asset_id": [f"A{number:05d}" for number in range(1, count + 1)],
        "portfolio_id": decode(portfolio_ids(size), portfolio),
        "country": decode(markets.countries, country),
        "sector": decode(SECTORS, sector),
        "currency": decode(markets.currencies, country),
        "region": decode([name for names in markets.regions for name in names], region),
        "floor_area": area,
        "ownership": ownership,
        "valuer": decode(VALUERS, np.arange(count) % len(VALUERS)),
        "purchase_date": day(bought),
        "purchase_price": (price(bought, -0.02) * (1 + PURCHASE_COSTS)).round(),
        "sale_date": day(sold),
        "sale_price": (sale_price * (1 - SALE_COSTS)).round(),
        "sale_costs": (sale_price * SALE_COSTS).round(),
        "development_start": day(begun + 1, 25),
        "development_end": day(begun + 15, 0),
        "owner_occupied": (rng.random(count) < 0.01) & (sector != HOTEL),
        "exclusion": decode(["short leasehold"], np.where((country == 0) & (rng.random(count) < 0.02), 0, -1)),
    }
    works = 0.92 * np.diff(complete, axis=1, prepend=complete[:, :1]) * value / complete
    building = (ends > begun[:, None]) & (progress < 1)
    return Estate(pd.DataFrame(assets), portfolio, bought, sold, value, rental_value, contracted, building, works)


def _spread_out(
    rng: np.random.Generator, size: Size, code: int, country: str, count: int, last: int
) -> tuple[Ints, Ints, Ints]:
    """One country's owners, sectors and months of sale, dealt evenly so that few segments are thin by chance."""
    everyone = np.arange(size.portfolios)
    distance = (code - everyone) % size.countries
    owners = everyone[(distance == 0) | ((distance <= 2) & (everyone // size.countries % 3 == 2))]
    weighted = np.concatenate([owners, domestic_portfolios(size, code)])
    portfolio = np.resize(weighted, count)
    sector = np.searchsorted([0.33, 0.57, 0.81], np.arange(count) / count, side="right")
    sales = max(LEAST_SALES, size.properties // 8) * count // size.properties
    sold = np.full(count, NEVER)
    turn = np.argsort((np.arange(count) * 0.618034) % 1)[:sales]
    sold[turn] = 2 + np.arange(sales) * (last - 1) // sales

    # Hotels are a sector of their own in Britain, mostly one owner's in France, and too few in Sweden.
    hotels = np.flatnonzero(sold == NEVER)[: {"GB": 12, "FR": 8, "SE": 3}.get(country, 0)]
    sector[hotels] = HOTEL
    if country == "FR":
        portfolio[hotels] = owners[np.maximum(np.arange(len(hotels)) - 5, 0)]
    return portfolio, sector, sold
