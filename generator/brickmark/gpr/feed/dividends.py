"""Dividends that are out of scale with the price."""

from collections.abc import Iterator

import numpy as np

from brickmark.gpr.action_types import ORDINARY_DIVIDENDS
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.feed.doubts import Doubt, about_company
from brickmark.gpr.market.pricing import cells

TOO_LARGE = (
    "A dividend is out of scale with the price. It may be in the wrong unit or currency, or be a special_dividend,"
    " capital_return or spin_off, which the price return treats differently."
)
TOO_SMALL = "A dividend is tiny beside the price. It may be in pounds where the price is in pence: give its currency."
# A year and a month of weekdays, so that a yearly payer's last dividend is in view, and a monthly payer's twelve.
YEAR_ROWS, YEAR_PAYMENTS = 282, 12


def doubt_dividends(calculation: Calculation) -> Iterator[Doubt]:
    market, feed = calculation.market, calculation.rules.base.feed
    paid = market.applied[market.applied["type"].isin(ORDINARY_DIVIDENDS) & (market.applied["cash"] > 0)]
    rows, cols = cells(paid.drop_duplicates(["col", "row"]).sort_values(["col", "row"]))
    percent = 100 * market.income[rows, cols]
    earlier = np.arange(len(rows))[:, None] - np.arange(1, YEAR_PAYMENTS + 1)
    at = np.maximum(earlier, 0)
    recent = (earlier >= 0) & (cols[at] == cols[:, None]) & (rows[at] > rows[:, None] - YEAR_ROWS)
    usual = np.where(recent, percent[at], 0).max(axis=1)
    unlike = (usual >= feed.smallest_dividend) & (
        percent > np.maximum(feed.dividend_multiple * usual, feed.ordinary_dividend)
    )
    large = (percent > feed.largest_dividend) | unlike
    for at_fault in np.flatnonzero(large | (percent < feed.smallest_dividend)):
        detail = f"{percent[at_fault]:.3g}% of the previous close"
        cause = TOO_LARGE if large[at_fault] else TOO_SMALL
        yield about_company(calculation, rows[at_fault], cols[at_fault], detail, cause)
