"""The days from one reweighting to the next, narrowed to the companies held in them. All indexes share these."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from brickmark.gpr.arrays import Flags, Floats, Ints
from brickmark.gpr.indexing.esg import Ratings, impacts
from brickmark.gpr.market.market import Market
from brickmark.gpr.schedule import Reweighting
from brickmark.gpr.selection.membership import OUT, Membership, Outcome, Places
from brickmark.gpr.settings import GprRules, GprSettings


@dataclass(frozen=True)
class Period:
    """Matrices run from the close of `start` to that of the next reweighting, taken before its changes."""

    start: int
    # The number of closes that are its own: all of them in the last period, else all but the last.
    length: int
    review: bool
    cols: Ints
    places: Places
    # Free-float value in euros.
    values: Floats
    suspended: Flags
    # Of the day after each close.
    growth: Floats
    income: Floats
    grades: Ints
    impacts: Floats


def split_into_periods(
    market: Market, membership: Membership, ratings: Ratings, reweightings: list[Reweighting], rules: GprRules
) -> list[Period]:
    reviews = {market.row(event.day): event.review for event in reweightings}
    periods = []
    for start, end in pairwise([*reviews, len(market.days)]):
        places = membership.places[start:end]
        if end < len(market.days):
            places = np.vstack([places, membership.stayers(end, market.standing.left)])
        settings = rules.at(market.days[start])
        periods.append(_period(market, ratings, start, end - start, reviews[start], places, settings))
    return periods


def pro_forma(market: Market, ratings: Ratings, outcome: Outcome, rules: GprRules) -> Period:
    """A pending review, as if it took effect at the last close."""
    return _period(market, ratings, outcome.row, 1, True, outcome.after[None], rules.at(outcome.lists.review.day))


def _period(
    market: Market, ratings: Ratings, start: int, length: int, review: bool, places: Places, settings: GprSettings
) -> Period:
    cols = np.flatnonzero((places != OUT).any(axis=0))
    places, end = places[:, cols], start + len(places)
    held = places != OUT
    # A company that joins between reweightings is rated as it joins.
    grades = ratings.grades(market.days[start + held.argmax(axis=0)], cols)
    return Period(
        start,
        length,
        review,
        cols,
        places,
        np.where(held, market.float_value(np.arange(start, end), cols[:, None]).T, 0),
        market.standing.suspended[start:end, cols],
        np.where(held[:-1], market.growth[start + 1 : end, cols], 0),
        np.where(held[:-1], market.income[start + 1 : end, cols], 0),
        grades,
        impacts(grades, settings),
    )
