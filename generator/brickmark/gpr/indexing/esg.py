"""ESG ratings, and the impact that they have on a company's weight."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from brickmark.core.tables import Frames
from brickmark.gpr.arrays import Floats, History, Ints, Texts, as_days, positions
from brickmark.gpr.market.market import Market
from brickmark.gpr.settings import LEVELS, SCORES, STARS, GprSettings

# A grade is a position in this list.
GRADES = (*(f"{n} star{'s' * (n > 1)}" for n in STARS), *(f"Disclosure {level}" for level in LEVELS), "Not rated")
UNRATED = len(GRADES) - 1


class Ratings:
    def __init__(self, market: Market, tables: Frames) -> None:
        own, supplied = market.locate(tables["esg"]), market.locate(tables["ratings"])
        levels = positions(own["disclosure_level"], pd.Index(LEVELS))
        grades = _graded(own, np.where(levels < 0, UNRATED, len(STARS) + levels))
        self._own = History(own["col"], own["date"], grades, before=UNRATED)
        self._supplied = History(supplied["col"], supplied["date"], _graded(supplied, UNRATED), before=UNRATED)
        self._own_day, self._supplied_day = (
            History(rows["col"], rows["date"], as_days(issued), before=np.datetime64("NaT"))
            for rows, issued in ((own, own["date"]), (supplied, supplied["issued"].fillna(supplied["date"])))
        )
        self.scores = {name: History(own["col"], own["date"], own[name]) for name in SCORES}

    def grades(self, days: ArrayLike, cols: ArrayLike) -> Ints:
        """Supplied stars count until the publisher's own row has a later rating, or stars of the same day."""
        own, supplied = self._own.at(days, cols), self._supplied.at(days, cols)
        own_day, supplied_day = self._own_day.at(days, cols), self._supplied_day.at(days, cols)
        replaced = np.where(own < len(STARS), own_day >= supplied_day, (own != UNRATED) & (own_day > supplied_day))
        return np.where(replaced | (supplied == UNRATED), own, supplied)


def impacts(grades: Ints, settings: GprSettings) -> Floats:
    """In percent."""
    by_stars = [settings.star_impacts[stars] for stars in STARS]
    by_level = [settings.disclosure_impacts[level] for level in LEVELS]
    return np.array([*by_stars, *by_level, settings.unrated_impact])[grades]


def grade_names(grades: Ints) -> Texts:
    return np.array(GRADES, dtype=object)[grades]


def _graded(rows: pd.DataFrame, otherwise: ArrayLike) -> Ints:
    return np.where(rows["stars"].notna(), max(STARS) - rows["stars"], otherwise).astype(np.int64)
