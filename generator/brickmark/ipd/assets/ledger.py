"""Each asset's value, capital flows and income in every month."""

from dataclasses import dataclass

import numpy as np

from brickmark.ipd.arrays import Bools, Floats, Ints, previous
from brickmark.ipd.assets.apportionment import Apportionment
from brickmark.ipd.assets.intervals import Intervals
from brickmark.ipd.assets.market import Market


@dataclass(frozen=True)
class Ledger:
    market: Market
    flows: Apportionment
    intervals: Intervals
    # Actual valuations, missing in the months between.
    valued: Floats
    opening: Floats
    closing: Floats
    # Prices paid and received are among these.
    expenditure: Floats
    receipts: Floats
    capital_employed: Floats
    gain: Floats
    income: Floats
    # Intervals that should follow the reference index, but for which it has a gap.
    unshaped: Bools


def keep_ledger(market: Market) -> Ledger:
    flows = Apportionment(market)
    expenditure, receipts = flows.capital("capital_expenditure"), flows.capital("capital_receipts")
    buys, sales = _trades(market.bought, market), _trades(market.sold, market)
    expenditure[buys] += market.assets["purchase_price"].to_numpy()[buys[0]]
    receipts[sales] += market.assets["sale_price"].to_numpy()[sales[0]]
    invested = expenditure - receipts

    # With prices among the flows, an asset is worth nothing before its purchase and after its sale.
    valued = market.valued("capital_value")
    anchors = valued.copy()
    anchors[buys[0], buys[1] - 1] = 0
    anchors[buys] = np.where(np.isnan(valued[buys]), invested[buys], valued[buys])
    anchors[sales] = 0

    intervals = Intervals(market, anchors)
    levels, shaped = intervals.reference()
    closing = _interpolate(intervals, anchors, invested)
    if shaped.any():
        closing += _shape(intervals, anchors, levels, shaped)
    closing = np.where(np.isnan(anchors), closing * intervals.within, anchors)
    opening = previous(closing, 0)
    return Ledger(
        *(market, flows, intervals, valued, opening, closing, expenditure, receipts),
        capital_employed=opening + expenditure,
        gain=closing - opening - invested,
        income=flows.revenue("net_income"),
        unshaped=(intervals.treatment == "shaped") & ~shaped,
    )


def _trades(at: Ints, market: Market) -> tuple[Ints, Ints]:
    assets = np.flatnonzero((at >= 0) & (at < len(market.months)))
    return assets, at[assets]


def _interpolate(intervals: Intervals, anchors: Floats, invested: Floats) -> Floats:
    """The first anchor, plus what has been invested since, plus the part of the gain that has accrued."""
    running = np.cumsum(invested, axis=1)
    first, last = intervals.ends(anchors - running)
    return np.asarray(intervals.fill(first) + running + intervals.fill(last - first) * intervals.progress)


def _shape(intervals: Intervals, anchors: Floats, levels: Floats, shaped: Bools) -> Floats:
    """How far the reference index departs from a straight line, applied to the first anchor.

    Scaling the whole gain by the index's path would explode whenever the index ends where it began.
    """
    first, last = levels[intervals.start], levels[intervals.end]
    straight = intervals.fill(first) + intervals.fill(last - first) * intervals.progress
    units = intervals.fill(intervals.ends(anchors)[0] / first)
    return np.where(intervals.fill(shaped), units * (levels - straight), 0)
