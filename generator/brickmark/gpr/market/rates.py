"""Exchange rates on every calculation day."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.gpr.arrays import Days, Floats, History, as_days, positions

EURO = "EUR"
HUNDREDTHS = {"GBX": "GBP", "ZAC": "ZAR", "ILA": "ILS"}


def main_unit(currency: str) -> str:
    return HUNDREDTHS.get(currency, currency)


def quoted_currencies(fx: pd.DataFrame) -> set[str]:
    """Every currency that the rates can convert."""
    main = {EURO, *map(main_unit, fx["currency"].unique())}
    return main | {part for part, whole in HUNDREDTHS.items() if whole in main}


@dataclass(frozen=True)
class Rates:
    currencies: pd.Index
    # Days by currencies: the last rate known, and missing before the first.
    per_eur: Floats

    def of(self, currency: str) -> Floats:
        return self.per_eur[:, self.currencies.get_loc(currency)]


def daily_rates(fx: pd.DataFrame, days: Days, wanted: Iterable[str]) -> Rates:
    currencies = pd.Index(sorted({EURO, *wanted}))
    given = pd.Index(fx["currency"].unique())
    mains = pd.Index(sorted({main_unit(currency) for currency in (*currencies, *given)}))
    at = positions(fx["currency"], given)
    history = History(
        mains.get_indexer(given.map(main_unit))[at], as_days(fx["date"]), fx["per_eur"].to_numpy() / _units(given)[at]
    )
    per_eur = history.at(days, mains.get_indexer(currencies.map(main_unit))[:, None]).T * _units(currencies)
    per_eur[:, currencies.get_loc(EURO)] = 1
    return Rates(currencies, np.ascontiguousarray(per_eur))


def _units(currencies: pd.Index) -> Floats:
    return np.where(currencies.isin(list(HUNDREDTHS)), 100.0, 1.0)
