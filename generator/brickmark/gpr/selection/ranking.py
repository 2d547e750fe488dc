"""A review's main and replacement lists."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.gpr.arrays import Floats, Ints, Texts, as_days, as_texts, positions
from brickmark.gpr.market.market import Market
from brickmark.gpr.schedule import Reweighting, month_of
from brickmark.gpr.selection.screens import NO_REGION, Screening, Screens
from brickmark.gpr.settings import REGIONS, GprSettings

MAIN, REPLACEMENT = "main", "replacement"


@dataclass(frozen=True)
class Lists:
    """Every company at one review's cut-off."""

    review: Reweighting
    screening: Screening
    # The monthly average, in the selection currency.
    traded: Floats
    region: Ints
    # Within the region; missing if it is not eligible.
    rank: Floats
    # MAIN, REPLACEMENT or empty.
    listed: Texts

    def in_order(self, region: int) -> Ints:
        ranked = np.flatnonzero((self.region == region) & ~np.isnan(self.rank))
        return ranked[np.argsort(self.rank[ranked])]


def draw_up_lists(
    screens: Screens, reviews: list[Reweighting], announced: pd.DataFrame, findings: Findings
) -> list[Lists]:
    market, rules = screens.market, screens.rules
    months, traded, priced = _monthly_trading(market, rules.base.selection_currency)
    drawn = []
    for review in reviews:
        settings, last = rules.at(review.day), month_of(review.cut_off)
        window = (months > last - settings.trading_months) & (months <= last)
        average = traded[window].sum(axis=0) / np.maximum(priced[window].sum(axis=0), 1)
        screening = screens.at_cut_off(review.cut_off, settings, announced=review.day in as_days(announced["date"]))
        drawn.append(_rank(review, screening, average, settings))
    unplaced = {col for lists in drawn for col in np.flatnonzero(lists.screening.reason == NO_REGION).tolist()}
    if unplaced:
        findings.warn(
            "Companies are not eligible because their country is in no region. Place it under other_countries.",
            map(market.label, sorted(unplaced)),
        )
    return _keep_announced(drawn, announced, market, findings)


def _monthly_trading(market: Market, currency: str) -> tuple[np.typing.NDArray[np.datetime64], Floats, Floats]:
    """Months by companies: the value traded at each day's rates, and whether the month has a price."""
    months, starts = np.unique(month_of(market.days), return_index=True)
    rate = market.pricing.rates.of(currency)[:, None]
    traded, priced = np.empty((2, len(months), len(market.companies)))
    for at, days in enumerate(map(slice, starts, [*starts[1:], None])):
        traded[at] = np.nansum(market.quotes.traded[days] / market.pricing.rate[days] * rate[days], axis=0)
        priced[at] = market.quotes.quoted[days].any(axis=0, where=~np.isnan(rate[days]))
    return months, traded, priced


def _rank(review: Reweighting, screening: Screening, traded: Floats, settings: GprSettings) -> Lists:
    rank, listed = np.full(len(traded), np.nan), np.full(len(traded), "", dtype=object)
    # Companies are in the order of their ids, so a stable sort settles ties. Rounding to cents makes ties real.
    order = np.argsort(-traded.round(2), kind="stable")
    order = order[screening.reason[order] == ""]
    for number, region in enumerate(REGIONS):
        ranked, count = order[screening.region[order] == number], settings.counts[region]
        rank[ranked] = np.arange(1, len(ranked) + 1)
        listed[ranked[:count]] = MAIN
        listed[ranked[count : count + settings.replacements]] = REPLACEMENT
    return Lists(review, screening, traded, screening.region, rank, listed)


def _keep_announced(drawn: list[Lists], announced: pd.DataFrame, market: Market, findings: Findings) -> list[Lists]:
    """Released lists stand. Companies that they do not name rank after them."""
    dates, cols = (
        as_days(announced["date"]),
        positions(announced["company_id"], pd.Index(market.companies["company_id"])),
    )
    regions, ranks = positions(announced["region"], pd.Index(REGIONS)), announced["rank"].to_numpy()
    names = as_texts(announced["list"])
    if (cols < 0).any():
        findings.warn(
            "Companies on announced lists are no longer in the companies table, and are left out of those reviews."
            " Keep a company that has gone, and record how it left as an action.",
            sorted(set(announced.loc[cols < 0, "company_id"])),
        )
    kept, revised = [], []
    for lists in drawn:
        if (rows := (dates == lists.review.day) & (cols >= 0)).any():
            fixed = _as_announced(lists, cols[rows], regions[rows], ranks[rows], names[rows])
            if (fixed.listed != lists.listed).any() or (fixed.rank != lists.rank)[cols[rows]].any():
                revised.append(f"the review of {lists.review.day}")
            lists = fixed
        kept.append(lists)
    if revised:
        findings.warn("Today's data would give other lists than were announced. The announced lists stand.", revised)
    return kept


def _as_announced(lists: Lists, cols: Ints, regions: Ints, ranks: Ints, names: Texts) -> Lists:
    region, rank, listed = lists.region.copy(), np.full(len(lists.rank), np.nan), np.full_like(lists.listed, "")
    region[cols], rank[cols], listed[cols] = regions, ranks, names
    for number in range(len(REGIONS)):
        rest = lists.in_order(number)
        rest = rest[listed[rest] == ""]
        rank[rest] = ranks[regions == number].max(initial=0) + np.arange(1, len(rest) + 1)
    return replace(lists, region=region, rank=rank, listed=listed)
