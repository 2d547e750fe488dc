"""The terms that each type of corporate action needs."""

import pandas as pd

from brickmark.core.findings import Findings
from brickmark.gpr.action_types import BONUSES, DISTRIBUTIONS, DIVIDENDS, ISSUES, OFFERS, SPLITS
from brickmark.gpr.market.standing import stays_listed
from brickmark.gpr.settings import GprRules
from brickmark.gpr.tables import ACTIONS

VALUED = (*DISTRIBUTIONS, *OFFERS)
# The types that must have each term.
NEEDED = {
    "amount": (*DIVIDENDS, *ISSUES),
    "ratio": (*SPLITS, *BONUSES, "demerger", "rights_issue", "redenomination"),
    "price": ("rights_issue",),
    "other_id": ("demerger", "listing_change"),
    "currency": ("redenomination",),
}
# The types for which each figure has a meaning.
USED = {
    "amount": (*NEEDED["amount"], *VALUED),
    "ratio": (*NEEDED["ratio"], *VALUED),
    "price": NEEDED["price"],
    "free_float": OFFERS,
}


def check_terms(actions: pd.DataFrame, companies: pd.DataFrame, rules: GprRules, findings: Findings) -> None:
    def refuse(faulty: "pd.Series[bool]", column: str, message: str) -> None:
        if faulty.any():
            findings.error_rows(ACTIONS, actions[faulty], column, message)

    kind, given = actions["type"], actions.notna()
    for term, types in NEEDED.items():
        refuse(kind.isin(types) & ~given[term], term, f"This type of action needs its {term}. Fill it in.")
    for term, types in USED.items():
        unused = actions[~kind.isin(types) & given[term]]
        findings.warn_rows(ACTIONS, unused, term, f"This type of action has no use for {term}, which is ignored.")
    unvalued = kind.isin(VALUED) & ~given["amount"] & ~given["ratio"] & ~stays_listed(actions, rules)
    refuse(unvalued, "amount", "This type of action needs an amount, or a ratio and an other_id. Fill them in.")
    twice = kind.isin((*DISTRIBUTIONS, "demerger")) & given["amount"] & given["ratio"]
    refuse(twice, "amount", "What is handed out is valued by an amount or by a ratio, not by both. Remove one.")
    in_shares = (kind.isin(VALUED) & given["ratio"]) | ((kind == "demerger") & given["other_id"])
    unknown = in_shares & ~actions["other_id"].isin(companies["company_id"])
    refuse(unknown, "other_id", "A ratio needs the other company's id, as in gpr/companies, to find its price.")
    refuse(actions["other_id"] == actions["company_id"], "other_id", "The other company is the company itself.")
    moved = (kind == "listing_change") & given["other_id"] & ~actions["other_id"].str.fullmatch(r"[A-Za-z0-9]{4}")
    refuse(moved, "other_id", "A listing change needs the new exchange's four-character code, such as XLON.")
    message = "The ratio is shares after for each share before, so a reverse split's is below 1: 0.2 for one-for-five."
    refuse((kind == "reverse_split") & (actions["ratio"] >= 1), "ratio", message)

    rights = kind == "rights_issue"
    undated = rights & ~actions["underwritten"].fillna(False) & ~given["trading_date"]
    refuse(undated, "trading_date", "A rights issue that is not underwritten needs the day its shares first trade.")
    refuse(rights & (actions["trading_date"] < actions["date"]), "trading_date", "New shares trade before the ex-date.")
    _check_suspensions(actions, findings)


def _check_suspensions(actions: pd.DataFrame, findings: Findings) -> None:
    events = actions[actions["type"].isin(("suspension", "resumption"))]
    repeated = events["type"] == events.groupby("company_id")["type"].shift(fill_value="resumption")
    message = "A company's suspensions and resumptions must alternate, each resumption after the day of its suspension."
    findings.error_rows(ACTIONS, events[repeated], "type", message)
