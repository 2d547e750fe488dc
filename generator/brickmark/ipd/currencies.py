"""Month-end exchange rates."""

import numpy as np

from brickmark.core.tables import Frames
from brickmark.ipd.arrays import Floats, Ints
from brickmark.ipd.months import in_month


def exchange_rates(tables: Frames, source: str, target: str, months: Ints) -> Floats:
    """Units of `target` for one of `source`, at the last rate in each month. A month without a rate is missing."""
    if source == target:
        return np.ones(len(months))
    return _per_euro(tables, target, months) / _per_euro(tables, source, months)


def _per_euro(tables: Frames, currency: str, months: Ints) -> Floats:
    if currency == "EUR":
        return np.ones(len(months))
    rows = tables["fx"][tables["fx"]["currency"] == currency]
    return in_month(rows["date"], rows["per_eur"], months)
