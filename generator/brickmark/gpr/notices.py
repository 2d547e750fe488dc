"""Announcements of reviews, of companies dropped from a main list, and of new free floats."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from hashlib import sha256
from typing import Any

import pandas as pd

from brickmark.core.pages import Notice
from brickmark.core.tables import Frames
from brickmark.gpr.reporting.reviews import DISPLACED
from brickmark.gpr.selection.membership import FLOAT_TOO_LOW, LEFT, SUSPENDED, UNPRICED
from brickmark.gpr.selection.ranking import MAIN
from brickmark.gpr.settings import GprRules
from brickmark.gpr.wording import FREE_FLOATS_PATH, REGION_LABELS, figure, in_words, month_in_words, review_path

WHY_DROPPED = {
    LEFT: "It has left the market or the indexes since the cut-off.",
    SUSPENDED: "Trading in it is suspended, and it can be taken only if trading resumes by that day.",
    FLOAT_TOO_LOW: "Its free float on that day is below the minimum.",
    UNPRICED: "It has no price or no share count.",
    DISPLACED: "A suspended constituent cannot be sold, and keeps the last place unless trading resumes by that day.",
}


def notices(public: Frames, rules: GprRules) -> Iterator[Notice]:
    names = public["companies"].set_index("company_id")["name"]
    reviews, floats = (public[n].assign(name=public[n]["company_id"].map(names)) for n in ("reviews", "free_floats"))
    # A review with too few companies for an index is no news. Adding a company's early prices can bring such reviews.
    reviews = reviews[reviews["date"].isin(public["review_totals"]["date"])]
    for _, rows in reviews.groupby("date"):
        yield _review(rows)
    yield from map(_dropped, reviews[(reviews["list"] == MAIN) & reviews["passed_over"].notna()].to_dict("records"))
    reported = defaultdict(list)
    for row in floats.to_dict("records"):
        reported[row["date"], row["effective"]].append(row)
    yield from map(_free_floats, reported.values())


def _review(rows: pd.DataFrame) -> Notice:
    day = rows["date"].iloc[0]
    before, after = rows["before"].notna(), rows["after"].notna()
    joining, leaving = (", ".join(sorted(rows.loc[moving, "name"])) for moving in (after & ~before, before & ~after))
    text = (
        f"The main and replacement lists are published for the review that takes effect after the close of "
        f"{in_words(day)}. Joining: {joining or 'none'}. Leaving: {leaving or 'none'}."
    )
    return Notice(f"review-{day.date()}", "review", f"Index review of {month_in_words(day)}", text, review_path(day))


def _dropped(row: dict[Hashable, Any]) -> Notice:
    day, why = row["date"], row["passed_over"]
    text = (
        f"{row['name']} is on the {REGION_LABELS[row['region']]} main list for the review of {in_words(day)}, but is "
        f"passed over. {WHY_DROPPED[why]}{' The next in rank takes its place.' * (why != DISPLACED)}"
    )
    title = f"{row['name']} is dropped from the review of {month_in_words(day)}"
    # One that is suspended and then leaves is dropped twice: the second time for good.
    return Notice(f"dropped-{day.date()}-{_code([row['company_id'], why])}", "review", title, text, review_path(day))


def _free_floats(rows: list[dict[Hashable, Any]]) -> Notice:
    """The key depends on every change, so that one added or altered later is announced too."""
    reported, effective = rows[0]["date"], rows[0]["effective"]
    changes = (f"{row['company_id']} {figure(row['after'])}" for row in rows)
    key = f"free-float-{reported.date()}-{_code([str(effective.date()), *changes])}"
    listed = "; ".join(f"{row['name']} from {figure(row['before'])}% to {figure(row['after'])}%" for row in rows)
    text = f"These free floats change after the close of {in_words(effective)}: {listed}."
    return Notice(key, "free_float", f"Free-float changes on {in_words(effective)}", text, FREE_FLOATS_PATH)


def _code(facts: list[str]) -> str:
    """A key is part of an address, so it must be short however many facts it stands for."""
    return sha256("\n".join(facts).encode()).hexdigest()[:6]
