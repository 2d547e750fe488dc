"""What the public may see."""

import numpy as np
import pandas as pd

from brickmark.core.family import ALL
from brickmark.core.keys import find_rows
from brickmark.core.tables import Frames, Result
from brickmark.ipd.results import COMPOSITION, INDEX_COMPOSITION, RECORDED
from brickmark.ipd.settings import IpdRules
from brickmark.ipd.statuses import SHOWN


def publish(tables: Frames, results: Frames, rules: IpdRules) -> Frames:
    return declared(mask(results))


def declared(frames: Frames) -> Frames:
    """Every recorded result, with its declared columns alone."""
    return {r.name: r.conform(frames[r.name]) if r.name in frames else r.empty() for r in RECORDED}


def mask(frames: Frames) -> Frames:
    """The public results among these, with the figures of every withheld row emptied."""
    return {result.name: _masked(result, frames[result.name]) for result in RECORDED if result.name in frames}


def redact(earlier: Frames, today: Frames) -> Frames:
    """What is withheld today is withheld in every vintage."""
    redacted = dict(earlier)
    for result in RECORDED:
        rows = earlier.get(result.name)
        if rows is None or rows is today[result.name]:
            continue
        withheld = _withheld_today(result, rows, today)
        at = find_rows(rows, withheld, result.key)
        status = np.append(withheld["status"].to_numpy(), SHOWN)[at]
        redacted[result.name] = _masked(result, rows.assign(status=rows["status"].where(at < 0, status)))
    return redacted


def _withheld_today(result: Result, rows: pd.DataFrame, today: Frames) -> pd.DataFrame:
    """Today's composition is of a later month, so an earlier one goes by the returns."""

    def withheld(name: str, **series: str) -> pd.DataFrame:
        own = today[name]
        return own[np.all([own["status"] != SHOWN, *(own[key] == label for key, label in series.items())], axis=0)]

    if result is COMPOSITION:
        return withheld("returns", sample="index")
    if result is not INDEX_COMPOSITION:
        return withheld(result.name)
    countries = withheld("returns", sample="index", sector=ALL).rename(columns={"country": "area"})
    wholes = pd.concat([withheld("composite_returns", sample="index", sector=ALL), withheld("fund_returns")])
    found = [countries.merge(rows[["index_id"]].drop_duplicates(), how="cross"), wholes.assign(area=ALL)]
    return pd.concat([withheld(result.name), *found]).drop_duplicates(list(result.key))


def _masked(result: Result, rows: pd.DataFrame) -> pd.DataFrame:
    shown = rows["status"] == SHOWN
    figures = [column.name for column in result.columns if column.optional]
    return rows.assign(**{name: rows[name].where(shown) for name in figures if name in rows})
