"""One review: its lists as announced, and who joins and leaves."""

from collections.abc import Iterator

import pandas as pd

from brickmark.core.pages import Page
from brickmark.core.views import Field, Grid
from brickmark.gpr.pages.board import COMPANY, COUNTRY, Board, Record, grid, records_of
from brickmark.gpr.selection.ranking import MAIN, REPLACEMENT
from brickmark.gpr.settings import INDEXES, REGIONS
from brickmark.gpr.wording import REGION_LABELS, constituents_path, index_path, month_in_words, review_path

TOTALS = [
    *(Field(name, name.capitalize(), "number", 0) for name in ("constituents", "additions", "deletions")),
    Field("turnover", "Turnover", "percent"),
]
LISTED = [Field("rank", "Rank", "number", 0), COMPANY, COUNTRY, Field("outcome", "Outcome")]
# By whether it is held before, and after.
OUTCOMES = {(True, True): "Stays", (False, True): "Joins", (True, False): "Leaves", (False, False): "Not taken"}


def review_pages(board: Board) -> Iterator[Page]:
    for dates in records_of(board.tables["calendar"]):
        day = dates["date"]
        if not (rows := records_of(board.rows("reviews", date=day).fillna({"before": "", "after": ""}))):
            continue
        totals = [total for index_id in INDEXES for total in board.records("review_totals", index_id, day)]
        moving = [row for row in rows if row["before"] != row["after"]]
        held = any(board.records("constituents", index_id, day) for index_id in INDEXES)
        context = {
            "dates": dates,
            "pending": any(total["pending"] for total in totals),
            "started": bool(totals),
            "unscreened": not all(total["screened"] for total in totals),
            "constituents": constituents_path(day) if held else None,
            "totals": _totals(board, totals),
            "additions": _changes("Additions", moving, "after"),
            "deletions": _changes("Deletions", moving, "before"),
            "main": _lists(MAIN, rows),
            "replacements": _lists(REPLACEMENT, rows),
        }
        title = f"Index review of {month_in_words(day)}"
        yield Page(review_path(day), title, "gpr/review.md.j2", context, keywords=[row["name"] for row in moving])


def _totals(board: Board, totals: list[Record]) -> Grid:
    paths: dict[str, str] = {index_id: index_path(index_id) for index_id in board.indexes}
    return grid(
        "Effect on each index",
        [row | {"name": board.settings.names[row["index_id"]], "path": paths.get(row["index_id"])} for row in totals],
        [Field("name", "Index", link="path"), *TOTALS],
        "review_totals",
        note="Turnover is one-way, and includes the changes of weight among companies that stay.",
    )


def _changes(title: str, moving: list[Record], side: str) -> Grid:
    rows = [row | {"index": REGION_LABELS[row[side]]} for row in moving if row[side]]
    rows.sort(key=lambda row: (row[side], row["name"]))
    return grid(title, rows, [COMPANY, Field("index", "Index")], "reviews", empty="None.")


def _lists(name: str, rows: list[Record]) -> dict[str, Grid]:
    ranked = sorted((row | {"outcome": _outcome(row)} for row in rows if row["list"] == name), key=lambda r: r["rank"])
    return {
        REGION_LABELS[region]: grid(f"{REGION_LABELS[region]} {name} list", listed, LISTED, "reviews")
        for region in REGIONS
        if (listed := [row for row in ranked if row["region"] == region])
    }


def _outcome(row: Record) -> str:
    if pd.notna(row["passed_over"]):
        return f"Passed over: {row['passed_over']}"
    return OUTCOMES[bool(row["before"]), bool(row["after"])]
