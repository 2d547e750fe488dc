"""Small markets for tests."""

from functools import cache, cached_property

import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.publication import Publication
from brickmark.gresb import FAMILY
from brickmark.gresb.years import assess_years
from tests import support

NO_SCREEN = "outlier_screen: false\n"


def asset(entity="a", asset_id="1", year=2024, **details):
    """A wholly owned office of 1,000 m² in the United States, unless `details` say otherwise."""
    usual = {"country": "US", "property_type": "office", "floor_area": 1000}
    return {"entity_id": entity, "asset_id": str(asset_id), "year": year} | usual | details


def two_years(entity, asset_id, before, now, year=2024, **both):
    return [asset(entity, asset_id, year - 1, **both | before), asset(entity, asset_id, year, **both | now)]


def scoring(entity, score, year=2024, **details):
    """An asset whose entity gets exactly this score under STRAIGHT."""
    return asset(entity, year=year, **{"energy": 1000 if score else None, "energy_coverage": score} | details)


STRAIGHT = (
    NO_SCREEN + "curves: {energy_coverage: [[0, 0], [100, 100]]}\npoints: {energy_lfl: 0, energy_lfl_availability: 0}\n"
)


def inputs(assets, years=(2024,), public=(), listed=(), **others):
    """The tables, with an entity for each id and scored year that has an asset."""
    pairs = sorted({(row["entity_id"], row["year"]) for row in assets if row["year"] in years})
    entities = [
        {
            "entity_id": id_,
            "year": year,
            "name": f"Fund {id_}",
            "legal_status": "listed" if id_ in listed else "private",
            "public": id_ in public,
        }
        for id_, year in pairs
    ]
    return {name: pd.DataFrame(rows) for name, rows in ({"entities": entities, "assets": assets} | others).items()}


@cache
def rules_of(settings=""):
    return support.load(FAMILY, settings, **inputs([asset()]))[1]


def typed(given):
    """As the reader would type them, without the cost of files."""
    tables = {}
    for table in FAMILY.tables:
        rows = given.get(table.name, pd.DataFrame())
        defaults = {c.name: c.default for c in table.columns if c.default is not None}
        tables[table.name] = table.conform(rows.fillna(defaults))
    return tables


class Market:
    def __init__(self, assets, settings=NO_SCREEN, after=None, **details):
        """`after` is the market as it was last released."""
        self.rules, self.findings = rules_of(settings), Findings("gresb")
        self.tables = typed(inputs(assets, **details) | (FAMILY.recall(after.public) if after else {}))
        if after:
            self.tables = FAMILY.carry(self.tables, after.tables, self.findings)

    @cached_property
    def results(self):
        results = FAMILY.compute(self.tables, self.rules, self.findings)
        self.findings.stop_on_errors()
        return results

    @cached_property
    def assessments(self):
        return {assessment.year: assessment for assessment, _ in assess_years(self.tables, self.rules)}

    def rows(self, result, **wanted):
        rows = self.results[result]
        for column, value in wanted.items():
            rows = rows[rows[column] == value]
        return rows

    def row(self, result, **wanted):
        (row,) = self.rows(result, **wanted).to_dict("records")
        return row

    def points(self, metric, entity="a", year=None):
        assessment = self.assessments[year or min(self.assessments)]
        return assessment.points.loc[assessment.entities["entity_id"] == entity, metric].item()

    def column(self, result, column, by="entity_id", **wanted):
        return self.rows(result, **wanted).set_index(by)[column].to_dict()

    @cached_property
    def public(self):
        return FAMILY.public(self.tables, self.results, self.rules)

    @cached_property
    def pages(self):
        publication = Publication(FAMILY.as_published(self.public, self.rules), self.rules)
        return {page.path: page for page in FAMILY.pages(publication) if hasattr(page, "template")}

    def report(self, recipient):
        return next(r for r in FAMILY.reports(self.tables, self.results, self.rules) if r.recipient == recipient).body()

    @property
    def said(self):
        assert self.results
        return support.said(self.findings)
