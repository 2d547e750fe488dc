"""The fewest further disclosures that would have won a better award."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from brickmark.core.settings import Rules
from brickmark.epra.criteria import AWARDS, DISCLOSURES, ITEMS, MEASURES
from brickmark.epra.scale import Scale, scale_of
from brickmark.epra.settings import EpraSettings

COLUMNS = ["year", "company_id", "disclosures", "missing", "points", "score", "award"]


@dataclass(frozen=True)
class Route:
    # The columns that would have to turn to yes. A figure and its calculation are two.
    disclosures: tuple[str, ...]
    ticks: int
    award: str


def plan_routes(entries: pd.DataFrame, awards: pd.DataFrame, rules: Rules[EpraSettings]) -> pd.DataFrame:
    """For each entry below Gold: what to add, and the points, score and award that would follow."""
    scales = {year: scale_of(rules.in_year(year)) for year in entries["year"].unique()}
    below = entries[awards["award"] != AWARDS[-1]]
    names = np.array(list(DISCLOSURES))
    rows = []
    for year, company, absent in zip(below["year"], below["company_id"], ~below[names].to_numpy(), strict=True):
        scale = scales[year]
        route = shortest_route(set(names[absent]), scale)
        outcome = (scale.points(route.ticks), float(scale.score(route.ticks)), route.award)
        rows.append((year, company, len(route.disclosures), " ".join(route.disclosures), *outcome))
    return pd.DataFrame(rows, columns=COLUMNS)


def shortest_route(missing: set[str], scale: Scale) -> Route:
    """Of the routes with the fewest disclosures, the one that ends in the best award and then the most points."""
    return min(_routes(missing, scale), key=lambda r: (len(r.disclosures), -AWARDS.index(r.award), -r.ticks))


def _routes(missing: set[str], scale: Scale) -> Iterator[Route]:
    """The shortest route for each choice of measures to complete, of which there are at most 32.

    Part of a measure earns nothing, and each recommendation takes one disclosure, so once the measures are chosen it
    is best to add recommendations from the most valuable down.
    """
    gaps = {name: [c for c in item.disclosures if c in missing] for name, item in ITEMS.items()}
    failed = [name for name in MEASURES if gaps[name]]
    unmet = sorted((name for name in ITEMS if gaps[name] and name not in MEASURES), key=lambda n: -scale.ticks[n])
    held = sum(scale.ticks[name] for name in ITEMS if not gaps[name])
    rank = AWARDS.index(scale.award(held, all_measures=not failed))

    for size in range(len(failed) + 1):
        for measures in combinations(failed, size):
            for count in range(len(unmet) + 1):
                added = (*measures, *unmet[:count])
                ticks = held + sum(scale.ticks[name] for name in added)
                award = scale.award(ticks, all_measures=size == len(failed))
                if AWARDS.index(award) > rank:
                    yield Route(tuple(column for name in added for column in gaps[name]), ticks, award)
                    break
