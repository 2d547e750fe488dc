"""What happens to most companies: dividends, changes of capital, and new share counts and free floats."""

import numpy as np
import pandas as pd

from brickmark.demo.gpr.ledger import Ledger
from brickmark.demo.gpr.markets import YEAR, regions_of

# The ratios that each type comes with.
RESHARINGS = {
    "split": (2, 3),
    "reverse_split": (0.2, 0.5),
    "share_conversion": (1.25,),
    "stock_dividend": (0.02, 0.05),
    "bonus_issue": (0.1,),
    "poison_pill": (0.5,),
}
PAYOUTS = ("special_dividend", "capital_return", "spin_off")
KINDS = (*RESHARINGS, *PAYOUTS, "rights_issue", "seasoned_offering", "buyback", "carve_out")
COMMON_KINDS = ("split", "special_dividend", "rights_issue", "seasoned_offering", "seasoned_offering", "buyback")


def change_capital(ledger: Ledger, rng: np.random.Generator) -> None:
    """The largest companies take the kinds in turn, so that each reaches an index. The others have common ones."""
    cols = [col for col in np.argsort(ledger.standing, kind="stable") if col not in ledger.staged]
    for turn, col in enumerate(cols):
        row = ledger.next_trade(int(rng.integers(YEAR + 60, len(ledger.days) - YEAR)), col)
        _change(ledger, row, col, KINDS[turn] if turn < len(KINDS) else str(rng.choice(COMMON_KINDS)), rng)


def _change(ledger: Ledger, row: int, col: int, kind: str, rng: np.random.Generator) -> None:
    if kind in RESHARINGS:
        ratio = float(rng.choice(RESHARINGS[kind]))
        factor = ratio if kind in ("split", "reverse_split", "share_conversion") else 1 + ratio
        ledger.multiply(row, col, factor, factor)
        ledger.enter(row, col, kind, ratio=ratio)
    elif kind in PAYOUTS:
        ledger.pay(row, col, kind, rng.uniform(0.03, 0.09))
    elif kind == "rights_issue":
        terms = {"underwritten": "yes"} if col % 2 else {"underwritten": "no", "trading_date": ledger.days[row + 10]}
        ledger.multiply(row, col, 1.25 / (1 + 0.25 * 0.8), 1)
        ledger.multiply(row if col % 2 else row + 10, col, 1, 1.25)
        ledger.enter(row, col, kind, ratio=0.25, discount=0.8, **terms)
    elif kind == "carve_out":
        ledger.enter(row, col, kind)
    else:
        amount = round(ledger.shares[row, col] * rng.uniform(0.03, 0.1), -3)
        ledger.shares[row:, col] += amount if kind == "seasoned_offering" else -amount
        ledger.enter(row, col, kind, amount=amount)


def pay_dividends(ledger: Ledger, rng: np.random.Generator) -> None:
    """Quarterly in the Americas and twice a year elsewhere, never on the day of another action."""
    busy = {(entry["row"], entry["col"]) for entry in ledger.entries}
    for col, region in enumerate(regions_of(ledger.companies)):
        times, yearly = 4 if region == 0 else 2, rng.uniform(0.025, 0.055)
        kind = "optional_dividend" if region == 2 and col % 5 == 0 else "cash_dividend"
        for row in np.arange(rng.integers(5, YEAR // times), len(ledger.days), YEAR / times).astype(int):
            row = ledger.next_trade(row, col) if ledger.trading[row : row + 5, col].any() else 0
            if row and ledger.trading[:row, col].any() and (row, col) not in busy:
                ledger.pay(row, col, kind, yearly / times)


def report_shares(ledger: Ledger, rng: np.random.Generator) -> pd.DataFrame:
    """A first count, and one on a day in each year, when the free float may change. The last are still to apply."""
    rows = []
    for col, company_id in enumerate(ledger.companies["company_id"]):
        first, free_float = ledger.next_trade(0, col), ledger.free_float[col]
        rows.append((ledger.days[first], company_id, ledger.shares[first, col], free_float))
        last = len(ledger.days) - 3 - 21 * (col % 12)
        for row in range(last % YEAR + YEAR, last + 1, YEAR) if col not in ledger.staged else ():
            free_float = min(max(free_float + rng.choice([-5, 0, 0, 0, 0, 0, 0, 5]), 30), 100)
            rows.append((ledger.days[row], company_id, ledger.shares[row, col], free_float))
    shares = pd.DataFrame(rows, columns=["date", "company_id", "shares", "free_float"])
    return shares.round({"shares": 0}).sort_values(["date", "company_id"])
