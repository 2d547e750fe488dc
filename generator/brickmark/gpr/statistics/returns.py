"""Returns over periods and calendar years, in percent."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from brickmark.gpr.arrays import Days, Floats
from brickmark.gpr.schedule import ends_month, month_of
from brickmark.gpr.statistics.windows import Window


def period_return(levels: Floats, window: Window) -> tuple[float, float]:
    """Cumulative and annualised."""
    if window.start < 0 or levels[window.start] == 0:
        return np.nan, np.nan
    growth = levels[window.end] / levels[window.start]
    return 100 * (growth - 1), np.nan if np.isnan(window.years) else 100 * (growth ** (1 / window.years) - 1)


def whole_years(days: Days) -> Iterator[Window]:
    ends = np.flatnonzero((month_of(days).astype(int) % 12 == 11) & ends_month(days)).tolist()
    for start, end in pairwise(ends):
        yield Window(str(days[end].item().year), start, end, 1)
