"""Faults in what owners submit about their properties."""

import numpy as np
import pandas as pd

from brickmark.core.family import ALL
from brickmark.core.findings import Findings
from brickmark.core.tables import Frames
from brickmark.ipd.arrays import places_in
from brickmark.ipd.checks.rows import follows, odd_ones, repeats_month
from brickmark.ipd.months import NEVER, month_of
from brickmark.ipd.tables.properties import ASSETS, CASHFLOWS, LEASES, VALUATIONS


def check_properties(tables: Frames, findings: Findings) -> None:
    _check_assets(tables["assets"], findings)
    _check_valuations(tables["assets"], tables["valuations"], findings)
    _check_cashflows(tables["assets"], tables["cashflows"], findings)
    _check_leases(tables["assets"], tables["leases"], findings)


def _check_assets(assets: pd.DataFrame, findings: Findings) -> None:
    def refuse(faulty: pd.Series, column: str, message: str) -> None:
        findings.error_rows(ASSETS, assets[faulty], column, message)

    for deal in ("purchase", "sale"):
        for given, lacking in (("date", "price"), ("price", "date")):
            unpaired = assets[f"{deal}_{given}"].notna() & assets[f"{deal}_{lacking}"].isna()
            refuse(unpaired, f"{deal}_{lacking}", f"A {deal} has a {given} but no {lacking}. Give both, or neither.")
    refuse(assets["sale_date"] < assets["purchase_date"], "sale_date", "A sale comes before the purchase.")
    start, end = assets["development_start"], assets["development_end"]
    refuse(end.notna() & start.isna(), "development_start", "A development has an end but no start. Give its start.")
    refuse(end < start, "development_end", "A development ends before it starts.")
    refuse(assets["sector"].str.lower() == ALL, "sector", "The label `all` is kept for all property. Use another.")
    findings.error_rows(
        ASSETS,
        odd_ones(assets, "country", "currency"),
        "currency",
        "Properties in one country have different currencies. Give every figure in the local currency.",
    )


def _check_valuations(assets: pd.DataFrame, rows: pd.DataFrame, findings: Findings) -> None:
    asset, month = places_in(assets["asset_id"], rows["asset_id"]), month_of(rows["date"])
    for faulty, message in (
        (repeats_month(asset, rows["date"]), "A property has two valuations in one month. Keep one."),
        (month < month_of(assets["purchase_date"], -NEVER)[asset], "A valuation comes before the month of purchase."),
        (month > month_of(assets["sale_date"])[asset], "A valuation comes after the month of sale."),
    ):
        findings.error_rows(VALUATIONS, rows[faulty], "date", message)
    anchors = np.bincount(asset[month != month_of(assets["sale_date"])[asset]], minlength=len(assets))
    unmeasured = assets["purchase_date"].isna() & (anchors == 0)
    findings.warn_rows(
        ASSETS,
        assets[unmeasured],
        "purchase_date",
        "Properties have neither a valuation nor a purchase to start from, so they are in no figure.",
    )


def _check_cashflows(assets: pd.DataFrame, rows: pd.DataFrame, findings: Findings) -> None:
    asset, start, end = places_in(assets["asset_id"], rows["asset_id"]), rows["period_start"], rows["period_end"]
    findings.error_rows(CASHFLOWS, rows[end < start], "period_end", "A period ends before it starts.")
    findings.error_rows(
        CASHFLOWS,
        rows[follows(asset) & (start <= end.shift())],
        "period_start",
        "A period starts before the property's last one has ended, which would count those days twice.",
    )
    early = month_of(end) < month_of(assets["purchase_date"], -NEVER)[asset]
    findings.warn_rows(
        CASHFLOWS,
        rows[early | (month_of(start) > month_of(assets["sale_date"])[asset])],
        "period_start",
        "Cash flows are left out, because their period lies before the purchase or after the sale.",
    )


def _check_leases(assets: pd.DataFrame, rows: pd.DataFrame, findings: Findings) -> None:
    again = repeats_month(places_in(assets["asset_id"], rows["asset_id"]), rows["date"]) & (
        rows["date"] != rows["date"].shift()
    )
    findings.error_rows(LEASES, rows[again], "date", "A property has two rent rolls in one month. Keep one.")
    findings.error_rows(
        LEASES,
        rows[(rows["status"] == "let") & rows["rent_passing"].isna()],
        "rent_passing",
        "A let unit has no rent. Give its contracted rent, even if that is 0.",
    )
