"""How far errors move the released returns."""

from datetime import date

import numpy as np
import pandas as pd

from brickmark.core.keys import find_rows
from brickmark.core.tables import Frames, Result
from brickmark.ipd.corrections.bases import HEADLINES
from brickmark.ipd.months import month_of

# Less than this is the noise of summing in another order.
NOISE = 1e-9


def period_start(detected: date, months: int) -> date:
    """The first day of the first month that ends within the correction period."""
    first_day = pd.Timestamp(detected) - pd.DateOffset(months=months) + pd.Timedelta(days=1)
    return first_day.date().replace(day=1)


def largest_move(published: Frames, corrected: Frames) -> float:
    """In percentage points, of any published return, monthly or over 12 months. A vanished one moves without bound."""
    return max(_largest(result, published[result.name], corrected[result.name]) for result in HEADLINES)


def is_material(move: float, threshold: float) -> bool:
    return move > NOISE and move >= threshold - NOISE


def _largest(result: Result, published: pd.DataFrame, corrected: pd.DataFrame) -> float:
    figures = list(result.tracked)
    if published.empty:
        return 0.0
    before = published[figures].to_numpy()
    after = corrected.reset_index(drop=True).reindex(find_rows(published, corrected, result.key))[figures].to_numpy()
    if (np.isnan(after) & ~np.isnan(before)).any():
        return float("inf")
    moves = [after - before, _yearly(result, published, after) - _yearly(result, published, before)]
    return max(float(np.nan_to_num(np.abs(move)).max()) for move in moves)


def _yearly(result: Result, rows: pd.DataFrame, returns: np.ndarray) -> np.ndarray:
    """Each 12 months of each series, compounded. A year with a gap has no return."""
    months = month_of(rows["month"])
    step = int(np.gcd.reduce(np.r_[np.diff(np.unique(months)), 3]))
    series = rows.groupby(list(result.key[1:])).ngroup().to_numpy()
    periods = (months - months.min()) // step
    growth = np.full((max(periods.max() + 1, 12), series.max() + 1, returns.shape[1]), np.nan)
    growth[periods, series] = 1 + returns / 100
    return np.asarray(100 * np.lib.stride_tricks.sliding_window_view(growth, 12 // step, axis=0).prod(axis=-1))
