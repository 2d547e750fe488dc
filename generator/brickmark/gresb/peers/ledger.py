"""What a reader could work out by adding and subtracting the averages shown.

Each average is an equation in the figures that the reader does not know. An entity's leverage is the part of its figure
that those equations fix: 1/n in a lone group of n, and 1 when it can be solved for. If some combination of the averages
involves only k unknown entities, one of them has a leverage of at least 1/k. So while every leverage stays below
1/(k - 1), no subtraction, however many groups it uses, leaves fewer than k mixed together.
"""

from dataclasses import dataclass, replace

import numpy as np

from brickmark.gresb.arrays import Bools, Floats

NOISE = 1e-9


@dataclass(frozen=True)
class Ledger:
    unknown: Bools
    # The fewest unknown entities that any subtraction may leave.
    remainder: int
    # Orthonormal rows that span the groups shown so far.
    basis: Floats
    leverage: Floats

    @staticmethod
    def blank(unknown: Bools, remainder: int) -> "Ledger":
        return Ledger(unknown, remainder, np.zeros((0, len(unknown))), np.zeros(len(unknown)))

    def showing(self, members: Bools) -> "Ledger | None":
        """The ledger once this group's average is shown; None if that would say too much."""
        news = (members & self.unknown).astype(np.float64)
        # A second pass removes what rounding left of the first.
        for _ in range(2):
            news = news - (self.basis @ news) @ self.basis
        if news @ news < NOISE:
            return self
        news /= np.sqrt(news @ news)
        leverage = self.leverage + news**2
        if leverage.max() > 1 / (self.remainder - 1) - NOISE:
            return None
        return replace(self, basis=np.vstack([self.basis, news]), leverage=leverage)


def showing_all(ledgers: list[Ledger], members: Bools) -> list[Ledger] | None:
    """Every ledger with the group added, or None if any one refuses it."""
    after = []
    for ledger in ledgers:
        if (shown := ledger.showing(members)) is None:
            return None
        after.append(shown)
    return after
