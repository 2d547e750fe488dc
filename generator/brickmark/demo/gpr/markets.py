"""Days, holidays, exchange rates and the returns that companies share."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from brickmark.demo.sizes import LAST_DAY, Size

Floats = NDArray[np.float64]
YEAR = 261
# Units for one euro, about which each rate wanders.
RATES = {
    "USD": 1.12,
    "CAD": 1.47,
    "JPY": 138,
    "AUD": 1.6,
    "HKD": 8.75,
    "SGD": 1.5,
    "GBP": 0.86,
    "SEK": 10.7,
    "CHF": 1.04,
}
REGIONS = {"US": 0, "CA": 0, "JP": 1, "AU": 1, "HK": 1, "SG": 1}
HOLIDAYS = {
    "US": ("07-04", "11-26"),
    "CA": ("07-01", "12-26"),
    "JP": ("01-02", "01-03", "05-04", "05-05", "12-31"),
    "AU": ("01-26", "12-26"),
    "HK": ("07-01", "10-01"),
    "SG": ("05-01", "08-09"),
}
EUROPEAN_HOLIDAYS = ("05-01", "12-26")


def trading_days(size: Size) -> pd.DatetimeIndex:
    return pd.bdate_range(f"{LAST_DAY.year - size.price_years}-08-01", LAST_DAY, name="date").as_unit("us")


def regions_of(companies: pd.DataFrame) -> NDArray[np.int64]:
    """0 for the Americas, 1 for Asia Pacific and 2 for Europe."""
    return np.array([REGIONS.get(country, 2) for country in companies["country"]])


def open_days(days: pd.DatetimeIndex, countries: "pd.Series[str]") -> NDArray[np.bool_]:
    """Days by companies."""
    dates = days.strftime("%m-%d")
    shut = {c: dates.isin(("01-01", "12-25", *HOLIDAYS.get(c, EUROPEAN_HOLIDAYS))) for c in countries.unique()}
    return ~np.column_stack([shut[country] for country in countries])


def wander(shocks: Floats, pull: float) -> Floats:
    """A random walk down the rows that is drawn back towards zero, so that no seed can run away."""
    path = shocks.copy()
    for row in range(1, len(path)):
        path[row] += path[row - 1] * (1 - pull)
    return path


def invent_rates(days: pd.DatetimeIndex, rng: np.random.Generator) -> pd.DataFrame:
    """Days by currencies."""
    shocks = rng.normal(0, 0.003, (len(days), len(RATES))) + rng.normal(0, 0.0025, (len(days), 1))
    rates = pd.DataFrame(np.exp(wander(shocks, 0.003)) * list(RATES.values()), index=days, columns=list(RATES))
    rates = rates.assign(HKD=rates["USD"] * 7.8).round(4)
    return rates.assign(EUR=1.0, GBX=rates["GBP"] * 100)


def invent_returns(days: pd.DatetimeIndex, companies: pd.DataFrame, rng: np.random.Generator) -> Floats:
    """Days by companies: the log of each total return level, in the quote currency."""
    count, years = len(companies), np.arange(len(days))[:, None] / YEAR
    # One bear market, four years before the end, and a slow recovery from it.
    slump = np.interp(years - years[-1], [-4.7, -3.9, -3.2, -0.8], [0, -0.3, -0.22, 0])
    nerves = 1 - 1.5 * slump
    world = wander(rng.normal(0, 0.005, (len(days), 1)) * nerves, 0.01) + slump
    regional = wander(rng.normal(0, 0.005, (len(days), 3)) * nerves, 0.004) + years * [0.075, 0.055, 0.045]
    sectors, names = pd.factorize(companies["sector"])
    by_sector = wander(rng.normal(0, 0.003, (len(days), len(names))), 0.002)
    own = wander(rng.normal(0, 0.01, (len(days), count)), 0.001)
    shared = world * rng.uniform(0.8, 1.2, count) + regional[:, regions_of(companies)] + by_sector[:, sectors]
    return np.asarray(shared + own)


def invent_comparator(days: pd.DatetimeIndex, rng: np.random.Generator) -> pd.DataFrame:
    month_ends = pd.bdate_range(days[0], days[-1], freq="BME")
    path = wander(rng.normal(0, 0.03, len(month_ends)), 0.1) + np.arange(len(month_ends)) * 0.006
    levels = (1000 * np.exp(path)).round(2)
    return pd.DataFrame({"date": month_ends, "name": "Invented World Equities", "level": levels, "currency": "USD"})
