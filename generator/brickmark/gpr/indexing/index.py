"""One index through time: its weights after every close, and the levels that follow from them."""

from bisect import bisect_right
from dataclasses import dataclass

import numpy as np

from brickmark.gpr.arrays import Days, Flags, Floats, Ints, dated
from brickmark.gpr.indexing.capping import breaches, cap
from brickmark.gpr.indexing.periods import Period
from brickmark.gpr.selection.membership import OUT, Places
from brickmark.gpr.settings import GLOBAL, REGIONS, GprRules, IndexId


@dataclass(frozen=True)
class Holdings:
    """The constituents after one close."""

    cols: Ints
    weights: Floats
    capped: Flags
    grades: Ints
    impacts: Floats

    def weights_of(self, cols: Ints) -> Floats:
        weights = np.zeros(max(self.cols.max(initial=0), cols.max(initial=0)) + 1)
        weights[self.cols] = self.weights
        return weights[cols]


@dataclass(frozen=True)
class Weighting:
    """An index's weights over one period."""

    period: Period
    held: Flags
    weights: Floats
    capped: Flags
    # The rows at which the caps could not be met.
    unmet: list[int]

    def holdings(self, at: int) -> Holdings:
        held, period = self.held[at], self.period
        return Holdings(
            period.cols[held], self.weights[at, held], self.capped[at, held], period.grades[held], period.impacts[held]
        )


@dataclass(frozen=True)
class Index:
    index_id: IndexId
    # From its first close to its last.
    rows: Ints
    total_return: Floats
    price_return: Floats
    weightings: list[Weighting]

    def holdings(self, row: int) -> Holdings:
        weighting = self.weightings[bisect_right(self.weightings, row, key=lambda w: w.period.start) - 1]
        return weighting.holdings(row - weighting.period.start)


def held_by(index_id: IndexId, places: Places) -> Flags:
    return np.asarray(places != OUT if index_id == GLOBAL else places == REGIONS.index(index_id))


def run_index(
    index_id: IndexId, periods: list[Period], days: Days, rules: GprRules, *, esg: bool = True
) -> Index | None:
    """None if the index never starts."""
    ends = np.datetime64(rules.base.terminated.get(index_id) or days[-1].item())
    last = int(np.searchsorted(days, ends, side="right")) - 1
    weightings: list[Weighting] = []
    for period in periods:
        enough = held_by(index_id, period.places[0]).sum() >= rules.at(days[period.start]).minimum_constituents
        if period.start <= last and (weightings or (period.review and enough)):
            before = weightings[-1].holdings(-1) if weightings else None
            weightings.append(weigh(index_id, period, before, days[period.start :], rules, esg=esg))
    if not weightings:
        return None
    rows = np.arange(weightings[0].period.start, last + 1)
    growth = np.concatenate([[[rules.base.base_value] * 2], *map(_growth, weightings)])[: len(rows)]
    total_return, price_return = np.cumprod(growth, axis=0).T
    return Index(index_id, rows, total_return, price_return, weightings)


def weigh(
    index_id: IndexId, period: Period, before: Holdings | None, days: Days, rules: GprRules, *, esg: bool = True
) -> Weighting:
    """Caps at the period's first close, and again after each close that breaks a limit. `days` start with it."""
    held, days = held_by(index_id, period.places), days[: period.length]
    values = period.values * held * (period.impacts if esg else 1)
    largest = dated(rules, days, lambda settings: settings.weight_limits.largest / 100)
    others = dated(rules, days, lambda settings: settings.weight_limits.others / 100)
    enough = held[: len(days)].sum(axis=1) >= dated(rules, days, lambda settings: settings.minimum_constituents)

    weights, capped, unmet = np.zeros(values.shape), np.zeros(values.shape, dtype=bool), []
    at, current = 0, before.weights_of(period.cols) if before else np.zeros(len(period.cols))
    while True:
        capping = cap(values[at], current * (period.suspended[at] & held[at]), rules.at(days[at]))
        if not capping.met:
            unmet.append(period.start + at)
        scaled = values[at:] * capping.factors
        totals = scaled.sum(axis=1, keepdims=True)
        weights[at:], capped[at:] = scaled / np.where(totals > 0, totals, 1), capping.capped
        ahead = slice(at + 1, len(days))
        broken = enough[ahead] & breaches(weights[ahead], period.suspended[ahead], largest[ahead], others[ahead])
        if not broken.any():
            return Weighting(period, held, weights, capped, unmet)
        at += 1 + int(broken.argmax())
        current = weights[at]


def _growth(weighting: Weighting) -> Floats:
    """Each day's total and price growth, on the previous close's weights. An empty index keeps its level."""
    weights, period = weighting.weights[:-1], weighting.period
    total = np.where(weights.any(axis=1), (weights * period.growth).sum(axis=1), 1)
    return np.column_stack([total, total - (weights * period.income).sum(axis=1)])
