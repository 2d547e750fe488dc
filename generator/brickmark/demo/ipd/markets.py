"""Invented national markets, which go through one property cycle together."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.demo.sizes import LAST_MONTH, Size
from brickmark.ipd.arrays import Floats, Ints
from brickmark.ipd.months import month_end, month_number

COMPASS = ("Capital region", "North", "South")
# Country, currency, its units for a euro, and regions.
COUNTRIES = (
    ("GB", "GBP", 0.86, ("London", "South", "Midlands", "North")),
    ("DE", "EUR", 1.0, ("Berlin", "Rhine-Main", "Bavaria")),
    ("FR", "EUR", 1.0, ("Paris", "Rhône", "Provence")),
    ("NL", "EUR", 1.0, ("Amsterdam", "Rotterdam", "Brabant")),
    ("US", "USD", 1.12, ("East", "Midwest", "South", "West")),
    ("SE", "SEK", 10.8, ("Stockholm", "Gothenburg", "Malmö")),
    *((code, "EUR", 1.0, COMPASS) for code in ("IE", "ES", "IT", "BE", "AT", "FI", "PT")),
    *(("CH", "CHF", 1.0, COMPASS), ("NO", "NOK", 10.9, COMPASS), ("DK", "DKK", 7.45, COMPASS)),
    *(("PL", "PLN", 4.4, COMPASS), ("CZ", "CZK", 25.0, COMPASS), ("CA", "CAD", 1.48, COMPASS)),
    *(("AU", "AUD", 1.6, COMPASS), ("NZ", "NZD", 1.75, COMPASS), ("JP", "JPY", 145.0, COMPASS)),
    *(("KR", "KRW", 1400.0, COMPASS), ("SG", "SGD", 1.5, COMPASS), ("ZA", "ZAR", 18.5, COMPASS)),
)
SECTORS = ("office", "retail", "industrial", "residential", "hotel")
# By sector: the yearly rent of a square metre in euros, and the paths of rents and yields through these years.
RENTS = np.array([300, 260, 75, 190, 220])
YEARS = (2016, 2020.1, 2021, 2022.4, 2023, 2024.4, 2026.6)
RENT_PATHS = (
    (0.90, 1.00, 0.99, 1.01, 1.03, 1.06, 1.12),
    (1.02, 1.00, 0.92, 0.90, 0.91, 0.93, 0.98),
    (0.86, 1.00, 1.03, 1.16, 1.22, 1.31, 1.43),
    (0.90, 1.00, 1.01, 1.05, 1.08, 1.16, 1.27),
    (0.92, 1.00, 0.88, 0.94, 0.99, 1.07, 1.14),
)
YIELD_PATHS = (
    (5.9, 5.3, 5.3, 5.1, 5.6, 6.3, 6.3),
    (6.2, 6.3, 6.6, 6.3, 6.6, 6.9, 6.8),
    (6.9, 5.8, 5.5, 4.8, 5.6, 6.1, 6.0),
    (5.3, 4.7, 4.6, 4.4, 4.7, 5.3, 5.3),
    (6.6, 6.0, 6.1, 6.0, 6.4, 6.8, 6.7),
)
BOND_PATH = (1.1, 0.4, 0.2, 1.6, 2.9, 3.1, 3.2)


@dataclass(frozen=True)
class Markets:
    countries: list[str]
    currencies: list[str]
    per_euro: Floats
    regions: list[tuple[str, ...]]
    # The first is the month of the opening valuations.
    months: Ints
    # By country, sector and month.
    rents: Floats
    yields: Floats

    @property
    def days(self) -> np.ndarray:
        return month_end(self.months)


def wander(rng: np.random.Generator, step: float, *shape: int) -> Floats:
    """Random walks along the last axis, as factors around 1."""
    return np.asarray(np.exp(rng.normal(0, step, shape).cumsum(axis=-1)))


def invent_markets(size: Size) -> Markets:
    rng, last = np.random.default_rng(60), month_number(LAST_MONTH)
    months = np.arange(last - 12 * size.valuation_years, last + 1)
    countries, currencies, per_euro, regions = map(list, zip(*COUNTRIES[: size.countries], strict=True))
    shape = size.countries, len(SECTORS), len(months)
    # Britain turns first, and each country feels the cycle with its own force.
    lags, force = np.append(0, rng.uniform(0.1, 0.5, size.countries - 1)), rng.uniform(0.7, 1.2, (size.countries, 1, 1))
    rents, yields = (
        np.array([[_smooth(path, months - 12 * lag) for path in paths] for lag in lags])
        for paths in (RENT_PATHS, YIELD_PATHS)
    )
    rents = RENTS[:, None] * rents**force * wander(rng, 0.001, *shape)
    yields = yields[..., :1] * (yields / yields[..., :1]) ** force * wander(rng, 0.002, *shape) / 100
    return Markets(countries, currencies, np.array(per_euro), regions, months, rents, yields)


def exchange_rates(markets: Markets) -> pd.DataFrame:
    rng, levels = np.random.default_rng(61), dict(zip(markets.currencies, markets.per_euro, strict=True))
    del levels["EUR"]
    rates = np.array(list(levels.values()))[:, None] * wander(rng, 0.011, len(levels), len(markets.months))
    return by_month(markets.days, "currency", list(levels), "per_eur", rates.round(4))


def bond_yields(markets: Markets) -> pd.DataFrame:
    spreads = np.random.default_rng(62).uniform(-0.4, 1.0, (len(markets.countries), 1))
    rates = _smooth(BOND_PATH, markets.months[::3]) + spreads
    return by_month(markets.days[::3], "country", markets.countries, "rate", rates.round(2))


def reference_index(markets: Markets) -> pd.DataFrame:
    values = (markets.rents / markets.yields)[:1].mean(axis=1)
    return by_month(markets.days, "country", markets.countries[:1], "level", (100 * values / values[:, :1]).round(3))


def by_month(days: np.ndarray, key: str, names: list[str], figure: str, matrix: Floats) -> pd.DataFrame:
    return pd.DataFrame({key: np.repeat(names, len(days)), "date": np.tile(days, len(names)), figure: matrix.ravel()})


def _smooth(path: tuple[float, ...], months: Floats | Ints) -> Floats:
    years = 1970 + (months + 1) / 12
    return np.asarray(np.mean([np.interp(years + shift / 12, YEARS, path) for shift in range(-2, 3)], axis=0))
