"""Survey statistics. They are worked out from public tables alone, and so can add nothing to what those reveal."""

import numpy as np
import pandas as pd

from brickmark.core.settings import Rules
from brickmark.epra.criteria import AWARDS, ITEMS, MEDALS
from brickmark.epra.scale import scale_of
from brickmark.epra.settings import EpraSettings


def sum_up_years(awards: pd.DataFrame, adoption: pd.DataFrame, rules: Rules[EpraSettings]) -> pd.DataFrame:
    """The average score is each item's adoption times its share of the points, so it is a range if any of them is."""
    scales = {year: scale_of(rules.in_year(year)) for year in adoption["year"].unique()}
    worth = pd.DataFrame(
        [(year, item, scale.ticks[item] / scale.total) for year, scale in scales.items() for item in ITEMS],
        columns=["year", "item", "worth"],
    ).merge(adoption)
    averages = {
        f"average_{end}": (worth[f"share_{end}"] * worth["worth"]).groupby(worth["year"]).sum()
        for end in ("low", "high")
    }
    survey = _tally(awards, ["year"]).assign(most_improved=awards.groupby("year")["most_improved"].sum(), **averages)
    return survey.reset_index()


def find_movements(awards: pd.DataFrame) -> pd.DataFrame:
    """A winner is new if it had no award a year before. Nobody moves in a year that follows no survey."""
    before = awards[["year", "company_id"]].assign(year=awards["year"] + 1, previous=awards["award"])
    pairs = awards.loc[awards["year"].isin(before["year"]), ["year", "company_id", "award"]].merge(before, how="left")
    ranks = {award: rank for rank, award in enumerate(AWARDS)}
    now, then = pairs["award"].map(ranks), pairs["previous"].fillna("none").map(ranks)
    movement = np.select([then == 0, now == 0, now > then], ["new", "lost", "upgraded"], "downgraded")
    moved = pairs.assign(movement=movement)[now != then]
    return moved[["year", "company_id", "previous", "award", "movement"]].reset_index(drop=True)


def tally_by_country(awards: pd.DataFrame, companies: pd.DataFrame) -> pd.DataFrame:
    return _tally(awards.merge(companies, on="company_id"), ["year", "country"]).reset_index()


def tally_by_size(awards: pd.DataFrame, companies: pd.DataFrame, settings: EpraSettings) -> pd.DataFrame:
    valued = awards.merge(companies.dropna(subset="market_cap"), on="company_id")
    edges = np.array([0, *sorted(set(settings.size_bands))], dtype=float)
    valued = valued.assign(
        band_from=edges[np.searchsorted(edges, valued["market_cap"], side="right") - 1],
        won=valued["market_cap"].where(valued["award"] != "none", 0),
    )
    values = valued.groupby(["year", "band_from"])[["won", "market_cap"]].sum()
    bands = _tally(valued, ["year", "band_from"]).assign(winners_value_share=100 * values["won"] / values["market_cap"])
    bands = bands.reset_index()
    bands.insert(2, "band_to", np.append(edges, np.nan)[np.searchsorted(edges, bands["band_from"], side="right")])
    return bands


def _tally(awards: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    won = {medal: awards["award"] == medal for medal in MEDALS}
    counts = awards[by].assign(companies=1, **won, winners=awards["award"] != "none").groupby(by).sum()
    return counts.assign(winners_share=100 * counts["winners"] / counts["companies"])
