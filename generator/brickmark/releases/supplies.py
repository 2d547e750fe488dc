"""The input tables that come from the record and from other families."""

from collections.abc import Callable
from operator import itemgetter
from typing import Any

import pandas as pd

from brickmark.core.changes import REMOVED, row_changes
from brickmark.core.family import ALL, Family
from brickmark.core.settings import Rules
from brickmark.core.tables import Frames, Table
from brickmark.families import FEEDS
from brickmark.releases.history import History

Published = Callable[[str], tuple[Frames, Rules[Any]] | None]


def supplied_tables(family: Family[Any], past: History[Any] | None, published: Published) -> Frames:
    """`published` gives another family's public results, if it has any."""
    recalled = family.recall(past.on_demand("figures")) if past else {}
    tables = {name: family.table(name).conform(rows) for name, rows in recalled.items()}
    for feed in FEEDS:
        if feed.target == family.name:
            table, source = family.table(feed.table), published(feed.source)
            # A row that comes late is moved to a later day, so `issued` keeps its own.
            offered = table.conform(feed.rows(*source).assign(issued=itemgetter("date"))) if source else table.empty()
            tables[table.name] = _as_released(table, offered, past) if past else offered
    return tables


def _as_released(table: Table, offered: pd.DataFrame, past: History[Any]) -> pd.DataFrame:
    """Days already signed off keep the rows they had. What has changed since applies from the next day."""
    signed = pd.Timestamp(past.through[ALL])
    sealed = past.on_demand("inputs")[table.name]
    sealed = sealed[sealed["date"] <= signed]
    subject = Table(table.name, "", tuple(name for name in table.key if name != "date"), table.columns)

    def in_force(rows: pd.DataFrame) -> pd.DataFrame:
        latest = rows[rows["date"] <= signed].drop_duplicates(list(subject.key), keep="last")
        latest = latest.dropna(subset=[name for name in table.names if name not in table.key], how="all")
        return latest.assign(date=signed + pd.Timedelta(days=1)).reset_index(drop=True)

    changes = row_changes(subject, in_force(sealed), in_force(offered))
    # A row with nothing but its key withdraws what was supplied before.
    withdrawn = changes.loc[changes[REMOVED], list(table.key)]
    rows = pd.concat([sealed, withdrawn, changes[~changes[REMOVED]], offered[offered["date"] > signed]])
    return table.conform(rows.drop_duplicates(list(table.key), keep="last").reset_index(drop=True))
