"""Charts of levels."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from brickmark.gpr.pages.board import Board

FRIDAY = 4
# A line chart has eight colours, and an index takes two.
MOST_COMPARATORS = 6


def lines(series: Mapping[str, "pd.Series[float]"]) -> pd.DataFrame:
    """Series of levels by date, in the long form that a chart takes."""
    parts = [pd.DataFrame({"series": name, "date": s.index, "level": s.to_numpy()}) for name, s in series.items()]
    return pd.concat(parts, ignore_index=True)


def thinned(levels: "pd.Series[float]", daily_years: int, keep: list[pd.Timestamp]) -> "pd.Series[float]":
    """Fridays alone, but for the last years, both ends and the days to keep."""
    days = pd.DatetimeIndex(levels.index)
    recent = days >= days[-1] - pd.DateOffset(years=daily_years)
    return levels[recent | (days.day_of_week == FRIDAY) | days.isin([days[0], *keep])]


def comparators(board: Board, levels: "pd.Series[float]", daily_years: int) -> dict[str, "pd.Series[float]"]:
    """Each over the index's days, starting from the index's level on its first date among them."""
    rebased = {}
    for name, rows in board.tables["comparators"].groupby("name"):
        series = rows.set_index("date")["level"].loc[levels.index[0] : levels.index[-1]]
        if len(series) > 1:
            series = series * levels.loc[: series.index[0]].iloc[-1] / series.iloc[0]
            is_daily = np.median(np.diff(series.index)) < np.timedelta64(2, "D")
            rebased[f"{name} (rebased)"] = thinned(series, daily_years, []) if is_daily else series
    return dict(list(rebased.items())[:MOST_COMPARATORS])
