"""The portfolios' sums in one country, and the benchmark as each of them may see it."""

from functools import cached_property

import numpy as np
import pandas as pd

from brickmark.ipd.arrays import Bools, Floats, Ints, last_marked, latest_run, percent
from brickmark.ipd.confidentiality.readers import Readers
from brickmark.ipd.months import month_end
from brickmark.ipd.national.universe import Universe

POOL = "(pooled sectors)"


class Holdings:
    """Arrays run by sector, portfolio and month, or by the last two."""

    def __init__(self, universe: Universe) -> None:
        self.universe, self.benchmark = universe, universe.totals["benchmark"]
        ledger, own = universe.ledger, universe.samples.own
        self.portfolio, self.names = universe.market.portfolios
        self.opening, self.closing, self.capital, self.gain, self.income = (
            universe.screen.by_portfolio(np.where(own, matrix, 0))
            for matrix in (ledger.opening, ledger.closing, ledger.capital_employed, ledger.gain, ledger.income)
        )
        self.active: Bools = self.capital.sum(axis=0) > 0
        self.returns = percent((self.gain + self.income).sum(axis=0), self.capital.sum(axis=0))
        # The period of each portfolio's report: its latest 12 months, or as many as it has without a break.
        self.period = latest_run(self.active, 12)
        self.last: Ints = last_marked(self.active)[:, -1]

        readers = Readers(universe.screen, universe.samples.benchmark, ledger.closing)
        self.visible = readers.may_see_whole() & self.active
        market = percent(self.benchmark.gain[0] + self.benchmark.income[0], self.benchmark.capital_employed[0])
        self.benchmark_returns = np.where(self.visible, market, np.nan)
        pooled = readers.pools(self.benchmark.status[1:], self.capital > 0)
        # A segment means the same throughout the period. Groups that pass the test also pass it together.
        self._pooled = pooled | (self.period & (pooled & self.period).any(axis=2, keepdims=True))
        self.segments = [*universe.sectors[1:], POOL]

    def by_segment(self, by_sector: Floats) -> Floats:
        """The sectors that a reader may not see alone are emptied into one more."""
        pool = np.where(self._pooled, by_sector, 0).sum(axis=0, keepdims=True)
        return np.concatenate([np.where(self._pooled, 0, by_sector), pool])

    def benchmark_by_segment(self, totals: Floats) -> Floats:
        return np.where(self.visible, self.by_segment(totals[1:, None]), np.nan)

    def at_end(self, monthly: Floats) -> Floats:
        return monthly[..., np.arange(len(self.names)), self.last]

    @cached_property
    def labels(self) -> pd.DataFrame:
        """A row for each portfolio, which names it and its period."""
        market = self.universe.market
        first, last = (month_end(market.months[at]) for at in (self.period.argmax(axis=1), self.last))
        return pd.DataFrame(
            {"portfolio_id": self.names, "country": market.country, "first_month": first, "last_month": last}
        )
