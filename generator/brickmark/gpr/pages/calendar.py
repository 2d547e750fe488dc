"""The dates ahead, as a page and for a reader's own calendar, and the reviews so far."""

from collections.abc import Iterator

import pandas as pd

from brickmark.core.pages import Calendar, Event, Output, Page
from brickmark.core.views import Field, Grid
from brickmark.gpr.pages.board import Board
from brickmark.gpr.pages.review import TOTALS
from brickmark.gpr.results import REVIEW
from brickmark.gpr.settings import GLOBAL
from brickmark.gpr.wording import CALENDAR_PATH, month_in_words, review_path

DATES = [Field("cut_off", "Data up to", "day"), Field("announced", "Announcement", "day")]


def calendar_outputs(board: Board) -> Iterator[Output]:
    calendar, totals = board.tables["calendar"], board.rows("review_totals", index_id=GLOBAL)
    published = calendar["date"].isin(board.tables["reviews"]["date"])
    calendar = calendar.assign(
        path=calendar["date"].map(review_path).where(published), label=calendar["kind"].str.capitalize()
    )
    today = max(map(board.last_day, board.indexes), default=pd.Timestamp.min)
    day = Field("date", "After the close of", "day", link="path")
    past = calendar[published & (calendar["date"] <= today)].merge(totals, on="date", how="left")[::-1]
    context = {
        "calendar_path": CALENDAR_PATH,
        "ahead": Grid(
            "The next 12 months",
            calendar[calendar["date"] > today],
            [day, Field("label", "Occasion"), *DATES],
            data="gpr/calendar",
            empty="Nothing is planned.",
        ),
        "past": Grid(
            "Past reviews",
            past,
            [day, *TOTALS],
            data="gpr/review_totals",
            note="For the global index. Turnover is one-way.",
            empty="No review has taken effect yet.",
        ),
    }
    yield Page("gpr/reviews/", "Index reviews", "gpr/reviews.md.j2", context, nav="Reviews")
    yield Calendar(CALENDAR_PATH, "Share index reviews", list(_events(calendar)))


def _events(calendar: pd.DataFrame) -> Iterator[Event]:
    for row in calendar.to_dict("records"):
        day, name = row["date"].date(), f"Share index {row['kind']} of {month_in_words(row['date'])}"
        if row["kind"] == REVIEW:
            yield Event(f"gpr-cut-off-{day}", row["cut_off"].date(), f"{name}: last day of data")
            yield Event(f"gpr-announcement-{day}", row["announced"].date(), f"{name}: lists announced")
        yield Event(f"gpr-effective-{day}", day, f"{name}: takes effect after the close")
