"""Array types, and arithmetic that several modules share."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

# Figures that agree to this many decimals are equal; the rest is the noise of adding up.
EXACT = 9


def ratio(top: Floats, bottom: Floats, otherwise: float = np.nan) -> Floats:
    """`otherwise` stands where there is nothing to divide by."""
    quotient: Floats = np.divide(top, bottom, out=np.full(np.shape(top), otherwise), where=bottom > 0)
    return quotient


def sums(groups: Ints, values: Floats, count: int) -> Floats:
    """The total of each of `count` groups. A missing value adds nothing."""
    return np.bincount(groups, np.where(np.isnan(values), 0, values), count).astype(np.float64)


def pick(values: Floats, at: Ints) -> Floats:
    """The values at these positions; missing at -1."""
    return np.append(values, np.nan)[at]
