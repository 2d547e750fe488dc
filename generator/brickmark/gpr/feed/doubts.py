"""One doubt about the feed."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.gpr.arrays import Ints
from brickmark.gpr.calculation import Calculation
from brickmark.gpr.market.market import Market
from brickmark.gpr.selection.membership import OUT


@dataclass(frozen=True)
class Doubt:
    day: np.datetime64
    # A company, a currency or an index.
    subject: str
    detail: str
    # The likely cause and its remedy, with nothing from the data.
    cause: str
    blocks: bool

    @property
    def place(self) -> str:
        return f"{self.subject} on {self.day}: {self.detail}"


def about_company(calculation: Calculation, row: int, col: int, detail: str, cause: str) -> Doubt:
    """It blocks if the company is held into that day or out of it."""
    held = (calculation.membership.places[max(row - 1, 0) : row + 1, col] != OUT).any()
    return Doubt(calculation.market.days[row], calculation.market.label(col), detail, cause, bool(held))


def home_markets(market: Market) -> Ints:
    """A number for each company's country of listing. Companies that share one share their holidays."""
    return np.asarray(pd.factorize(market.companies["country"])[0], dtype=np.int64)
