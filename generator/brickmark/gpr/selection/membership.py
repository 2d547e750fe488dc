"""Which companies the indexes hold after each close."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from brickmark.gpr.arrays import Days, Ints, Texts
from brickmark.gpr.selection.ranking import MAIN, Lists
from brickmark.gpr.selection.screens import Screens, first_fault
from brickmark.gpr.settings import REGIONS

# For each company, the position in REGIONS of the index that holds it, or OUT.
Places = NDArray[np.int8]
OUT = -1

# Why a ranked company cannot be taken on the day. Each is a public fact.
LEFT = "left before the day"
SUSPENDED = "suspended on the day"
FLOAT_TOO_LOW = "free float too low on the day"
UNPRICED = "no price or share count on the day"


@dataclass(frozen=True)
class Outcome:
    """What a review did on its day or, while it is pending, what it would do today."""

    lists: Lists
    row: int
    pending: bool
    before: Places
    after: Places
    # Why a company could not be taken on the day; empty if it could.
    obstacle: Texts


@dataclass(frozen=True)
class Membership:
    # Days by companies.
    places: Places
    outcomes: list[Outcome]
    # The row, col, country and sector of each selection. A constituent keeps them until it is next selected.
    entries: pd.DataFrame
    # The offers after which the bidder, `other`, was removed.
    removals: pd.DataFrame

    def stayers(self, row: int, left: Ints) -> Places:
        """The previous day's constituents, less those that depart at this close."""
        return _stayers(self.places, row, left, self.removals)


def select(screens: Screens, reviews: list[Lists]) -> Membership:
    market = screens.market
    days, left, removals = market.days, market.standing.left, screens.failing_bidders()
    demergers = market.applied[market.applied["type"] == "demerger"]
    births: dict[int, list[tuple[int, int]]] = {}
    for row, parent, child in zip(demergers["row"], demergers["col"], demergers["other"], strict=True):
        births.setdefault(row, []).append((parent, child))
    held = {market.row(lists.review.day): lists for lists in reviews if lists.review.day <= days[-1]}

    places = np.full((len(days), len(left)), OUT, dtype=np.int8)
    outcomes, entries, started = [], [], False
    for row, end in pairwise(sorted({*held, *births, *left.tolist(), *removals["row"], len(days)})):
        now = _stayers(places, row, left, removals)
        if lists := held.get(row):
            outcomes.append(outcome := _carry_out(lists, row, now, screens, removals))
            # Until the global index starts there are no constituents, whatever a review chose.
            started |= (outcome.after != OUT).sum() >= screens.rules.at(days[row]).minimum_constituents
            now = outcome.after.copy() if started else now
            chosen = np.flatnonzero((now != OUT) & (outcome.obstacle == "")).tolist()
            entries += [(row, col, lists.screening.country[col], lists.screening.sector[col]) for col in chosen]
        for parent, child in births.get(row, ()):
            if places[row - 1, parent] != OUT and now[parent] != OUT and now[child] == OUT:
                screening = screens.on_first_day(row)
                if not screening.reason[child]:
                    now[child] = screening.region[child]
                    entries.append((row, child, screening.country[child], screening.sector[child]))
        places[row:end] = now
    outcomes += [_carry_out(lists, len(days) - 1, places[-1], screens, removals) for lists in reviews[len(held) :]]
    return Membership(places, outcomes, pd.DataFrame(entries, columns=["row", "col", "country", "sector"]), removals)


def _stayers(places: Places, row: int, left: Ints, removals: pd.DataFrame) -> Places:
    now: Places = places[max(row - 1, 0)].copy()
    now[left <= row] = OUT
    now[removals["other"].to_numpy()[removals["row"].to_numpy() == row]] = OUT
    return now


def _carry_out(lists: Lists, row: int, before: Places, screens: Screens, removals: pd.DataFrame) -> Outcome:
    market, review, cols = screens.market, lists.review, np.arange(len(before))
    settings, suspended = screens.rules.at(review.day), market.standing.suspended[row]
    since: Days = market.days[removals["row"].to_numpy()]
    removed = removals["other"].to_numpy()[(since > review.cut_off) & (since <= review.day)]
    obstacle = first_fault(
        {
            LEFT: (market.standing.left <= row) | np.isin(cols, removed),
            SUSPENDED: suspended,
            FLOAT_TOO_LOW: market.free_float.at(review.day, cols) < settings.minimum_free_float,
            UNPRICED: np.isnan(market.float_value(row, cols)),
        }
    )
    # A suspended constituent cannot be sold, so it keeps one of its region's places.
    after = np.where(suspended, before, OUT).astype(np.int8)
    for number, region in enumerate(REGIONS):
        kept, main = after == number, (lists.region == number) & (lists.listed == MAIN)
        room = min(max(settings.counts[region], main.sum()) - kept.sum(), (main & ~kept).sum())
        ranked = lists.in_order(number)
        after[ranked[obstacle[ranked] == ""][: max(room, 0)]] = number
    return Outcome(lists, row, bool(review.day > market.days[-1]), before, after, obstacle)
