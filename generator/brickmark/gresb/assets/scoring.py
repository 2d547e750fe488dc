"""Every asset metric of one year."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from brickmark.core.tables import Frames
from brickmark.gresb.arrays import Floats
from brickmark.gresb.assets.benchmarks import Marked
from brickmark.gresb.assets.certificates import mark_certificates, mark_ratings
from brickmark.gresb.assets.outliers import screen
from brickmark.gresb.assets.performance import MARKERS, is_reported
from brickmark.gresb.assets.stock import Stock
from brickmark.gresb.assets.units import choose_method
from brickmark.gresb.metrics import CERTIFICATE_KINDS, METRICS
from brickmark.gresb.settings import GresbSettings


@dataclass(frozen=True)
class AssetScores:
    # By assessed metric, each entity's points, and its points after the improvement that scorecards try.
    points: dict[str, Floats]
    stepped: dict[str, Floats]
    # The working behind them, with the points that full marks would earn.
    workings: dict[str, tuple[Marked, float]]
    outliers: pd.DataFrame


def score_assets(stock: Stock, tables: Frames, settings: GresbSettings, asset_level: bool) -> AssetScores:
    """`tables` hold the year's rows alone."""
    screened, outliers = screen(stock, tables["explanations"], settings)
    method = choose_method(screened, asset_level)
    scores = AssetScores({}, {}, {}, outliers)
    for name, metric in METRICS.items():
        if not (offer := settings.points[name]):
            continue
        if metric.kind in MARKERS and is_reported(name, stock):
            parts = {name: (MARKERS[metric.kind](name, metric.aspect, method, settings), offer)}
        elif metric.kind == "rated" and len(tables["energy_ratings"]):
            parts = {name: (mark_ratings(tables["energy_ratings"], method, settings), offer)}
        elif metric.kind == "certified" and len(tables["certifications"]):
            parts = {
                f"{kind}_{name}": (
                    mark_certificates(kind, tables["certifications"], method, settings),
                    getattr(settings.certificate_points, kind),
                )
                for kind in CERTIFICATE_KINDS
            }
        else:
            continue
        scores.workings.update(parts)
        # The cap binds only where two kinds of certificate add up.
        scores.points[name] = np.minimum(sum(m.units.entity_marks(m.marks) * n for m, n in parts.values()), offer)
        scores.stepped[name] = np.minimum(sum(m.units.entity_marks(m.stepped) * n for m, n in parts.values()), offer)
    return scores
