"""Prices that have stopped coming, or have not come yet. A day on which a whole market is silent is its holiday."""

from collections.abc import Iterator

import numpy as np

from brickmark.gpr.arrays import Flags, Ints
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.feed.doubts import Doubt, about_company, home_markets
from brickmark.gpr.indexing.index import held_by
from brickmark.gpr.market.market import Market
from brickmark.gpr.selection.membership import OUT
from brickmark.gpr.settings import GLOBAL

STALE = "A price is stale: missing, or repeated with no new trading. Add the prices, or a suspension or delisting."
INCOMPLETE = "Most constituents have no price on the last day. Unless their markets were shut, the feed is incomplete."
LATE_PRICE = (
    "A constituent has no price on the last day, though its market traded. If one is added after the day is released,"
    " that is a correction."
)


def doubt_stale_prices(calculation: Calculation) -> Iterator[Doubt]:
    market, feed = calculation.market, calculation.rules.base.feed
    fresh, homes = _fresh(market), home_markets(market)
    sessions = np.vstack([np.zeros(homes.max() + 1), _open_markets(fresh, homes).cumsum(axis=0)])
    listed = ~np.isnan(market.quotes.close) & (np.arange(len(fresh))[:, None] < market.standing.left)
    stale = listed & ~fresh & ~market.standing.suspended
    cols, edges = np.nonzero(np.diff(stale.T, axis=1, prepend=False, append=False))
    cols, starts, ends = cols[::2], edges[::2], edges[1::2]
    missed = sessions[ends, homes[cols]] - sessions[starts, homes[cols]]
    for at in np.flatnonzero((missed >= feed.stale_days) | (ends - starts > feed.longest_holiday)):
        start, end, col = starts[at], ends[at], cols[at]
        # Dated on the last day that it matters, so that it blocks every release for as long as it lasts.
        held = np.flatnonzero(calculation.membership.places[start - 1 : end - 1, col] != OUT)
        row = start + held[-1] if len(held) else end - 1
        yield about_company(calculation, row, col, f"no new price since {market.days[start - 1]}", STALE)


def doubt_last_day(calculation: Calculation) -> Iterator[Doubt]:
    """One region may well be on holiday, so a regional index counts only the gaps in markets that traded."""
    market, homes = calculation.market, home_markets(calculation.market)
    last = len(market.days) - 1
    quoted, places = market.quotes.quoted[last], calculation.membership.places[max(last - 1, 0)]
    expected = ~market.standing.suspended[last] & (market.standing.left > last)
    traded, incomplete = np.isin(homes, homes[quoted]), False
    for index in calculation.indexes:
        held = held_by(index.index_id, places) & expected
        missing = (held & ~quoted & (traded | (index.index_id == GLOBAL))).sum()
        if index.rows[-1] == last and 2 * missing > held.sum():
            detail = f"no price for {missing} of {held.sum()} constituents"
            incomplete = True
            yield Doubt(market.days[last], index.index_id, detail, INCOMPLETE, blocks=True)
    # A longer gap is for the check on stale prices.
    late = (places != OUT) & expected & traded & ~quoted & market.quotes.quoted[last - 1]
    for col in () if incomplete else np.flatnonzero(late).tolist():
        yield Doubt(market.days[last], market.label(col), "no price yet", LATE_PRICE, blocks=False)


def _fresh(market: Market) -> Flags:
    """Feeds fill a gap by repeating the last close, with no volume or with the last volume."""
    close, traded, fresh = market.quotes.close, market.quotes.traded, market.quotes.quoted.copy()
    fresh[1:] &= (close[1:] != close[:-1]) | ((traded[1:] > 0) & (traded[1:] != traded[:-1]))
    return fresh


def _open_markets(fresh: Flags, homes: Ints) -> Flags:
    """Days by markets. One stray price does not open a market: a third of its recent traders must have one."""
    counts = np.column_stack([fresh[:, homes == home].sum(axis=1) for home in range(homes.max() + 1)])
    usual = np.max([counts[np.maximum(np.arange(len(counts)) - back, 0)] for back in range(10)], axis=0)
    return np.asarray((counts > 0) & (3 * counts >= usual))
