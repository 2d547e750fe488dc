"""An entity's own figures as one table: every year's results, then its last year asset by asset."""

from typing import Any

import numpy as np

from brickmark.gresb.metrics import METRICS
from brickmark.gresb.reports.assets import asset_labels, group_labels
from brickmark.gresb.reports.comparison import PARTS
from brickmark.gresb.reports.dossier import Columns, Dossier

BLANKS = {"year": 0, "scope": "entity", "item": "", "value": np.nan, "pool": None, "points": np.nan}
DECIMALS = 6


def own_figures(dossier: Dossier, entity_id: str) -> Columns:
    scores, metrics = (dossier.of(name, entity_id, history=True) for name in ("scores", "metrics"))
    blocks: list[dict[str, Any]] = [
        {"year": scores["year"], "item": name, "value": scores[name]} for name in (*PARTS, "stars")
    ]
    blocks.append({"year": metrics["year"], "item": metrics["metric"], "points": metrics["points"]})
    if groups := dossier.of("group_scores", entity_id):
        blocks.append(groups | {"scope": group_labels(groups), "item": groups["metric"]})
    assets = dossier.of("asset_scores", entity_id)
    labels = asset_labels(assets)
    for name in METRICS:
        if f"{name}_points" in assets:
            figures = {figure: assets[f"{name}_{figure}"] for figure in BLANKS if f"{name}_{figure}" in assets}
            blocks.append({"year": assets["year"], "scope": labels, "item": name} | figures)

    ends = np.cumsum([len(block["year"]) for block in blocks])
    rows = {
        name: np.full(ends[-1], blank, object if name in ("scope", "item") else None) for name, blank in BLANKS.items()
    }
    for block, end in zip(blocks, ends, strict=True):
        for name in rows.keys() & block.keys():
            rows[name][end - len(block["year"]) : end] = block[name]
    telling = ~np.isnan(rows["value"]) | (rows["points"] > 0) | (rows["scope"] == "entity") & ~np.isnan(rows["points"])
    return {
        name: values[telling].round(DECIMALS) if values.dtype == float else values[telling]
        for name, values in rows.items()
    }
