"""The price table, spread over days and companies."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.gpr.arrays import Days, Flags, Floats, Ints, as_days, carry_forward, positions
from brickmark.gpr.market.standing import Standing
from brickmark.gpr.schedule import month_of


@dataclass(frozen=True)
class Quotes:
    # The last close known, in the quote currency; missing before the first.
    close: Floats
    # Whether the day brought a price that counts.
    quoted: Flags
    # Mondays whose price is the weekend's.
    from_weekend: Flags
    # Close times volume, in the quote currency.
    traded: Floats

    def first_price(self, dates: Days, days: Days, cols: Ints) -> Ints:
        """The row of each company's first price on or after a date; the number of days if none has come."""
        starts = np.searchsorted(days, dates)
        starts += self.from_weekend[starts, cols] & (days[starts] == dates)
        found, waiting, width = np.full(len(dates), len(days)), np.arange(len(dates)), 1
        while len(waiting := waiting[starts[waiting] < len(days)]):
            rows = np.minimum(starts[waiting, None] + np.arange(width), len(days) - 1)
            priced = self.quoted[rows, cols[waiting, None]]
            hit = priced.any(axis=1)
            found[waiting[hit]] = starts[waiting[hit]] + priced[hit].argmax(axis=1)
            waiting = waiting[~hit]
            starts[waiting] += width
            width *= 4
        return found


def spread_prices(prices: pd.DataFrame, days: Days, ids: pd.Index, standing: Standing, first_rows: Ints) -> Quotes:
    """Prices count from each company's first row to its exit, except while it is suspended."""
    # A spare row takes the closes of a weekend that ends the table.
    shape = (len(days) + 1, len(ids))
    close, traded, from_weekend = np.full(shape, np.nan), np.zeros(shape), np.zeros(shape, dtype=bool)
    cols, closes = positions(prices["company_id"], ids), prices["close"].to_numpy()
    volumes = prices["volume"].to_numpy()
    dates, spans = _by_day(prices["date"].to_numpy())
    after_weekend = -1
    for day, span, row, on_weekday in zip(dates, spans, np.searchsorted(days, dates), np.is_busday(dates), strict=True):
        at, values = cols[span], closes[span] * volumes[span]
        close[row][at] = closes[span]
        if on_weekday and row != after_weekend:
            traded[row][at] = values
            continue
        # A weekend close stands until Monday's. Its trading is counted in its own month, at Friday's rate.
        from_weekend[row][at], after_weekend = not on_weekday, row
        on_friday = not on_weekday and row and month_of(days[row - 1]) == month_of(day)
        traded[row - 1 if on_friday else row][at] += values

    close, traded = close[:-1], traded[:-1]
    rows = np.arange(len(days), dtype=np.int32)[:, None]
    ignored = standing.suspended | (rows > standing.left.astype(np.int32)) | (rows < first_rows.astype(np.int32))
    close[ignored], traded[ignored] = np.nan, 0
    quoted = ~np.isnan(close)
    carry_forward(close, quoted)
    return Quotes(close, quoted, from_weekend[:-1], traded)


def _by_day(dates: Days) -> tuple[Days, list[slice]]:
    """The table is sorted by date, so each day is one slice of it."""
    bounds = [0, *(np.flatnonzero(dates[1:] != dates[:-1]) + 1).tolist(), len(dates)]
    return as_days(dates[bounds[:-1]]), list(map(slice, bounds, bounds[1:]))
