"""The section's front page, and its part of the home page."""

import pandas as pd

from brickmark.core.pages import Headlines, Page
from brickmark.core.views import Field, Figure, Figures, Grid, LineChart
from brickmark.gpr.pages.board import Board, grid
from brickmark.gpr.pages.charts import chart, line, thinned
from brickmark.gpr.results import LEVEL_FIGURES
from brickmark.gpr.statistics.windows import TOTAL, periods
from brickmark.gpr.wording import REGION_LABELS, in_words, index_path, review_path


def overview_page(board: Board) -> Page:
    totals = board.tables["review_totals"]
    pending = totals.loc[totals["pending"], "date"]
    context: dict[str, object] = {
        "figures": None,
        "pending": {"day": pending.iloc[0], "path": review_path(pending.iloc[0])} if len(pending) else None,
        "unscreened": not board.is_screened(max(map(board.last_day, board.indexes), default=pd.Timestamp.max)),
        "absent": [name for index_id, name in board.settings.names.items() if index_id not in board.indexes],
    }
    if board.indexes:
        context |= {
            "figures": _figures(board),
            "note": _note(board),
            "chart": _chart(board),
            "returns": _returns(board),
            "launched": board.publication.launched,
        }
    return Page("gpr/", "Listed property share indexes", "gpr/overview.md.j2", context, nav="Overview")


def headlines(board: Board) -> Headlines:
    if not board.indexes:
        return Headlines(Figures([]), "No index has started yet.")
    latest: list[dict[str, str | float]] = [
        {"id": index_id, "name": board.settings.names[index_id], "date": board.last_day(index_id).date().isoformat()}
        | {"currency": "EUR"}
        | {name: float(board.levels[index_id][name].iloc[-1]) for name in LEVEL_FIGURES}
        for index_id in board.indexes
    ]
    return Headlines(_figures(board), _note(board), latest)


def _note(board: Board) -> str:
    day = in_words(max(map(board.last_day, board.indexes)))
    return f"Total return in euros at the close of {day}, with the day's change and the last 12 months."


def _figures(board: Board) -> Figures:
    cards = []
    for index_id in board.indexes:
        levels, day, ended = board.levels[index_id]["total_return"], board.last_day(index_id), board.has_ended(index_id)
        card = Figure(
            board.settings.names[index_id],
            levels.iloc[-1],
            note=f"Terminated on {in_words(day)}" if ended else "",
            link=index_path(index_id),
            change=None if ended else board.days_change(index_id, day),
            trend=levels.loc[day - pd.DateOffset(years=1) :].tolist(),
        )
        cards.append(card)
    return Figures(cards)


def _chart(board: Board) -> LineChart:
    series = {REGION_LABELS[i]: thinned(line(rows["total_return"]), 1, []) for i, rows in board.levels.items()}
    return chart("Total return", series, note="Daily for the last year, and weekly before it.")


def _returns(board: Board) -> Grid:
    rows = [
        {"name": REGION_LABELS[index_id] + " (terminated)" * board.has_ended(index_id), "path": index_path(index_id)}
        | board.returns(index_id, board.last_day(index_id))[TOTAL]
        for index_id in board.indexes
    ]
    columns = [Field(period, period, "change") for period in periods(board.settings.factsheet)]
    note = "Periods of a year or more are annualised. A dash marks one that is longer than the history."
    return grid(
        "Total returns in euros", rows, [Field("name", "Index", link="path"), *columns], "performance", note=note
    )
