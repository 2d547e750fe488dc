"""Exchange rates that are stale, late or out of line."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from brickmark.gpr.arrays import Flags, as_days
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.feed.doubts import Doubt
from brickmark.gpr.market.rates import EURO, main_unit
from brickmark.gpr.selection.membership import OUT

STALE_RATE = "An exchange rate is stale, so the last one known is used. Add the missing rates to fx."
RATE_JUMP = "An exchange rate jumps. It may be inverted, or in the wrong unit: give units for one euro."
LATE_RATE = "The last day has no exchange rate yet. If one is added after the day is released, that is a correction."


def doubt_rates(calculation: Calculation, fx: pd.DataFrame) -> Iterator[Doubt]:
    market, feed = calculation.market, calculation.rules.base.feed
    days, dates = market.days, {code: as_days(rows["date"]) for code, rows in fx.groupby("currency")}
    for currency, (code, used) in _currencies_used(calculation).items():
        given = [np.searchsorted(days, when) for name, when in dates.items() if main_unit(str(name)) == currency]
        if currency == EURO or not given:
            continue
        rows = np.unique(np.concatenate([*given, [len(days)]]))
        for at in np.flatnonzero(np.diff(rows) > feed.stale_days):
            start, end = rows[at] + 1, rows[at + 1]
            row = start + np.flatnonzero(used[start:end])[-1] if used[start:end].any() else end - 1
            yield Doubt(days[row], currency, f"no rate since {days[start - 1]}", STALE_RATE, bool(used[row]))
        if len(rows) > 1 and 1 < len(days) - rows[-2] <= feed.stale_days and used[-1]:
            yield Doubt(days[-1], currency, f"the last is of {days[rows[-2]]}", LATE_RATE, blocks=False)
        rate = market.pricing.rates.per_eur[:, code]
        moves = rate[1:] / rate[:-1] - 1
        for at in np.flatnonzero(np.abs(moves) > feed.rate_move / 100):
            yield Doubt(days[at + 1], currency, f"a move of {moves[at]:+.1%}", RATE_JUMP, bool(used[at + 1]))


def _currencies_used(calculation: Calculation) -> dict[str, tuple[int, Flags]]:
    """For each currency: its position in the rates, and the days on which a published level depends on it."""
    pricing, held = calculation.market.pricing, calculation.membership.places != OUT
    held[1:] |= held[:-1].copy()
    used = np.zeros(pricing.rates.per_eur.shape, dtype=bool)
    used[np.nonzero(held)[0], pricing.currency[held]] = True
    found: dict[str, tuple[int, Flags]] = {}
    for code, currency in enumerate(map(main_unit, pricing.rates.currencies)):
        days = held.any(axis=1) if currency in calculation.rules.base.currencies else used[:, code]
        found[currency] = (code, days | found[currency][1] if currency in found else days)
    return found
