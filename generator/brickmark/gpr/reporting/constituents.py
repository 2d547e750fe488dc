"""What an index holds on given days."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from brickmark.gpr.arrays import Timeline, as_texts, or_missing, stack
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.indexing.esg import grade_names
from brickmark.gpr.indexing.index import Index


def list_constituents(calculation: Calculation) -> pd.DataFrame:
    """After each reweighting, and after each index's last close."""
    closes = [
        (index, row)
        for index in calculation.indexes
        for row in sorted({*(weighting.period.start for weighting in index.weightings), int(index.rows[-1])})
    ]
    return describe_holdings(calculation, closes)


def describe_holdings(calculation: Calculation, closes: Iterable[tuple[Index, int]]) -> pd.DataFrame:
    """The columns of the constituents table, with each holding's `row` and `col`."""
    market, entries, parts = calculation.market, calculation.membership.entries, []
    for index, row in closes:
        held = index.holdings(row)
        figures = {"weight": held.weights * 100, "esg_impact": held.impacts, "capped": held.capped}
        parts.append({"index_id": index.index_id, "row": row, "col": held.cols, "grade": held.grades, **figures})
    holdings = stack(parts, ["index_id", "row", "col", "grade", "weight", "esg_impact", "capped"])
    rows, cols, grades = holdings[["row", "col", "grade"]].to_numpy(dtype=np.int64).T
    selected = Timeline(entries["col"], market.days[entries["row"].to_numpy(dtype=np.int64)])
    entry = selected.find(market.days[rows], cols)
    return holdings.assign(
        date=market.days[rows],
        company_id=market.ids[cols],
        country=as_texts(entries["country"])[entry],
        sector=or_missing(as_texts(entries["sector"])[entry]),
        rating=grade_names(grades),
        suspended=market.standing.suspended[rows, cols],
    )
