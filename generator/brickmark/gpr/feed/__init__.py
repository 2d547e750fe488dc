"""The errors that price feeds contain. None changes a result, but one on a constituent holds up a release."""

import pandas as pd

from brickmark.core.findings import LISTED_ERRORS, Findings
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.feed.dividends import doubt_dividends
from brickmark.gpr.feed.jumps import doubt_jumps, doubt_offers
from brickmark.gpr.feed.rates import doubt_rates
from brickmark.gpr.feed.staleness import doubt_last_day, doubt_stale_prices


def doubt_the_feed(calculation: Calculation, fx: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    """Warns by cause, with the latest doubts that block listed first, and returns them all."""
    doubts = [
        *doubt_jumps(calculation),
        *doubt_offers(calculation),
        *doubt_dividends(calculation),
        *doubt_stale_prices(calculation),
        *doubt_last_day(calculation),
        *doubt_rates(calculation, fx),
    ]
    doubts.sort(key=lambda doubt: (doubt.blocks, doubt.day), reverse=True)
    for cause in dict.fromkeys(doubt.cause for doubt in doubts):
        found = [doubt for doubt in doubts if doubt.cause == cause]
        findings.warn(cause, [doubt.place for doubt in found[:LISTED_ERRORS]], len(found))
    for doubt in doubts:
        if doubt.blocks:
            findings.hold(pd.Timestamp(doubt.day).date(), f"{doubt.place}. {doubt.cause}")
    rows = [(doubt.day, doubt.subject, doubt.detail, doubt.cause, doubt.blocks) for doubt in doubts]
    table = pd.DataFrame(rows, columns=["date", "subject", "detail", "cause", "blocks"])
    return table.sort_values(["date", "subject", "cause"], ignore_index=True)
