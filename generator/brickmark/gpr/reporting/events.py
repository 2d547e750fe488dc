"""What has happened to constituents between reviews: corporate actions and new free floats."""

import numpy as np
import pandas as pd

from brickmark.gpr.action_types import CASH, OFFERS, REMOVAL
from brickmark.gpr.arrays import Flags, as_days
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.market.pricing import cells
from brickmark.gpr.results import FREE_FLOATS
from brickmark.gpr.selection.membership import OUT


def log_actions(calculation: Calculation) -> pd.DataFrame:
    """The actions of companies held at the close before, and the offers in which such a company pays in shares."""
    market, membership = calculation.market, calculation.membership
    actions = market.applied.assign(leaves=market.applied.index.isin(market.standing.exits.index))
    bids = membership.removals
    removals = bids[["date", "row"]].assign(
        company_id=bids["other_id"], col=bids["other"], other_id=bids["company_id"], other=-1, type=REMOVAL, leaves=True
    )
    actions = pd.concat([actions, removals], ignore_index=True)
    (rows, cols), others = cells(actions), actions["other"].to_numpy()
    held = membership.places[np.maximum(rows - 1, 0)[:, None], np.column_stack([cols, others])] != OUT
    in_shares = actions["type"].isin(OFFERS) & actions["ratio"].notna() & actions["leaves"] & (others >= 0)
    priced = (actions["type"].isin((*CASH, *OFFERS)) & actions["amount"].notna()) | actions["price"].notna()
    quoted_in = market.pricing.rates.currencies.to_numpy()[market.pricing.currency[rows, cols]]
    actions = actions.assign(
        applied=market.days[rows],
        currency=actions["currency"].mask(priced & actions["currency"].isna(), quoted_in),
        # With its terms, a rights issue's factor could be solved for the previous close, which is licensed.
        factor=actions["factor"].where((actions["factor"] != 1) & (actions["type"] != "rights_issue")),
        leaves=actions["leaves"] & held[:, 0],
    )
    logged: Flags = held[:, 0] | (in_shares.to_numpy() & held[:, 1])
    return actions[logged]


def list_free_floats(calculation: Calculation) -> pd.DataFrame:
    """Each new free float of a company that is a constituent at some close between the report and its Friday."""
    market, places = calculation.market, calculation.membership.places
    floats = market.reported_floats.rename(columns={"free_float": "after", "start": "effective"})
    floats = floats.assign(before=floats.groupby("col")["after"].shift()).dropna(subset="before")
    shown = FREE_FLOATS.rounded(floats)
    floats = floats[shown["before"] != shown["after"]]
    starts, ends = (np.searchsorted(market.days, as_days(floats[name])) for name in ("date", "effective"))
    waits = [places[start:end, col] != OUT for start, end, col in zip(starts, ends, floats["col"], strict=True)]
    joined = np.array([held.argmax() if held.any() else -1 for held in waits], dtype=np.int64)
    dates = np.where(joined > 0, market.days[starts + joined], as_days(floats["date"]))
    floats = floats.assign(date=dates, company_id=market.ids[floats["col"]])[joined >= 0]
    return floats.drop_duplicates(["date", "company_id"], keep="last")
