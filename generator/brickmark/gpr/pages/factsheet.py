"""Each index's own page, and its factsheets as PDF: the latest, and one for each recent quarter."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from brickmark.core.pages import Factsheet, Output, Page
from brickmark.gpr.indexing.esg import GRADES, UNRATED
from brickmark.gpr.pages.board import Board
from brickmark.gpr.pages.history import first_published_chart, revision_logs
from brickmark.gpr.pages.holdings import characteristics, disclosure_grid, exposure_grids, largest_grid
from brickmark.gpr.pages.performance import (
    calendar_years,
    key_figures,
    level_chart,
    returns_grid,
    risk_grid,
    years_chart,
    years_grid,
)
from brickmark.gpr.schedule import ends_quarter
from brickmark.gpr.settings import GLOBAL, IndexId
from brickmark.gpr.wording import REGION_LABELS, figure, in_words, index_path

# More would not fit on the second page.
EXPOSURE_ROWS = 11
ESG_STATEMENT = (
    "The index is a benchmark of listed real estate shares, and takes ESG factors into account. They set weights, and "
    "neither select nor exclude: each company counts at a part of its free-float value, by its star rating or else its "
    "disclosure level. The environmental score covers a portfolio's footprint and what is done to cut it, the social "
    "score its dealings with stakeholders, and the governance score its policies and their oversight."
)


def factsheet_outputs(board: Board, index_id: IndexId) -> Iterator[Output]:
    path, last = index_path(index_id), board.last_day(index_id)
    days = board.rows("characteristics", index_id=index_id)["date"]
    quarters = {f"{path}factsheets/{d.year}-q{d.quarter}.pdf": d for d in days[::-1] if ends_quarter(d.date())}
    yield _page(board, index_id, last, quarters)
    yield _pdf(board, index_id, last, f"{path}factsheet.pdf")
    yield from (replace(_pdf(board, index_id, day, file), as_of=day.date()) for file, day in quarters.items())


def _page(board: Board, index_id: IndexId, day: pd.Timestamp, quarters: dict[str, pd.Timestamp]) -> Page:
    years = calendar_years(board, index_id, day)
    countries, sectors, ratings = exposure_grids(board, index_id, day)
    archive: dict[int, dict[str, str]] = {}
    for file, quarter in quarters.items():
        archive[quarter.year] = {f"Q{quarter.quarter} {quarter.year}": file} | archive.get(quarter.year, {})
    context = {
        "path": index_path(index_id),
        "day": day,
        "about": _about(board, index_id, day),
        "terminated": board.settings.terminated.get(index_id),
        "ended": board.has_ended(index_id),
        "figures": key_figures(board, index_id, day),
        "chart": level_chart(board, index_id, day, daily_years=1),
        "returns": returns_grid(board, index_id, day),
        "years": {"Chart": years_chart(years), "Table": years_grid(years)} if years else None,
        "risk": risk_grid(board, index_id, day),
        "characteristics": characteristics(board, index_id, day),
        "largest": largest_grid(board, index_id, day),
        "countries": countries,
        "sectors": sectors,
        "ratings": ratings,
        "statement": ESG_STATEMENT,
        "disclosure": disclosure_grid(board, index_id, day),
        "first_published": first_published_chart(board, index_id),
        "revisions": revision_logs(board, index_id),
        "archive": archive,
    }
    name = board.settings.names[index_id]
    return Page(index_path(index_id), name, "gpr/factsheet.md.j2", context, nav=REGION_LABELS[index_id])


def _pdf(board: Board, index_id: IndexId, day: pd.Timestamp, path: str) -> Factsheet:
    edition, years = (board, index_id, day), calendar_years(board, index_id, day)
    return Factsheet(
        path,
        board.settings.names[index_id],
        f"Factsheet at the close of {in_words(day)}, with the day's change",
        [
            [
                _about(*edition),
                [key_figures(*edition)],
                [level_chart(*edition, daily_years=0)],
                [returns_grid(*edition)],
                *[[years_chart(years)]] * bool(years),
                [replace(years_grid(years), title="Calendar years in figures")],
            ],
            [
                [risk_grid(*edition)],
                [characteristics(*edition)],
                [largest_grid(*edition)],
                exposure_grids(*edition, most=EXPOSURE_ROWS),
                [disclosure_grid(*edition)],
                ESG_STATEMENT,
            ],
        ],
    )


def _about(board: Board, index_id: IndexId, day: pd.Timestamp) -> str:
    levels, launched = board.levels[index_id]["total_return"], board.publication.launched
    where = {GLOBAL: "the Americas, Asia Pacific and EMEA", "americas": "the Americas"}.get(index_id)
    sentences = [
        f"The most traded listed property companies of {where or REGION_LABELS[index_id]}, weighted by free-float "
        f"value and ESG rating. The index started at {figure(levels.iloc[0])} on {in_words(levels.index[0])}."
    ]
    if launched and launched > levels.index[0].date():
        sentences.append(f"Levels before its launch on {in_words(launched)} are back-calculated.")
    if not board.is_screened(day):
        sentences.append("Companies have not been screened for their activities, ownership or language of reporting.")
    ratings = {row["group"] for row in board.records("exposures", index_id, day) if row["dimension"] == "rating"}
    if ratings == {GRADES[UNRATED]}:
        sentences.append("No constituent has an ESG rating, so none is favoured.")
    return " ".join(sentences)
