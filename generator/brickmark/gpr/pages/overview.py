"""The section's front page, and its part of the home page."""

import pandas as pd

from brickmark.core.pages import Headlines, Page
from brickmark.core.views import Field, Figure, Figures, Grid, LineChart
from brickmark.gpr.pages.board import Board, quoted_returns
from brickmark.gpr.pages.charts import lines, thinned
from brickmark.gpr.results import LEVEL_FIGURES
from brickmark.gpr.settings import IndexId
from brickmark.gpr.statistics.windows import TOTAL, periods
from brickmark.gpr.wording import REGION_LABELS, in_words, index_path, review_path


def overview_page(board: Board) -> Page:
    totals = board.tables["review_totals"]
    pending = totals.loc[totals["pending"], "date"]
    context: dict[str, object] = {
        "figures": None,
        "pending": {"day": pending.iloc[0], "path": review_path(pending.iloc[0])} if len(pending) else None,
        "unscreened": not totals["screened"].all(),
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
        | {name: float(board.rows("levels", index_id=index_id)[name].iloc[-1]) for name in LEVEL_FIGURES}
        for index_id in board.indexes
    ]
    return Headlines(_figures(board), _note(board), latest)


def _note(board: Board) -> str:
    day = in_words(max(map(board.last_day, board.indexes)))
    return f"Total return in euros at the close of {day}, with the day's change and the last 12 months."


def _total_return(board: Board, index_id: IndexId) -> "pd.Series[float]":
    return board.rows("levels", index_id=index_id).set_index("date")["total_return"]


def _figures(board: Board) -> Figures:
    cards = []
    for index_id in board.indexes:
        levels, day, ended = _total_return(board, index_id), board.last_day(index_id), board.has_ended(index_id)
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
    rows = lines({REGION_LABELS[i]: thinned(_total_return(board, i), 1, []) for i in board.indexes})
    note = "Daily for the last year and weekly before it. Each index starts from its own base date."
    return LineChart(
        "Total return", rows, "date", "level", series="series", unit="Level in euros", data="gpr/levels", note=note
    )


def _returns(board: Board) -> Grid:
    rows, columns = [], periods(board.settings.factsheet)
    for index_id in board.indexes:
        found = board.rows("performance", index_id=index_id, date=board.last_day(index_id), series=TOTAL)
        label = REGION_LABELS[index_id] + " (terminated)" * board.has_ended(index_id)
        returns = dict(zip(found["period"], quoted_returns(found), strict=True))
        rows.append({"name": label, "path": index_path(index_id)} | returns)
    fields = [Field("name", "Index", link="path"), *(Field(period, period, "change") for period in columns)]
    note = "Periods of a year or more are annualised. A dash marks one that is longer than the history."
    return Grid("Total returns in euros", pd.DataFrame(rows), fields, data="gpr/performance", note=note)
