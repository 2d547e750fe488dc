"""From the return on a fund's properties to the fund's own, one financial layer at a time."""

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.tables import Frames
from brickmark.ipd.arrays import Floats, Ints, compound, latest_run, percent, stack
from brickmark.ipd.currencies import exchange_rates
from brickmark.ipd.funds.accounts import Accounts
from brickmark.ipd.funds.index import open_accounts
from brickmark.ipd.months import aligned, month_end, month_of
from brickmark.ipd.series import converted
from brickmark.ipd.settings import IpdRules

# Each layer's flow and balance in the reports, and whether they add to the fund or take from it.
LAYERS = {
    "cash": ("interest_earned", "cash", 1),
    "debt": ("interest_paid", "gross_debt", -1),
    "fund_costs": ("fund_costs", None, -1),
    "fees": ("fees", None, -1),
    "tax": ("tax", None, -1),
}


def reconcile_funds(tables: Frames, results: Frames, rules: IpdRules, findings: Findings) -> pd.DataFrame:
    """Over each fund's latest 12 months. `other` is what the layers with data leave unexplained."""
    found, failed = [], []
    for index_id, index in rules.base.fund_indexes.items():
        if not (accounts := open_accounts(index_id, tables)):
            continue
        for row in np.flatnonzero(accounts.funds["portfolio_id"].notna()).tolist():
            found.append(_reconcile(accounts, row, results, 1 if index.method == "time_weighted" else 3))
            if found[-1].empty:
                failed.append(accounts.funds["fund_id"][row])
    if failed:
        findings.warn(
            "Funds are not reconciled with their properties, which lack a return or an exchange rate in the fund's "
            "latest 12 months.",
            failed,
        )
    return stack(found)


def _reconcile(accounts: Accounts, row: int, results: Frames, step: int) -> pd.DataFrame:
    if "fund_performance" not in results or "portfolio_returns" not in results:
        return pd.DataFrame()
    fund, months, performance = accounts.funds.iloc[row], accounts.months, results["fund_performance"]
    own = performance[performance["fund_id"] == fund["fund_id"]]
    ends = month_of(own["month"])
    window = latest_run(np.isin(months, ends[:, None] - np.arange(step)), 12)
    capital, earned = _properties(fund, results["portfolio_returns"], months, accounts.tables)
    levels = {"properties": compound(percent(earned, capital), window)}
    if own.empty or np.isnan(levels["properties"]):
        return pd.DataFrame()
    for layer, (flow, balance, sign) in LAYERS.items():
        added = sign * accounts.spread(accounts.stated(flow))[row]
        employed = sign * accounts.opening(accounts.stated(balance))[row] if balance else 0
        level = compound(percent(earned + added, capital + employed), window)
        if not np.isnan(level):
            capital, earned, levels[layer] = capital + employed, earned + added, level
    levels["other"] = compound(own["total_return"].to_numpy(), np.isin(ends, months[window]))
    returns = np.array(list(levels.values()))
    first, last = month_end(months[window][[0, -1]])
    rows = {"first_month": first, "last_month": last, "layer": list(levels), "return_after": returns}
    return pd.DataFrame({"fund_id": fund["fund_id"], **rows, "impact": np.diff(returns, prepend=0)})


def _properties(fund: pd.Series, portfolios: pd.DataFrame, months: Ints, tables: Frames) -> tuple[Floats, Floats]:
    """The capital employed in the fund's properties, and their gain and income, in its currency."""
    capital, earned = np.zeros((2, len(months)))
    for _, rows in portfolios[portfolios["portfolio_id"] == fund["portfolio_id"]].groupby("country"):
        own, currency = month_of(rows["month"]), rows["currency"].iloc[0]
        start, end = (exchange_rates(tables, currency, fund["currency"], at) for at in (own - 1, own))
        opening, employed, gain, income = rows[["opening_value", "capital_employed", "gain", "income"]].to_numpy().T
        employed, gain, income = converted(opening, employed, gain, income, (start, end))
        capital, earned = capital + aligned(employed, own, months), earned + aligned(gain + income, own, months)
    return capital, earned
