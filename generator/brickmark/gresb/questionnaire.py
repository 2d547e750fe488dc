"""Points for each indicator of the questionnaire."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.core.tables import Frames
from brickmark.core.views import split
from brickmark.gresb.arrays import EXACT, Floats, Ints
from brickmark.gresb.assets.pools import NO_POOL, Pools
from brickmark.gresb.assets.stock import entity_numbers
from brickmark.gresb.indicators import Benchmarked, Indicator
from brickmark.gresb.peers.profiles import Profiles
from brickmark.gresb.settings import GresbSettings


@dataclass(frozen=True)
class Answered:
    """By entity, the fraction of an indicator that its answers earn, and the multiplier that its evidence earns."""

    answers: Floats
    evidence: Floats


def score_questionnaire(tables: Frames, profiles: Profiles, settings: GresbSettings) -> dict[str, Answered]:
    """Nothing, if nobody answered. `tables` hold the year's rows alone."""
    responses, count = tables["responses"], len(tables["entities"])
    if responses.empty:
        return {}
    worth = {"accepted": 1.0, "partly": settings.partly_accepted / 100, "rejected": 0.0}

    def decided(rows: pd.DataFrame) -> pd.DataFrame:
        entity = entity_numbers(rows["entity_id"], tables["entities"])
        return rows.assign(entity=entity, worth=rows["decision"].map(worth).astype(float))

    chosen = decided(responses[responses["chosen"]]).assign(accepted=lambda rows: rows["decision"] == "accepted")
    options = split(chosen[["indicator", "option", "entity", "worth", "accepted", "value"]], ["indicator", "option"])
    evidence = split(decided(tables["evidence"])[["indicator", "entity", "worth"]], "indicator")

    scored = {}
    for name, indicator in settings.indicators.items():
        marks = {option: np.zeros(count) for option in indicator.shares}
        for option in marks:
            if rows := options.get((name, option)):
                marks[option][rows["entity"]] = _mark_option(indicator, option, rows, profiles, settings)
        multiplier = np.full(count, float(not indicator.evidence))
        if indicator.evidence and name in evidence:
            multiplier[evidence[name]["entity"]] = evidence[name]["worth"]
        scored[name] = Answered(_add_up(indicator, marks), multiplier)
    return scored


def _mark_option(
    indicator: Indicator, option: str, rows: dict[str, Floats], profiles: Profiles, settings: GresbSettings
) -> Floats:
    if option in indicator.others:
        return rows["accepted"].astype(float)
    if option in indicator.texts:
        return np.nan_to_num(rows["worth"])
    # Any other answer stands unless validation has struck it out, wholly or in part.
    worth: Floats = np.nan_to_num(rows["worth"], nan=1)
    if option in indicator.coverage:
        worth *= np.nan_to_num(rows["value"]) / 100
    elif option in indicator.figures:
        values = np.where(worth > 0, rows["value"], np.nan)
        worth *= _mark_figure(indicator.figures[option], values, rows["entity"].astype(np.int64), profiles, settings)
    return worth


def _mark_figure(
    figure: Benchmarked, values: Floats, entity: Ints, profiles: Profiles, settings: GresbSettings
) -> Floats:
    """Peers are the entities of the same sector in the region, else in the world. Without enough, intervals apply."""
    static = np.searchsorted(figure.intervals, values, "right") / len(figure.intervals)
    sector, region = pd.factorize(profiles.sector)[0][entity], pd.factorize(profiles.region)[0][entity]
    world = region.max() + 1
    # Pools take percentages, and only the order of the figures matters.
    order = np.asarray(100 * pd.Series(values).rank(pct=True))
    pools = Pools([sector * (world + 1) + place for place in (region, world)], entity, order, settings.pool_entities)
    peers = np.where(pools.chosen == NO_POOL, static, pools.ranks(order, values > 0))
    marks = {"static": static, "peers": peers, "both": (static + peers) / 2}[figure.benchmark]
    return np.where(values > 0, marks, 0)


def _add_up(indicator: Indicator, marks: dict[str, Floats]) -> Floats:
    earned = np.sum([share * marks[option] for option, share in indicator.shares.items()], axis=0)
    for part in indicator.parts:
        earned *= np.any([marks[option] > 0 for option in part], axis=0)
    capped: Floats = np.minimum(earned.round(EXACT), 100) / 100
    return capped
