"""The benchmark report's tables of indicators, and of the change since last year."""

from typing import Any

import numpy as np

from brickmark.core.views import Field, Figure, Figures, Grid
from brickmark.gresb.metrics import ASPECTS, DIMENSIONS, METRICS, dimension_of
from brickmark.gresb.reports.dossier import Columns, Record, Year, select

CAUSES = {"portfolio": "Your portfolio", "method": "The method", "total": "In all"}


def indicator_grids(year: Year, own: Record, peers: Record, answers: Columns) -> list[Grid]:
    names = year.scheme["metric"]
    rows = year.scheme | {
        "aspect": np.array([ASPECTS[aspect] for aspect in year.scheme["aspect"]]),
        "points": np.array([own[f"metric_{name}"] for name in names]),
    }
    fields = [Field("points", "Points", "number"), Field("available", "Out of", "number")]
    if peers:
        rows["peers"] = np.round([peers[f"metric_{name}"] for name in names], 2)
        rows["gap"] = rows["points"].round(2) - rows["peers"]
        fields += [Field("peers", "Peers", "number"), Field("gap", "Difference", "signed")]

    grids, measured = [], np.array([name in METRICS for name in names])
    if answers:
        asked = select(rows, ~measured)
        at = {name: at for at, name in enumerate(answers["indicator"])}
        asked |= select(answers, [at[name] for name in asked["metric"]])
        asked["label"] = asked["label"] + " (" + asked["metric"] + ")"
        shares = [Field("answers", "Answers", "percent", 0), Field("evidence", "Evidence", "percent", 0)]
        note = "Points are those on offer, times the share your answers earn, times the share your evidence earns."
        dimensions = np.array([dimension_of(aspect) for aspect in year.scheme["aspect"][~measured]])
        for name, label in DIMENSIONS.items():
            if (wanted := dimensions == name).any():
                columns = [Field("label", "Indicator"), *shares, *fields]
                grids.append(Grid(f"Questionnaire: {label.lower()}", select(asked, wanted), columns, note=note))
    if measured.any():
        heads = [Field("aspect", "Aspect"), Field("label", "Metric")]
        grids.append(Grid("Asset metrics", select(rows, measured), heads + fields))
    return grids


def change_views(changes: Columns) -> dict[str, Any] | None:
    if not changes:
        return None
    rows = changes | {"total": changes["portfolio"] + changes["method"]}
    rows["aspect"] = [ASPECTS[aspect] for aspect in changes["aspect"]]
    causes = CAUSES if changes["method"].any() else {"total": "Change"}
    fields = [Field("aspect", "Aspect"), *(Field(name, label, "signed") for name, label in causes.items())]
    return {
        "method_changed": "method" in causes,
        "figures": Figures([Figure(label, rows[name].sum(), "signed", 1) for name, label in CAUSES.items()]),
        "grid": Grid("Change in the score, by aspect", rows, fields),
    }
