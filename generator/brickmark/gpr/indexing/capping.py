"""The limits on one company's weight. Weights here are fractions."""

from dataclasses import dataclass

import numpy as np

from brickmark.gpr.arrays import Flags, Floats
from brickmark.gpr.settings import GprSettings

# Arithmetic noise never counts as passing a limit.
NOISE = 1e-12


@dataclass(frozen=True)
class Capping:
    # One for a company that is neither capped nor suspended, and for one that joins later.
    factors: Floats
    capped: Flags
    met: bool


def cap(values: Floats, fixed: Floats, settings: GprSettings) -> Capping:
    """Sets the factors from uncapped values. `fixed` holds the weight that a suspended constituent keeps, else zero."""
    free = (values > 0) & (fixed == 0)
    rest = max(1 - fixed.sum(), 0)
    highest, others = settings.caps()
    caps = np.where(free, others, 0)
    if free.any() and fixed.max() <= settings.weight_limits.others / 100 + NOISE:
        caps[np.argmax(values * free)] = highest
    met = bool(caps.sum() >= rest - NOISE) or not free.any()

    capped = np.zeros(len(values), dtype=bool)
    # The weight that a unit of value gets in a company that is not capped.
    scale = rest / values[free].sum() if free.any() else 0
    while met and (over := free & ~capped & (values * scale > caps + NOISE)).any():
        capped |= over
        if (uncapped := values[free & ~capped].sum()) > 0:
            scale = (rest - caps[capped].sum()) / uncapped
    weights = np.where(capped, caps, np.where(free, values * scale, fixed))
    unit = values * scale if rest > NOISE and scale else values / (values.sum() or 1)
    return Capping(np.divide(weights, unit, out=np.ones(len(values)), where=values > 0), capped, met)


def breaches(weights: Floats, suspended: Flags, largest: Floats, others: Floats) -> Flags:
    """For each day of weights, whether a company that can be traded has passed its limit."""
    above = weights > others[:, None] + NOISE
    # A suspended company above the lower limit uses up the one exception, but never calls for capping itself.
    allowed = np.where((above & suspended).any(axis=1), 0, 1)
    too_many = (above & ~suspended).sum(axis=1) > allowed
    return np.asarray(too_many | ((weights > largest[:, None] + NOISE) & ~suspended).any(axis=1))
