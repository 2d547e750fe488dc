"""Matrices of series by month, as the rows of a result."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from brickmark.ipd import statuses
from brickmark.ipd.arrays import Floats, Ints, decode, percent
from brickmark.ipd.months import month_end


def series_rows(
    months: Ints, labels: Mapping[str, str | Sequence[str]], figures: Mapping[str, Floats | Ints], status: Ints
) -> pd.DataFrame:
    """A row for each series and month that is not ABSENT. A label is one text, or a text for each series."""
    series, at = np.nonzero(status != statuses.ABSENT)
    texts = {
        name: decode([label], np.zeros_like(series)) if isinstance(label, str) else decode(label, series)
        for name, label in labels.items()
    }
    numbers = {name: matrix[series, at] for name, matrix in figures.items()}
    columns = {"month": month_end(months)[at], **texts, **numbers, "status": decode(statuses.NAMES, status[series, at])}
    return pd.DataFrame(columns, copy=False)


def returns_on(capital_employed: Floats, gain: Floats, income: Floats) -> dict[str, Floats]:
    return {
        "total_return": percent(gain + income, capital_employed),
        "capital_growth": percent(gain, capital_employed),
        "income_return": percent(income, capital_employed),
    }
