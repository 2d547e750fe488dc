"""The two ways to measure a fund's return."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.ipd.arrays import HAIR, Bools, Floats, Ints, percent, previous, tally
from brickmark.ipd.funds.accounts import Accounts
from brickmark.ipd.months import aligned, ends_quarter, latest, month_end, month_of
from brickmark.ipd.series import returns_on


@dataclass(frozen=True)
class Performance:
    """Each fund's money in the months at which one of its periods ends, which `measured` marks."""

    measured: Bools
    capital: Floats
    gain: Floats
    # After fees.
    income: Floats
    fees: Floats
    # The shares of each fund, at the start and end, that no other fund in the index owns.
    opening_share: Floats
    closing_share: Floats


def fund_returns(capital: Floats, gain: Floats, income: Floats, fees: Floats) -> dict[str, Floats]:
    return returns_on(capital, gain, income) | {"gross_return": percent(gain + income + fees, capital)}


def time_weighted(accounts: Accounts, findings: Findings) -> Performance:
    """Each month's return on one unit, times the units in issue at its start."""
    issued = accounts.stated("units")
    price, units = accounts.between(accounts.stated("nav") / issued), accounts.opening(issued)
    called, distributed = (
        accounts.spread(np.nan_to_num(accounts.stated(name))) for name in ("capital_per_unit", "distribution_per_unit")
    )
    opening_share = 1 - _cross_held(accounts, accounts.months - 1) / units
    closing_share = 1 - _cross_held(accounts, accounts.months) / np.where(accounts.reported, issued, units)
    if (overdrawn := (np.fmin(opening_share, closing_share) < -HAIR).any(axis=1)).any():
        findings.error(
            "Other funds hold more of a fund's units than it has in issue. Correct cross_holdings or fund_reports.",
            accounts.funds["fund_id"].take(np.flatnonzero(overdrawn)),
        )
    return Performance(
        measured=accounts.within,
        capital=previous(price) * units,
        gain=(price - previous(price) - called) * units,
        income=distributed * units,
        fees=np.full(accounts.shape, np.nan),
        opening_share=opening_share,
        closing_share=closing_share,
    )


def modified_dietz(accounts: Accounts) -> Performance:
    """Each quarter's result over its opening net asset value, plus each flow for the share of days it was in."""
    months = accounts.months

    def earlier(matrix: Floats, lag: int) -> Floats:
        return aligned(matrix, months, months - lag, np.nan)

    def quarterly(name: str) -> Floats:
        return np.asarray(np.nansum([earlier(accounts.stated(name), lag) for lag in range(3)], axis=0))

    equity, fees = earlier(accounts.stated("nav"), 3) + _weighted_flows(accounts), quarterly("fees")
    measured, whole = ends_quarter(months) & accounts.reported & (equity > 0), np.ones(accounts.shape)
    income = quarterly("net_investment_income") - fees
    return Performance(measured, equity, quarterly("appreciation"), income, fees, whole, whole)


def _weighted_flows(accounts: Accounts) -> Floats:
    flows, width = accounts.own("fund_flows"), len(accounts.months)
    quarter = month_of(flows["date"]) // 3 * 3 + 2
    opened, closed = (pd.Series(month_end(month), flows.index) for month in (quarter - 3, quarter))
    share = ((closed - flows["date"]) / (closed - opened)).to_numpy()
    at = quarter - accounts.months[0]
    places, inside = accounts.rows_of(flows["fund_id"]) * width + at, (at >= 0) & (at < width)
    return tally(places[inside], (flows["amount"].to_numpy() * share)[inside], accounts.shape)


def _cross_held(accounts: Accounts, months: Ints) -> Floats:
    """The units of each fund that the index's other funds held at the end of each month."""
    held = np.zeros(accounts.shape)
    for _, rows in accounts.own("cross_holdings").groupby(["fund_id", "held_fund_id"]):
        holder, fund = accounts.rows_of(rows["fund_id"])[0], accounts.rows_of(rows["held_fund_id"])[0]
        held[fund] += np.nan_to_num(latest(rows["date"], rows["units"], months)) * accounts.within[holder]
    return held
