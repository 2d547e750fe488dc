"""Public counts of the year's entities. Nothing is counted so finely that it tells of one or two private entities."""

import numpy as np
import pandas as pd

from brickmark.gresb.arrays import Floats, Ints
from brickmark.gresb.assessment import Assessment
from brickmark.gresb.metrics import DIMENSIONS
from brickmark.gresb.rating import STARS
from brickmark.gresb.results import CUT_OFFS, DISTRIBUTION, TRANSITIONS
from brickmark.gresb.settings import GresbSettings

BAND = 10
# The most dots that stand for public entities in a scorecard's plot, and the same for private ones.
DOTS = 60


def is_crowd(scores: pd.DataFrame, settings: GresbSettings) -> bool:
    """Whether a score picked out by its rank could belong to any of enough private entities, if there are any."""
    private = int((~scores["public"]).sum())
    return len(scores) > settings.smallest_group and (private == 0 or private > settings.smallest_group)


def count_participants(assessment: Assessment, scores: pd.DataFrame) -> pd.DataFrame:
    settings, rows = assessment.settings, assessment.stock.rows
    totals: dict[str, float] = {"entities": len(scores), "listed": (assessment.profiles.legal_status == "listed").sum()}
    if rows["entity"].nunique() > settings.smallest_group:
        totals |= {"assets": rows["asset"].nunique(), "floor_area": rows["floor_area"].sum()}
    if scores["green_star"].notna().all():
        private = scores.loc[~scores["public"], "green_star"]
        if private.empty or min(private.sum(), (~private).sum()) >= settings.smallest_remainder:
            totals["green_stars"] = scores["green_star"].sum()
    return pd.DataFrame([totals])


def count_bands(scores: pd.DataFrame) -> pd.DataFrame:
    edges = np.arange(0, 101, BAND)
    return pd.DataFrame({"band_from": edges[:-1], "band_to": edges[1:], "entities": _by_band(scores, edges[:-1])})


def join_bands(bands: pd.DataFrame, scores: pd.DataFrame, settings: GresbSettings) -> pd.DataFrame:
    """A band with too few private entities takes in the next, and what is left at the top joins the one below."""
    if bands.empty or not is_crowd(scores, settings):
        return DISTRIBUTION.empty()
    starts = bands["band_from"].to_numpy()
    private = _by_band(scores[~scores["public"]], starts)
    firsts, held = [0], 0
    for end in range(1, len(private)):
        held += private[end - 1]
        if not any(0 < count < settings.smallest_remainder for count in (held, private[end:].sum())):
            firsts, held = [*firsts, end], 0
    # With all the private entities in one band, the band would be each one's score.
    if np.count_nonzero(np.add.reduceat(private, firsts)) == 1:
        return DISTRIBUTION.empty()
    entities = np.add.reduceat(bands["entities"].to_numpy(), firsts)
    return pd.DataFrame({"band_from": starts[firsts], "band_to": [*starts[firsts[1:]], 100], "entities": entities})


def _by_band(scores: pd.DataFrame, starts: Ints) -> Ints:
    return np.bincount(np.searchsorted(starts, scores["score"], "right") - 1, minlength=len(starts))


def find_cut_offs(scores: pd.DataFrame, settings: GresbSettings) -> pd.DataFrame:
    if not is_crowd(scores, settings):
        return CUT_OFFS.empty()
    lowest = scores[scores["stars"] > 1].groupby("stars", as_index=False)[["score"]].min()
    return lowest.assign(score=np.floor(lowest["score"]))


def count_transitions(scores: pd.DataFrame, before: pd.DataFrame, settings: GresbSettings) -> pd.DataFrame:
    both = scores.merge(before[["entity_id", "stars"]], on="entity_id", suffixes=("", "_before"))
    rows = []
    for stars_before, moved in both.groupby("stars_before") if is_crowd(both, settings) else ():
        if len(moved) > settings.smallest_group and not 0 < (~moved["public"]).sum() < settings.smallest_remainder:
            counts = np.bincount(moved["stars"], minlength=STARS + 1)
            rows += [(stars_before, to, counts[to], 100 * counts[to] / len(moved)) for to in range(1, STARS + 1)]
    return pd.DataFrame(rows, columns=TRANSITIONS.names[1:])


def plot_universe(scores: pd.DataFrame, settings: GresbSettings) -> pd.DataFrame:
    """Dots for the scorecards' plot, at whole points. Each private dot is the centre of a group of similar entities."""
    dots = []
    for public, rows in scores.dropna(subset=list(DIMENSIONS)).groupby("public"):
        size = max(1 if public else settings.smallest_group + 1, -(-len(rows) // DOTS))
        # A lone private group would have known members, and be one more average to subtract.
        if public or len(rows) >= 2 * size:
            dots += _centres(rows[list(DIMENSIONS)].to_numpy(), size)
    return pd.DataFrame(sorted(tuple(dot.round()) for dot in dots), columns=list(DIMENSIONS))


def _centres(points: Floats, size: int) -> list[Floats]:
    """Halves the points across their wider spread for as long as each half can hold `size`."""
    if len(points) < 2 * size:
        return [points.mean(axis=0)]
    ordered = points[np.argsort(points[:, np.ptp(points, axis=0).argmax()], kind="stable")]
    half = len(points) // size // 2 * size
    return _centres(ordered[:half], size) + _centres(ordered[half:], size)
