"""Why each company is in or out at each review, and what the review does to each index."""

from typing import Any

import numpy as np
import pandas as pd

from brickmark.gpr.arrays import Texts, or_missing, stack
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.indexing.index import Holdings, Index, held_by, weigh
from brickmark.gpr.indexing.periods import pro_forma
from brickmark.gpr.results import CALENDAR, REVIEW, REVIEW_TOTALS, REVIEWS, REWEIGHTING
from brickmark.gpr.selection.membership import OUT, Outcome
from brickmark.gpr.selection.ranking import MAIN
from brickmark.gpr.settings import INDEXES, REGIONS, IndexId

# By a position in REGIONS, or OUT.
REGION_NAMES = np.array([*REGIONS, None], dtype=object)
DISPLACED = "place kept by a suspended constituent"
PRIVATE_COLUMNS = ["sector", "float_value", "traded", "reason"]


def explain_reviews(calculation: Calculation) -> pd.DataFrame:
    """Every company at every review. `reason` is the rule that kept it out."""
    parts = []
    for outcome in calculation.membership.outcomes:
        lists, screening, passed_over = outcome.lists, outcome.lists.screening, _passed_over(outcome)
        unranked = np.isnan(lists.rank)
        reason = np.select([unranked, passed_over != ""], [screening.reason, passed_over], "ranked too low")
        parts.append(
            {
                "date": lists.review.day,
                "company_id": calculation.market.ids,
                "region": REGION_NAMES[lists.region],
                "country": screening.country,
                "list": or_missing(lists.listed),
                "rank": lists.rank,
                "before": REGION_NAMES[outcome.before],
                "after": REGION_NAMES[outcome.after],
                "passed_over": or_missing(passed_over),
                "sector": or_missing(screening.sector),
                "float_value": screening.value,
                "traded": lists.traded,
                "reason": or_missing(np.where(outcome.after == OUT, reason, "")),
            }
        )
    return stack(parts, [*REVIEWS.names, *PRIVATE_COLUMNS])


def total_reviews(calculation: Calculation) -> pd.DataFrame:
    started = {index.index_id: index for index in calculation.indexes}
    totals = [
        {"date": outcome.lists.review.day, "index_id": index_id, "pending": outcome.pending}
        | {"screened": outcome.lists.screening.profiled}
        | total
        for outcome in calculation.membership.outcomes
        for index_id in INDEXES
        if (total := _total(calculation, outcome, index_id, started.get(index_id)))
    ]
    return pd.DataFrame(totals, columns=REVIEW_TOTALS.names)


def list_calendar(calculation: Calculation) -> pd.DataFrame:
    rows = [
        (event.day, REVIEW, event.cut_off, event.announced) if event.review else (event.day, REWEIGHTING, None, None)
        for event in calculation.calendar
    ]
    return pd.DataFrame(rows, columns=CALENDAR.names)


def _passed_over(outcome: Outcome) -> Texts:
    displaced = (outcome.lists.listed == MAIN) & (outcome.obstacle == "")
    left_out = (outcome.after == OUT) & ~np.isnan(outcome.lists.rank)
    return np.where(left_out, np.where(displaced, DISPLACED, outcome.obstacle), "")


def _total(calculation: Calculation, outcome: Outcome, index_id: IndexId, index: Index | None) -> dict[str, Any]:
    """Empty if the index does not run after the review."""
    rules, day = calculation.rules, outcome.lists.review.day
    running = index is not None and index.rows[0] < outcome.row + outcome.pending
    before, after = held_by(index_id, outcome.before) & running, held_by(index_id, outcome.after)
    ended = index_id in rules.base.terminated and np.datetime64(rules.base.terminated[index_id]) < day
    if ended or not (running or after.sum() >= rules.at(day).minimum_constituents):
        return {}
    return {
        "constituents": after.sum(),
        "additions": (after & ~before).sum(),
        "deletions": (before & ~after).sum(),
        "turnover": _turnover(*_either_side(calculation, outcome, index)) if index and running else np.nan,
    }


def _either_side(calculation: Calculation, outcome: Outcome, index: Index) -> tuple[Holdings, Holdings]:
    if not outcome.pending:
        closing = next(w for w in index.weightings if w.period.start + w.period.length == outcome.row)
        return closing.holdings(-1), index.holdings(outcome.row)
    before, rules = index.holdings(outcome.row), calculation.rules
    period = pro_forma(calculation.market, calculation.ratings, outcome, rules)
    return before, weigh(index.index_id, period, before, np.array([outcome.lists.review.day]), rules).holdings(0)


def _turnover(before: Holdings, after: Holdings) -> float:
    cols = np.union1d(before.cols, after.cols)
    return float(np.abs(after.weights_of(cols) - before.weights_of(cols)).sum() / 2 * 100)
