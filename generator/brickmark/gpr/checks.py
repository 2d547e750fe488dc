"""Faults that the table declarations cannot express. Doubts about the price feed need the calculation: see `feed`."""

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.tables import EXCHANGE_RATES, Frames
from brickmark.gpr.arrays import as_days
from brickmark.gpr.market.rates import EURO, quoted_currencies
from brickmark.gpr.schedule import weekdays
from brickmark.gpr.selection.classification import plain_sectors
from brickmark.gpr.settings import GprRules
from brickmark.gpr.tables import ACTIONS, COMPANIES, COMPARATORS, PROFILES, TURNOVER
from brickmark.gpr.terms import check_terms

# Published percentages are rounded, so their sum may pass 100 a little.
WHOLE = 100.5


def check(tables: Frames, rules: GprRules, findings: Findings) -> None:
    dates = tables["prices"]["date"]
    if dates.empty or not len(weekdays(*as_days(dates.iloc[[0, -1]]))):
        findings.error("The prices cover no weekday up to the sign-off point, so there is nothing to calculate.")
    _check_currencies(tables, rules, findings)
    if len(tables["actions"]):
        check_terms(tables["actions"], tables["companies"], rules, findings)
    _check_percentages(tables["profiles"], tables["turnover"], findings)
    _note_ineligible(tables, rules, findings)


def _check_currencies(tables: Frames, rules: GprRules, findings: Findings) -> None:
    fx = tables["fx"]
    known = quoted_currencies(fx)
    for table in (COMPANIES, ACTIONS, COMPARATORS):
        rows = tables[table.name].dropna(subset="currency")
        rows = rows[~rows["currency"].isin(known)]
        if table is COMPANIES and len(rows):
            # A new company's prices and rates may both lie after the sign-off point.
            rows = rows[rows["company_id"].isin(tables["prices"]["company_id"].unique())]
        message = "The fx table has no rate for this currency. Add its rates, or correct the code."
        findings.error_rows(table, rows, "currency", message)
    if rules.base.selection_currency not in known:
        message = "The fx table has no rate for the selection_currency, in which companies are sized and ranked."
        findings.error(f"{message} Add its rates.", [rules.base.selection_currency])
    message = "Rates are in units for one euro, so the euro's own must be 1. Convert the table to that base."
    findings.error_rows(EXCHANGE_RATES, fx[(fx["currency"] == EURO) & (fx["per_eur"] != 1)], "per_eur", message)


def _check_percentages(profiles: pd.DataFrame, turnover: pd.DataFrame, findings: Findings) -> None:
    too_much = profiles[profiles["investment"] + profiles["development"] > WHOLE]
    findings.error_rows(PROFILES, too_much, "development", "Investment and development add up to more than 100%.")
    report = ["date", "company_id"]
    too_much = turnover[turnover.groupby(report)["share"].transform("sum") > WHOLE].drop_duplicates(report)
    message = "A company's shares of one date add up to more than 100%. Give one row for each sector in each country."
    findings.error_rows(TURNOVER, too_much, "share", message)


def _note_ineligible(tables: Frames, rules: GprRules, findings: Findings) -> None:
    """A slip in one of these would keep a company out unnoticed."""
    companies, settings = tables["companies"], rules.at(np.datetime64("9999-12-31"))
    unreported = ~companies["company_id"].isin(tables["turnover"]["company_id"].unique())
    other_sector = companies["sector"].notna() & ~plain_sectors(companies["sector"]).isin(settings.sectors)
    other_exchange = companies["mic"].notna() & ~companies["mic"].str.upper().isin(settings.exchanges)
    uncounted = ~companies["company_id"].isin(tables["shares"]["company_id"].unique())
    for faulty, column, why in (
        (other_sector & unreported, "sector", "whose sector is not in the setting `sectors`"),
        (other_exchange, "mic", "whose exchange is not in the setting `exchanges`"),
        (uncounted, "company_id", "with no row in the shares table"),
    ):
        findings.warn_rows(COMPANIES, companies[faulty], column, f"A company {why} is not eligible.")
    if tables["profiles"].empty:
        findings.warn("There is no profiles table, so the screens on activities, ownership and reporting are skipped.")
