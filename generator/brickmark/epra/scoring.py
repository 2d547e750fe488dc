"""Points, scores and awards."""

import numpy as np
import pandas as pd

from brickmark.core.settings import Rules
from brickmark.epra.criteria import GROUP_POINTS, ITEMS, MEASURES
from brickmark.epra.scale import exact, scale_of
from brickmark.epra.settings import EpraSettings

KEY = ["year", "company_id"]


def mark_items(entries: pd.DataFrame) -> pd.DataFrame:
    """For each entry, whether each item is met. One missing figure or calculation fails a whole measure."""
    met = {name: np.all([entries[c].to_numpy() for c in item.disclosures], axis=0) for name, item in ITEMS.items()}
    return pd.DataFrame(met, index=entries.index)


def give_awards(entries: pd.DataFrame, met: pd.DataFrame, rules: Rules[EpraSettings]) -> pd.DataFrame:
    years = entries["year"].unique()
    scored = pd.concat([_score_year(met[entries["year"] == year], rules.in_year(year)) for year in years])
    awards = entries[KEY].join(scored)
    awards.insert(5, "most_improved", _find_most_improved(awards, rules))
    return awards.assign(score=awards["score"].astype(float), year_end=entries["year_end"])


def _score_year(met: pd.DataFrame, settings: EpraSettings) -> pd.DataFrame:
    scale = scale_of(settings)
    # Python's integers, since odd weights can need more ticks than 64 bits hold.
    earned = met[list(ITEMS)].to_numpy() * np.array([scale.ticks[name] for name in ITEMS], dtype=np.object_)
    ticks = earned.sum(axis=1)
    complete = met[list(MEASURES)].all(axis=1)
    groups = np.array([item.group for item in ITEMS.values()])
    columns: dict[str, list[object]] = {
        "points": [scale.points(n) for n in ticks],
        "score": [scale.score(n) for n in ticks],
        "award": [scale.award(n, all_measures=full) for n, full in zip(ticks, complete, strict=True)],
    }
    for group, column in GROUP_POINTS.items():
        columns[column] = [scale.points(n) for n in earned[:, groups == group].sum(axis=1)]
    return pd.DataFrame(columns, index=met.index)


def _find_most_improved(awards: pd.DataFrame, rules: Rules[EpraSettings]) -> pd.Series:
    """Each score is compared with the company's own of the year before, under the rules it was given by."""
    before = awards[[*KEY, "score"]].assign(year=awards["year"] + 1)
    pairs = awards.reset_index().merge(before, on=KEY, suffixes=("", "_before")).set_index("index")
    improved = pd.Series(False, index=awards.index)
    for year in pairs["year"].unique():
        settings, rows = rules.in_year(year), pairs[pairs["year"] == year]
        risen = rows["score"] - rows["score_before"] >= exact(settings.most_improved_rise)
        improved[rows.index] = risen & rows["award"].isin(settings.most_improved_awards)
    return improved
