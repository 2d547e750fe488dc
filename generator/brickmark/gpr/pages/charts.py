"""Charts of levels."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from brickmark.core.views import LineChart
from brickmark.gpr.arrays import Days, Floats, as_days
from brickmark.gpr.pages.board import Board
from brickmark.gpr.schedule import add_months

Line = tuple[Days, Floats]
# A line chart has eight colours, and an index takes two.
MOST_COMPARATORS = 6


def line(levels: "pd.Series[float]", until: pd.Timestamp | None = None) -> Line:
    end = None if until is None else levels.index.searchsorted(until, side="right")
    return as_days(levels.index)[:end], np.asarray(levels, dtype=np.float64)[:end]


def thinned(series: Line, daily_years: int, keep: Sequence[pd.Timestamp]) -> Line:
    """The last point of each week, but for the last years, the first point and the days to keep."""
    days, levels = series
    weeks = np.busday_offset(days, 0, roll="forward", weekmask="Sun")
    kept = (days >= add_months(days[-1], -12 * daily_years)) | np.isin(days, [days[0], *as_days(keep)])
    kept[:-1] |= weeks[:-1] != weeks[1:]
    return days[kept], levels[kept]


def comparators(board: Board, index: Line) -> dict[str, Line]:
    """Each over the index's days, starting from the index's level on its first date among them."""
    (index_days, index_levels), rebased = index, {}
    for name, series in board.comparators.items():
        days, levels = line(series)
        if (within := (days >= index_days[0]) & (days <= index_days[-1])).sum() > 1:
            days, levels = days[within], levels[within]
            start = index_levels[np.searchsorted(index_days, days[0], side="right") - 1]
            rebased[f"{name} (rebased)"] = (days, levels * start / levels[0])
    return dict(list(rebased.items())[:MOST_COMPARATORS])


def chart(title: str, series: Mapping[str, Line], corrected: Sequence[pd.Timestamp] = (), note: str = "") -> LineChart:
    days, levels = zip(*series.values(), strict=True)
    names = np.repeat(np.array(list(series), dtype=object), [len(part) for part in days])
    rows = {"series": names, "date": np.concatenate(days), "level": np.concatenate(levels)}
    unit, data = "Level in euros", "gpr/levels"
    return LineChart(
        title, rows, "date", "level", series="series", unit=unit, data=data, note=note, corrected=corrected
    )
