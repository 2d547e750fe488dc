"""The checking report: what looked odd in a portfolio's data, and which properties were left out."""

import numpy as np
import pandas as pd

from brickmark.core.views import Field, Figure, Figures, Grid
from brickmark.ipd.reports.files import Columns, Files, where

TESTS = {
    "capital_growth": "Capital growth",
    "income_return": "Income return, at a yearly rate",
    "rental_value_growth": "Rental value growth",
}
REASONS = {
    "never_measured": "It needs a second valuation or price",
    "missing_cash_flows": "No cash-flow row covers these months",
    "unexplained_exception": "An exceptional movement has no explanation",
    "submitter_excluded": "The committee excluded the portfolio",
    "owner_occupied": "Occupied by its owner",
    "development": "Under development",
    "purchase_or_sale": "Bought or sold, so not between two valuations",
    "listed_exclusion": "A listed ground for exclusion",
    "capital_flows": "Large capital expenditure or receipts",
}
SPAN = [Field("asset_id", "Property"), Field("first_month", "From", "month"), Field("last_month", "To", "month")]


def checking_section(files: Files, portfolio_id: str) -> dict[str, object]:
    assets, exceptions, excluded, bans = (
        files.of(name, portfolio_id) for name in ("assets", "exceptions", "excluded_assets", "exclusions")
    )
    both = excluded and where(excluded, excluded["left_out_of"] == "both")
    counts = {
        "Properties submitted": len(assets["asset_id"]),
        "Movements to explain": pd.isna(exceptions.get("explanation", np.empty(0))).sum(),
        "Ever out of the benchmark": len(set(both.get("asset_id", ()))),
    }
    return {
        "figures": Figures([Figure(label, count, digits=0) for label, count in counts.items()]),
        "bans": list(zip(*(bans.get(name, ()) for name in ("date", "reason")), strict=True)),
        "exceptions": _exceptions_grid(exceptions) if exceptions else None,
        "both": _exclusions_grid("Left out of both the index and the benchmark", both),
        "index": _exclusions_grid(
            "Left out of the index alone", excluded and where(excluded, excluded["left_out_of"] == "index")
        ),
    }


def _newest_first(rows: Columns) -> Columns:
    return where(rows, np.argsort(rows["last_month"], kind="stable")[::-1])


def _exceptions_grid(rows: Columns) -> Grid:
    rows = _newest_first(rows)
    rows["label"] = [TESTS[test] for test in rows["test"]]
    fields = [
        *SPAN,
        Field("label", "Test"),
        Field("value", "Movement", "change"),
        Field("excluded", "Left out", "flag"),
        Field("explanation", "Your explanation"),
    ]
    return Grid("Exceptional movements", rows, fields)


def _exclusions_grid(title: str, rows: Columns) -> Grid | None:
    if not rows:
        return None
    rows = _newest_first(rows)
    return Grid(title, rows | {"why": [REASONS[name] for name in rows["reason"]]}, [*SPAN, Field("why", "Why")])
