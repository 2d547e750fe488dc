"""The funds that hold a portfolio: their own figures, and how their return follows from their properties'."""

import numpy as np

from brickmark.core.views import Field, Figure, Figures, Grid
from brickmark.ipd.reports.files import Columns, Files, where
from brickmark.ipd.wording import FUND_MEASURES

LAYERS = {
    "properties": "Return on the properties",
    "cash": "Cash",
    "debt": "Debt",
    "fund_costs": "Fund costs",
    "fees": "Fees",
    "tax": "Tax",
    "other": "Everything else, giving the fund's return",
}


def fund_sections(files: Files, portfolio_id: str) -> list[dict[str, object]]:
    performance, layers = (files.of(name, portfolio_id) for name in ("fund_performance", "fund_reconciliation"))
    return [
        _section(
            where(performance, performance["fund_id"] == fund), layers and where(layers, layers["fund_id"] == fund)
        )
        for fund in sorted(set(performance.get("fund_id", ())))
    ]


def _section(own: Columns, layers: Columns) -> dict[str, object]:
    labels = {"total_return": "Latest period's return", "gross_return": "Before fees", **FUND_MEASURES}
    figures = [Figure(label, own[n][-1], "percent") for n, label in labels.items() if not np.isnan(own[n][-1])]
    section = {"fund_id": own["fund_id"][0], "month": own["month"][-1], "figures": Figures(figures), "layers": None}
    if not layers:
        return section
    fields = [
        Field("label", "Layer"),
        Field("impact", "Impact, in points", "signed"),
        Field("return_after", "Return so far", "change"),
    ]
    rows = layers | {"label": [LAYERS[name] for name in layers["layer"]]}
    return section | {
        "first_month": layers["first_month"][0],
        "layers": Grid("From property to fund return", rows, fields),
    }
