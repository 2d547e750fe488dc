"""The value, pool and points of everything that was marked, as result tables."""

from typing import Any

import pandas as pd

from brickmark.gresb.assets.benchmarks import Marked
from brickmark.gresb.assets.scoring import AssetScores

ROW = ["year", "entity_id", "asset_id", "control", "country", "property_type", "floor_area"]
GROUP = ["year", "entity_id", "property_type", "country", "control"]
FIGURES = ["value", "improvement", "pool", "mark", "points"]
SPLITS = {"place": "country", "tenant": "control"}


def asset_workings(scores: AssetScores) -> pd.DataFrame:
    """One row for each asset row that was marked on its own, with columns for each metric."""
    by_row = {name: working for name, working in scores.workings.items() if working[0].units.are_rows}
    if not by_row:
        return pd.DataFrame(columns=ROW)
    columns = {
        f"{name}_{figure}": values for name, working in by_row.items() for figure, values in _figures(*working).items()
    }
    return next(iter(by_row.values()))[0].units.heads[ROW].assign(**columns)


def group_workings(scores: AssetScores) -> pd.DataFrame:
    """For each metric that is marked on several assets together, one row for each such group."""
    tables = []
    for name, (marked, offer) in scores.workings.items():
        if not marked.units.are_rows:
            shared = [column for number, column in SPLITS.items() if number in marked.units.key]
            heads = marked.units.heads[["year", "entity_id", "property_type", *shared]]
            tables.append(heads.assign(metric=name, **_figures(marked, offer)).sort_values(list(heads.columns)))
    return (pd.concat(tables) if tables else pd.DataFrame()).reindex(columns=[*GROUP, "metric", *FIGURES])


def _figures(marked: Marked, offer: float) -> dict[str, Any]:
    figures: dict[str, Any] = {}
    if marked.benchmark:
        figures["value"] = marked.values
        if marked.improvements is not None:
            figures["improvement"] = marked.improvements
        figures["pool"] = marked.benchmark.names(figures.get("improvement", marked.values))
        figures["mark"] = 100 * marked.marks
    return figures | {"points": offer * marked.units.contributions(marked.marks)}
