"""Stages 2 and 3 of a transaction-linked index: sale prices regressed on valuations, and prices predicted."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from brickmark.ipd.arrays import Floats, Ints


@dataclass(frozen=True)
class PriceModel:
    # For each kind of category, those that have a dummy.
    dummies: Sequence[Ints]
    # The intercept, the slope on the log of value, then the dummies.
    coefficients: Floats
    mean_squared_error: float

    def predict(self, values: Floats, categories: Sequence[Ints]) -> Floats:
        """Half the variance corrects the bias of coming back from logarithms."""
        logs = (_design(values, categories, self.dummies) * self.coefficients).sum(axis=1)
        return np.asarray(np.exp(logs + self.mean_squared_error / 2))


def fit_prices(prices: Floats, values: Floats, categories: Sequence[Ints], category_sales: int) -> PriceModel | None:
    """None if the sales cannot tell the effects apart. A thin category is priced like the one with most sales."""
    dummies = []
    for codes in categories:
        sales = np.bincount(codes)
        dummies.append(np.flatnonzero((sales >= category_sales) & (np.arange(len(sales)) != sales.argmax())))
    design, logs = _design(values, categories, dummies), np.log(prices)
    coefficients, _, rank, _ = np.linalg.lstsq(design, logs)
    if rank < design.shape[1] or len(prices) <= rank:
        return None
    errors = logs - (design * coefficients).sum(axis=1)
    return PriceModel(dummies, coefficients, float((errors**2).sum() / (len(prices) - rank)))


def _design(values: Floats, categories: Sequence[Ints], dummies: Sequence[Ints]) -> Floats:
    marks = [codes[:, None] == kept for codes, kept in zip(categories, dummies, strict=True)]
    return np.column_stack([np.ones(len(values)), np.log(values), *marks])
