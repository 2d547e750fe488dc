"""Whether a company can be traded: suspensions, and the events by which it leaves for good."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.gpr.action_types import OFFERS, WRITE_OFF
from brickmark.gpr.arrays import Days, Flags, Ints, as_days, dated
from brickmark.gpr.schedule import add_months
from brickmark.gpr.settings import GprRules


@dataclass(frozen=True)
class Standing:
    # Days by companies.
    suspended: Flags
    # The row at whose close each company leaves; the number of days if it never does.
    left: Ints
    # The action by which each does so, write-offs included.
    exits: pd.DataFrame


def find_standing(actions: pd.DataFrame, days: Days, companies: int, rules: GprRules) -> Standing:
    halts = _suspensions(actions, len(days))
    leaving = pd.concat([actions[ends_listing(actions, rules)], _write_offs(halts, days, rules)])
    # An action that was entered comes before a write-off on the same day.
    exits = leaving.sort_values("row", kind="stable").drop_duplicates("col")
    left = np.full(companies, len(days))
    left[exits["col"]] = exits["row"]
    suspended = np.zeros((len(days), companies), dtype=bool)
    for start, end, col in zip(halts["row"], halts["end"], halts["col"], strict=True):
        # The day on which it leaves is no resumption, so that day's price is ignored too.
        suspended[start : min(end, left[col] + 1), col] = True
    return Standing(suspended, left, exits)


def stays_listed(actions: pd.DataFrame, rules: GprRules) -> Flags:
    """Offers after which the target keeps enough free float to stay."""
    enough = dated(rules, as_days(actions["date"]), lambda settings: settings.minimum_free_float)
    return np.asarray(actions["type"].isin(OFFERS) & (actions["free_float"] >= enough))


def ends_listing(actions: pd.DataFrame, rules: GprRules) -> Flags:
    ends = actions["type"].isin((*OFFERS, "bankruptcy", "delisting")).to_numpy() & ~stays_listed(actions, rules)
    moves = np.flatnonzero(actions["type"] == "listing_change")
    for at, day, exchange in zip(moves, actions["date"].iloc[moves], actions["other_id"].iloc[moves], strict=True):
        ends[at] = exchange.upper() not in rules.at(day.date()).exchanges
    return ends


def _suspensions(actions: pd.DataFrame, never: int) -> pd.DataFrame:
    """Each suspension, with the row of its resumption as `end`."""
    events = actions[actions["type"].isin(("suspension", "resumption"))]
    ends = events.groupby("col")["row"].shift(-1, fill_value=never)
    return events.assign(end=ends)[events["type"] == "suspension"]


def _write_offs(halts: pd.DataFrame, days: Days, rules: GprRules) -> pd.DataFrame:
    starts = as_days(halts["date"])
    months = dated(rules, starts, lambda settings: settings.suspension_months).astype(int)
    rows = np.searchsorted(days, add_months(starts, months), side="right")
    lost = rows < halts["end"].to_numpy()
    written: pd.DataFrame = (
        halts[lost].drop(columns="end").assign(row=rows[lost], date=days[rows[lost]], type=WRITE_OFF)
    )
    return written.set_axis(-1 - written.index)
