"""The confidential results, filed by portfolio as plain arrays: there may be hundreds of reports."""

from collections.abc import Hashable
from typing import Any

import pandas as pd

from brickmark.core.tables import Frames
from brickmark.core.views import split

# Empty when there are no rows.
Columns = dict[str, Any]


class Files:
    def __init__(self, tables: Frames, results: Frames) -> None:
        self._frames, self._owners = tables | results, tables["funds"].set_index("fund_id")["portfolio_id"]
        self._filed: dict[str, dict[Hashable, Columns]] = {}

    def of(self, name: str, portfolio_id: str) -> Columns:
        """A portfolio's rows of a result or an input table. A fund's rows go to the portfolio that it holds."""
        if name not in self._filed:
            rows = self._frames.get(name, pd.DataFrame({"portfolio_id": []}))
            if "portfolio_id" not in rows:
                rows = rows.assign(portfolio_id=rows["fund_id"].map(self._owners))
            self._filed[name] = split(rows, "portfolio_id")
        return self._filed[name].get(portfolio_id, {})


def where(rows: Columns, kept: Any) -> Columns:
    """The rows at a mask, or at these places."""
    found = {name: values[kept] for name, values in rows.items()}
    return found if any(map(len, found.values())) else {}
