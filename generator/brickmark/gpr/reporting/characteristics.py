"""What a factsheet says of an index's holdings, today and at the end of each recent quarter."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from brickmark.core.tables import Frames
from brickmark.gpr.arrays import Flags, Floats, Ints
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.indexing.index import Index
from brickmark.gpr.market.market import Market
from brickmark.gpr.market.pricing import cells
from brickmark.gpr.reporting.constituents import describe_holdings
from brickmark.gpr.schedule import add_months, factsheet_days
from brickmark.gpr.settings import GLOBAL, SCORES

EDITION = ["date", "index_id"]
UNCLASSIFIED = "unclassified"


def characterise(calculation: Calculation, without_esg: list[Index], *, has_actions: bool) -> Frames:
    market, settings = calculation.market, calculation.rules.base.factsheet
    closes = [
        (index, plain, market.row(day))
        for index, plain in zip(calculation.indexes, without_esg, strict=True)
        for day in factsheet_days(market.days[index.rows], settings.archive_years)
    ]
    if not closes:
        return {}
    held = describe_holdings(calculation, [(index, row) for index, _, row in closes])
    rows, cols = cells(held)
    held = held.assign(
        without_esg=np.concatenate([plain.holdings(row).weights * 100 for _, plain, row in closes]),
        float_value=market.float_value(rows, cols) / 1e6,
        dividend_yield=_dividend_yields(market, rows, cols) if has_actions else np.nan,
        **{name: calculation.ratings.scores[name].at(market.days[rows], cols) for name in SCORES},
    )
    editions = pd.MultiIndex.from_tuples([(market.days[row], i.index_id) for i, _, row in closes], names=EDITION)
    by_weight = held.sort_values(["weight", "company_id"], ascending=[False, True])
    return {
        "characteristics": _averages(held, editions, settings.minimum_scores),
        "exposures": _exposures(held.fillna({"sector": UNCLASSIFIED})),
        "largest": by_weight.groupby(EDITION).head(settings.largest),
    }


def _averages(held: pd.DataFrame, editions: pd.MultiIndex, minimum_scores: int) -> pd.DataFrame:
    edition = editions.get_indexer(pd.MultiIndex.from_frame(held[EDITION]))

    def total(values: ArrayLike) -> Floats:
        return np.bincount(edition, np.nan_to_num(values), minlength=len(editions)).astype(np.float64)

    weights = held["weight"].to_numpy()
    figures = {"constituents": total(np.ones(len(held))), "float_value": total(held["float_value"])}
    for name in ("dividend_yield", "esg_impact", *SCORES):
        values = held[name].to_numpy()
        counts = total(~np.isnan(values))
        shown = _enough_scores(counts, editions, minimum_scores) if name in SCORES else counts > 0
        coverage = np.where(shown, total(weights * ~np.isnan(values)), np.nan)
        figures |= {name: total(weights * values) / coverage, f"{name}_coverage": coverage}
    return pd.DataFrame(figures, editions).reset_index()


def _enough_scores(counts: Floats, editions: pd.MultiIndex, minimum: int) -> Flags:
    """An average of too few scores gives them away, as does the global one less those of the regions shown."""
    shown, whole = counts >= minimum, editions.get_level_values("index_id") == GLOBAL
    day = pd.factorize(editions.get_level_values("date"))[0]
    rest = counts - np.bincount(day, counts * (shown & ~whole))[day]
    return np.asarray(shown & ~(whole & (rest > 0) & (rest < minimum)))


def _exposures(held: pd.DataFrame) -> pd.DataFrame:
    long = held.melt([*EDITION, "weight", "without_esg"], ["country", "sector", "rating"], "dimension", "group")
    return long.assign(constituents=1).groupby([*EDITION, "dimension", "group"], as_index=False).sum()


def _dividend_yields(market: Market, rows: Ints, cols: Ints) -> Floats:
    """Twelve months' ordinary dividends for one of today's shares, over today's price, both in the quote currency."""
    pricing, yields = market.pricing, np.full(len(rows), np.nan)
    for row in np.unique(rows):
        if (start := market.row(add_months(market.days[row], -12))) < 0:
            continue
        year = market.adjustments[market.adjustments["row"].between(start + 1, row)][::-1]
        paid_rows, paid_cols = cells(year)
        moved = pricing.rates.per_eur[paid_rows, pricing.currency[row, paid_cols]] / pricing.rate[row, paid_cols]
        paid = year["dividend"] / year.groupby("col")["factor"].cumprod() * np.nan_to_num(moved, nan=1)
        sums, at = np.bincount(paid_cols, paid.to_numpy(), minlength=len(market.ids)), rows == row
        yields[at] = 100 * sums[cols[at]] / pricing.euros[row, cols[at]]
    return yields
