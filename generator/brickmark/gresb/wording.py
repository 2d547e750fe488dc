"""Addresses and phrases that pages, notices and private reports have in common."""

import pandas as pd

from brickmark.core.addresses import slug
from brickmark.gresb.metrics import ASKED, ASPECTS, METRICS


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
