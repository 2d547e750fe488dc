"""All that a family's public pages may know: rounded public tables, and how they have changed."""

from dataclasses import dataclass, field
from datetime import date
from typing import Generic

import pandas as pd

from brickmark.core.settings import Rules, S
from brickmark.core.tables import Frames
from brickmark.core.views import Field, Format, Grid

REVISION_COLUMNS = ["figure", "before", "after", "released", "notice"]


@dataclass(frozen=True)
class Publication(Generic[S]):
    # Every declared result, perhaps with no rows.
    tables: Frames
    rules: Rules[S]
    # The day of the family's first release. What precedes it is back-calculated.
    launched: date | None = None
    # The same results, with each figure as it first appeared.
    first: Frames = field(default_factory=dict)
    # For each result with tracked figures: its key, then REVISION_COLUMNS. `notice` is a link, or missing.
    revised: Frames = field(default_factory=dict)

    def first_published(self, result: str, **series: object) -> pd.DataFrame:
        return _select(self.first.get(result, self.tables[result]), series)

    def revisions(self, result: str, period: str, **series: object) -> "Revisions":
        """The revisions of one series, such as `revisions("levels", "date", index_id="global")`."""
        if result not in self.revised:
            return Revisions(pd.DataFrame(columns=[period, *REVISION_COLUMNS]), period)
        return Revisions(_select(self.revised[result], series), period)


@dataclass(frozen=True)
class Revisions:
    rows: pd.DataFrame
    period: str

    def __bool__(self) -> bool:
        return not self.rows.empty

    @property
    def corrected(self) -> list[pd.Timestamp]:
        """The periods that a correction notice covers."""
        return sorted(set(self.rows.loc[self.rows["notice"].notna(), self.period]))

    def mark(self, rows: pd.DataFrame) -> pd.DataFrame:
        """Adds the columns that the field CORRECTED shows, linking each corrected period to its latest notice."""
        noticed = self.rows.dropna(subset="notice").sort_values("released")
        links = rows[self.period].map(dict(zip(noticed[self.period], noticed["notice"], strict=True)))
        return rows.assign(notice=links, corrected=["Corrected" if found else "" for found in links.notna()])

    def log(self, family: str, period_format: Format, digits: int = 2) -> Grid:
        rows = self.rows.sort_values(["released", self.period], ascending=False)
        rows = rows.assign(
            figure=[name.replace("_", " ").capitalize() for name in rows["figure"]],
            cause=["Correction" if found else "Routine revision" for found in rows["notice"].notna()],
        )
        fields = [
            Field("released", "Released", "day"),
            Field(self.period, "Period", period_format),
            Field("figure", "Figure"),
            Field("before", "Before", "number", digits),
            Field("after", "After", "number", digits),
            Field("cause", "Cause", link="notice"),
        ]
        return Grid("Revision log", rows, fields, data=f"{family}/revisions", empty="No figure has been revised.")


CORRECTED = Field("corrected", "Note", link="notice")


def _select(frame: pd.DataFrame, series: dict[str, object]) -> pd.DataFrame:
    for column, value in series.items():
        frame = frame[frame[column] == value]
    return frame
