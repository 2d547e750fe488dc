"""Cash-flow rows spread over their months."""

from functools import cached_property

import numpy as np

from brickmark.ipd.arrays import Bools, Floats, Ints, expand, tally
from brickmark.ipd.assets.market import Market
from brickmark.ipd.months import month_of


class Apportionment:
    """Each row's share in each month in which the asset was held."""

    def __init__(self, market: Market) -> None:
        self._market, self._rows = market, market.rows["cashflows"]
        asset, width = self._rows["asset"].to_numpy(), len(market.months)
        bought, sold = market.bought[asset], market.sold[asset]
        first = np.maximum(self._rows["at"].to_numpy(), bought)
        last = np.minimum(month_of(self._rows["period_end"]) - market.months[0], sold)
        months = np.maximum(last - first + 1, 0)
        traded = (first == bought).astype(int) + ((last == sold) & (sold != bought))
        whole = months - traded

        # Months beyond the matrices take their share too, and are then dropped.
        start = np.maximum(first, 0)
        self._row, step = expand(np.maximum(np.minimum(last, width - 1) - start + 1, 0))
        row = self._row
        at = start[row] + step
        self._places = asset[row] * width + at
        trading = (at == bought[row]) | (at == sold[row])
        self._revenue = np.where(trading, 0.5, 1.0) / (whole + traded / 2)[row]
        self._capital = (~trading | (whole == 0)[row]) / np.where(whole > 0, whole, months)[row]

    def covered(self) -> Bools:
        matrix = np.zeros(self._market.shape, dtype=bool)
        matrix.flat[self._places] = True
        return matrix

    def revenue(self, column: str) -> Floats:
        """The months of purchase and sale count as halves."""
        return tally(self._places, self._rows[column].to_numpy()[self._row] * self._revenue, self._market.shape)

    def capital(self, column: str) -> Floats:
        """The months of purchase and sale are skipped, unless the row has no other."""
        return tally(self._places, self._rows[column].to_numpy()[self._row] * self._capital, self._market.shape)

    def yearly(self, amounts: Floats) -> Floats:
        """An amount for each row, as revenue by asset and calendar year. A missing amount leaves its years missing."""
        row, places, shares, years = self._by_year
        return tally(places, amounts[row] * shares, (self._market.shape[0], years))

    @cached_property
    def _by_year(self) -> tuple[Ints, Ints, Floats, int]:
        years = self._market.months // 12 - self._market.months[0] // 12
        count, year = int(years[-1]) + 1, years[self._places % len(years)]
        starts = np.flatnonzero(np.diff(self._row * count + year, prepend=-1))
        row = self._row[starts]
        places = self._rows["asset"].to_numpy()[row] * count + year[starts]
        return row, places, np.add.reduceat(self._revenue, starts), count
