"""Shares in issue and free floats, from the shares table and the actions that change them."""

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.gpr.action_types import BONUSES, ISSUES, OFFERS, SPLITS
from brickmark.gpr.arrays import Days, History, Timeline, as_days
from brickmark.gpr.schedule import free_float_days
from brickmark.gpr.settings import GprRules
from brickmark.gpr.tables import ACTIONS


def count_shares(
    shares: pd.DataFrame, actions: pd.DataFrame, exits: pd.DataFrame, days: Days, findings: Findings
) -> History:
    """The count after each close. `actions` have been applied or are still waiting for a price."""
    cols, dates, counts = shares["col"].to_numpy(), as_days(shares["date"]), shares["shares"].to_numpy()
    starts = _when_counts_apply(shares, actions, days)
    reported = Timeline(cols, starts)
    changes = _changes(actions[actions["row"] < len(days)], exits, days)
    own, targets = (reported.find(changes["day"], changes[name]) for name in ("col", "target"))
    # A row dated on or after an action already includes it.
    needed = (own >= 0) & (np.append(dates, days[0])[own] < as_days(changes["from"]))
    changes, own, targets = changes[needed], own[needed], targets[needed]

    # Each reported count, as the actions so far have left it. The last stands for a target with no count.
    running, after = np.append(counts, 0.0), np.empty(len(changes))
    terms = changes[["multiple", "added", "exchanged"]].to_numpy(dtype=float)
    for at, (multiple, added, exchanged) in enumerate(terms):
        after[at] = running[own[at]] = running[own[at]] * multiple + added + exchanged * running[targets[at]]
    findings.error_rows(
        ACTIONS,
        changes[(after <= 0) & (changes["type"] == "buyback")],
        "amount",
        "A buyback leaves no shares in issue. Its amount is the number of shares bought, not the money spent.",
    )
    return History(
        np.append(cols, changes["col"]), np.append(starts, as_days(changes["day"])), np.append(counts, after.clip(0))
    )


def schedule_free_floats(shares: pd.DataFrame, partial_offers: pd.DataFrame, rules: GprRules) -> pd.DataFrame:
    """Every free float reported, with the day from whose close it applies as `start`."""
    columns = ["date", "col", "free_float"]
    floats = pd.concat([partial_offers[columns], shares[columns]]).drop_duplicates(["date", "col"], keep="last")
    floats = floats.sort_values(["col", "date"], ignore_index=True)
    dates = as_days(floats["date"])
    return floats.assign(start=np.where(floats["col"].duplicated(), free_float_days(dates, rules), dates))


def _when_counts_apply(shares: pd.DataFrame, actions: pd.DataFrame, days: Days) -> Days:
    """A count that includes a split waits with it for a price, or new shares would meet an old close."""
    at_once = (actions["type"] == "rights_issue") & actions["underwritten"].fillna(False)
    splits = actions[actions["type"].isin((*SPLITS, *BONUSES)) | at_once]
    applied = np.append(days, np.datetime64("9999-12-31"))[splits["row"]]
    dates = as_days(shares["date"])
    waits = History(splits["col"], splits["date"], applied, before=np.datetime64("0001-01-01"))
    return as_days(np.maximum(dates, waits.at(dates, shares["col"])))


def _changes(actions: pd.DataFrame, exits: pd.DataFrame, days: Days) -> pd.DataFrame:
    """The actions that change a count, in order. A count dated `from` or later includes them."""
    own = actions[(actions["multiple"] != 1) | actions["type"].isin(ISSUES)]
    later = (own["type"] == "rights_issue") & ~own["underwritten"].fillna(False)
    counted = np.where(later, as_days(own["trading_date"]), as_days(own["date"]))
    sign = np.select([own["type"] == "seasoned_offering", own["type"] == "buyback"], [1, -1], 0)
    own = own.assign(
        **{"from": counted},
        day=np.maximum(days[own["row"]], counted),
        added=sign * own["amount"].fillna(0),
        exchanged=0.0,
        target=-1,
    )
    bids = exits[exits["type"].isin(OFFERS) & exits["ratio"].notna()]
    bids = bids.assign(
        **{"from": as_days(bids["date"])},
        day=days[bids["row"]],
        multiple=1.0,
        added=0.0,
        exchanged=bids["ratio"],
        target=bids["col"],
        col=bids["other"],
    )
    # On one day, shares are split before any are added, since an amount is in shares as traded that day.
    changes = pd.concat([own, bids]).assign(adds=lambda frame: frame["multiple"] == 1)
    return changes.sort_values(["day", "from", "adds", "exchanged"], kind="stable")
