"""The pool in which each value is ranked, and its rank there."""

import numpy as np
import pandas as pd

from brickmark.gresb.arrays import EXACT, Bools, Floats, Ints, ratio

NO_POOL = -1
# A pool's number and a percentage share one integer, so that one sort orders every pool.
SPAN = 1000 * 10**EXACT


def choose_pools(tiers: list[Ints], entity: Ints, member: Bools, entities: int, values: int = 0) -> Ints:
    """For each unit, the first of its pools that has enough members, from enough entities. Tiers are nested."""
    chosen = np.full(len(entity), NO_POOL, dtype=np.int64)
    span, firsts = entity.max(initial=0) + 1, np.flatnonzero(member)
    for pool in tiers:
        count = pool.max(initial=0) + 1
        # One member for each entity in each pool. Those of a narrower tier stand for all in a wider one.
        firsts = firsts[~pd.Index(pool[firsts] * span + entity[firsts]).duplicated()]
        owners = np.bincount(pool[firsts], minlength=count)
        large = (owners >= entities) & (np.bincount(pool[member], minlength=count) >= values)
        chosen = np.where((chosen == NO_POOL) & large[pool], pool, chosen)
    return chosen


class Pools:
    """`values` are percentages; a missing one is in no pool. A value is in all its tiers, wherever it is ranked."""

    def __init__(self, tiers: list[Ints], entity: Ints, values: Floats, entities: int) -> None:
        member = ~np.isnan(values)
        self.chosen = choose_pools(tiers, entity, member, entities)
        # The spare last place stands for NO_POOL.
        used = np.zeros(max(pool.max(initial=0) for pool in tiers) + 2, dtype=bool)
        used[self.chosen] = True
        counted = [(pool, member & used[pool]) for pool in tiers]
        self._keys = np.sort(np.concatenate([_keys(pool[among], values[among]) for pool, among in counted]))
        self.sizes = np.diff(np.searchsorted(self._keys, np.arange(len(used) + 1) * SPAN))
        self._starts = self.sizes.cumsum() - self.sizes

    def ranks(self, values: Floats, wanted: Bools) -> Floats:
        """Values below and half of those equal, over all in the pool. Missing where not wanted or without a pool."""
        at = np.flatnonzero(wanted & (self.chosen != NO_POOL))
        keys = _keys(self.chosen[at], values[at])
        # Searching in order is several times quicker.
        order = keys.argsort()
        at, keys = at[order], keys[order]
        middle = (np.searchsorted(self._keys, keys, "left") + np.searchsorted(self._keys, keys, "right")) / 2
        ranks = np.full(len(values), np.nan)
        ranks[at] = ratio(middle - self._starts[self.chosen[at]], self.sizes[self.chosen[at]].astype(float))
        return ranks


def _keys(pools: Ints, values: Floats) -> Ints:
    keys: Ints = pools * SPAN + np.rint(values * 10**EXACT).astype(np.int64)
    return keys
