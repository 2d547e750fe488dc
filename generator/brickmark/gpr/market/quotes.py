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
    shape = (len(days), len(ids))
    close, traded, from_weekend = np.full(shape, np.nan), np.zeros(shape), np.zeros(shape, dtype=bool)
    cols, closes, volumes = (
        positions(prices["company_id"], ids),
        prices["close"].to_numpy(),
        prices["volume"].to_numpy(),
    )
    for day, span in _by_day(prices["date"].to_numpy()):
        row, at = int(np.searchsorted(days, day)), cols[span]
        if row == len(days):
            break
        close[row, at] = closes[span]
        if days[row] == day:
            from_weekend[row, at] = False
        else:
            # A weekend close stands until Monday's. Its trading is counted in its own month, at Friday's rate.
            from_weekend[row, at] = True
            row -= bool(row and month_of(days[row - 1]) == month_of(day))
        traded[row, at] += closes[span] * volumes[span]

    rows = np.arange(len(days), dtype=np.int32)[:, None]
    ignored = standing.suspended | (rows > standing.left.astype(np.int32)) | (rows < first_rows.astype(np.int32))
    close[ignored], traded[ignored] = np.nan, 0
    quoted = ~np.isnan(close)
    carry_forward(close, quoted)
    return Quotes(close, quoted, from_weekend, traded)


def _by_day(dates: Days) -> list[tuple[np.datetime64, slice]]:
    """The table is sorted by date, so each day is one slice of it."""
    bounds = [0, *(np.flatnonzero(dates[1:] != dates[:-1]) + 1).tolist(), len(dates)]
    return list(zip(as_days(dates[bounds[:-1]]), map(slice, bounds, bounds[1:]), strict=False))
