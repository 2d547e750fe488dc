"""One review: its lists as announced, and who joins and leaves."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from brickmark.core.pages import Page
from brickmark.core.views import Field, Grid
from brickmark.gpr.pages.board import COMPANY, COUNTRY, Board
from brickmark.gpr.selection.ranking import MAIN, REPLACEMENT
from brickmark.gpr.settings import INDEXES, REGIONS
from brickmark.gpr.wording import REGION_LABELS, constituents_path, index_path, month_in_words, review_path

TOTALS = [
    *(Field(name, name.capitalize(), "number", 0) for name in ("constituents", "additions", "deletions")),
    Field("turnover", "Turnover", "percent"),
]
LISTED = [Field("rank", "Rank", "number", 0), COMPANY, COUNTRY, Field("outcome", "Outcome")]


def review_pages(board: Board) -> Iterator[Page]:
    for dates in board.tables["calendar"].to_dict("records"):
        day = dates["date"]
        if (rows := board.rows("reviews", date=day)).empty:
            continue
        totals = board.rows("review_totals", date=day)
        rows = rows.assign(outcome=_outcomes(rows)).sort_values(["rank", "name"])
        moving = rows["before"].fillna("") != rows["after"].fillna("")
        context = {
            "dates": dates,
            "pending": totals["pending"].any(),
            "started": len(totals) > 0,
            "unscreened": not totals["screened"].all(),
            "constituents": constituents_path(day) if len(board.rows("constituents", date=day)) else None,
            "totals": _totals(board, totals),
            "additions": _changes("Additions", rows[moving], "after"),
            "deletions": _changes("Deletions", rows[moving], "before"),
            "main": _lists("main list", rows[rows["list"] == MAIN]),
            "replacements": _lists("replacement list", rows[rows["list"] == REPLACEMENT]),
        }
        title = f"Index review of {month_in_words(day)}"
        yield Page(review_path(day), title, "gpr/review.md.j2", context, keywords=rows.loc[moving, "name"].tolist())


def _outcomes(rows: pd.DataFrame) -> "np.typing.NDArray[np.object_]":
    before, after = rows["before"].notna(), rows["after"].notna()
    return np.select(
        [rows["passed_over"].notna(), before & after, after, before],
        [("Passed over: " + rows["passed_over"]).to_numpy(dtype=object), "Stays", "Joins", "Leaves"],
        "Not taken",
    )


def _totals(board: Board, totals: pd.DataFrame) -> Grid:
    rows = totals.sort_values("index_id", key=lambda ids: ids.map(INDEXES.index))
    paths = rows["index_id"].map({index_id: index_path(index_id) for index_id in board.indexes})
    return Grid(
        "Effect on each index",
        rows.assign(name=rows["index_id"].map(board.settings.names), path=paths),
        [Field("name", "Index", link="path"), *TOTALS],
        data="gpr/review_totals",
        note="Turnover is one-way, and includes the changes of weight among companies that stay.",
    )


def _changes(title: str, rows: pd.DataFrame, side: str) -> Grid:
    rows = rows.dropna(subset=side).sort_values([side, "name"])
    fields = [COMPANY, Field("index", "Index")]
    return Grid(title, rows.assign(index=rows[side].map(REGION_LABELS)), fields, data="gpr/reviews", empty="None.")


def _lists(name: str, rows: pd.DataFrame) -> dict[str, Grid]:
    return {
        REGION_LABELS[region]: Grid(f"{REGION_LABELS[region]} {name}", listed, LISTED, data="gpr/reviews")
        for region in REGIONS
        if len(listed := rows[rows["region"] == region])
    }
