"""The benchmark report's tables of assets: each value, the pool it was ranked in and its points; and the outliers."""

import numpy as np
import pandas as pd

from brickmark.core.countries import country_name
from brickmark.core.views import Field, Grid
from brickmark.gresb.assets.workings import FIGURES
from brickmark.gresb.metrics import METRICS, RANKED, UTILITIES
from brickmark.gresb.reports.dossier import Columns, select
from brickmark.gresb.tables import UNITS

# A longer table would not be read. The recipient's CSV has every row.
ASSETS_SHOWN = 40
VALUES = {"coverage": "Coverage", "reduction": "Reduction", "share": "Share", "diversion": "Diverted"}
TYPE = Field("property_type", "Property type")
RISE = Field("improvement", "Rise, points", "signed", 1)
OUTCOME = [Field("pool", "Ranked in"), Field("mark", "Mark", "percent", 0), Field("points", "Points", "number", 3)]


def working_grids(assets: Columns, groups: Columns) -> list[Grid]:
    grids = []
    order = np.argsort(-assets["floor_area"], kind="stable") if assets else np.array([], dtype=int)
    labels = asset_labels(assets)
    for name, title in RANKED.items():
        kind = METRICS[name].kind if name in METRICS else ""
        fields = [Field("value", VALUES.get(kind, "Floor area counted"), "percent", 1), *[RISE] * (kind == "share")]
        if groups and (wanted := groups["metric"] == name).any():
            rows = select(groups, wanted)
            splits = [Field("country", "Country", "country"), Field("control", "Control")]
            heads = [TYPE, *(field for field in splits if pd.notna(rows[field.name][0]))]
            note = "" if kind else "Points are shown before the cap on both kinds of certificate together."
            grids.append(Grid(title, rows, heads + fields + OUTCOME, note=note))
        elif f"{name}_points" in assets:
            values = assets[f"{name}_value"][order]
            listed = order[values > 0] if kind == "share" else order[~np.isnan(values)]
            at = listed[:ASSETS_SHOWN]
            rows = {figure: assets[f"{name}_{figure}"][at] for figure in FIGURES if f"{name}_{figure}" in assets}
            rows |= {"asset": labels[at], "property_type": assets["property_type"][at]}
            note = f"The {len(at)} largest of {len(listed):,}. Your CSV has them all." * (len(listed) > len(at))
            empty = "No asset has two comparable years." if kind == "reduction" else "No asset reports any."
            grids.append(Grid(title, rows, [Field("asset", "Asset"), TYPE, *fields, *OUTCOME], note=note, empty=empty))
    return grids


def asset_labels(rows: Columns) -> "np.typing.NDArray[np.object_]":
    if not rows:
        return np.array([], dtype=object)
    return np.asarray(np.where(rows["control"] == "tenant", rows["asset_id"] + " (tenant)", rows["asset_id"]))


def group_labels(rows: Columns) -> list[str]:
    places = [country_name(code) if isinstance(code, str) else None for code in rows["country"]]
    parts = zip(rows["property_type"], places, rows["control"], strict=True)
    return [", ".join(part for part in group if isinstance(part, str)) for group in parts]


def outlier_grid(outliers: Columns) -> Grid:
    if not outliers:
        return Grid("Outlier decisions", {}, [], empty="None of your values was found to be an outlier.")
    rows: Columns = {name: [] for name in ("what", "value", "usual", "decision")}
    names = ("utility", "test", "value", "low", "high", "range_shown", "removed", "explanation")
    columns = [outliers[name] for name in names]
    for utility, test, value, low, high, range_shown, removed, explanation in zip(*columns, strict=True):
        if test == "intensity":
            what, shown = f"{UNITS[utility]} per m²", [_significant(figure) for figure in (value, low, high)]
        else:
            what, shown = "change on the year", [f"{figure:+,.0f}%" for figure in (value, low, high)]
        outcome = "Removed" if test == "intensity" else "Left out of like-for-like"
        reason = "no explanation" if pd.isna(explanation) else "explanation not accepted"
        rows["what"].append(f"{UTILITIES[utility]}, {what}")
        rows["value"].append(shown[0])
        rows["usual"].append(f"{shown[1]} to {shown[2]}" if range_shown else "Withheld: few entities hold this type")
        rows["decision"].append(f"{outcome}: {reason}" if removed else "Scored: explanation accepted")
    fields = [Field("asset", "Asset"), Field("what", "Figure"), Field("value", "Yours", "number")]
    fields += [Field("usual", "Usual range"), Field("decision", "Decision"), Field("explanation", "Your explanation")]
    return Grid(
        "Outlier decisions", rows | {"asset": asset_labels(outliers), "explanation": outliers["explanation"]}, fields
    )


def _significant(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else np.format_float_positional(value, 2, fractional=False, trim="-")
