"""Exceptional movements between one anchor and the next."""

from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from brickmark.ipd.arrays import HAIR, Bools, Floats, percent
from brickmark.ipd.assets.ledger import Ledger
from brickmark.ipd.months import by_month, month_end
from brickmark.ipd.settings import IpdSettings, Movement, Range

Ranges = Callable[[IpdSettings], Mapping[Movement, Range]]


def find_exceptions(ledger: Ledger, covered: Bools) -> tuple[pd.DataFrame, Bools]:
    """Every exception, and for each interval whether one of them excludes it."""
    market, intervals = ledger.market, ledger.intervals
    explanations = _explanations(ledger)
    barred, found = np.zeros(len(intervals.asset), dtype=bool), []
    for test, movement in _movements(ledger, covered).items():
        strict = _outside(ledger, test, movement, lambda s: s.exception_ranges.get(market.country, {}))
        at = np.flatnonzero(strict | _outside(ledger, test, movement, lambda s: s.warning_ranges))
        asset, end = intervals.asset[at], intervals.end[at]
        said = [explanations.get(place) for place in zip(asset.tolist(), end.tolist(), strict=True)]
        excluded = strict[at] & np.array([text is None for text in said], dtype=bool)
        barred[at[excluded]] = True
        rows = {
            "asset_id": market.assets["asset_id"].array[asset],
            "portfolio_id": market.assets["portfolio_id"].array[asset],
            "country": market.country,
            "first_month": month_end(intervals.first_months[at]),
            "last_month": month_end(market.months[end]),
            "test": test,
            "value": movement[at],
            "explanation": pd.array(said, dtype="str"),
            "excluded": excluded,
        }
        found.append(pd.DataFrame(rows))
    return pd.concat(found, ignore_index=True), barred


def _movements(ledger: Ledger, covered: Bools) -> dict[Movement, Floats]:
    intervals = ledger.intervals
    invested = intervals.ends(ledger.closing)[0] + intervals.total(ledger.expenditure)
    first_rent, last_rent = intervals.ends(ledger.market.valued("market_rental_value"))
    return {
        "capital_growth": percent(intervals.total(ledger.gain), invested),
        "income_return": 12
        * percent(intervals.total(ledger.income), intervals.total(ledger.capital_employed * covered)),
        "rental_value_growth": percent(last_rent - first_rent, first_rent),
    }


def _outside(ledger: Ledger, test: Movement, movement: Floats, ranges: Ranges) -> Bools:
    def bounds(settings: IpdSettings) -> tuple[float, float]:
        allowed = ranges(settings).get(test)
        return (allowed.low, allowed.high) if allowed else (-np.inf, np.inf)

    low, high = by_month(ledger.market.rules, ledger.market.months, bounds).T
    at = ledger.intervals.start + 1
    return np.asarray((movement < (low - HAIR).take(at)) | (movement > (high + HAIR).take(at)))


def _explanations(ledger: Ledger) -> dict[tuple[int, int], str]:
    rows = ledger.market.rows["explanations"]
    return dict(zip(zip(rows["asset"], rows["at"], strict=True), rows["explanation"], strict=True))
