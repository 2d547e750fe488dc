"""The stretches between an asset's anchors: the months in which its value is known."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brickmark.ipd.arrays import Bools, Floats, expand, tally
from brickmark.ipd.assets.market import Market
from brickmark.ipd.months import by_month, in_month


class Intervals:
    """Each runs from the end of column `start` to the end of column `end`, in the row `asset`."""

    def __init__(self, market: Market, anchors: Floats) -> None:
        self._market = market
        asset, at = np.nonzero(~np.isnan(anchors))
        pairs = np.flatnonzero(asset[1:] == asset[:-1])
        self.asset, self.start, self.end = asset[pairs], at[pairs], at[pairs + 1]
        interval, step = expand(self.end - self.start)
        # Each asset-month's interval, counted from 1.
        self._number = np.zeros(market.shape, dtype=np.intp)
        self._number[self.asset[interval], self.start[interval] + step + 1] = interval + 1
        self.within: Bools = self._number > 0

    @property
    def first_months(self) -> NDArray[np.intp]:
        """An interval follows the rules of its first month, so that a change of rules leaves earlier months alone."""
        return self._market.months[self.start + 1]

    @cached_property
    def treatment(self) -> NDArray[np.str_]:
        country = self._market.country
        monthly = by_month(self._market.rules, self._market.months, lambda s: s.valuation_treatment.get(country, ""))
        return monthly[self.start + 1]

    @cached_property
    def progress(self) -> Floats:
        """The share of its interval's change that each month has seen. A held value moves at the end alone."""
        elapsed = (np.arange(self._market.shape[1]) - self.fill(self.start)) / self.fill(self.end - self.start, 1)
        held = self.treatment == "held"
        return np.asarray(np.where(self.fill(held), np.floor(elapsed), elapsed) if held.any() else elapsed)

    def fill(self, values: NDArray[Any], outside: float = 0) -> NDArray[Any]:
        """A value for each interval, in each of its months."""
        return np.concatenate([np.array([outside], dtype=values.dtype), values]).take(self._number)

    def total(self, matrix: Floats) -> Floats:
        return tally(self._number.ravel(), matrix.ravel(), (len(self.asset) + 1,))[1:]

    def ends(self, matrix: Floats) -> tuple[Floats, Floats]:
        return matrix[self.asset, self.start], matrix[self.asset, self.end]

    def between(self, valued: Floats) -> Floats:
        """The level, at the close of every month, of something that only valuations state."""
        first, last = self.ends(valued)
        estimated = self.fill(first, np.nan) + self.fill(last - first) * self.progress
        return np.where(np.isnan(valued), estimated, valued)

    def reference(self) -> tuple[Floats, Bools]:
        """The reference index by month, and the shaped intervals for which it is whole."""
        rows, months = self._market.national("reference_index"), self._market.months
        levels = in_month(rows["date"], rows["level"], months)
        gaps = np.append(0, np.cumsum(np.isnan(levels)))
        return levels, (self.treatment == "shaped") & (gaps[self.end + 1] == gaps[self.start])
