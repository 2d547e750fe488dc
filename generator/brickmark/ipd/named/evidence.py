"""Stage 1 of a transaction-linked index: the sales, and the properties to which their prices are applied."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.ipd.arrays import Bools, Floats, Ints, carried, last_marked, streak
from brickmark.ipd.months import aligned, ends_quarter
from brickmark.ipd.national.sales import gross_prices
from brickmark.ipd.national.universe import Universe

QUARTER = 3
# A model takes the sales of two quarters, and the valuations from just before them.
WINDOW = 2 * QUARTER


@dataclass(frozen=True)
class Evidence:
    """Matrices have a row for each of `assets` and a column for each of `quarters`. Money is in local currency."""

    assets: pd.DataFrame
    quarters: Ints
    # The value two quarters before, and the value now.
    reference: Floats
    closing: Floats
    # The gross price, in the two quarters whose models use the sale.
    prices: Floats
    # Standing investments ever since the reference value of the quarter before.
    held: Bools


def gather_evidence(universe: Universe) -> Evidence:
    market, ledger = universe.market, universe.ledger
    columns = np.flatnonzero(ends_quarter(market.months))
    # After the last valuation the ledger heads for the sale price, which must not leak into the reference.
    valued = last_marked(~np.isnan(ledger.valued))
    between = (valued >= 0) & (np.arange(len(market.months)) <= valued[:, -1:])
    values = np.where(between, ledger.closing, carried(ledger.valued))
    reference = aligned(values, market.months, market.months[columns] - WINDOW, np.nan)

    sold, begun, finished = (
        market.column(name)[:, None] for name in ("sale_date", "development_start", "development_end")
    )
    rebuilt = (begun <= sold) & (finished > columns - WINDOW)
    usable = (sold <= columns) & (sold > columns - WINDOW) & (reference > 0) & ~rebuilt
    usable &= ~market.assets["owner_occupied"].to_numpy(bool)[:, None]
    return Evidence(
        market.assets[["portfolio_id", "valuer", "country", "sector"]],
        market.months[columns],
        reference,
        ledger.closing[:, columns],
        np.where(usable, gross_prices(universe)[:, None], np.nan),
        streak(universe.samples.index & (ledger.opening > 0))[:, columns] >= WINDOW + QUARTER,
    )


def pool(countries: Sequence[Evidence], quarters: Ints) -> Evidence:
    def matrix(name: str, fill: float) -> np.ndarray:
        return np.vstack([aligned(getattr(own, name), own.quarters, quarters, fill) for own in countries])

    assets = pd.concat([own.assets for own in countries], ignore_index=True)
    reference, prices = matrix("reference", np.nan), matrix("prices", np.nan)
    return Evidence(assets, quarters, reference, matrix("closing", 0), prices, matrix("held", False))
