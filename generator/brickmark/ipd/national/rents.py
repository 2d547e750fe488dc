"""Rental growth, yields, and the split of capital growth between them, on standing investments."""

import numpy as np
import pandas as pd

from brickmark.ipd.arrays import Floats, percent, previous, ratio
from brickmark.ipd.months import by_month
from brickmark.ipd.national.measures import Measures
from brickmark.ipd.national.universe import Universe


class Rents:
    """What the valuations state besides value, at the close of every month."""

    def __init__(self, universe: Universe) -> None:
        ledger, valuations = universe.ledger, universe.market.valuations

        def monthly(name: str, *, empty_is_none: bool = False) -> Floats:
            if valuations[name].isna().all():
                return np.full(universe.market.shape, 0 if empty_is_none else np.nan)
            stated = universe.market.valued(name)
            if empty_is_none:
                stated[np.isnan(stated) & ~np.isnan(ledger.valued)] = 0
            return ledger.intervals.between(stated)

        self.ground_rent = monthly("ground_rent", empty_is_none=True)
        self.rental_value = monthly("market_rental_value")
        self.net_rental_value = self.rental_value - self.ground_rent
        self.net_rent = monthly("rent_passing") - self.ground_rent
        self.gross_value = ledger.closing + monthly("purchaser_costs", empty_is_none=True)


def rent_measures(universe: Universe, rents: Rents) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Rows of `measures`, and of `growth_components`."""
    measures = Measures(universe, universe.samples.index, np.arange(len(universe.market.months)))
    for name, closing in (("rental_value_growth", rents.rental_value), ("gross_income_growth", rents.net_rent)):
        opening = previous(closing)
        measures.add_ratio(name, closing - opening, opening)
    measures.add_ratio("initial_yield", rents.net_rent, rents.gross_value)
    measures.add_ratio("reversionary_yield", rents.net_rental_value, rents.gross_value)
    return measures.rows(), _components(universe, rents, measures)


def _components(universe: Universe, rents: Rents, measures: Measures) -> pd.DataFrame:
    market, ledger = universe.market, universe.ledger
    initial = by_month(market.rules, market.months, lambda s: s.impact_yield == "initial")
    rent = np.where(initial, rents.net_rent, rents.net_rental_value)
    opening_rent = np.where(initial, previous(rents.net_rent), previous(rents.net_rental_value))
    opening_rental_value, opening_value = previous(rents.rental_value), previous(rents.gross_value)
    # The consistent set: a rental value and a yield at both ends of the month.
    members = measures.members & (rents.rental_value > 0) & (opening_rental_value > 0) & ~np.isnan(rent + opening_rent)
    if not members.any():
        return pd.DataFrame()

    def total(matrix: Floats) -> Floats:
        return measures.screen.totals(matrix, members)

    growth = percent(total(ledger.gain), total(ledger.capital_employed))
    rental_growth = percent(total(rents.rental_value), total(opening_rental_value)) - 100
    opening_yield = ratio(total(opening_rent), total(opening_value))
    impact = percent(opening_yield, ratio(total(rent), total(rents.gross_value))) - 100
    figures = {
        "consistent_growth": growth,
        "rental_value_growth": rental_growth,
        "yield_impact": impact,
        "residual": growth - rental_growth - impact,
    }
    return universe.rows(market.months, figures, measures.status(members))
