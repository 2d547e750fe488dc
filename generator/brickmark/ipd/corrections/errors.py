"""Which changes to released inputs are errors, as against new data or a new portfolio."""

import numpy as np
import pandas as pd

from brickmark.core.changes import REMOVED, apply_changes, row_changes
from brickmark.core.keys import find_rows
from brickmark.core.tables import Frames
from brickmark.ipd.corrections.holdings import PROPERTIES, REGISTERS, TABLE, Register
from brickmark.ipd.months import month_of
from brickmark.ipd.sign_off import last_anchors

SALE = ["sale_date", "sale_price", "sale_costs"]
WORKS = ["development_start", "development_end"]
MARKET_TABLES = ("market_sizes", "fx", "reference_index", "exclusions")


def find_errors(released: Frames, now: Frames, known: set[str], since: pd.Timestamp | None = None) -> Frames:
    """By table, the row changes that put errors right. `now` is cut to the released months.

    `known` are the submitters that the release had. With `since`, only rows dated from then on count.
    """
    errors = {}
    differing = {name for name, rows in released.items() if not rows.equals(now[name])}
    for register in [r for r in REGISTERS if differing & {r.name, *r.dated}]:
        entries = _register_errors(register, released, now, known)
        is_new = ~entries[register.id].isin(released[register.name][register.id])
        # An omitted or wrongly included property is one error, with all its rows.
        whole = entries.loc[entries[REMOVED] | is_new, register.id]
        errors[register.name] = entries.iloc[:0] if since else entries
        for name in differing.intersection(register.dated):
            errors[name] = _row_errors(name, released[name], now[name], register, whole, since)
    for name in differing.intersection(MARKET_TABLES):
        changes = row_changes(TABLE[name], released[name], now[name])
        errors[name] = changes[(find_rows(changes, released[name], TABLE[name].key) >= 0) & _from(changes, since)]
    return {name: rows for name, rows in errors.items() if len(rows)}


def put_right(released: Frames, errors: Frames) -> Frames:
    logs = {name: [released[name].assign(**{REMOVED: False}), rows] for name, rows in errors.items()}
    return released | {
        name: apply_changes(TABLE[name], pd.concat(log, ignore_index=True)) for name, log in logs.items()
    }


def _register_errors(register: Register, released: Frames, now: Frames, known: set[str]) -> pd.DataFrame:
    before, after = released[register.name], now[register.name]
    after = after[after[register.id].isin(before[register.id]) | register.submitters(now).isin(known)]
    if register is PROPERTIES:
        # A sale that arrives later is new data.
        sold = ~after["asset_id"].isin(before.loc[before["sale_date"].isna(), "asset_id"])
        after = after.assign(**{name: after[name].where(sold) for name in SALE})
        after = _without_later_works(after, released)
    return row_changes(TABLE[register.name], before, after.reset_index(drop=True))


def _without_later_works(assets: pd.DataFrame, released: Frames) -> pd.DataFrame:
    """A development that starts or ends after the released months is news too."""
    before = released["assets"]
    ends = pd.Series(last_anchors(released)).groupby(before["country"].to_numpy()).max()
    last, known = assets["country"].map(ends).to_numpy(float), assets["asset_id"].isin(before["asset_id"])
    old = before.set_index("asset_id")[WORKS].reindex(assets["asset_id"]).set_axis(assets.index)
    later = {name: known & (np.minimum(month_of(assets[name]), month_of(old[name])) > last) for name in WORKS}
    return assets.assign(**{name: assets[name].mask(later[name], old[name]) for name in WORKS})


def _row_errors(
    name: str,
    before: pd.DataFrame,
    after: pd.DataFrame,
    register: Register,
    whole: "pd.Series[str]",
    since: pd.Timestamp | None,
) -> pd.DataFrame:
    table = TABLE[name]
    changes = row_changes(table, before, after)
    owners, recent = changes[register.id], _from(changes, since)
    held = find_rows(changes, before, table.key) >= 0
    # A row that takes the place of a removed or shortened one belongs to the same error.
    span = [*table.key, *(["period_end"] if "period_end" in changes else [])]
    moved = held & (changes[REMOVED] | (find_rows(changes, before, span) < 0))
    replaced = (moved | ~held) & owners.isin(owners[moved & recent])
    wrong = (held & recent) | replaced
    return changes[wrong & ~owners.isin(whole) if since else wrong | owners.isin(whole)]


def _from(rows: pd.DataFrame, since: pd.Timestamp | None) -> "pd.Series[bool]":
    return rows["period_end" if "period_end" in rows else "date"] >= (since or pd.Timestamp.min)
