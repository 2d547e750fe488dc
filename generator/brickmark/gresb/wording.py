"""Addresses, phrases and views that pages, notices and private reports have in common."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from brickmark.core.addresses import slug
from brickmark.core.views import Field, Figure, Rows
from brickmark.gresb.metrics import ASKED, ASPECTS, DIMENSIONS, METRICS

SCORE = Field("score", "Score", "number", 1)
AVERAGE = Field("average", "Average of all", "number", 1)
STARS = Field("stars", "Rating", "stars")
GREEN_STAR = Field("green_star", "Green Star", "flag")


def year_path(year: object) -> str:
    return f"gresb/{year}/"


def entity_path(entity_id: str) -> str:
    return f"gresb/entities/{slug(entity_id)}/"


def entities_in_words(count: int) -> str:
    return f"{count:,} {'entity' if count == 1 else 'entities'}"


def in_order(scheme: pd.DataFrame) -> pd.DataFrame:
    """One year's scheme as readers expect it: by aspect, with each aspect's metrics in their usual order."""
    places = {name: at for at, name in enumerate(METRICS)}
    keys = {"first": scheme["aspect"].map(list(ASPECTS).index), "then": scheme["metric"].map(places)}
    return scheme.assign(**keys).sort_values([*keys, "metric"]).drop(columns=list(keys))


def list_unassessed(scheme: pd.DataFrame) -> str:
    """What one year's scheme leaves out, naming a whole aspect where all of it is; empty if nothing is."""
    names: list[str] = []
    for aspect, rows in in_order(scheme).groupby("aspect", sort=False):
        if rows["assessed"].any():
            names += [label.lower() for label in rows.loc[~rows["assessed"], "label"]]
        else:
            names.append("the questionnaire" if aspect in ASKED else ASPECTS[str(aspect)].lower())
    return "; ".join(dict.fromkeys(names))


def scope_note(scheme: pd.DataFrame) -> str:
    """Says so if a year's scores rest on only part of the scheme."""
    if scheme["assessed"].all():
        return ""
    assessed, offered = scheme.loc[scheme["assessed"], "available"].sum(), scheme["available"].sum()
    return (
        f"Scores rest on {assessed:g} of the {offered:g} points, rescaled to 100. "
        f"Not assessed, because nobody reported it: {list_unassessed(scheme)}."
    )


def method_name(asset_level: bool) -> str:
    return "One by one" if asset_level else "By property type"


def dimension_fields(rows: Rows) -> list[Field]:
    """None where only one dimension is ever assessed, as that one is the score."""
    both = all(pd.notna(rows[name]).any() for name in DIMENSIONS)
    return [Field(name, label, "number", 1) for name, label in DIMENSIONS.items() if both]


def result_figures(result: Mapping[str, Any], ranks: Sequence[Figure], trend: Sequence[float] = ()) -> list[Figure]:
    """The head of a scorecard."""
    figures = [
        Figure(f"{result['year']} score", result["score"], digits=1, note="out of 100", trend=trend),
        Figure("Rating", result["stars"], "stars"),
        *ranks,
    ]
    if pd.notna(result["green_star"]):
        figures += [Figure(label, result[name], digits=1, note="out of 100") for name, label in DIMENSIONS.items()]
        figures.append(Figure("Green Star", bool(result["green_star"]), "flag"))
    return figures
