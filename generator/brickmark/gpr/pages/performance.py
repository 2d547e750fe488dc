"""A factsheet's views of levels, returns and risk, as they stood on its day."""

import pandas as pd

from brickmark.core.views import BarChart, Field, Figure, Figures, Grid, LineChart
from brickmark.gpr.pages.board import Board, quoted_returns
from brickmark.gpr.pages.charts import comparators, lines, thinned
from brickmark.gpr.schedule import last_weekday
from brickmark.gpr.settings import IndexId
from brickmark.gpr.statistics.windows import PRICE, TOTAL, WITHOUT_ESG, in_currency, long_periods, periods
from brickmark.gpr.wording import figure

CALENDAR_YEARS_SHOWN = 10


def key_figures(board: Board, index_id: IndexId, day: pd.Timestamp) -> Figures:
    levels, others = (board.rows(name, index_id=index_id, date=day) for name in ("levels", "currency_levels"))
    cards = [
        (f"{TOTAL} in EUR", TOTAL, levels["total_return"].iloc[0]),
        (f"{PRICE} in EUR", PRICE, levels["price_return"].iloc[0]),
        *((in_currency(c), in_currency(c), v) for c, v in zip(others["currency"], others["total_return"], strict=True)),
    ]
    return Figures([Figure(label, v, change=board.days_change(index_id, day, series)) for label, series, v in cards])


def level_chart(board: Board, index_id: IndexId, day: pd.Timestamp, daily_years: int) -> LineChart:
    levels = board.rows("levels", index_id=index_id).set_index("date").loc[:day]
    corrected = [d for d in board.publication.revisions("levels", "date", index_id=index_id).corrected if d <= day]
    columns = {TOTAL: "total_return", WITHOUT_ESG: "without_esg"}
    series = {name: thinned(levels[column], daily_years, corrected) for name, column in columns.items()}
    if index_id in board.settings.compared_indexes:
        series |= comparators(board, levels["total_return"], daily_years)
    return LineChart(
        "Total return since the base date",
        lines(series),
        "date",
        "level",
        series="series",
        unit="Level in euros",
        data="gpr/levels",
        corrected=corrected,
    )


def returns_grid(board: Board, index_id: IndexId, day: pd.Timestamp) -> Grid:
    found, columns = board.rows("performance", index_id=index_id, date=day), periods(board.settings.factsheet)[1:]
    wide = found.assign(value=quoted_returns(found)).pivot(index="series", columns="period", values="value")
    order = [TOTAL, WITHOUT_ESG, PRICE, *map(in_currency, dict.fromkeys(board.settings.currencies))]
    return Grid(
        "Returns",
        wide.loc[[name for name in order if name in wide.index]].reset_index(),
        [Field("series", "Series"), *(Field(period, period, "change") for period in columns)],
        data="gpr/performance",
        note="In euros unless named. Annualised for a year or more; a dash marks a period longer than the history.",
    )


def calendar_years(board: Board, index_id: IndexId, day: pd.Timestamp) -> tuple[BarChart, Grid]:
    rows = board.rows("calendar_years", index_id=index_id)
    last = day.year - (day.date() < last_weekday(f"{day.year}-12-31").item())
    rows = rows[rows["year"].between(last - CALENDAR_YEARS_SHOWN + 1, last)].astype({"year": "str"})
    rows = pd.concat([rows[rows["series"] == name] for name in (TOTAL, WITHOUT_ESG)])
    wide = rows.pivot(index="series", columns="year", values="change")
    fields = [Field("series", "Series"), *(Field(year, year, "change") for year in wide.columns)]
    title, data = "Calendar years", "gpr/calendar_years"
    return (
        BarChart(title, rows, "year", "change", series="series", unit="Return in euros, %", data=data),
        Grid(title, wide.reset_index(), fields, data=data, empty="The index has no whole calendar year yet."),
    )


def risk_grid(board: Board, index_id: IndexId, day: pd.Timestamp) -> Grid:
    ours, plain = (
        board.rows("risk", index_id=index_id, date=day, series=name).set_index("period")
        for name in (TOTAL, WITHOUT_ESG)
    )
    rows = ours.assign(plain=plain["volatility"]).loc[long_periods(board.settings.factsheet)].reset_index()
    fields = [
        Field("period", "Period"),
        Field("volatility", "Volatility", "percent"),
        Field("plain", "Without ESG", "percent"),
        Field("sharpe", "Sharpe ratio", "number"),
        Field("drawdown", "Largest drawdown", "percent"),
        *(Field(name, name.capitalize(), "day") for name in ("peak", "trough", "recovered")),
    ]
    rate = figure(board.rules.at(day.date()).risk_free_rate)
    note = f"From daily total returns in euros. The Sharpe ratio deducts a risk-free rate, on this day {rate}% a year."
    return Grid("Risk", rows, fields, data="gpr/risk", note=note)
