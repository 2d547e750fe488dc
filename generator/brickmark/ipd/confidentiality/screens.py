"""The status of a whole and of its parts, such that no withheld part can be had by subtraction."""

import numpy as np

from brickmark.ipd.arrays import Bools, Floats, Groups, Ints
from brickmark.ipd.confidentiality.stakes import Holders, Stakes
from brickmark.ipd.statuses import PROTECTIVE, PUBLISHED


class Screen:
    """Assets divided into parts, such as sectors. Its answers have a row for the whole, then one for each part."""

    def __init__(self, holders: Holders, parts: Ints, count: int) -> None:
        self.holders, self.parts = holders, Groups(parts, count)
        portfolios, valuers = len(holders.approved_portfolios), len(holders.approved_valuers)
        self._portfolios = Groups(parts * portfolios + holders.portfolio, count * portfolios)
        self._valuers = Groups(parts * valuers + holders.valuer, count * valuers)

    def at(self, columns: Ints) -> "Screen":
        return Screen(self.holders.at(columns), self.parts.codes, self.parts.count)

    def totals(self, matrix: Floats, members: Bools) -> Floats:
        parts = self.parts.sum(np.where(members, matrix, 0))
        return np.vstack([parts.sum(axis=0), parts])

    def by_portfolio(self, matrix: Floats | Bools) -> Floats:
        """Sums by part, portfolio and month."""
        return self._portfolios.sum(matrix).reshape(self.parts.count, -1, matrix.shape[1])

    def stakes(self, members: Bools, values: Floats) -> Stakes:
        held = np.where(members, values, 0)
        valued = self._valuers.sum(held).reshape(self.parts.count, -1, held.shape[1])
        return Stakes(self.holders, self.by_portfolio(members), self.by_portfolio(held), valued)

    def status(self, members: Bools, values: Floats) -> Ints:
        """The test of a figure on the assets that contribute to it."""
        stakes = self.stakes(members, values)
        whole = stakes.combined(np.ones((1, self.parts.count), dtype=bool))
        return np.vstack([whole.status(), protect(stakes, stakes.status())])


def protect(parts: Stakes, status: Ints) -> Ints:
    """While the withheld parts together would be withheld, the smallest published part joins them."""
    status, sizes = status.copy(), parts.values.sum(axis=1)
    while (status > PUBLISHED).any():
        exposed = (parts.pooled(status > PUBLISHED).status()[0] > PUBLISHED) & (status == PUBLISHED).any(axis=0)
        if not exposed.any():
            break
        smallest = np.where(status == PUBLISHED, sizes, np.inf).argmin(axis=0)
        status[smallest[exposed], exposed] = PROTECTIVE
    return status
