"""Moves in a price that neither its actions nor its market explain."""

from collections.abc import Iterator

import numpy as np

from brickmark.gpr.action_types import OFFERS
from brickmark.gpr.arrays import Floats, Ints
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.feed.doubts import Doubt, about_company, home_markets
from brickmark.gpr.market.market import Market
from brickmark.gpr.market.pricing import cells
from brickmark.gpr.settings import FeedSettings

HUNDREDFOLD = "A price moves about a hundredfold. Pence and pounds, or the like, are probably mixed: use one unit."
SPLIT_TWICE = (
    "A split does not match the price. It may be recorded twice or on the wrong day, or the closes may be adjusted."
)
BAD_CLOSE = "A price jumps and comes straight back. One close is probably wrong: correct it or remove it."
SPLIT_MISSING = "A price jumps as it would in a split or a reverse split, but none is recorded. Add it to actions."
WRONG_TERMS = "A price does not move as that day's action implies. Check the action's date, terms and currency."
WRONG_OFFER = "An offer is far from the last price. Check its ratio, and its unit: pounds where the price is in pence?"
FALL = "A price falls far beyond its market with no action. A spin-off or another distribution may be missing."
RISE = "A price rises far beyond its market with no action. Unless there was a bid or other news, check the close."
# With fewer companies than this, a median says nothing of their market.
FEWEST_PEERS = 3


def doubt_jumps(calculation: Calculation) -> Iterator[Doubt]:
    market, feed = calculation.market, calculation.rules.base.feed
    moves = _local_moves(market)
    low, high = 1 - min(feed.fall, feed.jump) / 100, 1 + min(feed.rise, feed.jump) / 100
    rows, cols = np.nonzero((moves < low) | (moves > high))
    beyond = moves[rows, cols] / _market_moves(moves, rows, cols, home_markets(market), feed) - 1
    earlier = np.maximum(rows[:, None] - np.arange(1, feed.typical_days + 1), 0)
    typical = _median(np.abs(moves[earlier, cols[:, None]] - 1), fewest=feed.typical_days // 4)
    large = (beyond < -feed.fall / 100) | (beyond > feed.rise / 100)
    doubted = (large & (np.abs(beyond) > feed.unusual * typical)) | (np.abs(beyond) > feed.jump / 100)

    factors = dict(zip(zip(*cells(market.adjustments), strict=True), market.adjustments["factor"], strict=True))
    for row, col, own in zip(rows[doubted], cols[doubted], beyond[doubted] + 1, strict=True):
        priced = np.flatnonzero(market.quotes.quoted[:, col])
        at = int(np.searchsorted(priced, row))
        neighbours = [moves[r, col] for r in priced[at - 1 : at + 2] if r != row and factors.get((r, col), 1) == 1]
        undone = any(_near(moves[row, col] * move, [1], feed) for move in neighbours)
        before, after = market.quotes.close[row - 1 : row + 1, col]
        detail = f"from {before:.10g} to {after:.10g}, a return of {moves[row, col] - 1:+.1%}"
        yield about_company(calculation, row, col, detail, _cause(own, factors.get((row, col)), undone, feed))


def doubt_offers(calculation: Calculation) -> Iterator[Doubt]:
    """By the day an offer completes, the price has long been near it."""
    market, exits = calculation.market, calculation.market.standing.exits
    rows, cols = cells(exits[exits["type"].isin(OFFERS)])
    returns = market.growth[rows, cols] - 1
    for at in np.flatnonzero(np.abs(returns) > calculation.rules.base.feed.jump / 100):
        yield about_company(calculation, rows[at], cols[at], f"a last return of {returns[at]:+.1%}", WRONG_OFFER)


def _cause(move: float, factor: float | None, undone: bool, feed: FeedSettings) -> str:
    """`move` is after actions and the market. `factor` is None on a day without actions."""
    size = max(move, 1 / move)
    if abs(size / 100 - 1) < feed.jump / 100:
        return HUNDREDFOLD
    if factor not in (None, 1) and _near(size, [*feed.split_ratios, factor, 1 / factor], feed):
        return SPLIT_TWICE
    if undone:
        return BAD_CLOSE
    if _near(size, feed.split_ratios, feed):
        return SPLIT_MISSING
    if factor is not None and (factor != 1 or move > 1):
        return WRONG_TERMS
    return FALL if move < 1 else RISE


def _near(value: float, targets: list[float], feed: FeedSettings) -> bool:
    return any(abs(value / target - 1) <= feed.split_tolerance / 100 for target in targets)


def _local_moves(market: Market) -> Floats:
    """One plus the gross return in the quote currency; missing without a new price, or if the price is not used."""
    rate, currency = market.pricing.rate, market.pricing.currency
    moves = np.where(market.quotes.quoted, market.growth, np.nan)
    moves[1:] *= np.where(currency[1:] == currency[:-1], rate[1:] / rate[:-1], 1)
    exits = market.standing.exits
    moves[cells(exits[exits["type"].isin((*OFFERS, "bankruptcy"))])] = np.nan
    return moves


def _market_moves(moves: Floats, rows: Ints, cols: Ints, homes: Ints, feed: FeedSettings) -> Floats:
    """The median of the company's own market. A jump that a whole market shares is an error, not a market move."""
    found = np.ones(len(rows))
    for home in np.unique(homes[cols]):
        at = homes[cols] == home
        days, day = np.unique(rows[at], return_inverse=True)
        found[at] = _median(moves[np.ix_(days, homes == home)], fewest=FEWEST_PEERS)[day]
    return np.where(np.abs(found - 1) < feed.jump / 100, found, 1)


def _median(values: Floats, fewest: int) -> Floats:
    """Of each row's known values; missing if they are too few."""
    ordered, known, rows = np.sort(values, axis=1), (~np.isnan(values)).sum(axis=1), np.arange(len(values))
    middle = (ordered[rows, (known - 1) // 2] + ordered[rows, known // 2]) / 2
    return np.where(known >= fewest, middle, np.nan)
