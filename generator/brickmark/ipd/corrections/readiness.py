"""Months that a release would add before most of a market has been valued for them."""

from datetime import date

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.revision import Proposal
from brickmark.core.tables import Frames
from brickmark.ipd.arrays import Ints
from brickmark.ipd.corrections.bases import last_indexed
from brickmark.ipd.corrections.holdings import FUNDS, PROPERTIES, sources_of
from brickmark.ipd.months import month_number, month_of
from brickmark.ipd.settings import IpdSettings
from brickmark.ipd.sign_off import last_anchors

# Every property is valued at least this often.
YEAR = 12


def warn_of_early_months(
    proposal: Proposal[IpdSettings], added: dict[str, tuple[date, date]], figures: dict[str, Frames], findings: Findings
) -> None:
    """`added` has each market's months: after one day and up to another. Freezing an early one needs `--accept`."""
    early, settings, places = _early_months(proposal.tables), proposal.rules.at(proposal.day), []
    for market, (after, until) in sorted(added.items()):
        months = {month for source in sources_of(market, proposal.rules) for month in early.get(source, ())}
        if new := [month for month in months if month_number(after) < month <= month_number(until)]:
            places.append(f"{market}, from {np.datetime64(int(min(new)), 'M')}")
            if settings.is_frozen(market, proposal.day) and min(new) <= month_number(last_indexed(figures[market])):
                # Each market has its own sign-off point, so the family's must not excuse the month.
                findings.hold(date.max, f"{places[-1]}: returns would be frozen before most holdings are valued.")
    if places:
        findings.warn(
            "Months are signed off before most of a market's properties or funds are valued for them, so they rest "
            "on the few that were traded or valued. With --through, stop each market at a valuation date.",
            places,
        )


def _early_months(tables: Frames) -> dict[str, Ints]:
    """By country or fund index, the months for which more holdings await a value than have one."""
    assets, funds, reports = tables["assets"], tables["funds"], tables["fund_reports"]
    reported = month_of(reports.groupby("fund_id")["date"].max().reindex(funds["fund_id"]), -1)
    early = {}
    for register, last, open_ended in (
        (PROPERTIES, last_anchors(tables), assets["sale_date"].isna().to_numpy()),
        (FUNDS, reported, True),
    ):
        departed = register.submitters(tables).isin(tables["departures"]["portfolio_id"]).to_numpy()
        holdings = pd.DataFrame({"last": last, "due": open_ended & ~departed})
        for market, own in holdings.groupby(tables[register.name][register.market].to_numpy()):
            months = own["last"].max() - np.arange(YEAR)
            age = months[:, None] - own["last"].to_numpy()
            waiting = ((age > 0) & (age <= YEAR) & own["due"].to_numpy()).sum(axis=1)
            early[str(market)] = months[waiting > (age <= 0).sum(axis=1)]
    return early
