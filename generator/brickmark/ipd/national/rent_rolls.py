"""Rent rolls added up by asset, and the rent that they promise."""

from functools import cached_property

import numpy as np
import pandas as pd

from brickmark.ipd.arrays import Bools, Floats, Groups, Ints, tally
from brickmark.ipd.assets.market import Market
from brickmark.ipd.months import NEVER, by_month, month_of

QUARTERS = 40
DAYS_IN_YEAR = 365.25


class RentRolls:
    """Its matrices have a row for each asset, and a column for each of the market's `columns` that has a roll."""

    def __init__(self, market: Market) -> None:
        rows = market.rows["leases"]
        self.units = units = rows[rows["at"].between(0, len(market.months) - 1)]
        self._market, self._at = market, units["at"].to_numpy()
        self.columns, self.roll = np.unique(self._at, return_inverse=True)
        self.asset: Ints = units["asset"].to_numpy()
        self._places, self._shape = self.asset * len(self.columns) + self.roll, (market.shape[0], len(self.columns))
        self.listed: Bools = tally(self._places, np.ones(len(units)), self._shape) > 0

        self._let, self._building = ((units["status"] == status).to_numpy() for status in ("let", "development"))
        self._rental_value = units["market_rental_value"].to_numpy()
        self.rent: Floats = np.where(self._let, units["rent_passing"], 0)

    @cached_property
    def ratios(self) -> dict[str, tuple[Floats, Floats]]:
        """Each measure's numerator and denominator by asset, missing where the asset has no roll."""
        units, rent, rental_value, market = self.units, self.rent, self._rental_value, self._market
        built, vacant = ~self._building, ~self._building & ~self._let
        area = units["floor_area"].to_numpy() * market.assets["ownership"].to_numpy()[self.asset] / 100
        years = np.maximum((units["lease_end"] - units["date"]).dt.days.to_numpy(float), 0) / DAYS_IN_YEAR
        risky = np.zeros(len(units), dtype=bool)
        for band in units["risk_band"].dropna().unique():
            listed = by_month(market.rules, market.months, lambda s: band in s.risk.risky_bands)  # noqa: B023
            risky |= (units["risk_band"] == band).to_numpy() & listed[self._at]
        parts = {
            "vacancy_by_rent": (rental_value * vacant, rental_value * built),
            "vacancy_by_area": (np.where(vacant, area, 0), np.where(built, area, 0)),
            "over_renting": (rent * (rent > rental_value), rent),
            "top_slice": (np.maximum(rent - rental_value, 0), rent),
            "reversionary_potential": (rental_value * built, rent),
            "unexpired_lease_term": (rent * np.nan_to_num(years), rent * ~np.isnan(years)),
            "risky_covenants": (rent * risky, rent * units["risk_band"].notna().to_numpy()),
        }
        return {name: (self.total(above), self.total(below)) for name, (above, below) in parts.items()}

    def total(self, amounts: Floats) -> Floats:
        return np.where(self.listed, tally(self._places, amounts, self._shape), np.nan)

    def rental_values(self) -> Floats:
        return self.total(self._rental_value)

    def project(self, members: Bools, sectors: Groups) -> Floats:
        """The yearly rate of rent at the start of each quarter: for all property and each sector, by roll."""
        counted, shape = members[self.asset, self.roll], (sectors.count, len(self.columns), QUARTERS + 1)
        first = (sectors.codes[self.asset] * len(self.columns) + self.roll) * (QUARTERS + 1)
        changes, before = np.zeros(shape), np.zeros_like(self.rent)
        for at, rent in self._steps():
            quarter = np.clip(-((self._at - at) // 3), 0, QUARTERS)
            changes += tally(first + quarter, (rent - before) * counted, shape)
            before = rent
        rents = np.cumsum(changes, axis=2)[:, :, :QUARTERS]
        return np.concatenate([rents.sum(axis=0, keepdims=True), rents])

    def _steps(self) -> list[tuple[Ints, Floats]]:
        """Each unit's rent from its start, from its review, and from its expiry, with the column of each."""
        market, let = self._market, self._let
        given, review, expiry = (self._column(self.units[name]) for name in ("rent_start", "next_review", "lease_end"))
        vacancy, building = by_month(
            market.rules, market.months, lambda s: (s.letting_months.vacancy, s.letting_months.development)
        )[self._at].T
        begun, finished = (market.column(name)[self.asset] for name in ("development_start", "development_end"))
        works = np.where((begun < NEVER // 2) & (finished > self._at), begun, self._at)
        assumed = np.where(self._building, works + building, self._at + vacancy)
        start = np.where(let, self._at, np.where(given < NEVER // 2, given, assumed))

        agreed = self.units["rent_passing"].to_numpy()
        rent = np.where(let | (agreed > 0), agreed, self._rental_value)
        upward = by_month(market.rules, market.months, lambda s: market.country in s.upward_only_markets)[self._at]
        reviewed = np.where(upward, np.maximum(rent, self._rental_value), self._rental_value)
        expiry = np.maximum(expiry, start)
        return [(start, rent), (np.clip(review, start, expiry), reviewed), (expiry, self._rental_value)]

    def _column(self, dates: pd.Series) -> Ints:
        return month_of(dates) - int(self._market.months[0])


def equivalent_yield(rents: Floats, gross_value: Floats) -> Floats:
    """The rate at which the quarters' rents, paid in advance, and then the last for ever, are worth the value."""
    low, high = np.zeros(gross_value.shape), np.ones(gross_value.shape)
    # Bisects the discount factor for a quarter, in which the present value rises.
    for _ in range(52):
        factor = (low + high) / 2
        term = (rents * factor[..., None] ** np.arange(QUARTERS)).sum(axis=-1)
        too_dear = (term + rents[..., -1] * factor**QUARTERS / (1 - factor)) / 4 > gross_value
        low, high = np.where(too_dear, low, factor), np.where(too_dear, factor, high)
    return np.where((low > 0) & (high < 1), 100 * (high**-4 - 1), np.nan)
