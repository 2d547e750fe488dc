"""A factsheet's views of what the index held on its day."""

import pandas as pd

from brickmark.core.countries import country_name
from brickmark.core.views import Field, Figure, Figures, Grid
from brickmark.gpr.indexing.esg import GRADES
from brickmark.gpr.pages.board import COMPANY, COUNTRY, RATING, SECTOR, WEIGHT, Board
from brickmark.gpr.settings import GLOBAL, SCORES, IndexId


def characteristics(board: Board, index_id: IndexId, day: pd.Timestamp) -> Figures:
    facts = board.rows("characteristics", index_id=index_id, date=day).iloc[0]
    cards = [
        Figure("Constituents", facts["constituents"], digits=0),
        Figure("Free-float value in EUR", facts["float_value"] * 1e6, "compact"),
        Figure("Dividend yield", facts["dividend_yield"], "percent"),
        Figure("Average ESG impact", facts["esg_impact"], "percent", 1),
    ]
    return Figures([card for card in cards if pd.notna(card.value)])


def largest_grid(board: Board, index_id: IndexId, day: pd.Timestamp) -> Grid:
    rows = board.rows("largest", index_id=index_id, date=day).sort_values("weight", ascending=False, kind="stable")
    fields = [COMPANY, COUNTRY, *[Field(SECTOR.name, SECTOR.label)] * int(rows["sector"].notna().any()), RATING, WEIGHT]
    note = f"Together {rows['weight'].sum():.2f}% of the index."
    return Grid("Largest constituents", rows, fields, data="gpr/largest", note=note, empty="The index is empty.")


def exposure_grids(board: Board, index_id: IndexId, day: pd.Timestamp, most: int | None = None) -> list[Grid]:
    """By country, sector and rating. Beyond `most` rows, the smallest are added together."""
    grids = []
    for dimension, label in (("country", country_name), ("sector", str.capitalize), ("rating", str)):
        rows = board.rows("exposures", index_id=index_id, date=day, dimension=dimension)
        if dimension == "rating":
            rows = rows.sort_values("group", key=lambda groups: groups.map(GRADES.index))
        else:
            rows = rows.sort_values("weight", ascending=False, kind="stable")
        rows = rows[["group", "weight", "without_esg"]].assign(group=rows["group"].map(label))
        if most and len(rows) > most:
            others = rows.iloc[most - 1 :, 1:].sum().to_frame().T.assign(group="Others")
            rows = pd.concat([rows.head(most - 1), others])
        fields = [Field("group", dimension.capitalize()), WEIGHT, Field("without_esg", "Without ESG", "percent")]
        grids.append(Grid(f"Weights by {dimension}", rows, fields, data="gpr/exposures", empty="The index is empty."))
    return grids


def disclosure_grid(board: Board, index_id: IndexId, day: pd.Timestamp) -> Grid:
    """The global index holds every constituent, so it stands for the family."""
    ours, family = (board.rows("characteristics", index_id=name, date=day) for name in (index_id, GLOBAL))
    coverages = [f"{name}_coverage" for name in SCORES]
    rows = pd.DataFrame(
        {
            "factor": [f"{name.capitalize()} score" for name in SCORES],
            "average": ours[list(SCORES)].iloc[0].to_numpy(),
            "coverage": ours[coverages].iloc[0].to_numpy(),
        }
    )
    fields = [
        Field("factor", "Factor"),
        Field("average", "Weighted average", "number", 1),
        Field("coverage", "Weight with a score", "percent", 1),
    ]
    if index_id != GLOBAL and len(family):
        rows = rows.assign(family=family[list(SCORES)].iloc[0].to_numpy())
        fields.append(Field("family", "Whole index family", "number", 1))
    return Grid(
        "ESG factors",
        rows if rows["average"].notna().any() else rows[:0],
        fields,
        data="gpr/characteristics",
        note="Scores are out of 100, averaged by weight over the constituents that have one.",
        empty="Too few constituents have environmental, social and governance scores for an average to be shown.",
    )
