"""Array types, and dated rows that hold until the next one.

Throughout the family a `row` is the position of a calculation day, and a `col` that of a company.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from brickmark.gpr.settings import GprRules, GprSettings

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Days = NDArray[np.datetime64]
Texts = NDArray[np.object_]

# Wider than any span of dates, so that a company and a day fit in one sortable number.
STRIDE = 1 << 32


def as_days(dates: Any) -> Days:
    return np.asarray(dates).astype("datetime64[D]")


def as_texts(values: "pd.Series[Any]") -> Texts:
    """The values, with an empty text where one is missing."""
    return values.fillna("").to_numpy(dtype=object)


def or_missing(texts: Texts) -> Texts:
    """The reverse of `as_texts`."""
    return np.where(texts == "", np.array(None), texts)


def positions(values: "pd.Series[Any]", among: pd.Index) -> Ints:
    """Where each value stands in `among`, or -1. Each distinct value is looked up once."""
    codes, distinct = pd.factorize(values)
    return np.append(among.get_indexer(distinct), -1)[codes]


def dated(rules: GprRules, days: Days, setting: Callable[[GprSettings], float]) -> Floats:
    """A numeric setting as it stood on each day."""
    values = np.full(len(days), setting(rules.base), dtype=float)
    for settings, mask in rules.spans(days) if rules.changes else ():
        values[mask] = setting(settings)
    return values


def carry_forward(matrix: Floats, known: Flags) -> None:
    """Fills each cell that is not known from the row above, in place."""
    gaps = ~known
    for row in range(1, len(matrix)):
        np.copyto(matrix[row], matrix[row - 1], where=gaps[row])


def stack(parts: list[dict[str, Any]], columns: list[str]) -> pd.DataFrame:
    """One frame from many small sets of arrays. A single value is repeated down its part."""
    if not parts:
        return pd.DataFrame(columns=columns)
    sizes = [next(len(values) for values in part.values() if np.ndim(values)) for part in parts]
    given = {name: [part[name] for part in parts] for name in columns}
    return pd.DataFrame({n: np.concatenate(v) if np.ndim(v[0]) else np.repeat(v, sizes) for n, v in given.items()})


class Timeline:
    """Entries that each hold for one company from a day until its next entry. On the same day, the last given wins."""

    def __init__(self, cols: ArrayLike, days: ArrayLike) -> None:
        keys = self._keys(days, cols)
        order = np.argsort(keys, kind="stable")
        # Each is led by an entry that belongs to no company.
        self._sorted = np.append(-STRIDE, keys[order])
        self._cols = np.append(-1, np.asarray(cols, dtype=np.int64)[order])
        self._entries = np.append(-1, order)

    def find(self, days: ArrayLike, cols: ArrayLike) -> Ints:
        """The position of the entry in force, or -1. Days and companies broadcast against each other."""
        at = np.searchsorted(self._sorted, self._keys(days, cols), side="right") - 1
        return np.where(self._cols[at] == cols, self._entries[at], -1)

    @staticmethod
    def _keys(days: ArrayLike, cols: ArrayLike) -> Ints:
        return np.asarray(cols, dtype=np.int64) * STRIDE + as_days(days).astype(np.int64)


class History(Timeline):
    """A timeline of one value, which is `before` until a company's first entry."""

    def __init__(self, cols: ArrayLike, days: ArrayLike, values: ArrayLike, before: Any = np.nan) -> None:
        super().__init__(cols, days)
        self._values = np.append(values, before)

    def at(self, days: ArrayLike, cols: ArrayLike) -> NDArray[Any]:
        return self._values[self.find(days, cols)]
