"""Each entry item by item, with the step at which a measure fell to zero."""

from itertools import compress

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from brickmark.core.settings import Rules
from brickmark.epra.criteria import DISCLOSURES, ITEMS, MEASURES, calculation
from brickmark.epra.scale import scale_of
from brickmark.epra.settings import EpraSettings

Answers = dict[str, NDArray[np.bool_]]


def break_down(entries: pd.DataFrame, met: pd.DataFrame, rules: Rules[EpraSettings]) -> pd.DataFrame:
    years, at = np.unique(entries["year"], return_inverse=True)
    scales = [scale_of(rules.in_year(year)) for year in years]
    available = np.array([[scale.points(scale.ticks[name]) for name in ITEMS] for scale in scales])[at].ravel()
    passed = met[list(ITEMS)].to_numpy().ravel()

    answers = {column: entries[column].to_numpy() for column in DISCLOSURES}
    steps, joint, missing = (
        np.column_stack([find(answers, name) for name in ITEMS]).ravel()
        for find in (_failing_step, _has_complete_variation, _list_missing)
    )
    items = pd.DataFrame({"group": [item.group for item in ITEMS.values()], "item": list(ITEMS)})
    rows = entries[["year", "company_id"]].merge(items, how="cross")
    return rows.assign(
        met=passed,
        points=available * passed,
        available=available,
        zeroed_at_step=pd.Series(steps, dtype="Int64").where(steps != 0),
        scored_jointly=joint & ~passed,
        missing=missing,
    )


def _failing_step(answers: Answers, item: str) -> NDArray[np.int64]:
    """Step 1 asks for every figure and step 2 for every calculation. Zero if neither fails."""
    figures = [figure for variation in MEASURES.get(item, ()) for figure in variation]
    return np.select([~_all(answers, figures), ~_all(answers, [calculation(figure) for figure in figures])], [1, 2], 0)


def _has_complete_variation(answers: Answers, item: str) -> NDArray[np.bool_]:
    """Step 3 scores the variations as one, so a complete one earns nothing if another fails."""
    found = ~_all(answers, [])
    for variation in MEASURES.get(item, ()):
        found |= _all(answers, [*variation, *map(calculation, variation)])
    return found


def _list_missing(answers: Answers, item: str) -> NDArray[np.object_]:
    columns = ITEMS[item].disclosures
    patterns, at = np.unique(~np.column_stack([answers[column] for column in columns]), axis=0, return_inverse=True)
    return np.array([" ".join(compress(columns, pattern)) for pattern in patterns], dtype=np.object_)[at]


def _all(answers: Answers, columns: list[str]) -> NDArray[np.bool_]:
    found = np.ones_like(next(iter(answers.values())))
    for column in columns:
        found &= answers[column]
    return found
