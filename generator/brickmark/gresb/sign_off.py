"""Assessments are signed off a year at a time. The point is 31 December of the last year released."""

from datetime import date

from brickmark.core.family import ALL, Point, SignOff
from brickmark.core.settings import Rules
from brickmark.core.tables import Frames
from brickmark.gresb.settings import GresbSettings


def extent(tables: Frames, rules: Rules[GresbSettings]) -> Point:
    years = tables["entities"]["year"]
    return {ALL: date(years.max(), 12, 31)} if len(years) else {}


def cut(tables: Frames, rules: Rules[GresbSettings], point: Point) -> Frames:
    last = point.get(ALL, date.min).year
    kept = {name: rows[rows["year"] <= last].reset_index(drop=True) for name, rows in tables.items()}
    # A withdrawal of consent does not wait for its year to be signed off.
    latest = tables["entities"].drop_duplicates("entity_id", keep="last")
    withdrawn = latest.loc[(latest["year"] > last) & ~latest["public"].fillna(True), "entity_id"]
    entities, assets = kept["entities"], kept["assets"]
    return kept | {
        "entities": entities.assign(public=entities["public"].mask(entities["entity_id"].isin(withdrawn), False)),
        # A newcomer's rows for comparison wait with its first year.
        "assets": assets[assets["entity_id"].isin(entities["entity_id"])].reset_index(drop=True),
    }


SIGN_OFF = SignOff("year", extent, cut)
