"""Volatility, the Sharpe ratio and the largest drawdown."""

from typing import Any

import numpy as np

from brickmark.gpr.arrays import Days, Floats
from brickmark.gpr.statistics.windows import Window


def measure_risk(days: Days, levels: Floats, window: Window, risk_free: Floats, days_per_year: int) -> dict[str, Any]:
    """`risk_free` is the yearly rate on each day, in percent. What cannot be measured is left out."""
    span = slice(window.start, window.end + 1)
    if window.start < 0 or levels[window.start] == 0:
        return {}
    days, levels, figures = days[span], levels[span], {}
    # An index that has lost everything has no further returns.
    if not np.isnan(window.years) and levels[-1] > 0:
        returns = 100 * (levels[1:] / levels[:-1] - 1)
        volatility = returns.std(ddof=1) * np.sqrt(days_per_year)
        excess = returns.mean() * days_per_year - risk_free[span][1:].mean()
        figures = {"volatility": volatility, "sharpe": excess / volatility if volatility > 1e-9 else np.nan}
    return figures | _largest_drawdown(days, levels)


def _largest_drawdown(days: Days, levels: Floats) -> dict[str, Any]:
    highs = np.maximum.accumulate(levels)
    trough = int(np.argmin(levels / highs))
    if levels[trough] == highs[trough]:
        return {"drawdown": 0.0}
    at_peak = np.flatnonzero(levels >= highs[trough])
    regained = at_peak[at_peak > trough]
    return {
        "drawdown": 100 * (levels[trough] / highs[trough] - 1),
        "peak": days[at_peak[at_peak < trough][-1]],
        "trough": days[trough],
        "recovered": days[regained[0]] if len(regained) else None,
    }
