"""The rarer events, each staged once, with a company large enough to be a constituent."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from brickmark.demo.gpr.ledger import Ledger
from brickmark.demo.gpr.markets import YEAR, regions_of


def stage_events(ledger: Ledger, rng: np.random.Generator) -> tuple[pd.Timestamp, int]:
    """Returns the day on which one bidder becomes a hotel operator by its takeover, and that bidder."""
    american, asian, european = (_cast(ledger, region) for region in range(3))

    def ago(years: float, col: int) -> tuple[int, int]:
        return ledger.next_trade(len(ledger.days) - 1 - round(years * YEAR), col), col

    _offer(ledger, *ago(4.4, next(american)), "takeover")
    _offer(ledger, *ago(3.3, next(american)), "merger", next(american))
    # This one falls between the announcement of a review and its day.
    _offer(ledger, *ago(0.015, next(american)), "takeover")
    row, target = ago(1.7, next(european))
    _offer(ledger, row, target, "acquisition", bidder := next(european))
    ledger.enter(*ago(2.9, next(asian)), "acquisition", part=1.0, free_float=35)
    _end(ledger, *ago(3.75, next(european)), "bankruptcy", decline=0.1)
    _end(ledger, *ago(2.2, next(asian)), "delisting")
    _end(ledger, *ago(3.5, next(asian)), "suspension", decline=0.4)
    _pause(ledger, *ago(1.25, next(asian)), days=25)
    _demerge(ledger, *ago(2.6, next(american)), child=next(american))
    ledger.enter(*ago(2.4, next(american)), "listing_change", other_id="XNAS")
    _adopt_the_euro(ledger, *ago(1.6, next(col for col in european if ledger.companies["currency"][col] == "SEK")))
    _misquote(ledger, row)
    for col in rng.permutation(np.flatnonzero(ledger.standing > 15))[: len(ledger.companies) // 25]:
        if col not in ledger.staged:
            ledger.staged.add(col)
            ledger.trading[: rng.integers(YEAR, len(ledger.days) - YEAR), col] = False
    return ledger.days[row], bidder


def _cast(ledger: Ledger, region: int) -> Iterator[int]:
    """A region's companies from the fifth largest down, each marked as staged once it has been drawn."""
    order = np.argsort(ledger.standing, kind="stable")
    for col in order[regions_of(ledger.companies)[order] == region][4:]:
        ledger.staged.add(int(col))
        yield int(col)


def _offer(ledger: Ledger, row: int, col: int, kind: str, bidder: int | None = None) -> None:
    """The price climbs towards the offer over the weeks before it."""
    ledger.close[row - 20 : row + 1, col] *= np.linspace(1, 1.2, 21)
    ledger.trading[row:, col] = False
    if bidder is None:
        ledger.enter(row, col, kind, part=1.01)
    else:
        ledger.enter(row, col, kind, exchange=(bidder, 1.01), other_id=ledger.companies["company_id"][bidder])


def _end(ledger: Ledger, row: int, col: int, kind: str, decline: float = 1) -> None:
    ledger.close[row - 150 : row, col] *= np.geomspace(1, decline, 150)
    ledger.trading[row:, col] = False
    ledger.enter(row, col, kind)


def _pause(ledger: Ledger, row: int, col: int, days: int) -> None:
    end = ledger.next_trade(row + days, col)
    ledger.trading[row:end, col] = False
    ledger.close[end:, col] *= 0.97 * ledger.close[row - 1, col] / ledger.close[end, col]
    ledger.enter(row, col, "suspension")
    ledger.enter(end, col, "resumption")


def _demerge(ledger: Ledger, row: int, col: int, child: int) -> None:
    row = ledger.next_trade(row, child)
    ledger.trading[:row, child] = False
    ledger.close[row:, col] *= 0.75
    ledger.enter(row, col, "demerger", exchange=(child, 1 / 3), other_id=ledger.companies["company_id"][child])


def _adopt_the_euro(ledger: Ledger, row: int, col: int) -> None:
    ratio = round(1 / ledger.rates["SEK"].iloc[row - 1], 5)
    ledger.close[row:, col] *= ratio
    ledger.enter(row, col, "redenomination", currency="EUR", ratio=ratio)


def _misquote(ledger: Ledger, row: int) -> None:
    """One close in pounds, for `check` to find. The company has too little free float to be in any index."""
    col = int(max(np.flatnonzero(ledger.companies["currency"] == "GBX"), key=lambda col: ledger.standing[col]))
    ledger.staged.add(col)
    ledger.free_float[col] = 12
    ledger.close[ledger.next_trade(row, col), col] /= 100
