"""Levels in euros and in other currencies, and the outside series that they are compared with."""

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.tables import Frames
from brickmark.gpr.arrays import as_days, positions, stack
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.indexing.index import Index
from brickmark.gpr.market.rates import daily_rates
from brickmark.gpr.results import CURRENCY_LEVELS, LEVELS


def list_levels(calculation: Calculation, without_esg: list[Index]) -> pd.DataFrame:
    parts = [
        {
            "date": calculation.market.days[index.rows],
            "index_id": index.index_id,
            "total_return": index.total_return,
            "price_return": index.price_return,
            "without_esg": plain.total_return,
        }
        for index, plain in zip(calculation.indexes, without_esg, strict=True)
    ]
    return stack(parts, LEVELS.names)


def convert_levels(calculation: Calculation, findings: Findings) -> pd.DataFrame:
    market, parts, unrated = calculation.market, [], []
    for currency in dict.fromkeys(calculation.rules.base.currencies):
        for index in calculation.indexes:
            days, rate = market.days[index.rows], market.pricing.rates.of(currency)[index.rows]
            if np.isnan(rate[0]):
                unrated.append(f"{index.index_id} in {currency} needs a rate for {days[0]}")
                continue
            moved = rate / rate[0]
            levels = {"total_return": index.total_return * moved, "price_return": index.price_return * moved}
            parts.append({"date": days, "index_id": index.index_id, "currency": currency, **levels})
    if unrated:
        message = "Levels in a currency with no rate on the index's first day are left out."
        findings.warn(f"{message} Add its rates to fx, or take it out of the setting `currencies`.", unrated)
    return stack(parts, CURRENCY_LEVELS.names)


def convert_comparators(calculation: Calculation, tables: Frames, findings: Findings) -> pd.DataFrame:
    """In euros and from 100, over the days that the indexes cover."""
    series, days = tables["comparators"], calculation.market.days
    if series.empty or not calculation.indexes:
        return series[:0]
    series = series[series["date"].between(days[min(index.rows[0] for index in calculation.indexes)], days[-1])]
    dates, at = np.unique(as_days(series["date"]), return_inverse=True)
    rates = daily_rates(tables["fx"], dates, series["currency"].unique())
    euros = series["level"] / rates.per_eur[at, positions(series["currency"], rates.currencies)]
    if early := sorted(set(series.loc[euros.isna(), "name"])):
        findings.warn("A comparator's levels from before its currency's first rate are left out.", early)
    series = series.assign(level=euros).dropna(subset="level")
    return series.assign(level=100 * series["level"] / series.groupby("name")["level"].transform("first"))
