"""Annual reports. Each company has a level of care that drifts upward, and sometimes leaps."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from brickmark.epra.criteria import DISCLOSURES, FIGURES, ITEMS, calculation

# The level of care at which half of the companies meet each item.
DIFFICULTY = {
    "english_reports": -2.0,
    "english_website": -1.8,
    "summary_table": -0.9,
    "bpr_index": 0.2,
    "earnings": -1.4,
    "nav": -1.2,
    "yields": -0.5,
    "vacancy": -0.6,
    "cost_ratios": -0.1,
    "lfl_segments": -0.3,
    "lfl_amounts": 0.1,
    "lfl_portfolio_size": 0.4,
    "lfl_basis": -0.1,
    "capex_disclosed": -1.2,
    "capex_table": -0.2,
    "capex_analysis": 0.6,
    "capex_jv_split": 0.8,
}


def invent_reports(companies: pd.DataFrame, years: range) -> pd.DataFrame:
    rng = np.random.default_rng(13)
    shape = (len(companies), len(years))
    size = np.log(companies["market_cap"].to_numpy() / 1.5e9)
    steps = rng.normal(0.09, 0.12, shape) + 0.9 * (rng.random(shape) < 0.05)
    care = (0.3 * size + rng.normal(-0.2, 0.65, len(companies)))[:, None] + steps.cumsum(axis=1)

    columns: dict[str, NDArray[np.bool_]] = {}
    for name, item in ITEMS.items():
        # A company keeps its habits: it finds the same items hard, and leaves out the same parts of them.
        margin = care - DIFFICULTY[name] + rng.normal(0, 0.8, (len(companies), 1)) + rng.normal(0, 0.12, shape)
        depth = rng.uniform(0, 1.6, (len(companies), len(item.disclosures)))
        depth += [0.7 * (column in FIGURES) for column in item.disclosures]
        depth -= depth.min(axis=1, keepdims=True)
        columns |= {column: (margin + depth[:, [at]] > 0).ravel() for at, column in enumerate(item.disclosures)}
    for figure in FIGURES:
        columns[calculation(figure)] &= columns[figure]
    for detail in ("capex_table", "capex_analysis", "capex_jv_split"):
        columns[detail] &= columns["capex_disclosed"]

    rows = companies.merge(pd.DataFrame({"year": years}), how="cross")
    closes = pd.to_datetime(rows["year"].astype(str) + "-03-31")
    member = ~(rows["member_from"] > closes) & ~(rows["member_to"] < closes)
    # British companies often close their books in March, and the others in December.
    march = np.repeat((companies["country"] == "GB").to_numpy() & (rng.random(len(companies)) < 0.6), len(years))
    year_ends = closes.where(march, closes - pd.offsets.YearEnd())
    reports = rows[["company_id"]].assign(year_end=year_ends, **{column: columns[column] for column in DISCLOSURES})
    return reports[member].reset_index(drop=True)
