"""The logs of corporate actions and of free-float changes."""

from collections.abc import Iterator

import pandas as pd

from brickmark.core.pages import Page
from brickmark.core.views import Field, Grid
from brickmark.gpr.action_types import BONUSES, DIVIDENDS, ISSUES, REMOVAL, SPLITS
from brickmark.gpr.pages.board import COMPANY, Board, Record, records_of
from brickmark.gpr.wording import FREE_FLOATS_PATH, figure

LABELS = {"spin_off": "Spin-off", "carve_out": "Carve-out", "write_off": "Write-off", "buyback": "Buy-back"}
FIELDS = [
    Field("applied", "Applied", "day"),
    COMPANY,
    Field("label", "Action", menu=True),
    Field("terms", "Terms"),
    Field("factor", "Factor", "number", 4),
]


def action_pages(board: Board) -> Iterator[Page]:
    actions = board.tables["actions"].sort_values(["applied", "name"], ascending=[False, True], kind="stable")
    actions = actions.assign(
        label=[LABELS.get(kind, kind.replace("_", " ").capitalize()) for kind in actions["type"]],
        other=actions["other_id"].map(board.company_names).fillna(actions["other_id"]),
    )
    actions = actions.assign(terms=[_terms(action) for action in records_of(actions)])
    years = {int(year): f"gpr/actions/{year}/" for year in actions["applied"].dt.year.unique()}
    recent = actions[actions["applied"] > actions["applied"].max() - pd.DateOffset(years=1)]
    logs = [_log("Other than dividends, from the start", actions[~actions["type"].isin(DIVIDENDS)])]
    context = {"years": years, "logs": [_log("The latest 12 months", recent), *logs]}
    yield Page("gpr/actions/", "Corporate actions", "gpr/actions.md.j2", context, nav="Corporate actions")
    for year, path in years.items():
        context = {"years": years, "logs": [_log(f"Applied in {year}", actions[actions["applied"].dt.year == year])]}
        yield Page(path, f"Corporate actions in {year}", "gpr/actions.md.j2", context)


def free_float_page(board: Board) -> Page:
    fields = [
        Field("effective", "After the close of", "day"),
        COMPANY,
        Field("before", "From", "percent"),
        Field("after", "To", "percent"),
        Field("date", "Reported", "day"),
    ]
    rows = board.tables["free_floats"].sort_values(["effective", "name"], ascending=[False, True], kind="stable")
    changes = Grid("Changes of free float", rows, fields, data="gpr/free_floats", empty="No free float has changed.")
    return Page(FREE_FLOATS_PATH, "Free floats", "gpr/free_floats.md.j2", {"changes": changes}, nav="Free floats")


def _log(title: str, rows: pd.DataFrame) -> Grid:
    return Grid(title, rows, FIELDS, data="gpr/actions", empty="No such action has been applied.")


def _terms(action: Record) -> str:
    kind, currency, other = action["type"], action["currency"], action["other"]
    amount, ratio, price = figure(action["amount"]), figure(action["ratio"]), figure(action["price"])
    if kind in (*SPLITS, *BONUSES):
        terms = f"{ratio} {'' if kind in SPLITS else 'new '}for each share held"
    elif kind in ISSUES:
        terms = f"{amount} shares"
    elif kind == "rights_issue":
        terms = f"{ratio} new for each share held, at {currency} {price}"
    elif kind == "redenomination":
        terms = f"{currency} {ratio} for each unit of the old currency"
    elif kind in ("listing_change", REMOVAL):
        terms = f"{'After its offer for' if kind == REMOVAL else 'To'} {other}"
    else:
        parts = [f"{currency} {amount}"] * bool(amount) + [f"{ratio} shares in {other}"] * bool(ratio)
        terms = f"{' and '.join(parts)} for each share" if parts else ""
    return ". ".join(filter(None, [terms, "Leaves the indexes" * action["leaves"]]))
