"""What each portfolio may be told of its benchmark, given that it can subtract its own assets."""

import numpy as np

from brickmark.ipd.arrays import Bools, Floats, Groups, Ints
from brickmark.ipd.confidentiality.screens import Screen
from brickmark.ipd.confidentiality.stakes import Stakes
from brickmark.ipd.statuses import PUBLISHED


class Readers:
    """Answers are by portfolio and month, after the part if there is one."""

    def __init__(self, screen: Screen, members: Bools, values: Floats) -> None:
        holders, parts = screen.holders, screen.parts
        self._stakes = screen.stakes(members, values)
        portfolios, valuers = len(holders.approved_portfolios), len(holders.approved_valuers)
        codes = (parts.codes * portfolios + holders.portfolio) * valuers + holders.valuer
        own = Groups(codes, parts.count * portfolios * valuers).sum(np.where(members, values, 0))
        self._own_valued = own.reshape(parts.count, portfolios, valuers, -1)
        self._known: dict[bytes, Bools] = {}

    def may_see_whole(self) -> Bools:
        return self._may_see(np.ones(len(self._own_valued), dtype=bool))

    def pools(self, public: Ints, own: Bools) -> Bools:
        """The parts that each reader must see as one, so that this pool and every other part pass the test.

        `public` is the parts' public status, and `own` marks those in which the reader has assets.
        """
        parts = np.eye(len(self._own_valued), dtype=bool)
        present = own | (self._stakes.counts.sum(axis=1) > 0)[:, None]
        pooled: Bools = present & ~(np.array([self._may_see(part) for part in parts]) & (public == PUBLISHED)[:, None])
        sizes = self._stakes.values.sum(axis=1)[:, None]
        unsettled = pooled.any(axis=0)
        while (unsettled := unsettled & (present & ~pooled).any(axis=0)).any():
            unsettled[unsettled] = ~self._pools_pass(pooled, unsettled)
            smallest = np.where(present & ~pooled, sizes, np.inf).argmin(axis=0)
            pooled[smallest[unsettled], unsettled] = True
        return pooled

    def _pools_pass(self, pooled: Bools, asked: Bools) -> Bools:
        patterns, pattern = np.unique(pooled[:, asked].T, axis=0, return_inverse=True)
        return np.asarray(
            np.array([self._may_see(parts)[asked] for parts in patterns])[pattern.ravel(), np.arange(asked.sum())]
        )

    def _may_see(self, parts: Bools) -> Bools:
        """Whether these parts together pass the test, both with the reader's assets and without them."""
        if (key := parts.tobytes()) not in self._known:
            stakes = self._stakes.combined(parts[None])
            without = _status_without_each(stakes, self._own_valued[parts].sum(axis=0))
            self._known[key] = (stakes.status() == PUBLISHED) & (without == PUBLISHED)
        return self._known[key]


def _status_without_each(segment: Stakes, own_valued: Floats) -> Ints:
    holders, counts, values = segment.holders, segment.counts[0], segment.values[0]
    exposed = values * ~holders.approved_portfolios
    second, first = np.sort(np.vstack([np.zeros_like(exposed[:1]), exposed]), axis=0)[-2:]
    largest = np.maximum(
        np.where(exposed == first, second, first),
        ((segment.valued - own_valued) * ~holders.approved_valuers).max(axis=1),
    )
    present = (counts > 0).astype(int)
    return holders.judge(
        counts.sum(axis=0) - counts, present.sum(axis=0) - present, largest, values.sum(axis=0) - values
    )
