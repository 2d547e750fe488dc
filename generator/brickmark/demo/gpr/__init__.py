"""An invented market of listed property companies, in which every kind of corporate action happens."""

import numpy as np

from brickmark.core.tables import Frames
from brickmark.demo.gpr.events import stage_events
from brickmark.demo.gpr.facts import invent_esg, invent_profiles, invent_turnover
from brickmark.demo.gpr.ledger import open_ledger
from brickmark.demo.gpr.markets import RATES, invent_comparator, invent_rates, trading_days
from brickmark.demo.gpr.routine import change_capital, pay_dividends, report_shares
from brickmark.demo.names import listed_companies
from brickmark.demo.sizes import Size

# With fewer companies than this, the usual 40, 30 and 30 would leave nobody out.
FULL_MARKET = 140


def invent(size: Size) -> Frames:
    rng, days = np.random.default_rng(21), trading_days(size)
    rates = invent_rates(days, rng)
    ledger = open_ledger(listed_companies(size.listed_companies), days, rates, rng)
    failing = stage_events(ledger, rng)
    change_capital(ledger, rng)
    pay_dividends(ledger, rng)
    return {
        "companies": ledger.companies,
        "prices": ledger.prices(rng),
        "shares": report_shares(ledger, rng),
        "fx": rates[list(RATES)].reset_index().melt("date", var_name="currency", value_name="per_eur"),
        "actions": ledger.actions(),
        "esg": invent_esg(ledger, rng),
        "profiles": invent_profiles(ledger, failing, rng),
        "turnover": invent_turnover(ledger, rng),
        "comparators": invent_comparator(days, rng),
    }


def settings(size: Size) -> str:
    lines = [f"base_date: {trading_days(size)[0].year + 1}-09-01", "risk_free_rate: 1.5"]
    if size.listed_companies < FULL_MARKET:
        lines.append("counts: {americas: 24, asia-pacific: 18, emea: 18}")
    return "\n".join(lines) + "\n"
