"""One year's points and thresholds, in whole numbers so that every comparison is exact."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from brickmark.epra.criteria import ITEMS, MEDALS, RECOMMENDATIONS, Item
from brickmark.epra.settings import EpraSettings


def exact(setting: float) -> Fraction:
    """The decimal that was typed, not the binary number nearest to it."""
    return Fraction(repr(setting))


@dataclass(frozen=True)
class Scale:
    """Points are counted in ticks: a fraction of a point that divides the points of every item."""

    ticks_per_point: int
    # What each item is worth.
    ticks: dict[str, int]
    total: int
    # The fewest ticks that each medal needs.
    needs: dict[str, int]

    def points(self, ticks: int) -> float:
        return ticks / self.ticks_per_point

    def score(self, ticks: int) -> Fraction:
        return Fraction(100 * ticks, self.total)

    def award(self, ticks: int, *, all_measures: bool) -> str:
        open_medals = (medal for medal in MEDALS if all_measures or medal != "gold")
        return next((medal for medal in open_medals if ticks >= self.needs[medal]), "none")


@lru_cache(maxsize=64)
def scale_of(settings: EpraSettings) -> Scale:
    points = {name: _worth(item, settings) for name, item in ITEMS.items()}
    ticks_per_point = math.lcm(*(worth.denominator for worth in points.values()))
    ticks = {name: int(worth * ticks_per_point) for name, worth in points.items()}
    total = sum(ticks.values())
    needs = {
        # Gold's threshold must be passed; the others need only be reached.
        "gold": math.floor(exact(settings.gold_above) * total / 100) + 1,
        "silver": math.ceil(exact(settings.silver_from) * total / 100),
        "bronze": math.ceil(exact(settings.bronze_from) * total / 100),
    }
    return Scale(ticks_per_point, ticks, total, needs)


def _worth(item: Item, settings: EpraSettings) -> Fraction:
    points = exact(getattr(settings.points, item.group))
    if item.is_measure:
        return points
    weights = {name: exact(getattr(settings.weights, name)) for name in RECOMMENDATIONS[item.group]}
    return points * weights[item.name] / sum(weights.values())
