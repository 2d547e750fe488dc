"""A composite and its countries are revised at different times. Neither may give away what the other hides."""

from datetime import date

import pandas as pd

from brickmark.core.family import ALL
from brickmark.core.keys import find_rows
from brickmark.core.tables import Frames
from brickmark.ipd.months import by_month, month_of
from brickmark.ipd.publish import mask, redact
from brickmark.ipd.results import INDEX_COMPOSITION, RETURNS
from brickmark.ipd.settings import IpdRules, IpdSettings
from brickmark.ipd.statuses import NAMES, PROTECTIVE, SHOWN

# By country and month, the number of properties that a composition first gave.
Counts = dict[str, dict[date, int]]


def frees_a_figure(published: Frames, settled: Frames) -> bool:
    """Whether a country no longer withholds a return that it did."""
    before, after = (_withheld(frames["returns"]) for frames in (published, settled))
    return bool(len(before) and (find_rows(before, after, RETURNS.key) < 0).any())


def follow_parts(index_id: str, figures: Frames, returns: pd.DataFrame, rules: IpdRules) -> Frames:
    """The composite's figures, withheld wherever those that its countries publish today are."""
    parts = _withheld(returns)
    hidden = [rows[_is_member(index_id, str(code), rows["month"], rules)] for code, rows in parts.groupby("country")]
    key, rows = ["month", "sample", "sector"], figures["composite_returns"]
    reveals = find_rows(rows, pd.concat([parts[:0], *hidden]).drop_duplicates(key), key) >= 0
    figures = figures | _protected("composite_returns", rows, (rows["status"] == SHOWN) & reveals)
    name = INDEX_COMPOSITION.name
    return figures | redact({name: figures[name]}, figures | {"returns": returns, name: INDEX_COMPOSITION.empty()})


def note_counts(rows: pd.DataFrame, area: str, count: str, counts: Counts) -> "pd.Series[bool]":
    """Adds a composition's counts to those known, and marks the rows that contradict one."""
    given = rows[(rows[area] != ALL) & rows[count].notna()]
    differs = [
        counts.setdefault(code, {}).setdefault(month.date(), int(number)) != number
        for code, month, number in zip(given[area], given["month"], given[count], strict=True)
    ]
    return pd.Series(differs, given.index, dtype=bool).reindex(rows.index, fill_value=False)


def without_restated_counts(figures: Frames, counts: Counts) -> Frames:
    """A country's size in one month, published twice, would give the size of what has joined it in between."""
    rows = figures[INDEX_COMPOSITION.name]
    if not (restated := note_counts(rows, "area", "constituents", counts)).any():
        return figures
    return figures | _protected(INDEX_COMPOSITION.name, rows, restated | (rows["area"] == ALL))


def _is_member(index_id: str, country: str, months: pd.Series, rules: IpdRules) -> "pd.Series[bool]":
    def listed(settings: IpdSettings) -> bool:
        return index_id in settings.composites and country in settings.composites[index_id].countries

    return pd.Series(by_month(rules, month_of(months), listed), months.index)


def _withheld(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows["status"] != SHOWN]


def _protected(name: str, rows: pd.DataFrame, marked: "pd.Series[bool]") -> Frames:
    return mask({name: rows.assign(status=rows["status"].mask(marked, NAMES[PROTECTIVE]))})
