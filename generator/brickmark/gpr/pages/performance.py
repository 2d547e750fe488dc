"""A factsheet's views of levels, returns and risk, as they stood on its day."""

import pandas as pd

from brickmark.core.views import BarChart, Field, Figure, Figures, Grid, LineChart
from brickmark.gpr.pages.board import Board, grid
from brickmark.gpr.pages.charts import chart, comparators, line, thinned
from brickmark.gpr.schedule import last_weekday
from brickmark.gpr.settings import IndexId
from brickmark.gpr.statistics.windows import PRICE, TOTAL, WITHOUT_ESG, in_currency, long_periods, periods
from brickmark.gpr.wording import figure

# Returns by series and year.
Years = dict[str, dict[str, float]]
CALENDAR_YEARS_SHOWN = 10
SERIES = Field("series", "Series")


def key_figures(board: Board, index_id: IndexId, day: pd.Timestamp) -> Figures:
    levels, others = board.levels[index_id], board.rows("currency_levels", index_id=index_id, date=day)
    cards = [
        (f"{TOTAL} in EUR", TOTAL, levels.at[day, "total_return"]),
        (f"{PRICE} in EUR", PRICE, levels.at[day, "price_return"]),
        *((in_currency(c), in_currency(c), v) for c, v in zip(others["currency"], others["total_return"], strict=True)),
    ]
    return Figures([Figure(label, v, change=board.days_change(index_id, day, series)) for label, series, v in cards])


def level_chart(board: Board, index_id: IndexId, day: pd.Timestamp, daily_years: int) -> LineChart:
    levels, corrected = board.levels[index_id], [d for d in board.corrected[index_id] if d <= day]
    series = {TOTAL: line(levels["total_return"], day), WITHOUT_ESG: line(levels["without_esg"], day)}
    if index_id in board.settings.compared_indexes:
        series |= comparators(board, series[TOTAL])
    series = {name: thinned(points, daily_years, corrected) for name, points in series.items()}
    return chart("Total return since the base date", series, corrected)


def returns_grid(board: Board, index_id: IndexId, day: pd.Timestamp) -> Grid:
    found, columns = board.returns(index_id, day), periods(board.settings.factsheet)[1:]
    order = dict.fromkeys([TOTAL, WITHOUT_ESG, PRICE, *found])
    return grid(
        "Returns",
        [{"series": name, **found[name]} for name in order],
        [SERIES, *(Field(period, period, "change") for period in columns)],
        "performance",
        note="In euros unless named. Annualised for a year or more; a dash marks a period longer than the history.",
    )


def calendar_years(board: Board, index_id: IndexId, day: pd.Timestamp) -> Years:
    rows = board.rows("calendar_years", index_id=index_id)
    years: Years = {TOTAL: {}, WITHOUT_ESG: {}}
    last = day.year - (day.date() < last_weekday(f"{day.year}-12-31").item())
    for name, year, change in zip(*(rows[column].tolist() for column in ("series", "year", "change")), strict=True):
        if name in years and last - CALENDAR_YEARS_SHOWN < year <= last:
            years[name][str(year)] = change
    return years if years[TOTAL] else {}


def years_chart(years: Years) -> BarChart:
    points = [(name, year, change) for name, changes in years.items() for year, change in changes.items()]
    rows, unit = pd.DataFrame(points, columns=["series", "year", "change"]), "Return in euros, %"
    return BarChart("Calendar years", rows, "year", "change", series="series", unit=unit, data="gpr/calendar_years")


def years_grid(years: Years) -> Grid:
    rows = [{"series": name, **changes} for name, changes in years.items()]
    fields = [SERIES, *(Field(year, year, "change") for year in years.get(TOTAL, ()))]
    return grid("Calendar years", rows, fields, "calendar_years", empty="The index has no whole calendar year yet.")


def risk_grid(board: Board, index_id: IndexId, day: pd.Timestamp) -> Grid:
    found = {(row["series"], row["period"]): row for row in board.records("risk", index_id, day)}
    rows = [
        found[TOTAL, period] | {"plain": found[WITHOUT_ESG, period]["volatility"]}
        for period in long_periods(board.settings.factsheet)
    ]
    fields = [
        Field("period", "Period"),
        Field("volatility", "Volatility", "percent"),
        Field("plain", "Volatility without ESG", "percent"),
        Field("sharpe", "Sharpe ratio", "number"),
        Field("drawdown", "Largest drawdown", "percent"),
        *(Field(name, name.capitalize(), "day") for name in ("peak", "trough", "recovered")),
    ]
    rate = figure(board.rules.at(day.date()).risk_free_rate)
    note = f"From daily total returns in euros. The Sharpe ratio deducts a risk-free rate, on this day {rate}% a year."
    return grid("Risk", rows, fields, "risk", note=note)
