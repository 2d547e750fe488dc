"""An index's levels day by day, and how they have been revised."""

import pandas as pd

from brickmark.core.pages import Page
from brickmark.core.publication import CORRECTED
from brickmark.core.views import Field, Grid, LineChart, View
from brickmark.gpr.pages.board import Board
from brickmark.gpr.pages.charts import lines
from brickmark.gpr.schedule import ends_month
from brickmark.gpr.settings import IndexId
from brickmark.gpr.statistics.windows import PRICE, TOTAL, WITHOUT_ESG, in_currency
from brickmark.gpr.wording import index_path

# The days shown on each side of those that were revised.
MARGIN = pd.Timedelta(days=21)


def history_page(board: Board, index_id: IndexId) -> Page:
    levels = board.rows("levels", index_id=index_id).set_index("date")
    revisions = board.publication.revisions("levels", "date", index_id=index_id)
    fields = [
        Field("date", "Date", "day"),
        Field("total_return", TOTAL, "number"),
        Field("price_return", PRICE, "number"),
        Field("without_esg", WITHOUT_ESG, "number"),
    ]
    for currency, rows in board.rows("currency_levels", index_id=index_id).groupby("currency"):
        levels[currency] = rows.set_index("date")["total_return"]
        fields.append(Field(str(currency), in_currency(str(currency)), "number"))
    rows, fields = revisions.mark(levels.reset_index())[::-1], fields + [CORRECTED] * bool(revisions)
    recent = rows[rows["date"] > rows["date"].max() - pd.DateOffset(years=1)]
    chart = lines({TOTAL: levels["total_return"], PRICE: levels["price_return"]})
    context = {
        "path": index_path(index_id),
        "launched": board.publication.launched,
        "revised": bool(revisions),
        "chart": _chart("Daily levels", chart, revisions.corrected),
        "levels": {
            "Last 12 months": Grid("Daily closing levels", recent, fields, data="gpr/levels"),
            "Month-ends": Grid("Month-end levels", rows[ends_month(rows["date"])], fields, data="gpr/levels"),
        },
    }
    title = f"{board.settings.names[index_id]}: history"
    return Page(f"{index_path(index_id)}history/", title, "gpr/history.md.j2", context)


def revision_views(board: Board, index_id: IndexId) -> list[dict[str, View]]:
    """The series as first published, then the log for each currency. Nothing if no level has been revised."""
    publication, views = board.publication, []
    logs: dict[str, View] = {}
    if revisions := publication.revisions("levels", "date", index_id=index_id):
        span = slice(revisions.rows["date"].min() - MARGIN, revisions.rows["date"].max() + MARGIN)
        vintages = {
            "As it stands": board.rows("levels", index_id=index_id),
            "As first published": publication.first_published("levels", index_id=index_id),
        }
        rows = lines({name: levels.set_index("date")["total_return"].loc[span] for name, levels in vintages.items()})
        chart: View = _chart("Total return around the revised days", rows, revisions.corrected)
        views.append({"Chart": chart})
        logs["EUR"] = revisions.log("gpr", "day")
    for currency in board.settings.currencies:
        if revised := publication.revisions("currency_levels", "date", index_id=index_id, currency=currency):
            logs[currency] = revised.log("gpr", "day")
    return [*views, logs] if logs else []


def _chart(title: str, rows: pd.DataFrame, corrected: list[pd.Timestamp]) -> LineChart:
    return LineChart(
        title, rows, "date", "level", series="series", unit="Level in euros", data="gpr/levels", corrected=corrected
    )
