"""Entities that join a year after its release. An average with one, less the same without it, would be its score."""

import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.keys import find_rows
from brickmark.core.tables import Frames, Released
from brickmark.gresb.arrays import Bools
from brickmark.gresb.tables import LATECOMERS


def carry(tables: Frames, released: Released, findings: Findings) -> Frames:
    """Adds the latecomers of earlier releases and of this one. `released` holds the last release's inputs."""
    entities, known = tables["entities"], released["entities"]
    added = entities["year"].isin(known["year"]) & ~is_among(entities, known)
    late = entities[added | is_among(entities, released[LATECOMERS.name])]
    return tables | {LATECOMERS.name: LATECOMERS.conform(late)}


def is_among(entities: pd.DataFrame, rows: pd.DataFrame) -> Bools:
    return find_rows(entities, rows, LATECOMERS.key) >= 0
